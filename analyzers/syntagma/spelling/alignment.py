"""Minimum edit distance, and the alignment that attains it."""

from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix


class Alignment(NamedTuple):
    distance: int
    # What each letter of the source became. An insertion has "" first, and a deletion "" second.
    steps: tuple[tuple[str, str], ...]


def align(source: str, target: str, substitution: int = 1) -> Alignment:
    """The cheapest way to turn `source` into `target`; inserting or deleting a letter costs 1."""
    costs = [list(range(len(target) + 1))]
    for row, old in enumerate(source, 1):
        above, current = costs[-1], [row]
        for column, new in enumerate(target):
            replaced = above[column] + (old != new) * substitution
            current.append(min(replaced, above[column + 1] + 1, current[column] + 1))
        costs.append(current)

    steps = []
    row, column = len(source), len(target)
    while row or column:
        old, new = source[row - 1 : row], target[column - 1 : column]
        cost = costs[row][column]
        if not (old and new and cost == costs[row - 1][column - 1] + (old != new) * substitution):
            old, new = (old, "") if row and cost == costs[row - 1][column] + 1 else ("", new)
        steps.append((old, new))
        row, column = row - len(old), column - len(new)
    return Alignment(costs[-1][-1], tuple(reversed(steps)))


def shared_ends(one: str, other: str) -> tuple[int, int]:
    """How many letters two strings share at the start, and how many of the rest at the end."""
    before = Prefix.similarity(one, other)
    return before, Postfix.similarity(one[before:], other[before:])
