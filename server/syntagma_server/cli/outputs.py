"""Findings as text, JSON Lines, SARIF and GitHub annotations."""

import os
import sys
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TextIO
from urllib.parse import quote

from syntagma import __version__
from syntagma.markup.reading import line_spans
from syntagma.rules import codes
from syntagma.rules.finding import Finding
from syntagma_server.cli.terminal import print_json, printable

FORMATS = ("text", "json", "sarif", "github")

_SARIF_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_SARIF_LEVELS = {"error": "error", "warning": "warning"}
# SARIF gives brackets and braces a meaning in a message.
_SARIF_TEXT = str.maketrans({"\\": "\\\\", "[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})
_GITHUB_TEXT = str.maketrans({"%": "%25"})
_GITHUB_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C", "\r": "%0D", "\n": "%0A"})


class Located(NamedTuple):
    """Lines and columns count from 1, and the end is just past the finding."""

    path: str
    finding: Finding
    line: int
    column: int
    end_line: int
    end_column: int


def located(path: str, text: str, findings: Sequence[Finding]) -> Iterator[Located]:
    starts = [line.start for line in line_spans(text)] if findings else []

    def position(offset: int) -> tuple[int, int]:
        line = bisect_right(starts, offset)
        return line, offset - starts[line - 1] + 1

    for finding in findings:
        yield Located(path, finding, *position(finding.start), *position(finding.end))


class Output:
    """Prints each finding at once, except in SARIF, which is one document."""

    def __init__(self, format_: str) -> None:
        self._format = format_
        self._held: list[Located] = []

    def add(self, found: Located) -> None:
        if self._format == "json":
            print_json(_record(found))
        elif self._format == "github":
            print(_annotation(found))
        elif self._format == "sarif":
            self._held.append(found)
        else:
            print_text(found, sys.stdout)

    def close(self, complete: bool) -> None:
        """`complete` says whether every file could be read."""
        if self._format == "sarif":
            print_json(_sarif(self._held, complete))


def print_text(found: Located, stream: TextIO) -> None:
    place, finding = f"{found.path}:{found.line}:{found.column}", found.finding
    line = f"{place}: {finding.severity}: {_advice(finding)} [{finding.code}]"
    print(printable(line), file=stream)


def _advice(finding: Finding) -> str:
    fixes = ", ".join(f'"{fix}"' if fix else "delete it" for fix in finding.suggestions[:3])
    return f"{finding.message} Try: {fixes}" if fixes else finding.message


def _record(found: Located) -> dict[str, object]:
    finding = found.finding
    return {
        "path": found.path,
        "start": finding.start,
        "end": finding.end,
        "line": found.line,
        "column": found.column,
        "code": finding.code,
        "severity": finding.severity,
        "message": finding.message,
        "suggestions": finding.suggestions,
        "confident": finding.confident,
    }


def _annotation(found: Located) -> str:
    finding = found.finding
    properties = {
        "file": Path(found.path).as_posix(),
        "line": found.line,
        "endLine": found.end_line,
    }
    # GitHub takes columns only within one line.
    if found.line == found.end_line:
        properties |= {"col": found.column, "endColumn": found.end_column}
    listed = ",".join(
        f"{name}={printable(str(value).translate(_GITHUB_PROPERTY))}"
        for name, value in (properties | {"title": finding.code}).items()
    )
    level = finding.severity if finding.severity in ("error", "warning") else "notice"
    return f"::{level} {listed}::{printable(_advice(finding)).translate(_GITHUB_TEXT)}"


def _sarif(results: Sequence[Located], complete: bool) -> dict[str, object]:
    rules = [
        {"id": code, "shortDescription": {"text": codes.describe(code)}}
        for code in sorted({found.finding.code for found in results})
    ]
    run = {
        "tool": {"driver": {"name": "Syntagma", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": complete}],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_sarif_result(found) for found in results],
    }
    return {"$schema": _SARIF_SCHEMA, "version": "2.1.0", "runs": [run]}


def _sarif_result(found: Located) -> dict[str, Any]:
    finding, path = found.finding, Path(found.path)
    file = {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}
    region = {
        "startLine": found.line,
        "startColumn": found.column,
        "endLine": found.end_line,
        "endColumn": found.end_column,
    }
    replacements = (
        {"deletedRegion": region, "insertedContent": {"text": fix}}
        for fix in dict.fromkeys(finding.suggestions)
    )
    return {
        "ruleId": finding.code,
        "level": _SARIF_LEVELS.get(finding.severity, "note"),
        "message": {"text": _advice(finding).translate(_SARIF_TEXT)},
        "locations": [{"physicalLocation": {"artifactLocation": file, "region": region}}],
        "fixes": [
            {"artifactChanges": [{"artifactLocation": file, "replacements": [replacement]}]}
            for replacement in replacements
        ],
    }
