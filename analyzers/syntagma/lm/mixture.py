"""The user's language model, interpolated with the shipped one."""

import math
from collections.abc import Iterator, Sequence
from random import Random

import numpy as np

from syntagma.lm.model import LanguageModel, NgramModel, State
from syntagma.lm.tables import Floats

# A user's model may give a word no probability at all, so the shipped one always keeps a share.
_MOST_WEIGHT = 0.999
# How much of its weight the user's model keeps in a context that it knows nothing about. With a
# fixed weight, a model of a few pages would do more harm than good.
_IGNORANT_SHARE = 0.2


class Mixture(LanguageModel):
    def __init__(self, shipped: NgramModel, own: NgramModel, weight: float) -> None:
        self._shipped, self._own, self._most_weight = shipped, own, min(weight, _MOST_WEIGHT)
        self.order = max(shipped.order, own.order)

    def __contains__(self, word: str) -> bool:
        return word in self._shipped or word in self._own

    def log_prob(self, word: str, history: Sequence[str]) -> float:
        return float(self.fit([[word]], history, ())[0])

    def fit(
        self, candidates: Sequence[Sequence[str]], left: Sequence[str], right: Sequence[str]
    ) -> Floats:
        states = self._shipped.state(left), self._own.state(left)
        following = right[: self.order - 1]
        return np.array([sum(self._log_probs([*c, *following], *states), 0.0) for c in candidates])

    def unigram(self, word: str) -> float:
        return self._mix(word, self._shipped.unigram(word), self._own.unigram(word), ())

    def likeliest(self, history: Sequence[str], prefix: str, count: int) -> tuple[list[str], float]:
        general, general_mass = self._shipped.likeliest(history, prefix, count)
        special, special_mass = self._own.likeliest(history, prefix, count)
        weight = self._weight(self._own.state(history))
        return general + special, (1 - weight) * general_mass + weight * special_mass

    def draw(self, history: Sequence[str], random: Random) -> str:
        is_own = random.random() < self._weight(self._own.state(history))
        return (self._own if is_own else self._shipped).draw(history, random)

    def written(self, word: str, previous: str) -> str:
        if word in self._own:
            own = self._own.written(word, previous)
            # Small letters may only mean that the user's text never had it inside a sentence.
            if not own.islower() or word not in self._shipped:
                return own
        return self._shipped.written(word, previous)

    def is_users(self, word: str) -> bool:
        return word in self._own

    def _log_probs(self, words: Sequence[str], general: State, special: State) -> Iterator[float]:
        for word in words:
            shipped, general = self._shipped.step(general, self._shipped.number(word))
            own, after = self._own.step(special, self._own.number(word))
            yield self._mix(word, shipped, own, special)
            special = after

    def _weight(self, state: State) -> float:
        """Less, the more of its probability the user's model would leave to its unigrams."""
        tables = self._own.tables
        backoff = sum(tables[n].backoff(context) for n, context in enumerate(state))
        ignorance = math.exp(min(backoff, 0)) if self._own.order > 1 else 0
        return self._most_weight * (1 - (1 - _IGNORANT_SHARE) * ignorance)

    def _mix(self, word: str, shipped: float, own: float, state: State) -> float:
        """What a model keeps for all unknown words is shared out by the other model."""
        if word not in self._own:
            own += shipped
        elif word not in self._shipped:
            shipped += self._own.unigram(word)
        weight = self._weight(state)
        mixed = (1 - weight) * math.exp(shipped) + weight * math.exp(own)
        return math.log(mixed) if mixed else -math.inf
