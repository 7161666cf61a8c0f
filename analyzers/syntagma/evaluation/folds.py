"""K-fold cross-validation."""

import random
from collections.abc import Iterator, Sequence
from typing import TypeVar

from syntagma.errors import InputError

T = TypeVar("T")


def folds(items: Sequence[T], count: int, seed: int = 0) -> Iterator[tuple[list[T], list[T]]]:
    """`count` pairs of training and held-out items. Each item is held out once."""
    if not 2 <= count <= len(items):
        raise InputError(f"{len(items)} examples cannot be split into {count} folds")
    places = [index % count for index in range(len(items))]
    random.Random(seed).shuffle(places)
    for fold in range(count):
        yield (
            [item for item, place in zip(items, places, strict=True) if place != fold],
            [item for item, place in zip(items, places, strict=True) if place == fold],
        )
