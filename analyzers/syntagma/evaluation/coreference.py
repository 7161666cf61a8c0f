"""The CoNLL-2012 coreference score: the mean F1 of MUC, B-cubed and entity CEAF."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

import numpy as np

from syntagma.corpus.coreference import AnnotatedDocument
from syntagma.discourse.coreference.linking import Linking
from syntagma.engines.analyzer import Analyzer
from syntagma.evaluation.scores import Result
from syntagma.storage.arrays import Array
from syntagma.text.tokens import normalize

Entities = Sequence[Collection[Hashable]]
_METRICS = ("muc", "b_cubed", "ceaf_e")


def score_chains(
    documents: Sequence[AnnotatedDocument],
    analyzer: Analyzer,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Result:
    pairs = []
    for done, (sentences, entities) in enumerate(documents, 1):
        linking = Linking([analyzer.parse(tuple(map(normalize, words))) for words in sentences])
        proposed = [
            [(place.sentence, *linking.phrase(place)[:2]) for place in entity]
            for entity in linking.entities()
        ]
        pairs.append((list(entities.values()), proposed))
        progress(done, len(documents))
    return Result({"documents": len(documents), **conll_scores(pairs)}, "conll", (), ())


def conll_scores(documents: Iterable[tuple[Entities, Entities]]) -> dict[str, float]:
    """Each F1 over (gold, proposed) pairs. Entities with one mention are left out."""
    # metric -> recall's and precision's numerator and denominator
    totals = np.zeros((len(_METRICS), 2, 2))
    for pair in documents:
        gold, proposed = ([entity for entity in side if len(entity) > 1] for side in pair)
        shared = _shared_mentions(gold, proposed)
        sizes = [np.array([len(entity) for entity in side]) for side in (gold, proposed)]
        aligned = best_alignment(2 * shared / (sizes[0][:, None] + sizes[1]))
        for side, (overlaps, size) in enumerate(zip((shared, shared.T), sizes, strict=True)):
            totals[0, side] += np.maximum(overlaps - 1, 0).sum(), (size - 1).sum()
            totals[1, side] += ((overlaps**2).sum(1) / size).sum(), size.sum()
            totals[2, side] += aligned, len(size)
    recall, precision = (totals[..., 0] / np.maximum(totals[..., 1], 1)).T
    f1 = 2 * precision * recall / np.maximum(precision + recall, 1e-12)
    return dict(zip(_METRICS, f1.tolist(), strict=True)) | {"conll": float(f1.mean())}


def _shared_mentions(gold: Entities, proposed: Entities) -> Array:
    entity_of = {mention: at for at, entity in enumerate(proposed) for mention in entity}
    shared = np.zeros((len(gold), len(proposed)))
    for row, entity in enumerate(gold):
        for column, count in Counter(entity_of[m] for m in entity if m in entity_of).items():
            shared[row, column] = count
    return shared


def best_alignment(similarity: Array) -> float:
    """The highest total of a one-to-one matching of rows and columns, by the Hungarian method."""
    cost = -(similarity if len(similarity) <= similarity.shape[1] else similarity.T)
    rows, columns = cost.shape
    row_price, column_price = np.zeros(rows), np.zeros(columns + 1)
    # The extra last column holds the row that is looking for a partner.
    partner = np.full(columns + 1, -1)
    for row in range(rows):
        partner[columns], column = row, columns
        slack, came_from = np.full(columns, np.inf), np.zeros(columns, int)
        visited = np.zeros(columns + 1, bool)
        while partner[column] >= 0:
            visited[column] = True
            reduced = cost[partner[column]] - row_price[partner[column]] - column_price[:-1]
            closer = ~visited[:-1] & (reduced < slack)
            slack[closer], came_from[closer] = reduced[closer], column
            column = int(np.where(visited[:-1], np.inf, slack).argmin())
            step = slack[column]
            row_price[partner[visited]] += step
            column_price[visited] -= step
            slack[~visited[:-1]] -= step
        while column != columns:
            partner[column], column = partner[came_from[column]], came_from[column]
    matched = np.flatnonzero(partner[:-1] >= 0)
    return float(-cost[partner[matched], matched].sum())
