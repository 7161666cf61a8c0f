"""Lists the derivations in a packed forest, best first, at a cost linear in each one's size."""

import heapq
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache
from itertools import count
from typing import TypeVar

from syntagma.errors import InputError

Node = TypeVar("Node", bound=Hashable)

_MOST_NODES = 200_000

# The rank of the edge taken at each step of a derivation, where it is not the best.
_Detours = tuple[tuple[int, int], ...]


def best_derivations(
    root: Node, edges_of: Callable[[Node], Sequence[tuple[float, tuple[Node, ...]]]], most: int
) -> Iterator[tuple[float, list[tuple[Node, tuple[Node, ...]]]]]:
    """Up to `most` derivations: how far each falls short of the best, and its nodes with their
    children, parents first.

    `edges_of` gives each way to build a node, best first: the log weight of the best derivation
    that begins so, and the children. The forest may have cycles, but not along best edges alone.
    """
    edges = cache(edges_of)
    order = count(1)
    agenda: list[tuple[float, int, _Detours]] = [(0.0, 0, ())]
    for wanted in range(most, 0, -1):
        if not agenda:
            return
        loss, _, detours = heapq.heappop(agenda)
        ranks, settled = dict(detours), detours[-1][0] if detours else 0
        steps: list[tuple[Node, tuple[Node, ...]]] = []
        pending = [root]
        while pending:
            step, node = len(steps), pending.pop()
            if step == _MOST_NODES:
                raise InputError(f"a tree has over {_MOST_NODES:,} nodes, too many to show")
            rank, choices = ranks.get(step, 0), edges(node)
            # Lawler's partition: a successor keeps every earlier choice, so none comes twice.
            if step >= settled and rank + 1 < len(choices):
                further = max(choices[rank][0] - choices[rank + 1][0], 0.0)
                changed = (*(detours[:-1] if rank else detours), (step, rank + 1))
                heapq.heappush(agenda, (loss + further, next(order), changed))
            steps.append((node, choices[rank][1]))
            pending.extend(reversed(choices[rank][1]))
        yield loss, steps
        if len(agenda) > 2 * wanted:
            agenda = heapq.nsmallest(wanted, agenda)
