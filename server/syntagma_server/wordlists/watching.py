"""Reading files that may be missing or damaged, and noticing when any of them changes."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TypeVar, cast

from syntagma.errors import InputError
from syntagma.storage.stamps import Stamp, stamp_of

T = TypeVar("T")


class Watch:
    """Remembers every path that was asked about, so that a new file counts as a change too."""

    def __init__(self) -> None:
        self._stamps: dict[Path, Stamp] = {}
        self.sources: list[Path] = []
        self.problems: list[str] = []

    def has_changed(self) -> bool:
        return any(stamp_of(path) != stamp for path, stamp in self._stamps.items())

    def exists(self, path: Path) -> bool:
        if path not in self._stamps:
            self._stamps[path] = stamp_of(path)
        return self._stamps[path] is not None

    def load(self, path: Path, read: Callable[[Path], T]) -> T | None:
        """`read(path)`, or None if there is no such file or it has a problem, which is noted."""
        if not self.exists(path):
            return None
        try:
            content = _loaded(path, read, self._stamps[path])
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
def _loaded(path: Path, read: Callable[[Path], object], _: Stamp) -> object:
    if not path.is_file():
        raise InputError(f"{path}: not a regular file")
    return read(path)
