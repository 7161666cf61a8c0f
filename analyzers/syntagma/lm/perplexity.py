"""How well a model predicts a text."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from syntagma.errors import InputError
from syntagma.lm.model import NgramModel
from syntagma.lm.tables import Floats, Integers
from syntagma.lm.words import END, START


@dataclass(frozen=True)
class Scored:
    """Each token's natural log probability. As in KenLM, the end of a sentence is a token."""

    log_probs: Floats
    is_unknown: NDArray[np.bool_]
    # The number of tokens in each sentence.
    lengths: Integers

    def figures(self) -> dict[str, float]:
        impossible = np.isneginf(self.log_probs)
        return {
            "perplexity": _perplexity(self.log_probs),
            "perplexity_known": _perplexity(self.log_probs[~self.is_unknown]),
            "tokens": len(self.log_probs),
            "sentences": len(self.lengths),
            "unknown": int(self.is_unknown.sum()),
            "impossible": int(impossible.sum()),
        }

    def by_sentence(self) -> list[tuple[float, float]]:
        """Each sentence's log probability and length."""
        sums = np.add.reduceat(self.log_probs, np.cumsum(self.lengths) - self.lengths)
        return list(zip(sums.tolist(), self.lengths.tolist(), strict=True))


def score(model: NgramModel, sentences: Iterable[Sequence[str]]) -> Scored:
    log_probs, numbers, lengths = array("d"), array("i"), array("i")
    opening = model.state([START])
    for sentence in sentences:
        state = opening
        for number in map(model.number, [*sentence, END]):
            log_prob, state = model.step(state, number)
            log_probs.append(log_prob)
            numbers.append(number)
        lengths.append(len(sentence) + 1)
    if not lengths:
        raise InputError("there are no words to score")
    return Scored(np.array(log_probs), np.array(numbers) == model.unknown, np.array(lengths))


def _perplexity(log_probs: Floats) -> float:
    entropy = -float(log_probs.mean())
    return math.exp(entropy) if entropy < 700 else math.inf
