"""Made-up mistakes, of the kinds that the training pairs seldom show."""

import random
import string
from collections import defaultdict
from collections.abc import Iterator, Sequence

from syntagma.morphology import inflect
from syntagma.spelling.alignment import shared_ends
from syntagma.spelling.lexicon import COMMON, Lexicon
from syntagma.spelling.pairs import Pair

_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_COMPOUND_ERRORS = 1500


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


def regularised(lexicon: Lexicon, lemmas: Sequence[str]) -> Iterator[Pair]:
    """Irregular words inflected by rule, such as "buyed" and "childs"."""
    for lemma in lemmas:
        if lexicon.entry(lemma).size <= COMMON:
            for tag, wrong in (("VBD", lemma.removesuffix("e") + "ed"), ("NNS", lemma + "s")):
                right = inflect(lemma, tag)
                if right and not right.endswith(("ed", "s")) and right in lexicon:
                    yield Pair(wrong, right)


def slip(word: str, rng: random.Random) -> str:
    """The word with a letter dropped, doubled or swapped with the next, or with a wrong vowel."""
    at = rng.randrange(1, len(word) - 1)
    one, other = word[at : at + 2]
    slips = [other, other, one + one + other, other + one]
    if one in "aeiou":
        slips.append(rng.choice("aeiou") + other)
    return word[:at] + rng.choice(slips) + word[at + 2 :]


def noise(rng: random.Random) -> str:
    """What a cat on the keyboard types."""
    length, row = rng.randint(5, 11), rng.choice(_KEYBOARD)
    if rng.random() < 0.2:
        start = rng.randrange(3)
        return row[start : start + length]
    return "".join(rng.choices(rng.choice([row, string.ascii_lowercase]), k=length))
