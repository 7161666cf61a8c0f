"""Plain text: hard wraps, lists, headings, quoted mail, columns, and indented code or diagrams."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from syntagma.markup.inline import Inline, Nested, becomes, between, drop, hide
from syntagma.markup.parts import BEFORE_ANY, LINE_START, Markup
from syntagma.markup.reading import Reading, line_spans
from syntagma.markup.shapes import DIRECTIVE, is_prose
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

# A line of this length was not wrapped by hand.
_UNWRAPPED = 120
_LONGEST_HEADING = 70
_LANDMARKS = re.compile(
    rf"""(?P<cut>{BEFORE_ANY}|\n(?<=[^\n]{{{_UNWRAPPED}}}\n)"""
    r"""(?:(?<=[.!?"”]\n)|(?<=[.!?"”] \n))(?=[A-Z"“]))"""
    rf"|```(?<={LINE_START}```)(?=[\w +-]{{0,30}}\n)"
)
INLINE = Inline(
    (r"``[^`'\n]++``|`[^`'\s][^`\n]*+(?<!\s)`(?!`)", hide),
    (r"``(?=\w)", becomes("“")),
    (r"(?<=[\w.,!?])''", becomes("”")),
    (r"\x1b\[[\d;]{0,20}m", drop),  # a terminal's colours
    (between("**"), Nested.INNER),
    (between("*"), Nested.INNER),
    (between("_"), Nested.INNER),
    (r"(?<=\]\()[^\s()]++(?=\))", hide),
)
_MARGIN = re.compile(r"(?P<quotes>(?:>(?!>> )[ ]?)*+)(?P<indent>[ \t\f]*+)")
BULLET = re.compile(
    r"(?:(?P<dot>[-*+•◦‣▪·–])|\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})[.)])[ \t]++(?:\[[ xX]\][ ])?"
)
_RULE = re.compile(r"([-=~^*_#+])(?:[ ]?\1){2,}+")
_UNDERLINE_LEVELS = {"=": 1, "#": 1, "*": 1, "-": 2}
_HASHES = re.compile(r"(#{1,6})[ ]++(?=\S)")
_NUMBERED = re.compile(r"(\d{1,2}(?:\.\d{1,2}){0,5}+)(?:\.|(?<=\.\d)|(?<=\.\d\d))[ ]++(?=[A-Z])")
_CHAPTER = re.compile(r"(?i:chapter|part|book|appendix|section)[ ](?:[\dIVXLC]++|[A-Z][a-z]*+)\b")
_ENDS_SENTENCE = re.compile(r"""[.!?:…]["'”’)\]*_]{0,3}$""")
_COLUMN_GAP = re.compile(r"(?<![ \t])(?:[ \t]*+\|[ \t|]*+|[ ]{3,}+[ \t]*+|[ ]*+\t[ \t]*+)")
SMALL_WORDS = frozenset("a an and as at but by for from in of on or the to with".split())


@dataclass(slots=True)
class _Line:
    # Of `text`, which has no margin and no trailing space.
    start: int
    text: str
    indent: int
    quotes: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def width(self) -> int:
        return self.indent + len(self.text)


def read_plain(text: str, state: Hashable = ()) -> Reading:
    writer = Writer(text)
    for (filled, _), lines in groupby(_lines(writer), lambda line: (bool(line.text), line.quotes)):
        if filled:
            _write_group(writer, list(lines))
    return writer.finish()


def _lines(writer: Writer) -> Iterator[_Line]:
    """Fenced code and directives come out as blank lines."""
    fenced = False
    for start, end in line_spans(writer.source):
        margin = _MARGIN.match(writer.source, start, end)
        assert margin
        text = writer.source[margin.end() : end].rstrip()
        fence = text.startswith("```") and "`" not in text.lstrip("`")
        fenced ^= fence
        if fenced or fence:
            text = ""
        elif directive := DIRECTIVE.search(text):
            writer.comment(margin.end() + directive.start(), end)
            text = text[: directive.start()].rstrip(" \t#/;%<!-*([")
        indent = len(margin["indent"].expandtabs())
        yield _Line(margin.end(), text, indent, margin["quotes"].count(">"))


def _write_group(writer: Writer, lines: Sequence[_Line]) -> None:
    """Lines with no blank one among them."""
    first = 0
    for index, line in enumerate(lines):
        if _RULE.fullmatch(line.text):
            title = lines[index - 1]
            if index == first + 1 and len(title.text) <= 100 and not _has_columns(title):
                level = _UNDERLINE_LEVELS.get(line.text[0], 3)
                _write_heading(writer, title, title.start, level)
            else:
                _write_body(writer, lines[first:index])
            first = index + 1
        elif index == first and (hashes := _HASHES.match(line.text)) and not line.indent:
            _write_heading(writer, line, line.start + hashes.end(), len(hashes[1]))
            first = index + 1
    stands_alone = len(lines) == 1 and writer.source.count("\n", lines[0].end, lines[0].end + 9) > 1
    if first == 0 and stands_alone and (level := _heading_level(lines[0].text)):
        numbered = _NUMBERED.match(lines[0].text)
        _write_heading(
            writer, lines[0], lines[0].start + (numbered.end() if numbered else 0), level
        )
    else:
        _write_body(writer, lines[first:])


def _write_heading(writer: Writer, line: _Line, start: int, level: int) -> None:
    writer.begin(Kind.HEADING, level)
    INLINE.write(writer, start, line.start + len(line.text.rstrip("# ")))


def _heading_level(text: str) -> int:
    """The level of a line that stands alone, or 0 if it is no heading."""
    if len(text) > _LONGEST_HEADING or text[-1] in ",;:" or "   " in text:
        return 0
    if _CHAPTER.match(text) and (len(text.split()) == 2 or not _ENDS_SENTENCE.search(text)):
        return 1
    if _ENDS_SENTENCE.search(text):
        return 0
    if numbered := _NUMBERED.match(text):
        return numbered[1].count(".") + 1
    words = [word for word in text.split() if word not in SMALL_WORDS]
    return int(text[0].isupper() and all(word[0].isupper() or word.isdigit() for word in words))


def _write_body(writer: Writer, lines: Sequence[_Line]) -> None:
    if _is_table(lines):
        for line in lines:
            if is_prose([_COLUMN_GAP.sub(" ", line.text)], indented=line.indent > 1):
                INLINE.write_cells(writer, line.start, line.end, _COLUMN_GAP)
        return
    for paragraph in _paragraphs(lines):
        first = paragraph[0]
        bullet = BULLET.match(first.text)
        skip = bullet.end() if bullet else 0
        texts = [first.text[skip:], *(line.text for line in paragraph[1:])]
        if not is_prose(texts, indented=not bullet and all(line.indent > 1 for line in paragraph)):
            continue
        writer.begin(Kind.LIST_ITEM if bullet else Kind.PARAGRAPH)
        if first.quotes:
            for line, following in pairwise(paragraph):
                INLINE.write(writer, max(line.start, first.start + skip), line.end)
                writer.space(line.end, following.start)
        start = paragraph[-1].start if first.quotes else first.start
        INLINE.write(writer, max(start, first.start + skip), paragraph[-1].end)


def _paragraphs(lines: Sequence[_Line]) -> Iterator[Sequence[_Line]]:
    if not lines:
        return
    width = min(max(line.width for line in lines), _UNWRAPPED)
    # Notes, verse and addresses: every line begins afresh, and none is punctuated as a sentence.
    jotted = all(line.text[0].isupper() and line.text[-1] not in ".,;" for line in lines)
    first = 0
    for index, (before, line) in enumerate(pairwise(lines), 1):
        if jotted or _begins_paragraph(lines[first], before, line, width):
            yield lines[first:index]
            first = index
    yield lines[first:]


def _begins_paragraph(first: _Line, before: _Line, line: _Line, width: int) -> bool:
    in_item = bool(BULLET.match(first.text))
    finished = bool(_ENDS_SENTENCE.search(before.text[-5:]))
    if bullet := BULLET.match(line.text):
        # A wrapped sentence can put a dash or a number first on a line.
        return in_item or finished or line.indent > first.indent or (
            before.width < 0.7 * width or (bool(bullet["dot"]) and width < 50)
        )  # fmt: skip
    if line.indent > before.indent + 1 and finished and not (in_item and before is first):
        return True
    if line.indent < before.indent and before is not first:
        return finished or not first.indent < before.indent
    if line.text[0].islower() or before.text.rpartition(" ")[2] in SMALL_WORDS:
        return False
    if finished:
        return before.width >= _UNWRAPPED or (in_item and line.indent <= first.indent)
    # The line's first word would easily have fitted on the line before.
    room = width - before.width - len(line.text.partition(" ")[0])
    return line.text[0].isupper() and room > max(20, 0.4 * width)


def _has_columns(line: _Line) -> bool:
    return not BULLET.match(line.text) and bool(_COLUMN_GAP.search(line.text))


def _is_table(lines: Sequence[_Line]) -> bool:
    rows = sum(map(_has_columns, lines))
    if len(lines) == 1:
        return bool(rows) and not _ENDS_SENTENCE.search(lines[0].text[-5:])
    return 2 * rows > len(lines)


FORMAT = Markup(read_plain, _LANDMARKS, lambda _: r"\n```+[ ]*(?![^\n])")
