"""Source code, in which Pygments finds the comments and docstrings."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Error, Other, String

from syntagma.markup.comments import read_comment
from syntagma.markup.languages import LEXERS
from syntagma.markup.parts import BEFORE_ANY, TOP, Part, Source
from syntagma.markup.reading import Excerpt, Reading, line_spans
from syntagma.markup.writer import Writer
from syntagma.text.spans import Span

# A lexer is shown only a window of the text. That bounds both how far back an edit can matter
# and the harm that hostile text can do to the lexer's patterns.
_WINDOW = 3_000
_WIDEST_WINDOW = 200_000
_SHORTEST_PART = 200
# In a part of this length, the end of any statement will do for a cut.
_LONG_PART = 1_500
# And in one of this length, any token of code will.
_LONGEST_PART = 2_500
_CUT = re.compile(rf"(?P<blank>{BEFORE_ANY})|(?<=[\w;,}})])\n(?=[^\n])")
# Some lexers know these only if they see the end as well, which may lie beyond the window.
_OPENER = re.compile(r"""(/\*)|(=begin)|<<[-~<]?['"]?([A-Z_]{2,20})\b""")

_BLOCK_OPENER = re.compile(r"/\*[*!]*+<?|\(\*++|\{-[ ]?\|?|<#|#[=|]|--\[=*+\[|#\[\[|=begin|(?==\w)")
_BLOCK_CLOSER = re.compile(r"(?:\*{1,80}[/)]|-\}|#>|[=|]#|\]=*+\]|=end|=cut)\s{0,9}$")
_LINE_MARK = re.compile(r"//[/!]*+<?|#++[':]?|--++(?:[ ][|^])?|;++|%++")
_STARS = re.compile(r"[ \t]*+\*++")
_TRIPLE_QUOTES = re.compile(r"""(?:[rRuU]|~[sS])?(\"\"\"|''')""")
_DOCUMENTING = ("@doc", "@moduledoc", "@typedoc")
# After one of these, a string is a value even if it begins its line.
_BEFORE_VALUE = tuple("([{,=+%\\")


@dataclass
class _Stretch:
    """A comment or a string, which a lexer may give in several tokens."""

    start: int
    end: int
    is_comment: bool
    # The last token of code before it.
    after: str


class Code:
    def __init__(self, language: str) -> None:
        self._language = language
        # Only PHP's lexer heeds the option: it says whether a text begins as code or as HTML.
        self._lexers = {
            inline: get_lexer_by_name(LEXERS[language], startinline=inline)
            for inline in (False, True)
        }

    def part_at(self, source: Source, start: int, state: Hashable) -> Part:
        size, reach = _WINDOW, 0
        while True:
            window = source.text[start : start + size]
            last = size >= _WIDEST_WINDOW or len(window) < size
            excerpt = Excerpt(window, line_spans(window) if "\r" in window else [Span(0, size)])
            lexer = self._lexers[state is not TOP or "<?" not in window]
            cut, stretches, closer = _scan(excerpt.text, lexer)
            reach = max(reach, size + 1)
            if closer and not last and size == _WINDOW:
                found = source.find(closer, start + size - 30)
                reach = len(source.text) + 1 - start
                if found and found.end() - start < _WIDEST_WINDOW:
                    size = found.end() - start + _WINDOW
                    continue
            if cut or last:
                break
            size *= 4
        reading = excerpt.place(self._read(excerpt.text, stretches))
        return Part(excerpt.source(cut) if cut else len(window), reach, reading)

    def _read(self, text: str, stretches: list[_Stretch]) -> Reading:
        writer = Writer(text)
        for lines in self._comments(text, stretches):
            excerpt = Excerpt(text, lines)
            writer.include(excerpt.place(read_comment(excerpt.text)))
            writer.comment(lines[0].start, lines[-1].end)
        return writer.finish()

    def _comments(self, text: str, stretches: list[_Stretch]) -> Iterator[list[Span]]:
        """The lines of each comment, without marks. Line comments in a column are one comment."""
        column: list[Span] = []
        last_column = 0
        for stretch in stretches:
            start, end = stretch.start, min(stretch.end, len(text))
            start = end - len(text[start:end].lstrip())
            at = len(_margin(text, start))
            mark = stretch.is_comment and not _BLOCK_OPENER.match(text, start)
            gap = text[column[-1].end : start] if column else ""
            if column and not (mark and at == last_column and gap.rstrip(" \t") == "\n"):
                yield column
                column = []
            if mark:
                last_column = at
                column += _line_comments(text, start, end)
            elif stretch.is_comment:
                yield _block_comment(text, start, end)
            elif (quotes := _TRIPLE_QUOTES.match(text, start)) and self._documents(text, stretch):
                yield _docstring(text, quotes, end, margin=at)
        if column:
            yield column

    def _documents(self, text: str, string: _Stretch) -> bool:
        if self._language not in ("python", "julia"):
            return string.after in _DOCUMENTING
        return not _margin(text, string.start).strip() and not string.after.endswith(_BEFORE_VALUE)


def _margin(text: str, offset: int) -> str:
    """What stands before `offset` on its line, within reason."""
    return text[max(offset - 200, 0) : offset].rpartition("\n")[2]


def _scan(text: str, lexer: Any) -> tuple[int, list[_Stretch], str | None]:
    """The first cut, the stretches before it, and the closer of anything left in doubt.

    The cut is 0 if the text ends within a comment or string, so that more of it is needed.
    """
    stretches: list[_Stretch] = []
    cuts = (cut for cut in _CUT.finditer(text, _SHORTEST_PART))
    cuts = (cut for cut in cuts if cut["blank"] or cut.end() > _LONG_PART)
    cut, closer, code = next(cuts, None), None, ""
    for start, type_, value in _tokens(text, lexer):
        last = stretches[-1] if stretches else None
        while cut and start >= cut.end():
            if not last or last.end < cut.end() - (not cut["blank"]):
                return cut.end(), stretches, closer
            cut = next(cuts, None)
        is_comment = _is_comment(type_, value)
        is_code = not (is_comment or type_ in String or type_ in Other)
        if last and last.end == start and _goes_on(text, last, is_comment, is_code):
            last.end += len(value)
        elif not is_code:
            stretches.append(_Stretch(start, start + len(value), is_comment, code))
            code = code if is_comment else '"'
        elif not value.isspace():
            if start > _LONGEST_PART:
                return start, stretches, closer
            code, closer = value.rstrip(), closer or _awaited(text, start, type_)
    is_open = stretches and stretches[-1].end >= len(text.rstrip()) - 1 > len(text) - _SHORTEST_PART
    return 0 if is_open else len(text), stretches, closer


def _tokens(text: str, lexer: Any) -> Iterator[tuple[int, Any, str]]:
    # Lexers that hand stretches to other lexers give wrong offsets, so these are counted here.
    position = 0
    for _, type_, value in lexer.get_tokens_unprocessed(text + "\n"):
        start = text.find(value.removesuffix("\n"), position, position + len(value) + 200)
        if value and start >= 0:
            position = start + len(value)
            yield start, type_, value


def _is_comment(type_: Any, value: str) -> bool:
    if type_ in Comment:
        return type_ not in (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
    # Rust's doc comments are given as docstrings.
    return type_ in String.Doc and not _TRIPLE_QUOTES.match(value) and value[:1] not in "\"'"


def _goes_on(text: str, stretch: _Stretch, is_comment: bool, is_code: bool) -> bool:
    """Whether the token that follows a stretch belongs to it."""
    if is_code:
        # Elixir's lexer gives the line end after opening quotes as white space.
        return bool(_TRIPLE_QUOTES.fullmatch(text, stretch.start, stretch.end))
    if not (is_comment and stretch.is_comment):
        return is_comment == stretch.is_comment
    if _BLOCK_OPENER.match(text, stretch.start):
        return not text.startswith("*//", stretch.end - 2)
    return text[stretch.end - 1 : stretch.end] != "\n"


def _awaited(text: str, start: int, type_: Any) -> str | None:
    if type_ in Error and text.startswith(("`", '"'), start):
        return text[start]
    if opener := _OPENER.match(text, start):
        return r"\*/" if opener[1] else "\n=end" if opener[2] else r"\n[ \t]*+[A-Z_]{2,20};?[ ]?\n"
    return None


def _line_comments(text: str, start: int, end: int) -> Iterator[Span]:
    for line in line_spans(text, start, end):
        if line.start < end:
            mark = _LINE_MARK.match(text, *line)
            yield Span(mark.end() if mark else line.start, line.end)


def _block_comment(text: str, start: int, end: int) -> list[Span]:
    opener = _BLOCK_OPENER.match(text, start, end)
    start = opener.end() if opener else start
    closer = _BLOCK_CLOSER.search(text, max(start, end - 100), end)
    first, *rest = line_spans(text, start, closer.start() if closer else end)
    stars = [_STARS.match(text, *line) for line in rest]
    # A star is a margin if most lines have one. Otherwise it is a bullet.
    if 2 * sum(map(bool, stars)) < len(rest):
        return [first, *rest]
    trimmed = zip(rest, stars, strict=True)
    return [first, *(Span(star.end(), line.end) if star else line for line, star in trimmed)]


def _docstring(text: str, quotes: re.Match[str], end: int, margin: int) -> list[Span]:
    """The first line has no indentation, so the others lose that of the quotes."""
    closer = text.find(quotes[1], quotes.end(), end)
    first, *rest = line_spans(text, quotes.end(), max(end if closer < 0 else closer, quotes.end()))
    indents = (len(line) - len(line.lstrip()) for line in (text[at:to] for at, to in rest))
    trimmed = zip(rest, indents, strict=True)
    return [first, *(Span(at + min(margin, indent), to) for (at, to), indent in trimmed)]
