"""Git's commit messages: a subject, a body of plain text, trailers and comments."""

import re
from collections.abc import Hashable

from syntagma.markup.parts import Markup
from syntagma.markup.plain import INLINE, read_plain
from syntagma.markup.reading import Excerpt, Reading, line_spans
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind
from syntagma.text.spans import Span

_END = re.compile(r"^(?:. -+ >8 -+$|diff --git )", re.MULTILINE)
_PREFIXES = re.compile(
    r"(?:(?:fixup|squash|amend)! |\[[^\[\]]*+\] ?|[\w./,*-]++(?:\([^()]*+\))?!?: )*+"
)
_GENERATED = re.compile(r"Merge (?:branch|tag|commit|pull request|remote-tracking)\b")
_TRAILER = re.compile(
    r"(?:[A-Za-z]++(?:-[A-Za-z]++)++|Cc|Fixes|Closes|Resolves|Refs?|Link|Bug|See):[ ]"
    r"|\(cherry picked from commit "
)


def read_commit(text: str, state: Hashable = ()) -> Reading:
    writer = Writer(text)
    ending = _END.search(text)
    body: list[Span] = []
    has_subject = False
    for start, end in line_spans(text, 0, ending.start() if ending else len(text)):
        if text.startswith("#", start):
            writer.comment(start + 1, end)
            body.append(Span(end, end))
        elif has_subject:
            body.append(Span(end if _TRAILER.match(text, start, end) else start, end))
        elif text[start:end].strip():
            has_subject, body = True, []
            if not _GENERATED.match(text, start, end):
                prefixes = _PREFIXES.match(text, start, end)
                writer.begin(Kind.HEADING, 1)
                INLINE.write(writer, prefixes.end() if prefixes else start, end)
    excerpt = Excerpt(text, body)
    writer.include(excerpt.place(read_plain(excerpt.text)))
    return writer.finish()


# A message is short, so it is never cut.
FORMAT = Markup(read_commit, re.compile(r"(?P<cut>\Z)"))
