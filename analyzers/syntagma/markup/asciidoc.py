"""AsciiDoc, as Asciidoctor reads it."""

import re
from collections.abc import Hashable

from syntagma.markup.inline import Inline, Nested, becomes, between, drop, hide, literal
from syntagma.markup.lines import LineWriter
from syntagma.markup.parts import BEFORE_UNINDENTED, Markup, Source
from syntagma.markup.reading import Reading
from syntagma.text.prose import Kind

_FENCE = r"(?:(?P<fence>-{4,99}|\.{4,99}|\+{4,99}|/{4,99})|(?P<ticks>```)[\w+,-]{0,30})[ \t]{0,9}$"
_LINE = re.compile(
    rf"""(?-x:{_FENCE})
    | (?P<marks>={{1,6}}|\#{{1,6}})[ ]++(?=\S)
    | //(?P<comment>.*)
    | \.(?P<label>[^\s.].*) | :(?:description|title):(?P<described>.*)
    | \[(?P<style>(?:source|listing|literal|stem|latexmath|asciimath|pass|comment)\b|,)?.*\][ ]*+$
    | (?P<skipped>:!?[\w-]++!?:(?:[ ]|$) | [a-z]++::[^\s\[]*+\[.*\][ ]*+$
        | (?:={{4,}}|\*{{4,}}|_{{4,}}|--|[|,:!]={{3,}}|'{{3,}}|<<<|\+)?[ \t]*+$)
    | (?P<row>[\d.+*<>^]{{0,8}}[adehlms]?\|)
    | [ \t]*+(?P<item>\*{{1,5}}|-|\.{{1,5}}|\d{{1,9}}\.|<(?:\d++|\.)>)[ ]++(?:\[[ x*]\][ ]++)?
    | (?P<admonition>NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ]
    | (?P<term>\S.{{0,200}}?)(?:::{{1,3}}|;;)(?:[ ]|$)
    | (?P<indented>[ \t])""",
    re.VERBOSE,
)
_DIVIDER = re.compile(r"(?:(?<!\S)[\d.+*<>^]{1,8}[adehlms]?|(?<!\S)[adehlms])?(?<!\\)\|")
_HEADING_TAIL = re.compile(r"[ ]=++[ ]*+$")
_TARGET = r"\b(?:(?:link|xref|mailto):|[a-z]{2,6}://)[^\s\[\]]{0,500}+"
_INLINE = Inline(
    (r"\\([*_`#{\[+^~<])", literal),
    (r'"`|`"', becomes('"')),
    (r"'`|`'", becomes("'")),
    (r"``[^`]++``|`[^`]++`|\+\+\+[^+]++\+\+\+|\+\+[^\s+][^+]*+\+\+|" + between("+"), hide),
    (r"footnote:[\w-]{0,40}\[((?:[^\[\]]|\[[^\[\]]*+\])++)\]", Nested.ASIDE),
    (r"footnote:[\w-]{0,40}\[\]|\[\[[^\[\]]++\]\]|\(\(\([^()]++\)\)\)| \+(?![^\n])", drop),
    (r"\[[.#]?[\w.#-]++\](?=[#*_`])|anchor:[\w-]{1,80}\[[^\[\]]*+\]", drop),
    (rf'{_TARGET}\["?([^\[\]^="]+?)\^?"?(?:,[ ]?\w++=[^\[\]]*+)?\]', Nested.INNER),
    (r"<<[^<>,]++,([^<>]++)>>", Nested.INNER),
    (r"\(\(([^()]++)\)\)", Nested.INNER),
    (r"<<[^<>]++>>|\b[a-z]{2,9}:[^\s\[\]]{0,500}+\[[^\[\]]*+\]", hide),
    (r"\{(?:nbsp|sp)\}", becomes(" ")),
    (r"&#?\w{1,30};|(?<=\w)~[^\s~]{1,20}~", hide),
    (r"(?<=\w)\^[^\s^]{1,20}\^", drop),
    *((rf"\{mark}\{mark}([^{mark}]++)\{mark}\{mark}", Nested.INNER) for mark in "*_#"),
    *((between(mark), Nested.INNER) for mark in "*_#"),
)


def read_asciidoc(text: str, state: Hashable = ()) -> Reading:
    page, source = LineWriter(text, _INLINE), Source(text)
    # Whether the lines up to the next blank one are code.
    verbatim = False
    for start, end in page.lines():
        line = _LINE.match(text, start, end)
        if line and (line["fence"] or line["ticks"]):
            closer = source.find(_closer(line), end)
            page.skip_to(closer.end() if closer else end)
            verbatim = closer is None
            if closer and text[start] == "/":
                page.writer.comment(end, closer.start())
        elif verbatim and text[start:end].strip():
            continue
        elif line is None or (line["indented"] and page.in_paragraph):
            page.extend(start, end)
        else:
            verbatim = bool(line["style"] or line["indented"])
            _write_line(page, line, end)
    return page.finish()


def _write_line(page: LineWriter, line: re.Match[str], end: int) -> None:
    page.close()
    if line["marks"]:
        tail = _HEADING_TAIL.search(page.writer.source, line.end(), end)
        page.single(Kind.HEADING, line.end(), tail.start() if tail else end, len(line["marks"]))
    elif line["comment"]:
        page.writer.comment(*line.span("comment"))
    elif line["label"] or line["described"]:
        page.single(Kind.LABEL, *line.span("label" if line["label"] else "described"))
    elif line["row"]:
        page.cells(line.end(), end, _DIVIDER)
    elif line["admonition"]:
        page.open(Kind.PARAGRAPH, line.end(), end)
    elif line["item"] or line["term"]:
        if line["term"]:
            page.single(Kind.LABEL, *line.span("term"))
        page.open(Kind.LIST_ITEM, line.end(), end)


def _closer(opener: re.Match[str]) -> str:
    return rf"\n{re.escape(opener['fence'] or '```')}[ \t]{{0,9}}(?![^\n])"


_LANDMARKS = re.compile(rf"(?P<cut>{BEFORE_UNINDENTED})|^{_FENCE}", re.MULTILINE)
FORMAT = Markup(read_asciidoc, _LANDMARKS, _closer)
