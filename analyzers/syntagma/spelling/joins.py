"""A doubtful word that is only part of one: "implemen tation", "th ebook" or "hyphen- ation"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from syntagma.lm.words import UNKNOWN
from syntagma.spelling.corrector import LOG_ERROR_RATE, Examiner, Verdict
from syntagma.spelling.formation import AFFIXES
from syntagma.spelling.lexicon import COMMON, DICTIONARY, Lexicon
from syntagma.spelling.occurrence import Occurrence
from syntagma.spelling.words import LONGEST_WORD, key_of
from syntagma.text.spans import Span

# Of a space typed inside a word, or one letter early or late, as a share of all mistakes.
_LOG_STRAY_SPACE = -6.5
_BEFORE = re.compile(r"(?<![^\s\"“(])([^\W\d_]+)([-\u00ad] ?| )$")
_AFTER = re.compile(rf"([-\u00ad] ?| )([^\W\d_]{{1,{LONGEST_WORD}}}+)(?![\w'’/]|\.\w)")


class Join(NamedTuple):
    span: Span
    text: str


def is_hyphenated_part(text: str, place: Span, lexicon: Lexicon) -> bool:
    """Whether a hyphen marks the word as an affix, or as half of a word broken over two lines."""
    hyphenated = text.endswith("-", 0, place.start) or text.startswith("-", place.end)
    if hyphenated and key_of(text[place.start : place.end]) in AFFIXES:
        return True
    return any(
        (len(gap) > 1 or (gap == "-" and key_of(first) in AFFIXES))
        and lexicon.entry(key_of(first + second)).is_word_or_name
        for _, first, gap, second in _pairs(text, place)
    )


def best_join(
    text: str, place: Span, occurrence: Occurrence, verdict: Verdict, examiner: Examiner
) -> Join | None:
    """A respacing of the word and a neighbour, if that explains them better than anything else."""
    best, margin = None, 0.0
    for span, first, gap, second in _pairs(text, place):
        for words in _respacings(first, second, examiner.lexicon) if gap == " " else ():
            earlier = span.start < place.start
            gain = _gain(
                words, first if earlier else second, earlier, occurrence, verdict, examiner
            )
            if gain > margin:
                best, margin = Join(span, " ".join(words)), gain
    return best


def _gain(
    words: list[str],
    neighbour: str,
    earlier: bool,
    occurrence: Occurrence,
    verdict: Verdict,
    examiner: Examiner,
) -> float:
    """The log odds of `words` against the word's best correction, and against its being new."""
    left = occurrence.left[:-1] if earlier else occurrence.left
    right = occurrence.right if earlier else occurrence.right[1:]
    novelty = examiner.analysis(key_of(occurrence.word)).letters_log_prob - LOG_ERROR_RATE
    rivals = [([UNKNOWN], novelty), *((fix.text.split(), fix.channel) for fix in verdict.fixes[:1])]
    readings = [[neighbour, *own] if earlier else [*own, neighbour] for own, _ in rivals]
    fits = examiner.language.fit([words, *readings], left, right)
    return float(fits[0] + _LOG_STRAY_SPACE - max(fits[1:] + [cost for _, cost in rivals]))


def _pairs(text: str, place: Span) -> Iterator[tuple[Span, str, str, str]]:
    """The word with each neighbour: their span, the first, what parts them, and the second."""
    word = text[place.start : place.end]
    if before := _BEFORE.search(text, max(place.start - LONGEST_WORD, 0), place.start):
        yield Span(before.start(), place.end), before[1], before[2], word
    if after := _AFTER.match(text, place.end):
        yield Span(place.start, after.end()), word, after[1], after[2]


def _respacings(first: str, second: str, lexicon: Lexicon) -> Iterator[list[str]]:
    whole = first + second
    if second[0].isupper() and not whole.isupper():
        return
    entry = lexicon.entry(key_of(whole))
    if entry.size <= DICTIONARY or (whole[0].isupper() and entry.name_size <= DICTIONARY):
        yield [whole]
    for cut in (len(first) - 1, len(first) + 1):
        words = [whole[:cut], whole[cut:]]
        if all(lexicon.entry(key_of(word)).size <= COMMON for word in words):
            yield words
