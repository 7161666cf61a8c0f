"""Flesch's reading ease and the Flesch-Kincaid grade."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_VOWELS = re.compile(r"[aeiouyàáâèéêìíîòóôùúû]+|[äëïöü]")
# Endings that are written with a vowel of their own but add no syllable.
_SILENT = re.compile(
    r"(?:[aeiouy]l+|[^aeiouyl]|[gq]u|rl)e(?:ly|ments?|ful|less|ness)?$"
    r"|(?:[aeiouy]l+|[^aeiouyldt]|rl)ed$"
    r"|(?:[aeiouy]l+|[^aeiouylcghsxz]|th|[gq]u)es$"
)
# Neighbouring vowels that are sounded apart, and consonants that are a syllable.
_SOUNDED = re.compile(r"[^cgstlnx]i[aou]|[^gq]u[ao]|[aeiouy]ing|[^aeiou]ier|eo[^pur]|sm$|creat[^u]")
_EASE = ((80, "easy"), (60, "plain"), (50, "fairly hard"), (30, "hard"))


class Readability(NamedTuple):
    # About 100 for a primer, and about 30 for a scholarly paper.
    ease: float
    # The year of US schooling that the text suits.
    grade: float
    verdict: str
    words_per_sentence: float
    syllables_per_word: float


def syllables(word: str) -> int:
    """An estimate from the spelling."""
    lower = word.lower()[:60]
    count = len(_VOWELS.findall(lower)) + len(_SOUNDED.findall(lower))
    return max(count - bool(_SILENT.search(lower)), 1)


def readability(sentences: Sequence[Sequence[str]]) -> Readability:
    """`sentences` hold written words, without punctuation. There is at least one word."""
    words = [word for sentence in sentences for word in sentence]
    length, weight = len(words) / len(sentences), sum(map(syllables, words)) / len(words)
    ease = 206.835 - 1.015 * length - 84.6 * weight
    grade = max(0.39 * length + 11.8 * weight - 15.59, 0.0)
    verdict = next((name for least, name in _EASE if ease >= least), "very hard")
    return Readability(round(ease, 1), round(grade, 1), verdict, round(length, 1), round(weight, 2))
