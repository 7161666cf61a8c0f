"""The neural engine's view of a verb's arguments, from its IOB2 role tags."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from syntagma.engines.interface import Words
from syntagma.semantics.roles.paths import LabelledSpan
from syntagma.storage.arrays import Array
from syntagma.tagging.iob import allowed_transitions, entities_from
from syntagma.tagging.viterbi import viterbi

if TYPE_CHECKING:
    from syntagma.engines.neural import NeuralEngine


def tagged_spans(
    engine: "NeuralEngine", words: Words, verb: int, proposed: Iterable[LabelledSpan]
) -> dict[LabelledSpan, float]:
    """The probability of each span on the best path of tags, and of each `proposed` span."""
    tags = tuple(engine.role_tags)
    columns, transitions, start = _tag_set(tags)
    scores = engine.role_scores(words, verb)
    path = [tags[tag] for tag in viterbi(scores, transitions, start)]
    best = [
        (first, end, role)
        for first, end, role in entities_from(path)
        if role not in ("V", "C-V") and not first <= verb < end
    ]
    # The extra row and column stand for the word after the last, and for a tag that is unknown.
    table = np.pad(np.exp(scores), (0, 1))
    return {span: _probability(table, columns, span) for span in (*best, *proposed)}


@lru_cache(maxsize=1)
def _tag_set(tags: tuple[str, ...]) -> tuple[dict[str, int], Array, Array]:
    return {tag: column for column, tag in enumerate(tags)}, *allowed_transitions(tags)


def _probability(table: Array, columns: dict[str, int], span: LabelledSpan) -> float:
    """A span's tags stand or fall together, so it is as likely as the least likely of them."""
    first, end, role = span
    begins, inside = (table[:, columns.get(f"{prefix}-{role}", -1)] for prefix in "BI")
    return float(min(begins[first], inside[first + 1 : end].min(initial=1), 1 - inside[end]))
