"""Tokens in the style of Universal Dependencies English, with their offsets."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from syntagma.text.abbreviations import BEFORE_NUMBER, LEADING, TRAILING

# Stands in prose for inline code, mathematics or a reference.
PLACEHOLDER = "\ufffc"


class Token(NamedTuple):
    """A syntactic word: `text` is exactly what lies between its offsets."""

    text: str
    start: int
    end: int


_MARKS = "\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f\u00ad"
_LETTER = rf"[\w{_MARKS}]"
_PICTURE = "[\u2600-\u27bf\U0001f000-\U0001faff]"
# The treebanks split a hyphenated word, except after a prefix that is no word itself.
_BOUND_PREFIX = (
    "e|non|pre|anti|re|mid|post|co|pro|multi|ex|sub|semi|neo|un|de|bi|tri|inter|intra|micro|"
    "macro|socio|psycho|pseudo|ultra|mis|meta|trans|hyper|quasi"
)
# Repeats are bounded wherever a failed match would otherwise rescan a long run.
_TOKEN = re.compile(
    rf"""
      (?P<plain>[A-Za-z]++(?=[\s,;)!?]|$))
    | (?:[a-zA-Z][a-zA-Z+]{{1,9}}://|www\.|mailto:)[^\s<>"{PLACEHOLDER}]*[\w/=\#]
    | \w[\w.+-]{{0,63}}@\w[\w-]{{0,63}}(?:\.\w[\w-]{{0,63}})*
    | (?P<initials>(?:[A-Za-z]\.){{2,8}}+(?!\w)|(?i:ph\.d\.))
    | \(?\d{{3}}\)?[-.]\d{{3}}[-.]\d{{4}}\b | \d{{3}}-\d{{4}}\b | \d{{4}}-\d\d-\d\d\b
    | (?P<number>\d++(?:[.,:/]\d++)*+)
      (?:(?P<unit>(?i:[ap]m|[kmgt]i?b|[kcmn]?m|[km]?g|[mn]s|[kmg]?hz|lbs?|oz|ft|mph|min|hrs?|k))\b
        |(?!{_LETTER}|['’]s\b))
    | ['’](?:\d\ds?|s|em|til)\b
    | (?i:w/o|b/c|n/a|i/o)\b | w/(?=\s) | [Cc]\+\+ | [CF]\#(?!\w)
    | [:;=]-?[()DP](?![\w(])
    | (?P<word>(?:(?i:{_BOUND_PREFIX})-(?=[^\W\d]))?(?:(?<!\w)[@\#](?=[^\W\d]))?{_LETTER}++
        (?:(?:['’]|(?<=[A-Z])&(?=[A-Z])|\.(?=[a-z\d]|[A-Z]{{2}})){_LETTER}++)*+)
    | \.{{2,}} | [!?]+ | (?P<repeated>[-=*_~+<>\#/])(?P=repeated)*+ | `` | ''
    | {_PICTURE}(?:[\ufe0f\U0001f3fb-\U0001f3ff]|\u200d{_PICTURE})*
    | [^\s\u200b\ufeff]
    """,
    re.VERBOSE,
)
_CLITIC = re.compile(r"(?<=\w)(?:n['’]t|['’](?:s|m|d|re|ve|ll))$", re.IGNORECASE)
_MOST_CLITICS = 3
# Words that the treebanks write as two, with the length of the first part.
_FUSED = {
    "cannot": 3, "gonna": 3, "wanna": 3, "gotta": 3, "outta": 3, "dont": 2, "doesnt": 4,
    "didnt": 3, "isnt": 2, "wasnt": 3, "arent": 3, "werent": 4, "couldnt": 5, "wouldnt": 5,
    "shouldnt": 6, "havent": 4, "hasnt": 3, "cant": 2, "wont": 2, "im": 1, "ive": 1,
    "thats": 4, "youre": 3, "theyre": 4,
}  # fmt: skip
_NUMBER_AHEAD = re.compile(r"\.\s{0,3}[\d" + PLACEHOLDER + "]")
_MORE_AHEAD = re.compile(r"""\.[\s"'’”)\]]{0,8}+[^\s"'’”)\].]""")


def tokenize(sentence: str) -> list[Token]:
    """Split one sentence into tokens, in time linear in its length."""
    tokens: list[Token] = []
    position = 0
    while match := _TOKEN.search(sentence, position):
        start, position = match.span()
        text = match.group()
        if match["unit"]:
            tokens.extend(_cut(text, start, [len(match["number"])]))
        elif match["initials"] and not _MORE_AHEAD.match(sentence, position - 1):
            tokens.extend(_cut(text, start, [len(text) - 1]))
        elif match["word"] and _keeps_full_stop(text, sentence, position):
            position += 1
            tokens.append(Token(text + ".", start, position))
        elif (match["plain"] or match["word"]) and (cuts := _clitic_cuts(text)):
            tokens.extend(_cut(text, start, cuts))
        else:
            tokens.append(Token(text, start, position))
    return tokens


def join_clitics(tokens: Sequence[Token]) -> list[tuple[int, Token]]:
    """Words as written ("isn't", not "is" and "n't"), each with its first token's index."""
    words: list[tuple[int, Token]] = []
    for index, token in enumerate(tokens):
        if words and words[-1][1].end == token.start:
            first, last = words[-1]
            text = last.text + token.text
            if len(last.text) in _clitic_cuts(text):
                words[-1] = first, Token(text, last.start, token.end)
                continue
        words.append((index, token))
    return words


_PLAIN_FORMS = str.maketrans(
    {"’": "'", "‘": "'", "ʼ": "'", "“": '"', "”": '"', "…": "...", "\u00ad": None}
)


def normalize(word: str) -> str:
    """The form that models look up: composed accents and straight quotes. Case is kept."""
    if word.isascii():
        return word
    # Composing is quadratic in a run of combining marks, and no model knows so long a word.
    return unicodedata.normalize("NFC", word[:200]).translate(_PLAIN_FORMS)


def _keeps_full_stop(word: str, sentence: str, end: int) -> bool:
    if not sentence.startswith(".", end) or not _MORE_AHEAD.match(sentence, end):
        return False
    lower = word.lower()
    if lower in LEADING or lower in TRAILING or (len(word) == 1 and word.isupper()):
        return True
    return lower in BEFORE_NUMBER and bool(_NUMBER_AHEAD.match(sentence, end))


def _clitic_cuts(word: str) -> list[int]:
    if cut := _FUSED.get(word.lower()):
        return [] if word == "IM" else [cut]
    cuts: list[int] = []
    if "'" in word or "’" in word:
        end = len(word)
        while len(cuts) < _MOST_CLITICS and (clitic := _CLITIC.search(word, max(end - 3, 0), end)):
            end = clitic.start()
            cuts.insert(0, end)
    return cuts


def _cut(text: str, start: int, cuts: list[int]) -> Iterator[Token]:
    for left, right in zip([0, *cuts], [*cuts, len(text)], strict=True):
        yield Token(text[left:right], start + left, start + right)
