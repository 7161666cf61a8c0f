"""Key phrases: the candidates that TF-IDF rates highest."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from syntagma.retrieval.terms import terms_of
from syntagma.retrieval.tfidf import idf

MOST_WORDS = 3

Phrase = tuple[str, ...]


class KeyPhrase(NamedTuple):
    text: str
    occurrences: int
    weight: float


def key_phrases(
    candidates: Iterable[Sequence[str]], count: int, weigh: Callable[[str], float] = idf
) -> list[KeyPhrase]:
    """The best `count` phrases, none of them a part of another.

    A candidate is a noun phrase without stop words. Each of its endings competes, as the head
    noun comes last. `weigh` gives a term's inverse document frequency.
    """
    spellings: defaultdict[Phrase, Counter[str]] = defaultdict(Counter)
    for words in candidates:
        for length in range(1, min(len(words), MOST_WORDS) + 1):
            if len(terms := tuple(terms_of(words[-length:]))) == length:
                spellings[terms][" ".join(words[-length:])] += 1
    weights = {terms: _weight(terms, seen.total(), weigh) for terms, seen in spellings.items()}
    chosen: list[Phrase] = []
    for terms in sorted(weights, key=weights.__getitem__, reverse=True):
        if len(chosen) == count:
            break
        if not any({*terms} <= {*other} or {*other} <= {*terms} for other in chosen):
            chosen.append(terms)
    return [
        KeyPhrase(_usual_spelling(spellings[terms]), spellings[terms].total(), weights[terms])
        for terms in chosen
    ]


def _weight(terms: Phrase, occurrences: int, weigh: Callable[[str], float]) -> float:
    rarity = sum(map(weigh, terms)) / len(terms)
    # Words that come together once may have done so by chance; twice, they are a phrase.
    length_bonus = len(terms) ** 0.6 if occurrences > 1 else 1.0
    return (0.5 + math.log(occurrences)) * rarity * length_bonus


def _usual_spelling(spellings: Counter[str]) -> str:
    """The commonest, in lower case if it is ever written so."""
    return max(spellings, key=lambda text: (text.islower(), spellings[text]))
