"""Instructions in a document's comments: Syntagma's own, and cSpell's."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from typing import NamedTuple

from syntagma.markup.shapes import DIRECTIVE
from syntagma.rules.finding import Finding
from syntagma.text.document import Document
from syntagma.text.spans import Span

_EVERYTHING = ""
_CSPELL_VERBS = {
    **{verb: verb for verb in ("disable", "enable", "disable-line", "disable-next-line")},
    "disable-next": "disable-next-line",
    **dict.fromkeys(["word", "words", "ignore", "ignoreword", "ignorewords"], "words"),
    **dict.fromkeys(["ignore-word", "ignore-words"], "words"),
}
# A directive's arguments end with its line, or where a reason is given after two dashes.
_ARGUMENTS = re.compile(r"(?:(?!\s--|\s[–—])[^\r\n])*+")
_WORD = re.compile(r"[^\s,;:]++")
_CODE = re.compile(r"[a-zA-Z][\w.*-]*+")
_LINE_END = re.compile(r"\r\n?|\n|\Z")
_NEXT_LINE = re.compile(r"\s*+[^\r\n]*+")


class _Directive(NamedTuple):
    verb: str
    arguments: list[str]
    offset: int
    comment_end: int


@dataclass
class Directives:
    # The words that the document accepts.
    words: frozenset[str] = frozenset()
    # By code or family: the offsets at which it is switched, and whether off.
    _switches: dict[str, list[tuple[int, bool]]] = field(default_factory=dict)
    # By code or family: the lines on which it is off, in order.
    _lines: dict[str, list[Span]] = field(default_factory=dict)

    def silences(self, finding: Finding) -> bool:
        if not (self._switches or self._lines):
            return False
        parts = finding.code.split(".")
        latest = (-1, False)
        for family in (".".join(parts[:length]) for length in range(len(parts) + 1)):
            lines = self._lines.get(family, [])
            index = bisect_right(lines, finding.start, key=lambda line: line.start)
            if index and finding.start < lines[index - 1].end:
                return True
            switches = self._switches.get(family, [])
            if index := bisect_right(switches, (finding.start, True)):
                latest = max(latest, switches[index - 1])
        return latest[1]


def directives_of(document: Document) -> Directives:
    return document.derived(_collect)


def _collect(document: Document) -> Directives:
    words: set[str] = set()
    switches: dict[str, list[tuple[int, bool]]] = {}
    lines: dict[str, list[Span]] = {}
    line, next_line = Span(0, 0), cache(partial(_next_line, document.text))
    for verb, arguments, offset, comment_end in _find(document):
        if verb == "words":
            words.update(arguments)
            continue
        if verb.endswith("line") and offset >= line.end:
            line = _line_around(document.text, offset, line.end)
        for code in arguments or [_EVERYTHING]:
            if verb == "disable-line":
                lines.setdefault(code, []).append(line)
            elif verb == "disable-next-line":
                lines.setdefault(code, []).append(next_line(line, max(comment_end, line.end)))
            else:
                switches.setdefault(code, []).append((offset, verb == "disable"))
    return Directives(frozenset(words), switches, {code: sorted(at) for code, at in lines.items()})


def _find(document: Document) -> Iterator[_Directive]:
    text = document.text
    for position, end in document.comments:
        while found := DIRECTIVE.search(text, position, end):
            rest = _ARGUMENTS.match(text, found.end(), end)
            assert rest
            position = rest.end()
            verb = (found["own"] or "").lower() or _CSPELL_VERBS.get(found["cspell"].lower())
            if verb == "words":
                yield _Directive(verb, _WORD.findall(rest[0]), found.start(), end)
            elif verb:
                codes = [code.lower().rstrip(".*") for code in _CODE.findall(rest[0])]
                yield _Directive(verb, codes if found["own"] else ["spelling"], found.start(), end)


def _line_around(text: str, offset: int, floor: int) -> Span:
    start = max(text.rfind("\n", floor, offset), text.rfind("\r", floor, offset), floor - 1) + 1
    line_end = _LINE_END.search(text, offset)
    assert line_end
    return Span(start, line_end.start())


def _next_line(text: str, line: Span, comment_end: int) -> Span:
    """Formatters put a blank line after a comment, so the next line is the next with text on it."""
    following = _NEXT_LINE.match(text, line.end)
    assert following
    if following.end() > comment_end > line.end and not text[line.end : comment_end].strip():
        # That line only closes the comment.
        following = _NEXT_LINE.match(text, following.end())
        assert following
    return Span(line.end, following.end())
