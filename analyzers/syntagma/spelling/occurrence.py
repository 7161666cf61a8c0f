"""A doubtful word at its place in a sentence."""

import re
from typing import NamedTuple

from syntagma.lm import START, words_of
from syntagma.spelling.language import FOREIGN_WORDS
from syntagma.spelling.words import without_clitics
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER, normalize

# How far the language model and the clues look to each side, in characters and in words.
_REACH = 48
_WORDS = 4
_QUOTES = "\"'“”‘’`*_"
_OPENING = re.compile(r"(?:^|[.:!?•]\s)[\W\d]*$")
_LETTERS = re.compile(r"[^\W\d_]+")


class Clues(NamedTuple):
    """What the surroundings say about whether a word is a name or a term."""

    alone: bool = True
    opens_sentence: bool = True
    after_capital: bool = False
    before_capital: bool = False
    share_of_capitals: float = 0.0
    after_hyphen: bool = False
    before_hyphen: bool = False
    in_long_compound: bool = False
    beside_slash: bool = False
    quoted: bool = False
    bracketed: bool = False
    in_list: bool = False
    before_colon: bool = False
    beside_number: bool = False
    possessive: bool = False
    foreign_words: int = 0


class Occurrence(NamedTuple):
    # As `normalize` gives it, less `clitics` such as "'s".
    word: str
    clitics: str = ""
    left: tuple[str, ...] = ()
    right: tuple[str, ...] = ()
    clues: Clues = Clues()

    @property
    def looks_named(self) -> bool:
        """Whether it has a capital that its place in the sentence does not explain."""
        return self.word[0].isupper() and not self.clues.opens_sentence


def occurrence_at(text: str, sentence: Span, place: Span) -> Occurrence:
    """The word at `place` in `text`. The work does not grow with the sentence."""
    first, last = max(sentence.start, place.start - _REACH), min(sentence.end, place.end + _REACH)
    before, after = text[first : place.start], text[place.end : last]
    written = normalize(text[place.start : place.end])
    word = without_clitics(written)
    left = [normalize(token.text) for token in words_of(before)]
    right = [normalize(token.text) for token in words_of(after)]
    if not any(letter.isalnum() or letter == PLACEHOLDER for letter in before + after):
        return Occurrence(word, written[len(word) :])
    left = [START, *left] if first == sentence.start else left[1:]
    clues = _clues(before, after)._replace(possessive=word != written)
    return Occurrence(
        word, written[len(word) :], tuple(left[-_WORDS:]), tuple(right[:_WORDS]), clues
    )


def _clues(before: str, after: str) -> Clues:
    earlier, later = _LETTERS.findall(before), _LETTERS.findall(after)
    around = [word for word in earlier[1:] + later if len(word) > 3]
    previous, following = before.rstrip()[-1:], after.lstrip()[:1]
    compound = before.rpartition(" ")[2] + after.partition(" ")[0]
    return Clues(
        alone=False,
        opens_sentence=bool(_OPENING.search(before)),
        after_capital=len(earlier) > 1 and earlier[-1][0].isupper() and previous not in ",:;",
        before_capital=following.isupper(),
        share_of_capitals=sum(word[0].isupper() for word in around) / (len(around) + 1),
        after_hyphen=before.endswith("-"),
        before_hyphen=after.startswith("-"),
        in_long_compound=compound.count("-") > 1,
        beside_slash="/" in compound,
        quoted=(before[-1:] or " ") in _QUOTES and (after.lstrip(",.")[:1] or " ") in _QUOTES,
        bracketed=previous in ("(", "[") and following in (")", "]", ","),
        in_list=previous == "," and following in (",", ")"),
        before_colon=following in (":", "(", "="),
        beside_number=previous.isdigit() or following.isdigit(),
        foreign_words=sum(word.lower() in FOREIGN_WORDS for word in earlier[-2:] + later[:2]),
    )
