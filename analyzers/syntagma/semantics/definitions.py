"""Definitions, read from a WordNet 3.0 or 3.1 that is installed on this machine."""

import os
import re
import sys
import zipfile
import zlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from syntagma.semantics.inventory import POS_OF_TYPE, SATELLITE, Pos
from syntagma.semantics.notices import warn_once

_SYSTEM_FOLDERS = (
    "/usr/share/wordnet",
    "/usr/share/wordnet-3.0/dict",
    "/usr/local/WordNet-3.0/dict",
)
_ARCHIVE_FOLDERS = ("wordnet", "wordnet31", "dict")
# An adjective may be marked with the position that it takes, as in "galore(ip)".
_POSITION = re.compile(r"\([a-z]+\)$")
_EXAMPLES = re.compile(r'[;:,]\s*(?:e\.g\.,? )?".*')
_UNREADABLE = (OSError, ValueError, LookupError, zipfile.BadZipFile, zlib.error)

Folder = Path | zipfile.Path


@lru_cache(maxsize=500)
def definition_of(key: str, wordnet_path: Path | None = None) -> str | None:
    """The definition of a WordNet 3.0 sense key, without its examples."""
    folder = _installed(wordnet_path)
    if folder is None:
        return None
    try:
        gloss = _gloss(folder, key)
    except _UNREADABLE:
        warn_once(f"The WordNet in {folder} is damaged, so some definitions are missing")
        return None
    return gloss and _EXAMPLES.sub("", gloss).strip(" ;").replace("`", "'")


@lru_cache(maxsize=4)
def _installed(wordnet_path: Path | None) -> Folder | None:
    if wordnet_path is not None:
        if folder := _database_in(wordnet_path):
            return folder
        warn_once(f"wordnet_path is {wordnet_path}, which holds no WordNet (no data.noun file)")
    folder = next(filter(None, map(_database_in, _usual_places())), None)
    if folder is None:
        warn_once(
            "Definitions need WordNet. Install Debian's wordnet-base or NLTK's wordnet data, "
            "or set wordnet_path to a WordNet folder. Until then, synonyms are shown alone"
        )
    return folder


def _usual_places() -> Iterator[Path]:
    yield from _paths_in("WNSEARCHDIR")
    yield from _paths_in("WNHOME")
    yield from map(Path, _SYSTEM_FOLDERS)
    homes = [*map(Path, (os.path.expanduser("~"), sys.prefix, "/usr/share")), *_paths_in("APPDATA")]
    for data in (*_paths_in("NLTK_DATA"), *(home / "nltk_data" for home in homes)):
        yield data / "corpora" / "wordnet"
        yield data / "corpora" / "wordnet.zip"
    yield from _paths_in("SYNTAGMA_WORDNET_FALLBACK")


def _paths_in(variable: str) -> list[Path]:
    return [Path(part) for part in os.environ.get(variable, "").split(os.pathsep) if part]


def _database_in(place: Path) -> Folder | None:
    try:
        root: Folder = zipfile.Path(place) if place.is_file() else place
        folders = (root, *(root / name for name in _ARCHIVE_FOLDERS))
        return next((folder for folder in folders if (folder / "data.noun").is_file()), None)
    except _UNREADABLE:
        return None


def _gloss(folder: Folder, key: str) -> str | None:
    """Offsets differ between releases, so the synset is found by the fields of the key."""
    lemma, _, place = key.partition("%")
    kind, file, lexical_id, head, _ = place.split(":")
    pos = POS_OF_TYPE[int(kind)]
    for line in _synsets(folder, pos, _offsets(folder, pos, lemma)):
        description, _, gloss = line.partition(" | ")
        fields = description.split()
        is_satellite = fields[2] == "s"
        if (
            fields[1] == file
            and is_satellite == (int(kind) == SATELLITE)
            and (lemma, int(lexical_id)) in _members(fields)
            and (not is_satellite or _head_word(folder, fields) == head)
        ):
            return gloss.strip()
    return None


def _offsets(folder: Folder, pos: Pos, lemma: str) -> list[int]:
    index = (folder / f"index.{pos}").read_bytes()
    start = index.find(f"\n{lemma} ".encode())
    if start < 0:
        return []
    fields = index[start : index.index(b"\n", start + 1)].split()
    return [int(offset) for offset in fields[-int(fields[2]) :]]


def _synsets(folder: Folder, pos: Pos, offsets: list[int]) -> Iterator[str]:
    with (folder / f"data.{pos}").open("rb") as stream:
        # In order, as going back in a zipped file means unpacking it again.
        for offset in sorted(offsets):
            stream.seek(offset)
            yield stream.readline().decode("utf-8", "replace")


def _members(fields: list[str]) -> list[tuple[str, int]]:
    """The lemma and lexical id of each word on a line of a data file."""
    places = range(4, 4 + 2 * int(fields[3], 16), 2)
    return [(_POSITION.sub("", fields[at]).lower(), int(fields[at + 1], 16)) for at in places]


def _head_word(folder: Folder, satellite: list[str]) -> str:
    (line,) = _synsets(folder, "adj", [int(satellite[satellite.index("&") + 1])])
    return _members(line.split())[0][0]
