"""Completion of the word being typed, prediction of the next, and likely phrases."""

from collections.abc import Iterator
from dataclasses import dataclass

from syntagma.completion.cursor import Cursor, cursor_at
from syntagma.completion.memory import read_ahead
from syntagma.completion.prediction import Guess, Predictor
from syntagma.lm import LanguageModel, language_model
from syntagma.lm.words import fold, split_words
from syntagma.options import Options
from syntagma.spelling.casing import match_case
from syntagma.text.document import Document
from syntagma.text.tokens import normalize

__all__ = ["Completion", "complete_at", "prepare"]

# A phrase goes on for as long as the whole of it stays this likely.
_LIKELY_PHRASE = 0.45
_MOST_PHRASE_WORDS = 6
_APOSTROPHE_REACH = 3000


@dataclass(frozen=True)
class Completion:
    """`text` replaces the source from `start` to `end`."""

    text: str
    start: int
    end: int
    # Given the text so far, the letters typed of this word included.
    probability: float
    is_phrase: bool = False


def complete_at(
    document: Document,
    offset: int,
    options: Options,
    count: int = 10,
    model: LanguageModel | None = None,
) -> list[Completion]:
    """At most `count`, best first; none outside prose. `model` replaces those of `options`."""
    cursor = cursor_at(document, offset) if count > 0 else None
    if cursor is None:
        return []
    predictor = Predictor(cursor, model or language_model(options.models), options)
    completions: dict[str, Completion] = {}
    curly = _prefers_curly(cursor)
    for guess, is_phrase in _with_phrase(predictor, cursor, count):
        text = _with_typed_case(guess.word, cursor)
        text = text.replace("'", "’") if curly else text
        if normalize(text) != normalize(cursor.typed):
            is_there = fold(text).startswith(fold(cursor.typed + cursor.rest))
            end = offset + len(cursor.rest) * bool(cursor.typed and is_there)
            completions.setdefault(
                text, Completion(text, cursor.start, end, guess.probability, is_phrase)
            )
        if len(completions) == count:
            break
    return list(completions.values())


def prepare(document: Document) -> None:
    """Do now, in any thread, the reading that the first completion in a document would need."""
    read_ahead(document.blocks)


def _with_phrase(predictor: Predictor, cursor: Cursor, count: int) -> Iterator[tuple[Guess, bool]]:
    guesses = predictor.guesses(cursor.history, cursor.typed, count)
    if best := next(guesses, None):
        yield best, False
        if not cursor.rest and (phrase := _phrase(predictor, cursor, best)):
            yield phrase, True
        yield from ((guess, False) for guess in guesses)


def _phrase(predictor: Predictor, cursor: Cursor, first: Guess) -> Guess | None:
    words, probability = [first.word], first.probability
    while probability >= _LIKELY_PHRASE and len(words) < _MOST_PHRASE_WORDS:
        guess = next(predictor.guesses([*cursor.history, *words], "", 0), None)
        if guess is None or probability * guess.probability < _LIKELY_PHRASE:
            break
        words.append(guess.word)
        probability *= guess.probability
    # What follows the cursor may be the rest of the phrase already.
    if len(words) == 1 or split_words(fold(cursor.after[:80]))[:1] == [fold(words[1])]:
        return None
    return Guess(" ".join(words), probability)


def _with_typed_case(text: str, cursor: Cursor) -> str:
    if not cursor.typed:
        return match_case("A", text) if cursor.opens_sentence else text
    typed = normalize(cursor.typed)
    if text.startswith(typed) or typed.islower():
        return text
    return text.upper() if len(typed) > 1 and typed.isupper() else match_case(typed, text)


def _prefers_curly(cursor: Cursor) -> bool:
    first = max(cursor.start - _APOSTROPHE_REACH, 0)
    around = cursor.document.text[first : cursor.start + _APOSTROPHE_REACH]
    text = cursor.typed if "'" in normalize(cursor.typed) else around
    return text.count("’") > text.count("'")
