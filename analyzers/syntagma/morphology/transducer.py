"""Weighted finite-state transducers over characters, which run in either direction."""

from collections.abc import Iterable, Mapping
from itertools import zip_longest

import numpy as np

from syntagma.storage.arrays import Array

_EPSILON = "\0"
# On both sides of an arc, copies whatever character comes.
_ANY = "\1"
_TABLES = ("offsets", "upper", "lower", "targets", "costs")

# A state while compiling: its cost plus one, or 0 if it is not final, and its arcs.
_State = tuple[int, tuple[tuple[str, str, int], ...]]
_Path = tuple[tuple[tuple[str, str], ...], int]


class Transducer:
    """Relates upper strings ("fox+N+PL") to lower ones ("foxes"). The last state is the start."""

    def __init__(self, tables: Mapping[str, Array], name: str) -> None:
        offsets, upper, lower, targets, costs = (tables[f"{name}.{table}"] for table in _TABLES)
        self._offsets, self._targets, self._costs = offsets.data, targets.data, costs.data
        self._upper, self._lower = (side.tobytes().decode("latin-1") for side in (upper, lower))

    def parse(self, lower: str) -> list[str]:
        """The upper strings, cheapest first."""
        return self._run(lower, self._lower, self._upper)

    def generate(self, upper: str) -> list[str]:
        """The lower strings, cheapest first."""
        return self._run(upper, self._upper, self._lower)

    def _run(self, text: str, reads: str, writes: str) -> list[str]:
        if _EPSILON in text or _ANY in text:
            return []
        found = []
        agenda = [(len(self._costs) - 1, 0, "")]
        while agenda:
            state, position, output = agenda.pop()
            character = text[position : position + 1]
            if not character and self._costs[state]:
                found.append((self._costs[state], output.replace(_EPSILON, "")))
            first, end = self._offsets[state], self._offsets[state + 1]
            for symbol in (_EPSILON, character, _ANY) if character else (_EPSILON,):
                arc = reads.find(symbol, first, end)
                while arc >= 0:
                    written = character if symbol == _ANY else writes[arc]
                    after = position + (symbol != _EPSILON)
                    agenda.append((self._targets[arc], after, output + written))
                    arc = reads.find(symbol, arc + 1, end)
        return list(dict.fromkeys(output for _, output in sorted(found)))


def compile_pairs(
    name: str, pairs: Iterable[tuple[str, str, int]], *, as_endings: bool = False
) -> dict[str, Array]:
    """The tables of the minimal transducer for (upper, lower, cost), in Latin-1 characters.

    With `as_endings`, any stem may come before a pair, and is copied.
    """
    paths = sorted(
        (tuple(zip_longest(upper, lower, fillvalue=_EPSILON)), cost) for upper, lower, cost in pairs
    )
    numbers: dict[_State, int] = {}
    cost, arcs = _state(paths, 0, numbers)
    loop = ((_ANY, _ANY, len(numbers)),) if as_endings else ()
    states = [*numbers, (cost, arcs + loop)]
    upper, lower, targets = zip(*(arc for _, leaving in states for arc in leaving), strict=True)
    tables: tuple[Array, ...] = (
        np.cumsum([0, *(len(leaving) for _, leaving in states)]).astype(np.uint32),
        np.frombuffer("".join(upper).encode("latin-1"), np.uint8),
        np.frombuffer("".join(lower).encode("latin-1"), np.uint8),
        np.array(targets, np.uint32),
        np.array([cost for cost, _ in states], np.uint8),
    )
    return {f"{name}.{key}": table for key, table in zip(_TABLES, tables, strict=True)}


def _state(paths: list[_Path], depth: int, numbers: dict[_State, int]) -> _State:
    """The state that `paths` share after `depth` arcs. States with the same future are one."""
    onward: dict[tuple[str, str], list[_Path]] = {}
    costs = []
    for path in paths:
        if len(path[0]) > depth:
            onward.setdefault(path[0][depth], []).append(path)
        else:
            costs.append(path[1] + 1)
    arcs = []
    for (upper, lower), rest in onward.items():
        target = _state(rest, depth + 1, numbers)
        arcs.append((upper, lower, numbers.setdefault(target, len(numbers))))
    return min(costs, default=0), tuple(arcs)
