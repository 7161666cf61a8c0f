"""Reading files that may be missing or damaged, and noticing when any of them changes."""

import os
import stat
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TypeVar, cast

from syntagma.errors import InputError

T = TypeVar("T")

_Stamp = tuple[int, int, int, int, int] | None


class Watch:
    """Remembers every path that was asked about, so that a new file counts as a change too."""

    def __init__(self) -> None:
        self._stamps: dict[str, _Stamp] = {}
        self.sources: list[Path] = []
        self.problems: list[str] = []

    def has_changed(self) -> bool:
        return any(_stamp(path) != stamp for path, stamp in self._stamps.items())

    def exists(self, path: Path) -> bool:
        name = str(path)
        if name not in self._stamps:
            self._stamps[name] = _stamp(name)
        return self._stamps[name] is not None

    def load(self, path: Path, read: Callable[[Path], T]) -> T | None:
        """`read(path)`, or None if there is no such file or it has a problem, which is noted."""
        if not self.exists(path):
            return None
        try:
            content = _loaded(path, read, self._stamps[str(path)])
        except InputError as error:
            self.problems.append(f"{error}; the file is ignored")
        except OSError as error:
            self.problems.append(f"{path}: {error.strerror}; the file is ignored")
        else:
            if content is not None and path not in self.sources:
                self.sources.append(path)
            return cast(T, content)
        return None


@lru_cache(maxsize=32)
def _loaded(path: Path, read: Callable[[Path], object], stamp: _Stamp) -> object:
    if stamp and not stat.S_ISREG(stamp[0]):
        raise InputError(f"{path}: not a regular file")
    return read(path)


def _stamp(path: str) -> _Stamp:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mode, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
