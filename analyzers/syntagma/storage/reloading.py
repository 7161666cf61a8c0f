"""Keeping a user's model loaded until its file changes."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from syntagma.storage.stamps import stamp_of

T = TypeVar("T")


def reloading(load: Callable[[Path], T]) -> Callable[[Path], T]:
    """`load`, cached by the file's path, time and size, so that training again needs no restart."""

    @lru_cache(maxsize=4)
    def load_version(path: Path, stamp: object) -> T:
        return load(path)

    return lambda path: load_version(path, stamp_of(path))
