"""Changing a text file so that a second writer, a full disk or a kill loses nothing."""

import errno
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from syntagma.errors import InputError
from syntagma.storage.atomic import replacing
from syntagma.text.decoding import Decoded, decode

_PATIENCE_SECONDS = 20
_LINE_END = re.compile(r"\r\n?|\n")


def update(path: Path, change: Callable[[str], str]) -> None:
    """Replace a file's text by `change(text)`, which sees LF line ends. A missing file is empty.

    The file keeps its encoding and line ends. Failure is an `InputError` that names the cause.
    """
    target = Path(os.path.realpath(path))
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with _locked(target):
            _rewrite(target, change)
    except TimeoutError:
        raise InputError(f"cannot write {path}: another program has locked it") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def save(path: Path, content: bytes) -> None:
    """Replace a file in one step, unless the user has made it read-only."""
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    with replacing(path) as stream:
        stream.write(content)


def _rewrite(path: Path, change: Callable[[str], str]) -> None:
    old = decode(path.read_bytes(), str(path)) if path.exists() else Decoded("")
    before = _LINE_END.sub("\n", old.text)
    after = change(before)
    if after == before:
        return
    if line_end := _LINE_END.search(old.text):
        after = after.replace("\n", line_end[0])
    save(path, old.encode(after) if old.can_hold(after) else after.encode("utf-8"))


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Locking the folder leaves no file behind. Windows and NFS cannot, and get a lock file."""
    with ExitStack() as held:
        if not _lock_folder(path.parent, held):
            from filelock import FileLock

            lock = path.with_name(f".{path.name.lstrip('.')}.lock")
            held.enter_context(FileLock(lock, timeout=_PATIENCE_SECONDS))
        yield


def _lock_folder(folder: Path, held: ExitStack) -> bool:
    if sys.platform == "win32":
        return False
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    held.callback(os.close, descriptor)
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            time.sleep(0.01)
        except OSError:
            return False
        else:
            return True
    raise TimeoutError
