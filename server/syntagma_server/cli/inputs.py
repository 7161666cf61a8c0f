"""The files, folders and standard input that a command is given."""

import argparse
import os
import sys
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from syntagma.errors import InputError
from syntagma.markup import MOST_CHARACTERS, known_language, language_for
from syntagma.text.decoding import SAMPLE_BYTES, BinaryFileError, Decoded, decode, sniff
from syntagma_server.cli.terminal import SUCCESS, USAGE_ERROR, complain, describe
from syntagma_server.settings import Settings, SettingsStore

STDIN = "-"

# No encoding needs more than four bytes for a character, or for its mark.
_MOST_BYTES = 4 * (MOST_CHARACTERS + 1)


class Input(NamedTuple):
    # As it was given, or as it was found under a folder that was.
    path: str
    decoded: Decoded
    language: str
    settings: Settings


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help="a file, a folder, or - for standard input"
    )
    parser.add_argument(
        "--language",
        metavar="NAME",
        help="read every file as plaintext, markdown, latex, rst, html, python and so on "
        "(default: by suffix, else plaintext)",
    )


class Inputs:
    """Iterates over what can be read, and tells the user of the rest."""

    def __init__(
        self, arguments: argparse.Namespace, overrides: Mapping[str, Any] | None = None
    ) -> None:
        """`overrides` are settings from flags. One whose value is None counts as not given."""
        self._given: list[str] = arguments.paths
        self._language = known_language(arguments.language) if arguments.language else None
        self._store = SettingsStore(overrides=overrides)
        self._told: set[str] = set()
        # USAGE_ERROR once something could not be read.
        self.status = SUCCESS

    @cached_property
    def paths(self) -> list[str]:
        """Each file once, with folders listed and excluded files left out."""
        found: dict[str, str] = {}
        for given in self._given:
            for path in self._expand(given):
                found.setdefault(path if path == STDIN else os.path.realpath(path), path)
        return list(found.values())

    def __iter__(self) -> Iterator[Input]:
        for path in self.paths:
            try:
                decoded = _read(path)
            except BinaryFileError as error:
                complain(f"{error}: skipped")
            except (InputError, OSError) as error:
                self.fail(error)
            else:
                language = self._language or language_for(path) or "plaintext"
                yield Input(path, decoded, language, self._settings(path))

    def fail(self, error: Exception) -> None:
        """Report a file that could not be dealt with."""
        complain(describe(error))
        self.status = USAGE_ERROR

    def _expand(self, given: str) -> list[str]:
        if given == STDIN:
            return [given]
        if not os.path.isdir(given):
            if self._settings(given).excluded:
                complain(f"{given}: excluded by the settings: skipped")
                return []
            return [given]
        from syntagma_server.cli.folders import files_in

        paths = [path for path in files_in(given, self.fail) if not self._settings(path).excluded]
        if not paths:
            complain(f"{given}: no files to read in this folder")
        return paths

    def _settings(self, path: str) -> Settings:
        # Standard input counts as a file in the current folder.
        settings = self._store.for_path(Path(path))
        for problem in settings.problems:
            if problem not in self._told:
                self._told.add(problem)
                complain(problem)
        return settings


def _read(path: str) -> Decoded:
    if path != STDIN:
        with open(path, "rb") as stream:
            return _decoded(stream, path)
    if sys.stdin is None:
        raise InputError("standard input is closed")
    return _decoded(sys.stdin.buffer, "standard input")


def _decoded(stream: BinaryIO, name: str) -> Decoded:
    data = stream.read(SAMPLE_BYTES)
    sniff(data, name)
    data += stream.read(_MOST_BYTES)
    if len(data) > _MOST_BYTES or len((decoded := decode(data, name)).text) > MOST_CHARACTERS:
        raise InputError(f"{name}: over the limit of {MOST_CHARACTERS:,} characters (10 MB)")
    return decoded
