"""HTML, on its own and inside Markdown. A tag that is never closed hides nothing."""

import re
from collections.abc import Hashable
from functools import lru_cache
from html import unescape

from syntagma.markup.parts import Markup, Source
from syntagma.markup.reading import Reading
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

_ATTRIBUTES = r"""(?:[^<>"']++|"[^"<]*+"|'[^'<]*+'|<[?%][^<>]*+>|["'])*+"""
TAG = re.compile(rf"<(?P<closing>/?)(?P<name>[a-zA-Z][\w:.-]*+)(?P<attributes>{_ATTRIBUTES})>")
_TOKEN = re.compile(
    rf"{TAG.pattern}|(?P<comment><!--)|(?P<script><\?|<%|<!\[CDATA\[)|<![^<>]*+>"
    r"|(?P<entity>&#?\w{1,32};)|(?P<value>\{\{[^{}]*+\}\}|\$\$[^$]++\$\$|\\\([^()]*+\\\))"
    r"|\{#(?P<note>[^{}#]*+)#\}|(?P<logic>\{%[^{}]*+\})"
)
_SCRIPT_ENDS = {"<?": r"\?>", "<%": "%>", "<![CDATA[": r"\]\]>"}
_DESCRIPTION = re.compile(r"""\s(alt|title|placeholder|aria-label|content)=(["'])([^"]*?)\2""")
_META_PROSE = re.compile(r"""(?:name|property)=["'](?:\w+:)?(?:description|title)["']""")
_NOT_ENGLISH = re.compile(r"""\s(?:lang=["']?+(?!en\b)\w|(?:translate|spellcheck)=["']?[nf])""")

# Elements whose content is no prose: those that stand apart, and those that act as a word.
_SKIPPED = frozenset("script style pre textarea svg xmp".split())
_OPAQUE = frozenset("code kbd samp tt var math".split())
_INLINE = frozenset(
    "a abbr b bdi bdo big cite data del dfn em font i ins mark q s small span strike strong sub "
    "sup time u wbr".split()
)
_KINDS = {
    **dict.fromkeys(["li", "dd"], Kind.LIST_ITEM),
    **dict.fromkeys(["td", "th"], Kind.TABLE_CELL),
    **dict.fromkeys(
        "title caption figcaption summary dt label legend button option".split(), Kind.LABEL
    ),
}
_BLOCKS = frozenset(
    "address article aside blockquote body center details dialog div dl fieldset figure footer "
    "form head header hgroup hr html link main menu meta nav noscript ol p picture section select "
    "source table tbody tfoot thead tr ul video audio iframe template".split()
)
_HEADING = re.compile(r"h([1-6])")
# Style sheets space the items of a menu, so the markup need not.
_NEIGHBOURS = re.compile(r"</(?:a|span)><(?:a|span)\b")
_SHORT_SCRIPT = re.compile(r"(?:<a [^<>]*+>)?[^<>]{0,6}(?:</a>)?</su[bp]>")


def write_html(writer: Writer, source: Source, start: int, end: int) -> None:
    while token := _TOKEN.search(writer.source, start, end):
        writer.text(start, token.start())
        start = _write_token(writer, source, token, end)
    writer.text(start, end)


def write_inline_html(writer: Writer, source: Source, start: int, end: int) -> int:
    """Take the tag at `start`. Gives the offset, at most `end`, where prose may go on."""
    token = _TOKEN.match(writer.source, start, end)
    return _write_token(writer, source, token, end) if token else start


def _write_token(writer: Writer, source: Source, token: re.Match[str], limit: int) -> int:
    start, end = token.span()
    if token["name"]:
        return _write_tag(writer, source, token, limit)
    if token["comment"] or token["script"]:
        closer = source.find(_SCRIPT_ENDS.get(token[0], "-->"), end)
        if closer is None or closer.end() > limit:
            return end
        if token["comment"]:
            writer.comment(end, closer.start())
        else:
            writer.placeholder(start, closer.end())
        return closer.end()
    if token["entity"]:
        writer.replace(start, end, unescape(token[0]))
    elif token["value"]:
        writer.placeholder(start, end)
    elif token["note"]:
        writer.comment(*token.span("note"))
    elif token["logic"]:
        write_template_tag(writer, start, end)
    return end


def write_template_tag(writer: Writer, start: int, end: int) -> None:
    """A statement of Liquid or Jinja: `{% if ready %}`."""
    word = next(iter(writer.source[start + 2 : end].lstrip("-+ ").split()), "")
    if word.startswith(("els", "elif", "when")):
        if writer.has_text:
            writer.replace(start, end, "/")
    elif not word.startswith(("if", "unless", "for", "end", "raw", "block", "set", "assign")):
        writer.placeholder(start, end)


def _write_tag(writer: Writer, source: Source, tag: re.Match[str], limit: int) -> int:
    name, opens = tag["name"].lower(), not tag["closing"]
    foreign = name != "html" and bool(_NOT_ENGLISH.search(tag["attributes"]))
    if opens and (name in _SKIPPED or name in _OPAQUE or (foreign and _is_known(name))):
        closer = source.find(_closer(name), tag.end())
        if closer and closer.end() <= limit:
            if name in _OPAQUE or name in _INLINE:
                writer.placeholder(tag.start(), closer.end())
            else:
                writer.restart()
            return closer.end()
    if opens and name in ("sub", "sup"):
        # A footnote mark is no part of the word before it. An index makes that word a formula.
        if script := _SHORT_SCRIPT.match(writer.source, tag.end(), limit):
            if name == "sub":
                writer.placeholder(tag.start(), script.end())
            return script.end()
    elif name == "br":
        writer.space(*tag.span())
    elif heading := _HEADING.fullmatch(name):
        writer.begin(*((Kind.HEADING, int(heading[1])) if opens else ()))
    elif name in _KINDS:
        writer.begin(_KINDS[name] if opens else Kind.PARAGRAPH)
    elif name in _BLOCKS or name in _SKIPPED:
        writer.restart()
        if name == "meta" and _META_PROSE.search(tag[0]):
            _write_descriptions(writer, source, tag)
    elif name in ("img", "input", "area") and not writer.has_text:
        _write_descriptions(writer, source, tag)
    elif name not in _INLINE and name not in _OPAQUE and opens:
        # An image, a component, or a <placeholder> in angle brackets.
        if tag[0].endswith("/>") or tag["name"] not in _closed_names(source):
            writer.placeholder(*tag.span())
    elif not opens and _NEIGHBOURS.match(writer.source, tag.start()):
        writer.space(*tag.span())
    return tag.end()


@lru_cache(maxsize=1)
def _closed_names(source: Source) -> frozenset[str]:
    return frozenset(re.findall(r"</([\w:.-]++)", source.text))


def _is_known(name: str) -> bool:
    return name in _INLINE or name in _BLOCKS or name in _KINDS


def _write_descriptions(writer: Writer, source: Source, tag: re.Match[str]) -> None:
    kind, level = writer.kind, writer.level
    for attribute in _DESCRIPTION.finditer(writer.source, *tag.span()):
        writer.begin(Kind.LABEL)
        write_html(writer, source, *attribute.span(3))
    writer.begin(kind, level)


def _closer(name: str) -> str:
    return rf"</(?i:{name})[ \t]{{0,20}}>"


def read_html(text: str, state: Hashable = ()) -> Reading:
    writer = Writer(text, spaces_matter=False)
    write_html(writer, Source(text), 0, len(text))
    return writer.finish()


def _landmark_closer(opener: re.Match[str]) -> str:
    name = opener["name"]
    return _closer(name.lower()) if name else _SCRIPT_ENDS.get(opener[0], "-->")


# A part ends after an element that leaves the reader as it was at the start.
_LANDMARKS = re.compile(
    r"<(?:(?P<cut>/(?i:h[1-6]|li|tr|p)>)|!--|[?%]|!\[CDATA\["
    rf"|(?P<name>(?i:{'|'.join(sorted(_SKIPPED | _OPAQUE))}))(?=[\s>]))"
)
FORMAT = Markup(read_html, _LANDMARKS, _landmark_closer)
