"""A controlled language: every sentence has to fit the user's own grammar."""

import logging
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from syntagma.errors import InputError
from syntagma.grammars.chart import Budget, TooHardError
from syntagma.grammars.diagnosis import explain, failure_of, likeliest
from syntagma.grammars.earley import Failure
from syntagma.grammars.grammar import Grammar, word_of
from syntagma.grammars.notation import read_grammar
from syntagma.grammars.words import WORD_CLASSES, Word, words_for
from syntagma.rules.finding import MOST_SUGGESTIONS, Finding
from syntagma.spelling.casing import match_case
from syntagma.storage.stamps import stamp_of
from syntagma.text.document import Sentence
from syntagma.text.prose import Kind
from syntagma.text.tokens import PLACEHOLDER

CODE = "grammar.controlled"

_log = logging.getLogger("syntagma")

_NOT_SENTENCES = (Kind.HEADING, Kind.TABLE_CELL, Kind.LABEL)
# Far less than `syntagma parse` may take, since the writer is waiting.
_STEPS = 2_000_000
_REPAIRS_TRIED = 12
_CLOSING_MARKS = frozenset(".,;:!?)")


def check_sentence(sentence: Sentence, grammar_path: Path) -> list[Finding]:
    """At most one finding, at the word where parsing fails. Offsets count from the sentence."""
    grammar = _loaded(grammar_path, stamp_of(grammar_path))
    if grammar is None or sentence.block.prose.kind in _NOT_SENTENCES:
        return []
    words, budget = words_for(grammar, sentence.text), Budget(_STEPS)
    try:
        failure = failure_of(grammar, words, budget) if words else None
    except TooHardError as error:
        message = f"Not checked against {grammar_path.name}: {error}"
        return [Finding(words[0].start, words[0].end, CODE, message)]
    if failure is None:
        return []
    place, message = min(failure.place, len(words) - 1), explain(failure, words)
    word = words[place]
    repairs = () if word.text == PLACEHOLDER else _repairs(grammar, words, failure, budget)
    gap = sentence.text[words[place - 1].end : word.start] if place else ""
    written = (_written(repair, word.text, opens=not place) for repair in repairs)
    # A fix replaces only the word, so it cannot put punctuation before the space.
    fixes = [fix.removeprefix(gap) for fix in written if fix.startswith(gap)][:MOST_SUGGESTIONS]
    return [Finding(word.start, word.end, CODE, message[0].upper() + message[1:], tuple(fixes))]


def _repairs(
    grammar: Grammar, words: list[Word], failure: Failure, budget: Budget
) -> Iterator[list[str]]:
    """What could stand for the faulty word, with one word added or changed, so that all fits."""
    place = min(failure.place, len(words) - 1)
    old, symbols = words[place], likeliest(failure, words, _REPAIRS_TRIED)
    news = [Word(word_of(s), 0, 0, (s,)) for s in symbols if s not in WORD_CLASSES]
    if failure.place == len(words):
        edits = [[old, new] for new in news]
    else:
        edits = [*([new, old] for new in news), *([new] for new in news)]
    with suppress(TooHardError):
        for edit in edits:
            if not failure_of(grammar, [*words[:place], *edit, *words[place + 1 :]], budget):
                yield [word.text for word in edit]


def _written(texts: list[str], old: str, opens: bool) -> str:
    """The words with a space before each, except at the sentence's start and before punctuation."""
    if opens and old.istitle():
        texts = [text.lower() if text == old else text for text in texts]
    written = "".join(text if text in _CLOSING_MARKS else f" {text}" for text in texts)
    return match_case(old[0], written.lstrip()) if opens else written


@lru_cache(maxsize=8)
def _loaded(path: Path, stamp: object) -> Grammar | None:
    """Each version of the file is read, or complained of, once."""
    try:
        return read_grammar(path)
    except (InputError, OSError) as error:
        _log.warning("The controlled language is not checked: %s", error)
        return None
