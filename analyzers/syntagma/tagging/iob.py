"""Entities as one tag a token: B- begins one, I- goes on with it, and O is outside any."""

from collections.abc import Iterable, Sequence

import numpy as np

from syntagma.engines.interface import Entity
from syntagma.storage.arrays import Array

OUTSIDE = "O"
# Beside IOB2's own prefixes, those of BIOES and BILOU.
_GOES_ON = ("I", "E", "L")
_ENDS = ("E", "L", "S", "U")


def entities_from(tags: Sequence[str]) -> tuple[Entity, ...]:
    """As in the CoNLL scorer, an I- tag that has nothing to go on with begins an entity."""
    entities: list[Entity] = []
    open_label = None
    for index, tag in enumerate(tags):
        prefix, _, label = tag.partition("-")
        if prefix in _GOES_ON and label == open_label:
            entities[-1] = entities[-1]._replace(end=index + 1)
        elif label:
            entities.append(Entity(index, index + 1, label))
        open_label = label if label and prefix not in _ENDS else None
    return tuple(entities)


def tags_from(entities: Iterable[Entity], length: int) -> tuple[str, ...]:
    tags = [OUTSIDE] * length
    for first, end, label in entities:
        tags[first:end] = [f"B-{label}"] + [f"I-{label}"] * (end - first - 1)
    return tuple(tags)


def allowed_transitions(labels: Sequence[str]) -> tuple[Array, Array]:
    """Transition and start scores for `viterbi`: 0 where IOB2 allows a tag, else minus infinity."""
    begins = np.array([not label.startswith("I-") for label in labels])
    kinds = np.array([label[2:] for label in labels])
    allowed = begins | (kinds[:, None] == kinds)
    return np.where(allowed, 0.0, -np.inf), np.where(begins, 0.0, -np.inf)
