"""Single findings that the user has dismissed, kept by file in the configuration folder."""

import hashlib
import json
import os
import re
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path

from syntagma.errors import InputError
from syntagma.rules.finding import Finding
from syntagma.text.decoding import read_text
from syntagma.text.document import Document
from syntagma.text.spans import Span
from syntagma_server.wordlists import places
from syntagma_server.wordlists.updating import update

# Fingerprints by the name of their file.
Ignored = Mapping[str, frozenset[str]]

_VERSION = 1
_TWO_WORDS = re.compile(r"\A\S*+(?:\s++\S++){0,2}")
_CHARACTERS_EACH_SIDE = 100


def name_of(path: Path | None) -> str:
    """Unsaved documents share the empty name."""
    return os.path.normcase(os.path.abspath(path)) if path else ""


def neighbourhood(finding: Finding, document: Document) -> Span:
    """A finding with the two words on each side of it in its block."""
    block = document.block_at(finding.start)
    start, end = (block.start, block.end) if block else (finding.start, finding.end)
    before = document.text[max(start, finding.start - _CHARACTERS_EACH_SIDE) : finding.start]
    after = document.text[finding.end : min(end, finding.end + _CHARACTERS_EACH_SIDE)]
    left, right = (len(_TWO_WORDS.findall(side)[0]) for side in (before[::-1], after))
    return Span(finding.start - left, finding.end + right)


def fingerprint(finding: Finding, document: Document) -> str:
    """Tells a finding by its code and neighbourhood, which survive edits elsewhere."""
    start, end = neighbourhood(finding, document)
    cuts = pairwise((start, finding.start, finding.end, end))
    parts = (" ".join(document.text[left:right].split()) for left, right in cuts)
    digest = hashlib.sha256("\n".join(parts).encode("utf-8", "surrogatepass")).hexdigest()
    return f"{finding.code}:{digest[:16]}"


def read_ignored(path: Path) -> Ignored:
    return {name: frozenset(found) for name, found in _parse(read_text(path), path).items()}


def ignore_finding(path: Path | None, finding: Finding, document: Document) -> None:
    """Only the finding's code and offsets matter."""
    store = places.ignored_findings()

    def add(text: str) -> str:
        files = _parse(text, store)
        files[name_of(path)] = sorted(
            {*files.get(name_of(path), ()), fingerprint(finding, document)}
        )
        return json.dumps({"version": _VERSION, "files": files}, indent=1, sort_keys=True) + "\n"

    update(store, add)


def _parse(text: str, path: Path) -> dict[str, list[str]]:
    if not text.strip():
        return {}
    try:
        stored = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
    match stored:
        case {"version": int(version)} if version > _VERSION:
            raise InputError(f"{path}: written by a newer release of Syntagma")
        case {"version": int(), "files": dict(files)} if all(map(_is_strings, files.values())):
            return files
    raise InputError(f"{path}: not a list of ignored findings")


def _is_strings(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)
