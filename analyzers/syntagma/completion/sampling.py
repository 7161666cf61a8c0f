"""Random continuations, drawn from a language model."""

from collections.abc import Iterator
from random import Random

from syntagma.completion.blocked import is_offensive
from syntagma.completion.vetting import is_sound
from syntagma.lm import END, START, LanguageModel
from syntagma.lm.corpus import sentences_in
from syntagma.lm.words import NUMBER, UNKNOWN
from syntagma.spelling.casing import match_case
from syntagma.text.tokens import PLACEHOLDER

_MOST_WORDS = 60
_MOST_DRAWS = 100
_CLASSES = frozenset([START, UNKNOWN, NUMBER, PLACEHOLDER])
_STOPS = frozenset(".!?")
_NO_SPACE_BEFORE = frozenset([*".,;:!?)]%-/", "..."])
_NO_SPACE_AFTER = frozenset("([$-/")


def sample(model: LanguageModel, text: str, random: Random) -> str:
    """The rest of the last sentence of `text`, or a new sentence if that one is finished."""
    last = [[], *sentences_in([text[-1000:]])][-1]
    history = [START] if not last or last[-1] in _STOPS else [START, *last]
    written = previous = ""
    for word in _draw_words(model, history, random):
        is_joined = not written or word in _NO_SPACE_BEFORE or previous in _NO_SPACE_AFTER
        written += word if is_joined else f" {word}"
        previous = word
    return match_case("A", written) if history == [START] else written


def _draw_words(model: LanguageModel, history: list[str], random: Random) -> Iterator[str]:
    words = list(history)
    for _ in range(_MOST_WORDS):
        draws = (model.draw(words, random) for _ in range(_MOST_DRAWS))
        word = next((word for word in draws if _is_fit(word, model)), END)
        if word == END:
            return
        words.append(word)
        yield word


def _is_fit(word: str, model: LanguageModel) -> bool:
    if word in _CLASSES or is_offensive(word):
        return False
    return not word[:1].isalpha() or model.is_users(word) or is_sound(word)
