"""Topics by lexical cohesion: the split under which each part best predicts its own words.

Within a topic a term grows likelier each time that it is used (a Dirichlet-multinomial model, as
in Eisenstein and Barzilay's segmenter). Dynamic programming finds the likeliest boundaries.
"""

from collections.abc import Collection, Sequence

import numpy as np

from syntagma.storage.arrays import Array

# How many terms a topic must have before its own counts weigh as much as the document's.
_CONCENTRATION = 300.0
# The lengths of topics, in terms, are taken to be log-normal.
_USUAL_LENGTH = 70
_LENGTH_SPREAD = 0.7
_BOUNDARY_COST = 2.0
# Bounds the work for each unit.
_LONGEST_TOPIC = 900


def topic_starts(units: Sequence[Collection[str]], reluctance: Sequence[float]) -> list[int]:
    """The units that open a topic. `units` hold their distinct terms, and none is empty.

    `reluctance` is the log odds against a topic opening at each unit, whatever its terms.
    """
    terms, edges = _flatten(units)
    smoothing = _CONCENTRATION * np.bincount(terms) / len(terms)
    uses = _earlier_uses(terms)
    used_before = np.zeros(len(smoothing))
    best = np.concatenate([[0.0], np.full(len(units), -np.inf)])
    opener = np.zeros(len(edges), np.intp)
    for unit, start in enumerate(edges[:-1]):
        last = max(int(edges.searchsorted(start + _LONGEST_TOPIC)), unit + 2)
        ends = slice(unit + 1, last)
        lengths = edges[ends] - start
        reach = slice(start, start + lengths[-1])
        counts = uses[reach] - used_before[terms[reach]] + smoothing[terms[reach]]
        fit = np.log(counts / (np.arange(len(counts)) + _CONCENTRATION)).cumsum()[lengths - 1]
        oddness = (np.log(lengths / _USUAL_LENGTH) / _LENGTH_SPREAD) ** 2 / 2
        scores = best[unit] + fit - oddness - _BOUNDARY_COST - reluctance[unit]
        opener[ends][scores > best[ends]] = unit
        best[ends] = np.maximum(best[ends], scores)
        np.add.at(used_before, terms[start : edges[unit + 1]], 1)
    starts = [int(opener[-1])]
    while starts[-1]:
        starts.append(int(opener[starts[-1]]))
    return starts[::-1]


def _flatten(units: Sequence[Collection[str]]) -> tuple[Array, Array]:
    """Every unit's terms as numbers, and the offsets between units."""
    numbers: dict[str, int] = {}
    terms = [numbers.setdefault(term, len(numbers)) for unit in units for term in unit]
    return np.array(terms), np.cumsum([0, *map(len, units)])


def _earlier_uses(terms: Array) -> Array:
    """How often the term at each position has come before."""
    order = np.argsort(terms, kind="stable")
    uses = np.empty(len(terms))
    uses[order] = np.arange(len(terms)) - np.searchsorted(terms[order], terms[order])
    return uses
