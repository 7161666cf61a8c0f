"""Finds the settings that apply to a file, and notices when they change on disk."""

import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from syntagma.errors import InputError
from syntagma.text.decoding import read_text
from syntagma_server.settings.layers import Layer
from syntagma_server.settings.merging import explain, merge
from syntagma_server.settings.sections import Settings
from syntagma_server.wordlists import ignored, peers, places, words
from syntagma_server.wordlists.watching import Watch

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

# What an editor keeps in the same section for its own use.
_CLIENT_KEYS = frozenset(["client", "server", "trace"])
_MOST_FOLDERS = 64


class _Folder(NamedTuple):
    settings: Settings
    layers: list[Layer]
    watch: Watch


class SettingsStore:
    """`editor` is the editor's section, and `overrides` are the command line's flags."""

    def __init__(
        self,
        editor: Mapping[str, Any] | None = None,
        workspace_roots: Iterable[Path] = (),
        overrides: Mapping[str, Any] | None = None,
    ) -> None:
        if editor and isinstance(editor.get("syntagma"), Mapping):
            editor = editor["syntagma"]
        self._editor = {
            key: value
            for key, value in (editor or {}).items()
            if key.partition(".")[0] not in _CLIENT_KEYS
        }
        self._roots = [Path(os.path.abspath(root)) for root in workspace_roots]
        self._overrides = overrides or {}
        self._folders: dict[Path | None, _Folder] = {}

    def for_path(self, path: Path | None) -> Settings:
        """The settings for a file. An unsaved one, None, counts as in the first workspace."""
        file = Path(os.path.abspath(path)) if path else None
        folder = file.parent if file else next(iter(self._roots), None)
        known = self._folders.get(folder)
        if known is None or known.watch.has_changed():
            if len(self._folders) >= _MOST_FOLDERS:
                self._folders = {}
            known = self._folders[folder] = self._read(folder)
        return _for_file(known, file) if file else known.settings

    def _read(self, folder: Path | None) -> _Folder:
        watch = Watch()
        above = [folder, *folder.parents] if folder else []
        user_table = watch.load(places.user_settings(), _read_table)
        project_file, project_table = _nearest_project(above, watch)
        workspace = self._workspace(above, project_file, watch)
        root = next((root for root in above if root in self._roots), workspace or places.home())
        layers = [
            Layer(str(places.user_settings()), places.home()).read(user_table or {}),
            Layer("the editor's settings", root).read(self._editor),
            Layer(str(project_file), (project_file or root).parent).read(project_table),
            Layer("the command line", root).read(self._overrides),
        ]
        # The user's paths start beside config.toml, but their globs are meant for any project.
        layers[0].folder = root
        for named in (path for layer in layers for path in layer.paths):
            watch.exists(named)
        merged = merge(layers, _listed_words(above, watch))
        ignored_findings = watch.load(places.ignored_findings(), ignored.read_ignored) or {}
        problems = [explain(layer, each, merged) for layer in layers for each in layer.problems]
        settings = replace(
            merged,
            problems=(*watch.problems, *problems),
            sources=tuple(watch.sources),
            project_file=project_file,
            workspace=workspace,
            ignored=ignored_findings,
        )
        return _Folder(settings, layers, watch)

    def _workspace(self, above: list[Path], project_file: Path | None, watch: Watch) -> Path | None:
        """The nearest folder that has a word list or is the top of something."""
        for folder in above:
            if (
                watch.exists(folder / places.WORKSPACE_WORDS)
                or folder in self._roots
                or (project_file and folder == project_file.parent)
                or os.path.exists(folder / ".git")
            ):
                return folder
        return above[0] if above else None


def _nearest_project(above: list[Path], watch: Watch) -> tuple[Path | None, Mapping[str, Any]]:
    for folder in above:
        if watch.exists(own := folder / places.PROJECT_SETTINGS):
            return own, watch.load(own, _read_table) or {}
        if (table := watch.load(folder / places.PYPROJECT, _read_pyproject)) is not None:
            return folder / places.PYPROJECT, table
    return None, {}


def _listed_words(above: list[Path], watch: Watch) -> list[str]:
    lists = [places.user_words(), *(folder / places.WORKSPACE_WORDS for folder in above)]
    own = [word for path in lists for word in watch.load(path, words.read_words) or ()]
    return own + [word for folder in above for word in peers.words_of_peers(folder, watch)]


def _read_table(path: Path) -> Mapping[str, Any]:
    try:
        return tomllib.loads(re.sub(r"\r\n?", "\n", read_text(path)))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None


def _read_pyproject(path: Path) -> Mapping[str, Any] | None:
    # A fault in a file that does not mention us is not ours to report.
    if not re.search(r"(?m)(?:^|\r|tool\.)[ \t\"']*syntagma[\"']?[ \t]*[.\]=]", read_text(path)):
        return None
    tools = _read_table(path).get("tool")
    table = tools.get("syntagma") if isinstance(tools, dict) else None
    if table is None or isinstance(table, dict):
        return table
    raise InputError(f"{path}: tool.syntagma is not a table")


def _for_file(folder: _Folder, file: Path) -> Settings:
    settings = folder.settings
    for layer in folder.layers:
        if _matches(layer.values.get("exclude", ()), layer.folder, file):
            settings = replace(settings, excluded=True)
        for grammar, globs in layer.values.get("controlled", ()):
            if _matches(globs, layer.folder, file):
                options = replace(settings.options, controlled_grammar=grammar)
                settings = replace(settings, options=options)
    return settings


def _matches(globs: tuple[str, ...], folder: Path, file: Path) -> bool:
    if not globs or not file.is_relative_to(folder):
        return False
    return _spec(globs).match_file(file.relative_to(folder))


@lru_cache(maxsize=32)
def _spec(globs: tuple[str, ...]) -> "GitIgnoreSpec":
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(globs)
