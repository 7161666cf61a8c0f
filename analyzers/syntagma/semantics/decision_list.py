"""A user's own senses of ambiguous terms: the strongest collocation in the sentence decides."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.errors import ModelError
from syntagma.learning.features import find, hashed
from syntagma.morphology import inflect
from syntagma.retrieval.terms import terms_of
from syntagma.storage.arrays import Array, read_model, write_model
from syntagma.storage.reloading import reloading
from syntagma.text.spans import Span
from syntagma.text.tokens import tokenize

KIND, VERSION = "senses", 1

# The feature that every use of a term has, so that its rule is the last resort.
DEFAULT = ""
# Words on each side of a term that count as its context.
REACH = 20


class OwnSense(NamedTuple):
    term: str
    name: str
    definition: str

    @property
    def key(self) -> str:
        """Shaped like a WordNet sense key, which `name` may be already."""
        return self.name if "%" in self.name else f"{self.term}%{self.name}".replace(" ", "_")


class TermFinder:
    """Finds terms of one or more words, singular or plural, in any case."""

    def __init__(self, terms: Sequence[str]) -> None:
        self._terms: dict[tuple[str, ...], str] = {}
        for term in terms:
            *start, last = (token.text for token in tokenize(term.lower()))
            self._terms.setdefault((*start, inflect(last, "NNS") or last), term)
            self._terms[*start, last] = term
        self._openings = {form[0] for form in self._terms}
        self._longest = max(map(len, self._terms), default=0)

    def find(self, words: Sequence[str]) -> Iterator[tuple[Span, str]]:
        lower, done = tuple(word.lower() for word in words), 0
        for first, word in enumerate(lower):
            if first >= done and word in self._openings:
                for end in range(min(first + self._longest, len(lower)), first, -1):
                    if term := self._terms.get(lower[first:end]):
                        yield Span(first, end), term
                        done = end
                        break


def collocations(words: Sequence[str], place: Span) -> list[str]:
    """The words and pairs of words beside a term, and the stems anywhere near it."""
    left = [word.lower() for word in words[max(place.start - REACH, 0) : place.start]]
    right = [word.lower() for word in words[place.end : place.end + REACH]]
    features = [DEFAULT, *terms_of([*left, *right])]
    for before, after in ((1, 0), (0, 1), (2, 0), (1, 1), (0, 2)):
        beside = [*left[len(left) - before :], "_", *right[:after]]
        # Function words and punctuation go with every sense.
        if len(beside) == before + after + 1 and terms_of(beside):
            features.append(" ".join(beside))
    return list(dict.fromkeys(features))


def rule_key(term: str, collocation: str) -> int:
    return hashed(f"{term}\t{collocation}")


class DecisionList:
    """Rule `i` has the sorted key `keys[i]`, and votes for `senses[votes[i]]`."""

    def __init__(
        self, senses: Sequence[OwnSense], keys: Array, votes: Array, strengths: Array
    ) -> None:
        self.senses = tuple(senses)
        self._keys, self._votes, self._strengths = keys, votes, strengths
        self._finder = TermFinder([sense.term for sense in senses])

    def __len__(self) -> int:
        return len(self._keys)

    def tag(self, words: Sequence[str]) -> list[tuple[Span, OwnSense]]:
        """Each use of a term in a sentence, with its sense."""
        return [(span, self._decide(words, span, term)) for span, term in self._finder.find(words)]

    def _decide(self, words: Sequence[str], place: Span, term: str) -> OwnSense:
        keys = np.array([rule_key(term, each) for each in collocations(words, place)], np.uint32)
        places, known = find(self._keys, keys)
        rules = sorted(places[known].tolist(), key=lambda rule: -self._strengths[rule])
        senses = [self.senses[self._votes[rule]] for rule in rules]
        return next(sense for sense in (*senses, *self.senses) if sense.term == term)

    def save(self, path: Path) -> None:
        arrays = {"keys": self._keys, "votes": self._votes, "strengths": self._strengths}
        write_model(path, KIND, VERSION, {"senses": self.senses}, arrays)


@reloading
def load_decision_list(path: Path) -> DecisionList:
    model = read_model(path, KIND, VERSION)
    try:
        senses = [OwnSense(*map(str, sense)) for sense in model.meta["senses"]]
        keys, votes, strengths = model["keys"], model["votes"], model["strengths"]
        if not keys.shape == votes.shape == strengths.shape or votes.max() >= len(senses):
            raise ValueError("its tables disagree")
        return DecisionList(senses, keys, votes, strengths)
    except (KeyError, TypeError, ValueError) as error:
        raise ModelError(f"{path} is damaged: {error}. Train it again") from error
