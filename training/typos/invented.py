"""Made-up mistakes, of the kinds that the training pairs seldom show."""

import random
import re
import string
from collections import defaultdict
from collections.abc import Iterator, Sequence

from syntagma.morphology import inflect
from syntagma.spelling.alignment import align, shared_ends
from syntagma.spelling.features import KEYBOARD
from syntagma.spelling.lexicon import COMMON, Lexicon
from syntagma.spelling.pairs import Pair

_KEYBOARD = KEYBOARD.split()
_SOUND_ALIKES = [
    (re.compile(pattern), spellings.split(","))
    for pattern, spellings in re.findall(
        r"(\S+):(\S*)",
        r"""ph:f f:ph,ff c(?=[aoulr]):k,ck c(?=[eiy]):s,ss ch(?=[^aeiu]):k ck:k,c qu:kw,cw x:ks,cks
        \Bs:z,c,ss g(?=[eiy]):j j:g dge:j,ge [cst]i(?=[oa]):sh,ch ture:cher,chur igh:i,y ough:uff,o
        ^kn:n ^wr:r ^ps:s wh:w ([^aeiou])\1:\1 (?<=[aeiou])([lmnprst])(?=[aeiou]):\1\1 e$: le$:el,ul
        ea:ee,e ee:ea,e ou:ow,u,o oo:u,ew ai:a,ay ie:ee,ei y:i,ee,ey \Ba:e,u,i \Be:i,a,u \Bi:e,y,a
        \Bo:u,e,a \Bu:o,oo,e""",
    )
]
_COMPOUND_ERRORS = 1500
_BY_EAR = 1000


def compound_errors(pairs: Sequence[Pair], lexicon: Lexicon, rng: random.Random) -> list[Pair]:
    """A poor speller's attempts: two or three attested mistakes in the same word."""
    mistakes = defaultdict(list)
    for wrong, right, weight in pairs:
        if right.isalpha() and lexicon.entry(right).size <= COMMON:
            before, after = shared_ends(right, wrong)
            change = before, len(right) - after, wrong[before : len(wrong) - after]
            mistakes[right].append((change, weight))
    words = [word for word, listed in mistakes.items() if len(listed) > 1]
    weights = [lexicon.entry(word).uses ** 0.4 for word in words]
    made: dict[str, str] = {}
    for word in rng.choices(words, weights, k=4 * _COMPOUND_ERRORS):
        changes, shares = zip(*mistakes[word], strict=True)
        wrong, limit, count = word, len(word) + 1, 0
        for start, end, typed in sorted(set(rng.choices(changes, shares, k=3)), reverse=True):
            if end < limit:
                wrong, limit, count = wrong[:start] + typed + wrong[end:], start, count + 1
        if count > 1 and len(made) < _COMPOUND_ERRORS:
            made[wrong] = word
    return [Pair(wrong, right) for wrong, right in made.items()]


def spelt_by_ear(words: Sequence[str], lexicon: Lexicon, rng: random.Random) -> Iterator[Pair]:
    """Words with up to three of their sounds spelt another way, such as "fizzics"."""
    usual = [word for word in words if len(word) > 3 and lexicon.entry(word).size <= COMMON]
    weights = [lexicon.entry(word).uses ** 0.3 for word in usual]
    for word in rng.choices(usual, weights, k=_BY_EAR):
        wrong = word
        for pattern, spellings in rng.sample(_SOUND_ALIKES, len(_SOUND_ALIKES) * 2 // 3):
            if pattern.search(word) and align(word, wrong).distance < 3:
                wrong = pattern.sub(rng.choice(spellings), wrong, count=1)
        yield Pair(wrong, word)


def regularised(lexicon: Lexicon, lemmas: Sequence[str]) -> Iterator[Pair]:
    """Irregular words inflected by rule, such as "buyed" and "childs"."""
    for lemma in lemmas:
        if lexicon.entry(lemma).size <= COMMON:
            for tag, wrong in (("VBD", lemma.removesuffix("e") + "ed"), ("NNS", lemma + "s")):
                right = inflect(lemma, tag)
                if right and not right.endswith(("ed", "s")) and right in lexicon:
                    yield Pair(wrong, right)


def slip(word: str, rng: random.Random) -> str:
    """The word with a letter dropped, doubled, swapped, added or mistyped."""
    at = rng.randrange(word[0].isupper(), len(word) - 1)
    one, other = word[at], word[at + 1]
    row = next(row for row in _KEYBOARD if one.lower() in row)
    key = row.index(one.lower())
    beside = rng.choice(row[max(key - 1, 0) : key] + row[key + 1 : key + 2])
    alike = rng.choice("aeiou") if one in "aeiou" else beside
    stray = rng.choice(beside + word.lower())
    slips = (other, other + one, one + one + other, one + stray + other, alike + other)
    return word[:at] + rng.choices(slips, (8, 4, 1, 4, 3))[0] + word[at + 2 :]


def noise(rng: random.Random) -> str:
    """What a cat on the keyboard types."""
    length, row = rng.randint(5, 11), rng.choice(_KEYBOARD)
    start = rng.randrange(3)
    if (kind := rng.random()) < 0.3:
        return row[start : start + length] if kind < 0.2 else row[start : start + 3] * 2
    return "".join(rng.choices(rng.choice([row, string.ascii_lowercase]), k=length))
