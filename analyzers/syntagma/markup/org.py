"""Emacs's Org mode."""

import re
from collections.abc import Hashable

from syntagma.markup.inline import Inline, Nested, becomes, drop, hide
from syntagma.markup.lines import LineWriter
from syntagma.markup.parts import BEFORE_UNINDENTED, Markup, Source
from syntagma.markup.reading import Reading
from syntagma.text.prose import Kind

_OPENER = (
    r"[ \t]*+(?:#\+(?i:begin_(?P<block>src|example|export|comment))\b"
    r"|:(?P<drawer>(?i:properties|logbook)):|\\begin\{(?P<environment>[a-z]{1,12})\*?\})"
)
_LINE = re.compile(
    rf"""(?P<opener>(?-x:{_OPENER}))
    | (?P<stars>\*++)[ ]++(?:(?:TODO|DONE|NEXT|WAITING|CANCELL?ED)[ ]++)?(?:\[\#\w\][ ]++)?
    | [ \t]*+(?:
        \#(?:[ ]|$)(?P<comment>.*)
      | \#\+(?i:title|subtitle|description|caption(?:\[[^\]]*+\])?):(?P<label>.*)
      | (?P<skipped>\#\+|:(?:[ ]|$)|:[\w+-]++:|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|\|-|-{{5}}|$)
      | (?P<row>\|)
      | (?P<item>[-+*]|\d{{1,9}}[.)])[ ]++(?:\[@\d++\][ ]*+)?(?:\[[ xX-]\][ ]++)?
      | (?P<footnote>\[fn:[\w-]++\])
    )""",
    re.VERBOSE,
)
_TAGS = re.compile(r"[ \t](?::[\w@#%]++)++:[ \t]*+$")
_DIVIDER = re.compile(r"\|")


def _marked(mark: str) -> str:
    edge = re.escape(mark)
    inside = rf"[^\s{edge}](?:[^{edge}]|(?<=\S){edge}(?=\w)){{0,500}}+"
    return rf"""(?<![^\s('"{{\[*/_+-]){edge}({inside})(?<!\s){edge}(?![^\s.,;:!?'")}}\[\]*/_+-])"""


_INLINE = Inline(
    (r"\[\[[^\[\]]++\]\[([^\[\]]++)\]\]", Nested.INNER),
    (r"\[\[[^\[\]]++\]\]|\[cite[^\[\]]*+\]|\{\{\{[^{}]*+\}\}\}", hide),
    (r"\[fn:[\w-]*+:((?:[^\[\]]|\[\[[^\[\]]++\](?:\[[^\[\]]++\])?\])++)\]", Nested.ASIDE),
    (r"\[fn:[\w-]++\]|\[\d*+(?:%|/\d*+)\]|<<[^<>]++>>|@@\w++:[^@]*+@@|\\\\(?=\s)", drop),
    (
        r"[<\[]\d{4}-\d\d-\d\d[^<>\[\]]{0,40}[>\]]|\bsrc_\w{1,20}+(?:\[[^\[\]]*+\])?\{[^{}]*+\}",
        hide,
    ),
    (r"\$\$[^$]++\$\$|\$[^\s$][^$]*+(?<!\s)\$(?!\w)", hide),
    (r"\\[(\[](?:[^\\]|\\[^()\[\]])*+\\[)\]]|\\[a-zA-Z]++(?:\{[^{}]*+\})?", hide),
    (r"(?<=\S) ::(?=\s)", becomes(":")),
    (r"(?<=\w)[_^]\{[^{}]*+\}", hide),
    *((_marked(mark), hide) for mark in "=~"),
    *((_marked(mark), Nested.INNER) for mark in "*/_+"),
)


def read_org(text: str, state: Hashable = ()) -> Reading:
    page, source = LineWriter(text, _INLINE), Source(text)
    for start, end in page.lines():
        line = _LINE.match(text, start, end)
        if line is None:
            page.extend(start, end)
        elif line["opener"]:
            closer = source.find(_closer(line), end)
            page.skip_to(closer.end() if closer else end)
            if closer and (line["block"] or "").lower() == "comment":
                page.writer.comment(end, closer.start())
        elif line["stars"]:
            tags = _TAGS.search(text, line.end(), end)
            page.single(Kind.HEADING, line.end(), tags.start() if tags else end, len(line["stars"]))
        elif line["label"] is not None:
            page.single(Kind.LABEL, *line.span("label"))
        elif line["row"]:
            page.cells(line.end(), end, _DIVIDER)
        elif line["item"] or line["footnote"]:
            page.open(Kind.LIST_ITEM if line["item"] else Kind.PARAGRAPH, line.end(), end)
        else:
            page.close()
            if line["comment"]:
                page.writer.comment(*line.span("comment"))
    return page.finish()


def _closer(opener: re.Match[str]) -> str:
    if opener["environment"]:
        return r"\\end\{[a-z]{1,12}\*?\}(?<!cases\})(?<!matrix\})"
    name = rf"#\+end_{opener['block'].lower()}" if opener["block"] else ":end:"
    return rf"\n[ \t]*+(?i:{name})"


_LANDMARKS = re.compile(rf"(?P<cut>{BEFORE_UNINDENTED}|\n(?=\*{{1,9}} ))|^{_OPENER}", re.MULTILINE)
FORMAT = Markup(read_org, _LANDMARKS, _closer)
