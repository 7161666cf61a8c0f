"""Key phrases: the candidates that TF-IDF rates highest."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from syntagma.retrieval.terms import term_of
from syntagma.retrieval.tfidf import idf

_MOST_WORDS = 3

Terms = tuple[str, ...]


class Candidate(NamedTuple):
    terms: Terms
    text: str


class KeyPhrase(NamedTuple):
    text: str
    occurrences: int
    weight: float


def candidates_in(noun_phrase: Sequence[str]) -> Iterator[Candidate]:
    """Each ending without a stop word: the head noun comes last."""
    terms: Terms = ()
    for word in reversed(noun_phrase[-_MOST_WORDS:]):
        if (term := term_of(word)) is None:
            return
        terms = (term, *terms)
        yield Candidate(terms, " ".join(noun_phrase[-len(terms) :]))


def key_phrases(
    candidates: Iterable[Candidate], count: int, weigh: Callable[[str], float] = idf
) -> list[KeyPhrase]:
    """The best `count`, none a part of another. `weigh` gives a term's rarity."""
    spellings: defaultdict[Terms, list[str]] = defaultdict(list)
    for terms, text in candidates:
        spellings[terms].append(text)
    weights = {terms: _weight(terms, len(seen), weigh) for terms, seen in spellings.items()}
    chosen: list[Terms] = []
    for terms in sorted(weights, key=weights.__getitem__, reverse=True):
        if len(chosen) == count:
            break
        if not any({*terms} <= {*other} or {*other} <= {*terms} for other in chosen):
            chosen.append(terms)
    return [
        KeyPhrase(_usual_spelling(spellings[terms]), len(spellings[terms]), weights[terms])
        for terms in chosen
    ]


def _weight(terms: Terms, occurrences: int, weigh: Callable[[str], float]) -> float:
    rarity = sum(map(weigh, terms)) / len(terms)
    # Words that come together once may have done so by chance; twice, they are a phrase.
    length_bonus = len(terms) ** 0.6 if occurrences > 1 else 1.0
    return (0.5 + math.log(occurrences)) * rarity * length_bonus


def _usual_spelling(spellings: list[str]) -> str:
    """The commonest, in lower case if it is ever written so."""
    uses = Counter(spellings)
    return max(uses, key=lambda text: (text.islower(), uses[text]))
