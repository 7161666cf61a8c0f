"""The two small networks that weigh the evidence about a doubtful word."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from syntagma.models import shipped
from syntagma.storage.arrays import Array, read_model

KIND = "typos"
VERSION = 1


class Network(NamedTuple):
    """One hidden layer of rectified units, beside a linear path from the inputs."""

    hidden: Array
    bias: Array
    output: Array
    linear: Array
    offset: Array

    def score(self, rows: Array) -> Array:
        units = np.maximum(rows @ self.hidden + self.bias, 0)
        return np.asarray(units @ self.output + rows @ self.linear + self.offset[0])


class Networks(NamedTuple):
    # Scores each correction; a softmax makes them probabilities.
    ranker: Network
    # Gives the log odds that the word is a typo.
    detector: Network

    def arrays(self) -> dict[str, Array]:
        return {
            f"{name}.{part}": array.astype(np.float32)
            for name, network in self._asdict().items()
            for part, array in network._asdict().items()
        }


def networks_from(arrays: Mapping[str, Array]) -> Networks:
    return Networks._make(
        Network._make(arrays[f"{name}.{part}"] for part in Network._fields)
        for name in Networks._fields
    )


@cache
def shipped_networks() -> Networks:
    return networks_from(read_model(shipped(KIND), KIND, VERSION).arrays)
