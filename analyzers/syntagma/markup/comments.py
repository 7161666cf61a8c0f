"""The prose in a comment or docstring, without its doc tags, pragmas and commented-out code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape

from syntagma.markup.inline import Inline, Nested, between, drop, hide
from syntagma.markup.plain import BULLET, SMALL_WORDS
from syntagma.markup.reading import Reading, line_spans
from syntagma.markup.rst import ROLE
from syntagma.markup.shapes import DIRECTIVE, is_prose, is_statement
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

_TYPE = r"(?:\{(?:[^{}]|\{[^{}]*+\})*+\}|\[[^\[\]]*+\])"
# What stands before the prose of a line that begins a new entry.
_LEAD = re.compile(
    rf"""
      [@\\](?:t?param|arg|argument|prop|property|throws?|exception|raises?|retval|typeParam
          |template|typedef|callback|option|field)\b
        (?:[ ]*+{_TYPE})?[ ]*+(?:[\w|\\<>\[\]?]++[ ]++(?=&?\$))?(?:{_TYPE}|\S*+)
        (?:[ ]++{_TYPE})?[ ]*+(?:[-–:][ ])?
    | [@\\](?:returns?|yields?|brief|details|note|warning|deprecated|todo|remarks?|summary|desc
          |description|file(?:overview)?|pre|post|apiNote|implNote)\b
        (?:[ ]*+{_TYPE})?[ ]*+(?:[-–:][ ])?
    | :(?:param|parameter|arg|key|keyword|[ic]?var|raises?|returns?|yields?)\b[^:]*+:[ ]*+
    | \.\.[ ](?:note|warning|seealso|todo|(?:version\w++|deprecated)(?=::))::(?:[ ]\d\S*+)?[ ]*+
    | (?:TODO|FIXME|XXX|HACK|NOTE|BUG|SAFETY|MARK)\b(?:\([^()]*+\))?:?[ -]*+
    | (?:\#{{1,6}}|=head\d|=item|-[ ][Pp]arameter[ ]\w++:|@\w++:)[ ]++
    | </?(?:p|li|summary|remarks|returns|param|typeparam|exception|value|para)\b[^<>]*+>
    """,
    re.VERBOSE,
)
# In a list of arguments: Google's `name (type): text`, or NumPy's `name : type`.
_ENTRY = re.compile(
    r"\*{0,2}\w[\w.]*+(?:,[ ]?\*{0,2}\w++)*+"
    r"(?:(?<!\.)$|[ ]:(?:[ ].*)?$|(?:[ ]?\(.*?\)|\[.*?\])?(?::|[ ]--?)(?:[ ]++|$))"
)
_SECTION = re.compile(
    r"(?P<entries>Arg(?:ument)?s|(?:Keyword|Other) \w++|Param(?:eter)?s|Attributes|Raises|Returns?"
    r"|Yields?|See Also):?|(?:Examples?|Notes?|Usage|Warnings?|References|Todo):?"
)
_NOT_PROSE = re.compile(
    r"""[@\\][a-zA-Z] | :\w[\w ]*+:(?!`|\w++:`) | \.\.[ ] | =[a-z] | \.[A-Z]{4} | !/ | -\*-
    | /?<reference
    | (?:noqa|nosec|nolint|NOLINT\w*+|pragma|(?:end)?region|go:\w++|\+build|SPDX-\S++|shellcheck
        |(?:eslint|prettier|biome|stylelint|clang|ts)-[a-z]++|istanbul|jshint|NOSONAR)\b
    | (?:type|pylint|mypy|pyright|ruff|fmt|isort|flake8|rubocop|tslint|swiftlint|yamllint|coding
        |encoding|vim?|frozen_string_literal|sourceMappingURL|syntax|Authors?)[ ]?[:=]
    | (?:Copyright[ ](?:\([cC]\)|©|\d)|\([cC]\)[ ]\d|©) | \[[^\[\]]++\]:[ ]\S++$ | [\W_]*+$""",
    re.VERBOSE,
)
_TRAILING_PRAGMA = re.compile(r"#[ ]?(?:noqa|type:|pragma|pylint:|nosec)")
# Code that runs from an opener to the line that matches its closer.
_LISTINGS = (
    (re.compile(r"```[^`]*+$|~~~[\w]*+$"), re.compile(r"```|~~~")),
    (re.compile(r"[@\\](?:code|verbatim)\b"), re.compile(r"[@\\]end(?:code|verbatim)")),
    (re.compile(r"(?:<p>)?<(?:pre|code>$)(?!.*</pre>)"), re.compile(r".*</(?:pre|code)>")),
    (re.compile(r">>>|iex>"), re.compile(r"$")),
    (re.compile(r"@examples?\b"), re.compile(r"(?=@[a-z])")),
)
_LITERAL_FOLLOWS = re.compile(r"\.\.[ ](?:code[\w-]*+|math|doctest)::.*|(?!\.\.).*::")
_INLINE = Inline(
    (
        rf"(?:{ROLE})?(?:``[^`]++``|`[^`']++[`'])_{{0,2}}|\[`[^`]++`\](?:\([^()]*+\)|\[[^\[\]]*+\])?",
        hide,
    ),
    (r"\{@(?:[^{}]|\{[^{}]*+\})*+\}|<(?:c|code|tt)>[^<]*+</\w++>|<(?:see|\w*ref)\b[^<>]*+>", hide),
    (
        r"</?(?:[biup]|em|strong|li|[ou]l|br|a|h\d|see|summary|remarks|returns|\w*param|para)\b[^<>]*+>",
        drop,
    ),
    (r"</(?:exception|value|example)>", drop),
    (r"&#?\w{2,8};", lambda writer, match, _: writer.replace(*match.span(), unescape(match[0]))),
    (r"\[([^\[\]]++)\]\([^\s()]++\)", Nested.INNER),
    (r"[@\\][pac][ ]\w++|[A-Z]<[^<>]++>|(?<!\w)[$%@\\][a-zA-Z_]\w*+|\|\w++\|", hide),
    (r"(?<![\w.:])[\w.:]++(?:\([^()]*+\)(?<!\(s\))|\[[^\[\]]*+\])++|<[\w /-]++>", hide),
    (r"(?<=\w:):(?!\S)", drop),
    (between("**"), Nested.INNER),
    (between("*"), Nested.INNER),
)
_SHORT_LINE = 50
_LONGEST_LEAD = 300


@dataclass
class _Paragraph:
    start: int
    end: int
    indent: int
    # Whether a tag or a bullet began it, which shows that it is prose however it is indented.
    led: bool
    lines: list[str] = field(default_factory=list)


def read_comment(text: str) -> Reading:
    """`text` is a comment without its marks."""
    writer = Writer(text, spaces_matter=False)
    paragraphs = list(_paragraphs(text))
    margin = min((paragraph.indent for paragraph in paragraphs), default=0)
    for paragraph in paragraphs:
        if is_prose(paragraph.lines, indented=not paragraph.led and paragraph.indent > margin + 1):
            writer.begin(Kind.COMMENT)
            _INLINE.write(writer, paragraph.start, paragraph.end)
    return writer.finish()


def _paragraphs(text: str) -> Iterator[_Paragraph]:
    current: _Paragraph | None = None
    in_entries = False
    for start, line, indent in _lines_outside_listings(text):
        if section := _SECTION.fullmatch(line):
            in_entries, line = bool(section["entries"]), ""
        head = line[:_LONGEST_LEAD]
        may_be_entry = in_entries and (not current or (current.led and indent <= current.indent))
        lead = _LEAD.match(head) or (may_be_entry and _ENTRY.match(head)) or BULLET.match(head)
        skip = lead.end() if lead else 0
        wanted = bool(lead) or not (_NOT_PROSE.match(head) or is_statement(line))
        if current and (lead or not wanted or _begins_afresh(current, line, indent)):
            yield current
            current = None
        if wanted:
            current = current or _Paragraph(start + skip, start, indent, bool(lead))
            current.lines.append(line[skip:])
            current.end = start + len(line)
    if current:
        yield current


def _begins_afresh(paragraph: _Paragraph, line: str, indent: int) -> bool:
    before = paragraph.lines[-1]
    if paragraph.led:
        return indent < paragraph.indent
    if indent < paragraph.indent - 1 or (indent > paragraph.indent and before.endswith(":")):
        return True
    open_ended = before.endswith(",") or before.rpartition(" ")[2] in SMALL_WORDS
    return line[0].isupper() and len(before) < _SHORT_LINE and not open_ended


def _lines_outside_listings(text: str) -> Iterator[tuple[int, str, int]]:
    """The start, text and indentation of each line. A line of a listing comes out empty."""
    closer: re.Pattern[str] | None = None
    literal_beyond: int | None = None
    for start, end in line_spans(text):
        line = text[start:end].strip()
        margin = text.index(line, start) - start
        indent = len(text[start : start + margin].expandtabs(4))
        if literal_beyond is not None and (not line or indent > literal_beyond):
            line = ""
        elif closer:
            closed = closer.match(line)
            closer = None if closed else closer
            line = line if closed and not closed[0] else ""
        elif closer := next((last for first, last in _LISTINGS if first.match(line)), None):
            line = ""
        else:
            literal_beyond = indent if _LITERAL_FOLLOWS.fullmatch(line) else None
        if instruction := DIRECTIVE.search(line) or _TRAILING_PRAGMA.search(line):
            line = line[: instruction.start()].rstrip()
        yield start + margin, line, indent
