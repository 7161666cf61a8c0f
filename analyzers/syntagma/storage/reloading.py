"""Keeping a user's model loaded until its file changes."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


def reloading(load: Callable[[Path], T]) -> Callable[[Path], T]:
    """`load`, cached by the file's path, time and size, so that training again needs no restart."""

    @lru_cache(maxsize=4)
    def load_version(path: Path, version: tuple[int, int] | None) -> T:
        return load(path)

    def current(path: Path) -> T:
        try:
            status = path.stat()
        except OSError:
            return load_version(path, None)
        return load_version(path, (status.st_mtime_ns, status.st_size))

    return current
