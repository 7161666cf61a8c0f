"""A document's sections: by its headings or, in long text without them, by its topics."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

from syntagma.text.document import Document
from syntagma.text.prose import Block, Kind
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

# About 400 words: anything shorter is taken in at a glance.
_FEWEST_CHARACTERS = 2500
_LONGEST_TITLE = 200


class Section(NamedTuple):
    title: str
    span: Span
    # The heading, or a topic's first paragraph.
    title_span: Span
    children: tuple["Section", ...] = ()


def outline(document: Document) -> list[Section]:
    steps = outline_in_steps(document)
    while True:
        try:
            next(steps)
        except StopIteration as stop:
            return list(stop.value)


def outline_in_steps(document: Document) -> Generator[None, None, tuple[Section, ...]]:
    """Finding topics takes time, so this yields often, for a caller that has other work."""
    headings = [block for block in document.blocks if block.prose.kind == Kind.HEADING]
    sections = _nest(document, headings, len(document.text))
    length = sum(len(block.prose.text) for block in document.blocks)
    if len(headings) > 1 or length < _FEWEST_CHARACTERS:
        return sections
    from syntagma.discourse.topics import topics_in_steps

    topics = tuple(Section(*topic) for topic in (yield from topics_in_steps(document)))
    if not sections:
        return topics
    # A lone heading is a title, and the topics go under it.
    (title,) = sections
    inside = tuple(topic for topic in topics if topic.span.start >= title.title_span.end)
    return (title._replace(children=inside if len(inside) > 1 else ()),)


def _nest(document: Document, headings: Sequence[Block], end: int) -> tuple[Section, ...]:
    """The sections of `headings`, of which the last runs to `end`."""
    groups: list[list[Block]] = []
    for heading in headings:
        if groups and heading.prose.level > groups[-1][0].prose.level:
            groups[-1].append(heading)
        else:
            groups.append([heading])
    starts = [_line_start(document.text, group[0].start) for group in groups]
    sections = []
    for (heading, *inner), start, limit in zip(groups, starts, [*starts[1:], end], strict=False):
        own_end = max(start + len(document.text[start:limit].rstrip()), heading.end)
        sections.append(
            Section(
                _title(document, heading),
                Span(start, own_end),
                Span(heading.start, heading.end),
                _nest(document, inner, own_end),
            )
        )
    return tuple(sections)


def _line_start(text: str, offset: int) -> int:
    """Of the line that holds a heading's markup, unless much else comes first on it."""
    window = max(offset - 40, 0)
    start = max(text.rfind("\n", window, offset), text.rfind("\r", window, offset)) + 1
    return start if start or not window else offset


def _title(document: Document, heading: Block) -> str:
    """The heading's prose, with inline code as it is written."""
    parts = (
        document.text[slice(*heading.source(at, at + 1))].strip("`")
        if mark == PLACEHOLDER
        else mark
        for at, mark in enumerate(heading.prose.text[:_LONGEST_TITLE])
    )
    return " ".join("".join(parts).split())[:_LONGEST_TITLE] or "Untitled"
