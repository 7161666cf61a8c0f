"""The best dependency tree for a table of arc scores, by the Chu-Liu-Edmonds algorithm."""

import numpy as np

from syntagma.storage.arrays import Array


def best_tree(scores: Array) -> list[int]:
    """The heads of words 1 to n in the highest-scoring tree in which one word hangs from 0.

    `scores[dependent, head]` scores an arc; row 0 and the diagonal are ignored. Time is quadratic.
    """
    arcs = np.array(scores, np.float64)
    np.fill_diagonal(arcs, -np.inf)
    heads: list[int] = arcs[1:].argmax(axis=1).tolist()
    if not heads or _is_tree(heads):
        return heads
    usable = np.isfinite(arcs)
    # More than any choice among the usable arcs can gain.
    penalty = (np.ptp(arcs[usable]) + 1 if usable.any() else 1) * len(arcs)
    arcs[~usable] = arcs[usable].min(initial=0) - penalty
    np.fill_diagonal(arcs, -np.inf)
    heads = _arborescence(arcs.copy())
    if heads.count(0) > 1:
        # When every root arc costs more than anything else can gain, the best tree has only one.
        arcs[:, 0] -= 2 * penalty * len(arcs)
        heads = _arborescence(arcs)
    return heads


def _is_tree(heads: list[int]) -> bool:
    return heads.count(0) == 1 and not _cycle([0, *heads], range(1, len(heads) + 1))


def _cycle(heads: list[int], starts: range) -> list[int]:
    """The nodes of a cycle that following `heads` from one of `starts` runs into, if any does."""
    reached_from: dict[int, int] = {}
    for start in starts:
        node, path = start, []
        while node and node not in reached_from:
            reached_from[node] = start
            path.append(node)
            node = heads[node]
        if node and reached_from[node] == start:
            return path[path.index(node) :]
    return []


def _arborescence(arcs: Array) -> list[int]:
    """The best tree with any number of roots. Each cycle is contracted into its first node."""
    size = len(arcs)
    # For each entry of `arcs`, the arc of the original graph: dependent * size + head.
    origins = np.arange(size * size).reshape(size, size)
    node_of = np.arange(size)
    heads = arcs.argmax(axis=1)
    contractions = []
    while cycle := _cycle(heads.tolist(), range(1, size)):
        contractions.append((cycle, origins[cycle, heads[cycle]], node_of.copy()))
        _contract(arcs, origins, cycle, heads[cycle])
        merged = np.zeros(size, bool)
        merged[cycle] = True
        node_of[merged[node_of]] = heads[merged[heads]] = cycle[0]
        heads[cycle[1:]] = 0
        heads[cycle[0]] = arcs[cycle[0]].argmax()
    chosen = origins[np.arange(size), heads]
    for cycle, inner_arcs, node_of in reversed(contractions):
        entering = chosen[cycle[0]]
        chosen[cycle] = inner_arcs
        chosen[node_of[entering // size]] = entering
    found: list[int] = (chosen[1:] % size).tolist()
    return found


def _contract(arcs: Array, origins: Array, cycle: list[int], heads: Array) -> None:
    nodes, members = np.arange(len(arcs)), np.array(cycle)
    gains = arcs[cycle] - arcs[cycle, heads][:, None]
    entered = gains.argmax(axis=0)
    arcs[cycle[0]], origins[cycle[0]] = gains[entered, nodes], origins[members[entered], nodes]
    left = members[arcs[:, cycle].argmax(axis=1)]
    arcs[:, cycle[0]], origins[:, cycle[0]] = arcs[nodes, left], origins[nodes, left]
    arcs[:, cycle[1:]] = arcs[cycle[0], cycle[0]] = -np.inf
