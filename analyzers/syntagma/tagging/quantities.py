"""Dates, times, money, percentages and measures, found by patterns over classes of token."""

import re
from collections.abc import Sequence

from syntagma.engines.interface import Entity

_WORDS = {
    "M": "january february march april may june july august september october november december"
    " jan feb mar apr jun jul aug sep sept oct nov dec",
    "W": "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs"
    " fri sat sun",
    "T": "today tomorrow yesterday",
    "N": "noon midnight tonight",
    "n": "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
    " fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty"
    " ninety hundred thousand million billion trillion dozen bn",
    "p": "day days week weeks weekend month months year years decade decades centuries",
    "C": "century",
    "h": "hour hours hr hrs minute minutes min mins second seconds sec secs ms millisecond"
    " milliseconds microseconds nanoseconds ns",
    "a": "am pm a.m p.m o'clock",
    "z": "utc gmt est edt cst cdt mst mdt pst pdt cet cest bst",
    "e": "bc bce ad ce b.c a.d",
    "$": "$ £ € ¥ ₹ us$",
    "K": "usd eur gbp jpy cad aud chf",
    "c": "dollar dollars euro euros cents pence yen yuan rupees francs pesos bucks",
    "%": "% percent",
    "r": "per",
    "t": "cent",
    "u": "mm cm km meter meters metre metres kilometer kilometers kilometre kilometres centimeters"
    " centimetres millimeters millimetres nm inch inches foot feet ft yard yards mile miles mph"
    " acre acres hectares g mg kg gram grams kilogram kilograms lb lbs pound pounds oz ounce ounces"
    " ton tons tonne tonnes ml liter liters litre litres gallon gallons degree degrees ° °c °f bit"
    " bits byte bytes kb mb gb tb kib mib gib tib kilobytes megabytes gigabytes terabytes kbps mbps"
    " gbps hz khz mhz ghz volt volts watt watts kw mw kwh px pixels",
    "k": "k m",
    "s": "square cubic sq",
    "F": "celsius fahrenheit c f",
    "l": "last next",
    "i": "in since until till during from by before after",
    "g": "ago",
    "f": "of",
    ",": ",",
    "-": "- –",
}
_CLASS_OF_WORD = {word: name for name, words in _WORDS.items() for word in words.split()}
_CLASS_OF_DIGITS = re.compile(
    r"""(?P<d>0?[1-9]|[12]\d|3[01]) | (?P<y>1\d{3}|20\d\d) | (?P<o>\d\d?(?:st|nd|rd|th))
      | (?P<D>\d{4}-[01]\d-[0-3]\d | [0-3]?\d/[0-3]?\d/(?:\d\d){1,2} | (?:1\d|20|')\d0'?s)
      | (?P<H>(?:[01]?\d|2[0-4]):[0-5]\d(?::[0-5]\d)?) | (?P<n>\d[\d,]*(?:[./]\d+)?|\.\d+)
    """,
    re.VERBOSE,
)
# Names of months and days that are also other words, or people's names.
_NEEDS_A_NUMBER = frozenset("may march august mar jan sat sun wed mon".split())
_LONGEST_TOKEN = 24

_NUMBER = "[ndy](?:-?[ndy]){0,5}"
_PATTERNS = re.compile(
    rf"""(?P<MONEY>[$K]{_NUMBER}k?K? | {_NUMBER}k?[cK] | {_NUMBER}\$(?![ndy]))
       | (?P<PERCENT>{_NUMBER}(?:%|rt))
       | (?P<TIME>(?:[Hd]-)?(?:Ha?|[dn]a)z? | N | {_NUMBER}-?hg?)
       | (?P<DATE>(?:[Ww],?)?(?:[Mm][do](?:-[do])?(?:,?y)? | [do]f?[Mm](?:,?y)? | [Mm][,f]?y | D)
           | l?[MW] | l[pmwC] | T | o-?C | [ndy]e | {_NUMBER}-?pg? | (?<=i)m
           | (?<=i)y(?:-y)?(?![ukx]))
       | (?P<QUANTITY>{_NUMBER}-?s?uF?)
    """,
    re.VERBOSE,
)


def with_quantities(
    words: Sequence[str], xpos: Sequence[str], entities: Sequence[Entity]
) -> tuple[Entity, ...]:
    """`entities`, and the DATE, TIME, MONEY, PERCENT and QUANTITY spans between them, in order."""
    classes = list(map(_token_class, words, xpos))
    for first, end, _ in entities:
        classes[first:end] = "." * (end - first)
    found = _PATTERNS.finditer("".join(classes))
    return tuple(sorted([*entities, *(Entity(*one.span(), str(one.lastgroup)) for one in found)]))


def _token_class(word: str, xpos: str) -> str:
    """One character: x for any other plural noun, and a full stop for anything else."""
    if len(word) > _LONGEST_TOKEN:
        return "."
    key = word.lower().replace("’", "'").removesuffix(".")
    if digits := _CLASS_OF_DIGITS.fullmatch(key):
        return str(digits.lastgroup)
    name = _CLASS_OF_WORD.get(key, "x" if xpos == "NNS" else ".")
    if name in "MW":
        if not xpos.startswith("NN") and (key in _NEEDS_A_NUMBER or word.islower()):
            return "."
        return name.lower() if key in _NEEDS_A_NUMBER or (len(key) < 5 and word.islower()) else name
    # "am" and "second" are also a verb and an ordinal.
    return "." if name in "ah" and xpos in ("VBP", "JJ") and word.islower() else name
