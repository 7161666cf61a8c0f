"""The files of a folder that are worth reading, as Git would list them."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from pathspec import GitIgnoreSpec

from syntagma.errors import InputError
from syntagma.markup import language_for
from syntagma.text.decoding import read_lines

# Hidden folders hold tools' data, but this one holds templates and guides.
_NOT_HIDDEN = ".github"
_NOT_WRITTEN_BY_HAND = re.compile(
    r"node_modules|__pycache__|.*[.-]min\.(?:js|css)|.*-lock\.yaml"
    r"|(?:.*[-_])?(?:requirements|constraints)(?:[-_.].*)?\.txt|robots\.txt"
)

# Each .gitignore in force with its folder, the outermost first.
_Ignores = tuple[tuple[str, GitIgnoreSpec], ...]


def files_in(folder: str, on_error: Callable[[OSError], None]) -> Iterator[str]:
    """The files in a known language, in order. Links to folders are not followed."""
    pending = [(folder, _ignores_above(Path(os.path.abspath(folder))))]
    while pending:
        current, ignores = pending.pop()
        try:
            with os.scandir(current) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            on_error(error)
            continue
        ignores += _ignores_in(Path(os.path.abspath(current)), ".gitignore")
        folders = []
        for entry in entries:
            path = entry.name if current == os.curdir else entry.path
            if entry.is_dir(follow_symlinks=False):
                is_environment = os.path.exists(os.path.join(path, "pyvenv.cfg"))
                if not is_environment and _is_wanted(path, "/", ignores):
                    folders.append((path, ignores))
            elif language_for(path) and os.path.isfile(path) and _is_wanted(path, "", ignores):
                yield path
        pending += reversed(folders)


def _is_wanted(path: str, slash: str, ignores: _Ignores) -> bool:
    name = os.path.basename(path)
    if (name.startswith(".") and name != _NOT_HIDDEN) or _NOT_WRITTEN_BY_HAND.fullmatch(name):
        return False
    for folder, spec in reversed(ignores):
        ignored = spec.check_file(os.path.relpath(path, folder) + slash).include
        if ignored is not None:
            return not ignored
    return True


def _ignores_above(folder: Path) -> _Ignores:
    """Those of the repository that holds `folder`, unless they ignore `folder` itself."""
    top = next((at for at in (folder, *folder.parents) if os.path.exists(at / ".git")), None)
    if top is None:
        return ()
    ignores = _ignores_in(top, ".git/info/exclude")
    for parent in reversed(folder.parents):
        if parent.is_relative_to(top):
            ignores += _ignores_in(parent, ".gitignore")
    return ignores if folder == top or _is_wanted(str(folder), "/", ignores) else ()


def _ignores_in(folder: Path, name: str) -> _Ignores:
    try:
        lines = list(read_lines(folder / name))
    except (OSError, InputError):
        return ()
    valid = []
    for line in lines:
        # Git passes over a pattern that it cannot use.
        with suppress(ValueError, re.error):
            GitIgnoreSpec.from_lines([line])
            valid.append(line)
    return ((str(folder), GitIgnoreSpec.from_lines(valid)),)
