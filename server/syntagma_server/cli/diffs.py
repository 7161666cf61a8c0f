"""Fixes as a unified diff that `patch` and `git apply` accept."""

import io
import os
import sys
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from syntagma.text.decoding import Decoded
from syntagma_server.cli.terminal import printable

_CONTEXT = 3
# Fixes are local, so lines are matched a window at a time, and the time stays linear.
_WINDOW = 60


class _Line(NamedTuple):
    sign: bytes
    text: bytes
    # How many lines of each file come before it.
    old: int
    new: int


def print_diff(path: str, old: Decoded, text: str) -> None:
    # No tool patches UTF-16, and a terminal shows only its own encoding.
    if old.encoding not in ("utf-8", "cp1252") or sys.stdout.isatty():
        old = Decoded(old.text)
    before, after = (io.BytesIO(old.encode(version)).readlines() for version in (old.text, text))
    name = os.fsencode(printable(path)) + (b"\t" if " " in path else b"")
    lines = [b"--- %s\n" % name, b"+++ %s\n" % name, *_hunks(list(_aligned(before, after)))]
    if sys.stdout.isatty():
        for line in lines:
            print(printable(line.decode("utf-8", "replace").rstrip("\r\n").expandtabs()))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(lines)


def _aligned(before: Sequence[bytes], after: Sequence[bytes]) -> Iterator[_Line]:
    old = new = 0
    while old < len(before) or new < len(after):
        if before[old : old + 1] == after[new : new + 1]:
            yield _Line(b" ", before[old], old, new)
            old, new = old + 1, new + 1
            continue
        removed, added = _changed_lines(before[old : old + _WINDOW], after[new : new + _WINDOW])
        yield from (_Line(b"-", before[at], at, new) for at in range(old, old + removed))
        old += removed
        yield from (_Line(b"+", after[at], old, at) for at in range(new, new + added))
        new += added


def _changed_lines(before: Sequence[bytes], after: Sequence[bytes]) -> tuple[int, int]:
    """How many lines of each come before the two agree again."""
    if before and after and before[1:2] == after[1:2]:
        return 1, 1
    match = SequenceMatcher(None, before, after).get_matching_blocks()[0]
    return match.a, match.b


def _hunks(lines: Sequence[_Line]) -> Iterator[bytes]:
    def is_shown(index: int) -> bool:
        nearby = lines[max(index - _CONTEXT, 0) : index + _CONTEXT + 1]
        return any(line.sign != b" " for line in nearby)

    for shown, indices in groupby(range(len(lines)), is_shown):
        if not shown:
            continue
        hunk = [lines[index] for index in indices]
        old, new = (sum(line.sign != sign for line in hunk) for sign in (b"+", b"-"))
        first_old, first_new = hunk[0].old + bool(old), hunk[0].new + bool(new)
        yield b"@@ -%d,%d +%d,%d @@\n" % (first_old, old, first_new, new)
        for line in hunk:
            if line.text.endswith(b"\n"):
                yield line.sign + line.text
            else:
                yield from (line.sign + line.text + b"\n", b"\\ No newline at end of file\n")
