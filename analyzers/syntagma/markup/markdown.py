"""Markdown: CommonMark and GitHub's additions, as pulldown-cmark parses them."""

import re
from collections import deque
from collections.abc import Hashable, Iterator
from functools import partial
from html import unescape
from typing import Any, NamedTuple

import pyromark

from syntagma.markup import front_matter, html
from syntagma.markup.markdown_extensions import ENCLOSURES, Effect, Shadow, closer_of
from syntagma.markup.parts import BEFORE_UNINDENTED, TEXT_START, TOP, Markup, Source
from syntagma.markup.reading import Excerpt, Reading, line_spans
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind
from syntagma.text.spans import Span

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_MATH
)
_DEEPEST = 4
_INLINE_TAGS = frozenset(["Emphasis", "Strong", "Strikethrough", "Link", "Image"])
# The fenced directives of MyST whose body is Markdown, and the options that may open it.
_PROSE_DIRECTIVE = re.compile(
    r"\{(?:admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|todo"
    r"|deprecated|version\w+|figure|epigraph|margin|sidebar|topic|dropdown|card|grid[\w-]*"
    r"|tab[\w-]*|only|div|glossary|exercise|solution|prf:\w+)\}"
)
_TITLE = re.compile(r"[`~]++\{(?!figure|only|div|grid|version|deprecated)[\w:-]++\}(.*)")
_MARGIN = re.compile(r"[ \t>]*+")
_OPTION = re.compile(r"\s*+:[\w-]++:")
_AFTER_LONE_IMAGE = re.compile(
    r"(?:\]\([^()]*+\)|\]\[[^\[\]]*+\])?(?:\{[^{}]*+\})?[ \t]*+(?:$|[\n|<]|\[?!\[)"
)


class _Event(NamedTuple):
    name: str
    detail: Any
    start: int
    end: int


def _events(shadow: str) -> Iterator[_Event]:
    parsed = pyromark.events_with_range(shadow, options=_OPTIONS, broken_link_callback=_resolve)
    for event, place in parsed:
        yield _Event(*_named(event), place["start"], place["end"])


def _named(value: Any) -> tuple[str, Any]:
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def _resolve(link: Any) -> tuple[str, str] | None:
    """Definitions may be in another part, so every `[text][label]` counts as a link."""
    return None if link["link_type"].startswith("Shortcut") else ("", "")


class _Reader:
    def __init__(self, text: str, at_top: bool, mdx: bool, depth: int) -> None:
        self._source, self._writer = Source(text), Writer(text)
        self._mdx, self._depth = mdx, depth
        body = front_matter.write_front_matter(self._writer) if at_top else 0
        shadow = Shadow(self._source, body, mdx)
        self._extensions = deque(shadow.extensions)
        self._events = _events(shadow.text)
        # The kinds of the open blocks, with their ends.
        self._open = [(Kind.PARAGRAPH, 0, len(text))]
        # Where prose goes on after an extension or an HTML element that took events with it.
        self._resume = 0

    def read(self) -> Reading:
        for event in self._events:
            self._apply_extensions(event.start)
            if event.name == "Start":
                self._start(event, *_named(event.detail))
            elif event.name == "End":
                if _named(event.detail)[0] not in _INLINE_TAGS:
                    self._open.pop()
                    self._writer.begin(*self._open[-1][:2])
            elif event.end > self._resume:
                self._inline(event)
        self._apply_extensions(len(self._source.text))
        return self._writer.finish()

    def _start(self, event: _Event, tag: str, detail: Any) -> None:
        if tag == "CodeBlock":
            self._code_block(event, _named(detail)[1])
        elif tag == "HtmlBlock":
            self._inside(event)
            self._writer.restart()
            html.write_html(self._writer, self._source, event.start, event.end)
            self._writer.begin(*self._open[-1][:2])
        elif tag in ("Link", "Image") and event.start >= self._resume:
            glued = self._source.text[event.start - 1 : event.start].isalnum()
            # What looks like a reference right after a word is an index: grid[x][y].
            kind = detail["link_type"]
            if kind in ("Autolink", "Email") or (glued and kind.endswith("Unknown")):
                self._inside(event)
                self._writer.placeholder(event.start, event.end)
            elif tag == "Image":
                self._image(event)
        elif tag not in _INLINE_TAGS:
            self._open.append((*self._kind(event, tag, detail), event.end))
            self._writer.begin(*self._open[-1][:2])

    def _kind(self, event: _Event, tag: str, detail: Any) -> tuple[Kind, int]:
        if tag == "Heading":
            return Kind.HEADING, int(detail["level"][1])
        if tag == "TableCell":
            return Kind.TABLE_CELL, 0
        if tag == "Item":
            admonition = self._source.text[event.start : event.start + 9].lstrip()[:1] in "!?="
            return Kind.PARAGRAPH if admonition else Kind.LIST_ITEM, 0
        return self._open[-1][:2]

    def _inline(self, event: _Event) -> None:
        name, detail, start, end = event
        writer = self._writer
        if name == "Text":
            self._text(start, end, escaped=len(detail) != end - start)
        elif name in ("SoftBreak", "HardBreak"):
            margin = _MARGIN.match(writer.source, end)
            writer.space(start, margin.end() if margin else end)
        elif name in ("Code", "InlineMath", "DisplayMath"):
            self._skip_extensions(end)
            writer.placeholder(start, end)
        elif name == "InlineHtml":
            self._resume = html.write_inline_html(writer, self._source, start, self._open[-1][2])
            self._skip_extensions(self._resume)

    def _text(self, start: int, end: int, escaped: bool) -> None:
        if escaped:
            self._writer.replace(start, end, unescape(self._source.text[start:end]))
            return
        while self._extensions and (extension := self._extensions[0]).start < end:
            self._writer.text(max(start, self._resume), max(extension.start, self._resume))
            self._apply_extensions(extension.start + 1)
        if self._resume < end:
            self._writer.text(max(start, self._resume), end)

    def _image(self, image: _Event) -> None:
        """Alone, an image's description is a label. In a sentence the image acts as a word."""
        writer = self._writer
        texts = [event for event in self._inside(image) if event.name != "End"]
        alone = not writer.has_text and _AFTER_LONE_IMAGE.match(writer.source, image.end)
        kind, level = writer.kind, writer.level
        if alone:
            writer.begin(Kind.LABEL)
        elif texts and kind is not Kind.HEADING:
            writer.placeholder(image.start, image.start + 1)
            writer.replace(image.start + 1, image.start + 2, " (")
        else:
            writer.placeholder(image.start, image.end)
            return
        for event in texts:
            self._inline(event)
        if alone:
            writer.begin(kind, level)
        else:
            writer.replace(image.end - 1, image.end, ")")

    def _code_block(self, block: _Event, info: str | None) -> None:
        text = self._source.text
        events = self._inside(block)
        title = _TITLE.match(text, block.start)
        directive = info is not None and _PROSE_DIRECTIVE.match(text, text.find("{", *block[2:]))
        # MDX has no indented code: what is indented there is the content of a component.
        if self._depth == _DEEPEST or not (directive or (info is None and self._mdx)):
            return
        lines = [Span(*title.span(1)), Span(title.end(), title.end())] if title else []
        body = [
            line
            for event in events
            for line in line_spans(text, event.start, event.end)
            if line.start < event.end
        ]
        options = next((n for n, line in enumerate(body) if not _OPTION.match(text, *line)), None)
        if lines := lines + (body[options:] if options is not None else []):
            excerpt = Excerpt(text, lines)
            nested = _Reader(excerpt.text, False, self._mdx, self._depth + 1)
            self._writer.include(excerpt.place(nested.read()))

    def _inside(self, element: _Event) -> list[_Event]:
        """Take the events up to the end of an element, and forget the extensions within it."""
        self._skip_extensions(element.end)
        events, depth = [], 1
        for event in self._events:
            depth += (event.name == "Start") - (event.name == "End")
            if not depth:
                break
            events.append(event)
        return events

    def _skip_extensions(self, end: int) -> None:
        while self._extensions and self._extensions[0].start < end:
            self._extensions.popleft()

    def _apply_extensions(self, before: int) -> None:
        writer = self._writer
        while self._extensions and self._extensions[0].start < before:
            start, end, effect = self._extensions.popleft()
            if effect is Effect.COMMENT:
                writer.comment(start, end)
            elif effect is Effect.LABEL:
                writer.begin(Kind.LABEL)
                writer.text(start, end)
                writer.begin(*self._open[-1][:2])
            elif start < self._resume:
                continue
            elif effect is Effect.PLACEHOLDER:
                writer.placeholder(start, end)
            elif effect is Effect.LOGIC:
                html.write_template_tag(writer, start, end)
            self._resume = max(self._resume, end)


def read_markdown(text: str, state: Hashable = (), mdx: bool = False) -> Reading:
    return _Reader(text, state is TOP, mdx, 0).read()


def _closer(opener: re.Match[str]) -> str | None:
    if opener["matter"]:
        return front_matter.CLOSER
    if fence := opener["fence"]:
        return rf"\n[ \t]*+{fence}{fence[0]}*+[ \t]{{0,99}}(?![^\n])"
    if element := opener["element"]:
        return "-->" if element == "!--" else f"</(?i:{element.lower()})>"
    return closer_of(opener["enclosure"]) if opener["enclosure"] else None


_LANDMARKS = re.compile(
    rf"(?P<cut>{BEFORE_UNINDENTED}|\n(?=(?:[-*+]|#{{1,6}}) {{1,3}}[^\s|*-]))"
    rf"|{TEXT_START}{front_matter.OPENER}"
    r"|^[ \t]*+(?:(?:[-*+]|\d{1,9}[.)]) {1,4})?(?:(?P<fence>`{3,99}+(?![^`\n]{0,300}`)|~{3,99}+)"
    rf"|<(?P<element>!--|(?i:script|style|pre|textarea)\b)|(?P<enclosure>{'|'.join(ENCLOSURES)}))",
    re.MULTILINE,
)
FORMAT = Markup(read_markdown, _LANDMARKS, _closer)
MDX = Markup(partial(read_markdown, mdx=True), _LANDMARKS, _closer)
