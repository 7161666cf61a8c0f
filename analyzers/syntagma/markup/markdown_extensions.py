"""What site generators add to Markdown, found before the CommonMark parser sees the text.

The parser is given a shadow of the text: of the same length, all ASCII, so that its byte offsets
are the text's offsets, and with each extension painted over.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from syntagma.markup.parts import Source


class Effect(Enum):
    PLACEHOLDER = auto()
    DROP = auto()
    COMMENT = auto()
    # A block of its own, such as the title of an admonition.
    LABEL = auto()
    # A statement of Liquid or Jinja.
    LOGIC = auto()


class Extension(NamedTuple):
    start: int
    end: int
    effect: Effect


# Code, comments and maths that may hold blank lines: the opener, then the closer.
ENCLOSURES = {
    r"\$\$(?=[ \t]{0,9}\n)": r"\$\$",
    r"\\\[(?=[ \t]{0,9}\n)": r"\\\]",
    r"\\begin\{(?:equation|align|gather|multline|eqnarray)": r"\\end\{(?:eq|al|ga|mu)[a-z]*\*?\}",
    r"\{%-? ?(?:highlight|comment)\b": r"\{%-? ?end(?:highlight|comment) ?-?%\}",
    r"\{\{< ?(?:highlight|mermaid|math|code)\b": r"\{\{< ?/(?:highlight|mermaid|math|code) ?>\}\}",
    r"\{/\*": r"\*/\}",
}
_ENCLOSURE = "|".join(ENCLOSURES)
_BRACES = r"\{(?:[^{}]++|\{(?:[^{}]++|\{[^{}]*+\})*+\})*+\}"
_COMMON = rf"""
    ^[ \t>]*+(?P<enclosure>(?-x:{_ENCLOSURE}))
  | ^[ \t]*+(?P<admonition>(?:!!!|\?\?\?\+?)[ ]++\w[\w -]*+|===[ ](?="))(?:"(?P<title>.*)")?.*
  | ^[ \t]*+(?P<container>:{{3,}}+[ ]*+(?:\{{[^{{}}\n]*+\}}|[\w-]*+))[\[ ]?(?P<name>[^\]{{:\n]*+).*
  | ^(?P<definition>:)(?=[ ]{{1,3}}\S)
  | ^[ \t]*+(?P<line>\([^\s()]++\)=|\[TOC\]|\[\[_?(?i:toc)_?\]\]|\*\[[^\]\n]++\]:.*|--8<--.*
      |:(?:class|name|label|width|height|align|sync|open|icon|color):.*)[ ]*+$
  | ^%[ ](?P<remark>(?i:syntagma|cspell):.*)
  | ^[ ]{{0,3}}\[[^\]\n]++\]:[ ](?:\#|<>)[ ]["'(](?P<aside>.*)["')][ ]*+$
  | \{{(?:\#[ -](?P<jinja>[^{{}}`]*?)\#|/\*(?P<jsx>[^{{}}`]*?)\*/)\}}
  | (?P<logic>\{{%[^{{}}`]*+(?<=%)\}})
  | (?P<shortcode>\{{\{{[<%][^{{}}]*+\}}\}})
  | (?P<hidden>\{{\{{[^{{}}`]*+\}}\}}\}}? | <%[^<>`]*+(?<=%)>
      | \{{[a-z][\w:+-]{{0,30}}+\}}`[^`\n]++`
      | \[(?:[a-z .]{{0,12}}+)-?@\w[^\[\]`]*+\](?![(\[:])
      | \\\((?:[^\\`\n]++|\\[^()\n])*+\\\) | \\\[(?=[^\[\]`]*?[=^_])[^\[\]`]*+(?<=\\)\]
      | (?<![\w:]):[a-z+][a-z\d_+-]{{1,40}}+:(?![\w:`])
      | !?\[\[[^\[\]|`\n]++\]\](?![(\[]))
  | (?P<wiki>\[\[[^\[\]|`\n]++\|)[^\[\]`\n]++(?P<wiki_end>\]\])
  | (?P<dropped>\[\^[^\[\]\s]++\](?!:) | \{{:?[ ]?[\#.][a-zA-Z][^{{}}`\n]*+\}} | \{{:[^{{}}`\n]*+\}}
      | (?<=[)\]])\{{[ ]?[\w-]++=[^{{}}`\n]*+\}} | (?<=>[ ])\[![a-zA-Z]++\][+-]?)
"""
_MDX = rf"""
  | ^(?P<module>(?:import|export)[ ](?:.++\n?)++)
  | (?P<component></?(?:[A-Z][\w.]*+|[a-z]++(?=[^<>{{]*+\{{))(?:[^<>{{}}`]++|{_BRACES})*+>|</?>)
  | (?<![\\$_^}}\w])(?P<expression>\{{[^{{}}`$]*+\}})
"""
# Most paragraphs have no extension, and this is far quicker to rule out.
_HINT = re.compile(r"[{\[\\<$%:]|!!!|\?\?\?|===|\)=|port ")
_NOT_ASCII = re.compile(r"[^\t\n -~]")
_REST_OF_LINE = re.compile(r"[ \t]*+(?:\n|$)")
_NOT_NEWLINE = re.compile(r".")


@cache
def _pattern(mdx: bool) -> re.Pattern[str]:
    return re.compile(_COMMON + (_MDX if mdx else ""), re.VERBOSE | re.MULTILINE)


def closer_of(opener: str) -> str:
    """The pattern that ends the enclosure that `opener` begins."""
    return next(end for start, end in ENCLOSURES.items() if re.match(start, opener + "\n"))


class Shadow:
    def __init__(self, source: Source, start: int, mdx: bool) -> None:
        self._source, self._text = source, source.text
        self.extensions: list[Extension] = []
        self._pieces: list[str] = []
        self._done = 0
        self._blank(0, start)
        if _HINT.search(self._text, start):
            while found := _pattern(mdx).search(self._text, start):
                start = max(found.end(), self._take(found) or 0)
        self.text = _NOT_ASCII.sub(_ascii_like, "".join(self._pieces) + self._text[self._done :])

    def _take(self, found: re.Match[str]) -> int | None:
        """Paint over one extension. Gives its end, if that is past the match."""
        groups = {name for name, text in found.groupdict().items() if text is not None}
        start, end = found.span()
        if "enclosure" in groups:
            return self._take_enclosure(found)
        if "admonition" in groups:
            # A list item that holds a rule: the indented text that follows is then its content.
            indent = found.start("admonition")
            self._paint(indent, end, "-   ___".ljust(end - indent)[: end - indent])
            self._note(found, "title", Effect.LABEL)
        elif "definition" in groups:
            self._paint(start, end, "-")
        elif groups & {"container", "line", "module", "remark", "aside"}:
            self._blank(start, end)
            self._note(found, "name", Effect.LABEL)
            for name in groups & {"remark", "aside"}:
                self._note(found, name, Effect.COMMENT)
        elif "wiki" in groups:
            self._inline(*found.span("wiki"), Effect.DROP)
            self._inline(*found.span("wiki_end"), Effect.DROP)
        elif "\n\n" not in found[0] or "component" in groups:
            self._inline(start, end, _inline_effect(found[0], groups))
        return None

    def _take_enclosure(self, found: re.Match[str]) -> int | None:
        closer = self._source.find(closer_of(found["enclosure"]), found.end())
        if closer is None:
            return None
        start, opener = found.start("enclosure"), found["enclosure"]
        if opener[0] in "$\\":
            self._paint(start, closer.end(), "x" * (closer.end() - start))
            self.extensions.append(Extension(start, closer.end(), Effect.PLACEHOLDER))
        else:
            self._blank(start, closer.end())
            if opener == "{/*" or opener.endswith("comment"):
                self.extensions.append(Extension(found.end(), closer.start(), Effect.COMMENT))
        return closer.end()

    def _inline(self, start: int, end: int, effect: Effect) -> None:
        margin = self._text[max(start - 40, 0) : start].rpartition("\n")[2]
        alone = not margin.strip() and _REST_OF_LINE.match(self._text, end)
        if alone and (effect is not Effect.PLACEHOLDER or self._text[end - 3 : end] == ">}}"):
            self._blank(start, end)
            if effect is not Effect.COMMENT:
                return
        else:
            self._paint(start, end, ("x" if effect is Effect.PLACEHOLDER else ",") * (end - start))
        self.extensions.append(Extension(start, end, effect))

    def _note(self, found: re.Match[str], group: str, effect: Effect) -> None:
        if found[group]:
            self.extensions.append(Extension(*found.span(group), effect))

    def _blank(self, start: int, end: int) -> None:
        self._paint(start, end, _NOT_NEWLINE.sub(" ", self._text[start:end]))

    def _paint(self, start: int, end: int, paint: str) -> None:
        self._pieces += [self._text[self._done : start], paint]
        self._done = end


def _inline_effect(text: str, groups: set[str]) -> Effect:
    if groups & {"jinja", "jsx"}:
        return Effect.COMMENT
    if "logic" in groups:
        return Effect.LOGIC
    if "shortcode" in groups:
        # Hugo's {{% %}} wraps Markdown; its {{< >}} mostly stands for a link or a value.
        return Effect.DROP if text[2] == "%" or text[3:].lstrip()[0] == "/" else Effect.PLACEHOLDER
    if "dropped" in groups or ("component" in groups and not text.endswith(" />")):
        return Effect.DROP
    return Effect.PLACEHOLDER


def _ascii_like(found: re.Match[str]) -> str:
    """A character that CommonMark's rules for emphasis treat alike."""
    return "x" if unicodedata.category(found[0])[0] in "LMN" else ","
