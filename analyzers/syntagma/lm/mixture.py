"""The user's language model, interpolated with the shipped one."""

import math
from collections.abc import Iterator, Sequence
from random import Random

import numpy as np

from syntagma.lm.model import LanguageModel, NgramModel, State
from syntagma.lm.tables import Floats

# A user's model may give a word no probability at all, so the shipped one always keeps a share.
_MOST_WEIGHT = 0.999


class Mixture(LanguageModel):
    def __init__(self, shipped: NgramModel, own: NgramModel, weight: float) -> None:
        self.shipped, self.own, self.weight = shipped, own, min(weight, _MOST_WEIGHT)
        self.order = max(shipped.order, own.order)

    def __contains__(self, word: str) -> bool:
        return word in self.shipped or word in self.own

    def log_prob(self, word: str, history: Sequence[str]) -> float:
        return next(self._log_probs([word], self.shipped.state(history), self.own.state(history)))

    def fit(
        self, candidates: Sequence[Sequence[str]], left: Sequence[str], right: Sequence[str]
    ) -> Floats:
        states, following = (
            (self.shipped.state(left), self.own.state(left)),
            right[: self.order - 1],
        )
        return np.array([sum(self._log_probs([*c, *following], *states), 0.0) for c in candidates])

    def unigram(self, word: str) -> float:
        return self._mix(word, self.shipped.unigram(word), self.own.unigram(word))

    def likeliest(self, history: Sequence[str], prefix: str, count: int) -> tuple[list[str], float]:
        general, general_mass = self.shipped.likeliest(history, prefix, count)
        special, special_mass = self.own.likeliest(history, prefix, count)
        return general + special, (1 - self.weight) * general_mass + self.weight * special_mass

    def draw(self, history: Sequence[str], random: Random) -> str:
        return (self.own if random.random() < self.weight else self.shipped).draw(history, random)

    def written(self, word: str, previous: str) -> str:
        if word not in self.own:
            return self.shipped.written(word, previous)
        # Small letters may only mean that the user's text never had the word inside a sentence.
        own = self.own.written(word, previous)
        return (
            self.shipped.written(word, previous) if own.islower() and word in self.shipped else own
        )

    def is_users(self, word: str) -> bool:
        return word in self.own

    def _log_probs(self, words: Sequence[str], general: State, special: State) -> Iterator[float]:
        for word in words:
            shipped, general = self.shipped.step(general, self.shipped.number(word))
            own, special = self.own.step(special, self.own.number(word))
            yield self._mix(word, shipped, own)

    def _mix(self, word: str, shipped: float, own: float) -> float:
        """What a model keeps for all unknown words is shared out by the other model."""
        if word not in self.own:
            own += shipped
        elif word not in self.shipped:
            shipped += self.own.unigram(word)
        mixed = (1 - self.weight) * math.exp(shipped) + self.weight * math.exp(own)
        return math.log(mixed) if mixed else -math.inf
