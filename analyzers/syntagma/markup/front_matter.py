"""YAML or TOML at the top of a page, of which only titles and descriptions are prose."""

import re

from syntagma.markup.inline import Inline, becomes, hide, literal
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

# Looks ahead for a key, since a page may also begin with a rule.
OPENER = r"(?P<matter>---|\+\+\+)(?=[ \t]{0,9}\n\s{0,9}(?:[#\[]|[\w\"'. -]{1,80}[:=]|---))"
CLOSER = r"\n(?:---|\+\+\+|\.\.\.)[ \t]{0,9}(?![^\n])"

_FRONT_MATTER = re.compile(rf"{OPENER}(?s:.*?){CLOSER}")
_FIELD = re.compile(
    r"""^[ \t]*+\#(?P<comment>.*)
      | ^(?i:(?:sub|link|sidebar_?)?title|description|summary|abstract|excerpt|caption|tagline)
        [ ]*+[:=][ \t]*+(?:[>|][-+]?(?=[ ]*+\n))?(?P<value>.*(?:\n[ \t]++\S.*)*+)""",
    re.VERBOSE | re.MULTILINE,
)
_QUOTED = re.compile(r"""\s*+(?:"((?:[^"\\]|\\.)*+)"|'((?:[^']|'')*+)')""")
_INLINE = Inline(
    (r"`[^`]++`", hide), (r"\\[nt]", becomes(" ")), (r"\\(.)", literal), (r"'(')", literal)
)


def write_front_matter(writer: Writer) -> int:
    """Gives the offset at which the page's body starts."""
    matter = _FRONT_MATTER.match(writer.source)
    if matter is None:
        return 0
    for field in _FIELD.finditer(writer.source, 0, matter.end()):
        if field["comment"] is not None:
            writer.comment(*field.span("comment"))
            continue
        quoted = _QUOTED.match(writer.source, *field.span("value"))
        writer.begin(Kind.LABEL)
        _INLINE.write(writer, *(quoted.span(quoted.lastindex or 0) if quoted else field.span(2)))
    writer.begin()
    return matter.end()
