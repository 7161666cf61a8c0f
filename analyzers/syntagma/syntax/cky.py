"""CKY over span scores, for a scorer that needs no grammar."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from syntagma.syntax.tree import ROOT, Tree


def tree_from_spans(
    scores: NDArray[np.floating[Any]],
    label_of: Callable[[int, int], tuple[str, ...]],
    words: Sequence[str],
    xpos: Sequence[str],
) -> Tree:
    """The binary bracketing with the highest sum of `scores[start, end]`, under ROOT.

    `label_of` gives a span's chain of labels, top first, or () if it is no constituent.
    """
    splits = _best_splits(scores, len(words))

    def build(start: int, end: int) -> tuple[Tree, ...]:
        if end - start == 1:
            trees: tuple[Tree, ...] = (Tree(xpos[start], (words[start],)),)
        else:
            middle = start + int(splits[end - start, start])
            trees = build(start, middle) + build(middle, end)
        for label in reversed(label_of(start, end)):
            if label != ROOT:
                trees = (Tree(label, trees),)
        return trees

    return Tree(ROOT, build(0, len(words)))


def _best_splits(scores: NDArray[np.floating[Any]], length: int) -> NDArray[np.intp]:
    """The width of the best left part of each span, at [width, start]."""
    # Kept by start and by end, so that all the left parts and all the right parts are slices.
    by_start, by_end = np.zeros((2, length + 1, length + 1))
    splits = np.zeros((length + 1, length + 1), np.intp)
    for width in range(1, length + 1):
        count = length - width + 1
        best = np.diagonal(scores, width)[:count]
        if width > 1:
            parts = by_start[1:width, :count] + by_end[width - 1 : 0 : -1, width:]
            splits[width, :count] = parts.argmax(axis=0) + 1
            best = best + parts.max(axis=0)
        by_start[width, :count] = by_end[width, width:] = best
    return splits
