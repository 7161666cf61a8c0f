"""reStructuredText, with Sphinx's roles and directives."""

import re
from collections.abc import Hashable
from typing import NamedTuple

from syntagma.markup.inline import Inline, Nested, between, drop, hide, literal
from syntagma.markup.parts import BEFORE_UNINDENTED, Markup
from syntagma.markup.reading import Reading, line_spans
from syntagma.markup.shapes import is_prose
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

ROLE = r":[a-zA-Z][\w.+-]{0,30}+(?::[\w.+-]{1,30}+){0,3}:"
_INLINE = Inline(
    (r"``(?:[^`]|`(?!`))++``", hide),
    (r"\\\s|:(?:sup|superscript):`[^`]++`|(?<!\w)\[(?:\d++|#[\w-]*+|\*)\]_", drop),
    (r"\\(.)", literal),
    (r":(?:ref|doc|term|any|download|numref):`([^`<]++)(?<=\s)<[^`<>]++>`", Nested.INNER),
    (r":(?:term|dfn|emphasis|strong|abbr|guilabel|t|title):`([^`<&]++)`", Nested.INNER),
    (rf"{ROLE}`[^`]++`|\|[^\s|][^|]{{0,80}}+(?<!\s)\|_{{0,2}}|\[[\w.-]++\]_", hide),
    (r"`([^`<]++)(?<=\s)<[^`<>]++>`__?", Nested.INNER),
    (r"`([^`<]++)`__?", Nested.INNER),
    (r"_`([^`]++)`", Nested.INNER),
    (rf"`[^`]++`(?:{ROLE}|__?)?", hide),
    (r"(?<=[^\W_])__?(?![^\s.,;:!?)])", drop),
    (between("**"), Nested.INNER),
    (between("*"), Nested.INNER),
)
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1++")
_BULLET = re.compile(r"(?:(?:[-*+•]|\(?(?:\d{1,9}|#|[a-z]|[ivx]{2,5})[.)])(?:[ ]++|$))++")
_FIELD = re.compile(r":(?P<name>[^\s:`][^:`]{0,100}+):(?:[ ]++|$)")
_OPTION = re.compile(r"--?\w\S*+(?:,?[ ][^\s]++){0,4}?(?:[ ]{2,}+|$)")
_EXPLICIT = re.compile(
    r"\.\.(?:[ ]++(?:(?P<footnote>\[[^\]\s]++\])[ ]*+|(?P<directive>\w[\w:.+-]*?)[ ]?::(?:[ ]++|$)"
    r"|(?P<target>[_|]))?|$)|__[ ]"
)
_GRID_BORDER = re.compile(r"\+(?:[-=]++\+)++")
_SIMPLE_BORDER = re.compile(r"=++(?:[ ]++=++)++|-++(?:[ ]++-++)++")
_GRID_DIVIDER = re.compile(r"(?<!\S)\|(?!\S)|^\||\|$|[|+][-=]{2,}+\+?")
_SIMPLE_DIVIDER = re.compile(r"[ ]{2,}")
_VERSION = re.compile(r"\S*+[ ]*+")

_PROSE_FIELDS = re.compile(r"(?:param|parameter|arg|key|keyword|var|ivar|raises?|returns?)\b")
_LABEL_FIELDS = frozenset(["alt", "caption", "synopsis", "description", "abstract"])
_ADMONITIONS = frozenset(
    "attention caution danger error hint important note tip warning seealso todo".split()
)
_VERSIONED = frozenset("versionadded versionchanged versionremoved deprecated".split())
_TITLED = frozenset("admonition topic sidebar rubric table list-table contents title".split())
_NO_PROSE = frozenset(
    "code code-block sourcecode literalinclude parsed-literal math raw toctree autosummary index "
    "doctest testcode testoutput testsetup testcleanup graphviz digraph graph uml mermaid plot "
    "ipython jupyter-execute productionlist csv-table prompt tikz".split()
)


class _Line(NamedTuple):
    # Of `text`, which has no white space around it.
    start: int
    end: int
    text: str
    indent: int


def _lines(text: str) -> list[_Line]:
    lines = []
    for start, end in line_spans(text):
        line = text[start:end].rstrip()
        margin = len(line) - len(line.lstrip(" \t"))
        indent = len(line[:margin].expandtabs())
        lines.append(_Line(start + margin, start + len(line), line[margin:], indent))
    return [*lines, *[_Line(len(text), len(text), "", 0)] * 2]


class _Reader:
    """Each method takes the index of a line, and gives that of the next one to be read."""

    def __init__(self, text: str, styles: tuple[str, ...]) -> None:
        self._writer, self._lines = Writer(text), _lines(text)
        # A title's level is the order in which its adornment first appeared.
        self._styles = styles

    def read(self) -> Reading:
        index = 0
        while index < len(self._lines):
            index = self._element(index) if self._lines[index].text else index + 1
        return self._writer.finish(self._styles)

    def _element(self, index: int) -> int:
        line = self._lines[index]
        if explicit := _EXPLICIT.match(line.text):
            return self._explicit(index, explicit)
        if after_title := self._title(index):
            return after_title
        if _GRID_BORDER.fullmatch(line.text) or _SIMPLE_BORDER.fullmatch(line.text):
            return self._table(index)
        if line.text.startswith(">>> "):
            return self._blank_after(index)
        if bullet := _BULLET.match(line.text) or _OPTION.match(line.text):
            return self._paragraph(index, bullet.end(), Kind.LIST_ITEM)
        if field := _FIELD.match(line.text):
            if field["name"] in _LABEL_FIELDS or _PROSE_FIELDS.match(field["name"]):
                return self._paragraph(index, field.end(), Kind.LABEL)
            return index + 1
        if line.text.startswith("| "):
            return self._paragraph(index, 2, Kind.LABEL)
        return self._paragraph(index, 0, Kind.PARAGRAPH)

    def _title(self, index: int) -> int | None:
        overlined = bool(_ADORNMENT.fullmatch(self._lines[index].text))
        title, underline = self._lines[index + overlined : index + overlined + 2]
        long_enough = len(underline.text) >= min(len(title.text), 3)
        if not (title.text and long_enough and _ADORNMENT.fullmatch(underline.text)):
            return None
        style = underline.text[: 1 + overlined]
        if style not in self._styles:
            self._styles += (style,)
        self._writer.begin(Kind.HEADING, self._styles.index(style) + 1)
        _INLINE.write(self._writer, title.start, title.end)
        return index + overlined + 2

    def _explicit(self, index: int, marker: re.Match[str]) -> int:
        line, name = self._lines[index], (marker["directive"] or "").lower()
        if marker["footnote"] or name in _ADMONITIONS:
            return self._paragraph(index, marker.end(), Kind.PARAGRAPH)
        if name in _VERSIONED and (version := _VERSION.match(line.text, marker.end())):
            return self._paragraph(index, version.end(), Kind.PARAGRAPH)
        if name in _TITLED:
            return self._paragraph(index, marker.end(), Kind.LABEL)
        if name and name not in _NO_PROSE:
            return self._blank_after(index, line.indent)
        if line.text == ".." and not self._lines[index + 1].text:
            return index + 1
        end = self._end_of_block(index, line.indent)
        if not (name or marker["target"]):
            self._writer.comment(line.start + 2, self._lines[end - 1].end)
        return end

    def _table(self, index: int) -> int:
        divider = _GRID_DIVIDER if self._lines[index].text[0] == "+" else _SIMPLE_DIVIDER
        end = self._blank_after(index)
        for line in self._lines[index:end]:
            start = line.start + line.text.startswith("|")
            _INLINE.write_cells(self._writer, start, line.end, divider)
        return end

    def _paragraph(self, index: int, skip: int, kind: Kind) -> int:
        """`skip` is the length of a marker. The lines that go on from one are indented."""
        first, end = self._lines[index], index + 1
        while (line := self._lines[end]).text and self._continues(first, line, bool(skip)):
            end += 1
        texts = [first.text[skip:], *(line.text for line in self._lines[index + 1 : end])]
        if not skip and end == index + 1 and line.text and line.indent > first.indent:
            kind = Kind.LABEL  # the term of a definition list
        last = self._lines[end - 1]
        literal_follows = texts[-1].endswith("::")
        if skip or not first.indent or literal_follows or is_prose(texts, indented=False):
            # "Like this::" keeps one colon, and "Like this: ::" loses both.
            colons = literal_follows * (2 if texts[-1][-3:-2] in ("", " ") else 1)
            self._writer.begin(kind)
            _INLINE.write(self._writer, first.start + skip, last.end - colons)
        if not literal_follows:
            return end
        hanging = skip if last is first and kind is Kind.LIST_ITEM else 0
        return self._end_of_block(end - 1, last.indent + hanging)

    def _continues(self, first: _Line, line: _Line, marked: bool) -> bool:
        if not marked:
            return line.indent == first.indent and not _EXPLICIT.match(line.text)
        is_item = _FIELD.match(line.text) or line.text.startswith(("- ", "* "))
        return line.indent > first.indent and not is_item

    def _end_of_block(self, index: int, indent: int) -> int:
        """Past the lines after `index` that are indented further than `indent`."""
        end = index + 1
        for later in range(end, len(self._lines)):
            if self._lines[later].text:
                if self._lines[later].indent <= indent:
                    break
                end = later + 1
        return end

    def _blank_after(self, index: int, indent: int = -1) -> int:
        """Past the lines that follow with no gap. With `indent`, up to a field or a dedent."""
        index += 1
        while (line := self._lines[index]).text and (
            indent < 0 or (line.indent > indent and not _FIELD.match(line.text))
        ):
            index += 1
        return index


def read_rst(text: str, state: Hashable = ()) -> Reading:
    return _Reader(text, state if isinstance(state, tuple) else ()).read()


FORMAT = Markup(read_rst, re.compile(f"(?P<cut>{BEFORE_UNINDENTED})"))
