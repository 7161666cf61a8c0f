"""A controlled language: every sentence has to fit the user's own grammar."""

import logging
from collections.abc import Iterator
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
from syntagma.text.document import Sentence
from syntagma.text.prose import Kind
from syntagma.text.tokens import PLACEHOLDER

CODE = "grammar.controlled"

_log = logging.getLogger("syntagma")

_NOT_SENTENCES = (Kind.HEADING, Kind.TABLE_CELL, Kind.LABEL)
# Far less than `syntagma parse` may take, since the writer is waiting.
_STEPS = 2_000_000
_REPAIRS_TRIED = 12


def check_sentence(sentence: Sentence, grammar_path: Path) -> list[Finding]:
    """At most one finding, at the word where parsing fails. Offsets count from the sentence."""
    grammar = _loaded(grammar_path, version_of(grammar_path))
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
    word = words[min(failure.place, len(words) - 1)]
    message = explain(failure, words)
    fixes = tuple(_repairs(grammar, words, failure, budget))[:MOST_SUGGESTIONS]
    return [Finding(word.start, word.end, CODE, message[0].upper() + message[1:], fixes)]


def _repairs(
    grammar: Grammar, words: list[Word], failure: Failure, budget: Budget
) -> Iterator[str]:
    """One word, put before the faulty one or in its place, that makes the whole sentence fit."""
    place, word = failure.place, words[min(failure.place, len(words) - 1)]
    if word.text == PLACEHOLDER:
        return
    candidates = [s for s in likeliest(failure, words, _REPAIRS_TRIED) if s not in WORD_CLASSES]
    try:
        for inserted in (True, False) if place < len(words) else (True,):
            for symbol in candidates:
                new = Word(word_of(symbol), 0, 0, (symbol,))
                rest = words[place if inserted else place + 1 :]
                if not failure_of(grammar, [*words[:place], new, *rest], budget):
                    yield _written(new.text, word.text, place, len(words), inserted)
    except TooHardError:
        return


def _written(new: str, old: str, place: int, length: int, inserted: bool) -> str:
    def joined(first: str, second: str) -> str:
        return f"{first} {second}" if second[0].isalnum() else first + second

    if place == length:
        return joined(old, new)
    if not inserted:
        spaced = " " if place and new[0].isalnum() and not old[0].isalnum() else ""
        return spaced + (new if place else match_case(old[0], new))
    if not place:
        return joined(match_case(old[0], new), old.lower() if old.istitle() else old)
    return joined(new, old) if old[0].isalnum() else joined("", new) + old


def version_of(path: Path) -> tuple[int, int] | None:
    """Changes when a grammar file is edited, so that findings from the old one can be dropped."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=8)
def _loaded(path: Path, version: tuple[int, int] | None) -> Grammar | None:
    """Each version of the file is read, or complained of, once."""
    try:
        return read_grammar(path)
    except (InputError, OSError) as error:
        _log.warning("The controlled language is not checked: %s", error)
        return None
