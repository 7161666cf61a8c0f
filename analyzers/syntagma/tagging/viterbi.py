"""The best path through a chain of scores. Scores add, so probabilities come as logarithms."""

import numpy as np

from syntagma.storage.arrays import Array


def viterbi(
    emissions: Array, transitions: Array, start: Array | None = None, stop: Array | None = None
) -> list[int]:
    """The states with the highest total score, one for each row of `emissions[position, state]`.

    `transitions[before, after]` scores a step; minus infinity forbids it.
    """
    if not len(emissions):
        return []
    arriving = np.ascontiguousarray(transitions.T)
    best = np.empty(emissions.shape)
    best[0] = emissions[0] if start is None else emissions[0] + start
    for position in range(1, len(emissions)):
        best[position] = (arriving + best[position - 1]).max(axis=1) + emissions[position]
    path = [int((best[-1] if stop is None else best[-1] + stop).argmax())]
    for scores in best[-2::-1]:
        path.append(int((arriving[path[-1]] + scores).argmax()))
    return path[::-1]
