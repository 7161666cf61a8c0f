"""Typst, in which markup and code nest within each other."""

import re
from collections.abc import Hashable

from syntagma.markup.parts import BEFORE_UNINDENTED, Markup, Source
from syntagma.markup.reading import Reading
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

_SHARED = r"""
      (?<!:)//(?P<comment>.*) | (?P<opener>/\*|`{3,99}+)
    | (?P<opaque>`[^`]++`|\$(?:[^$\\]|\\[\s\S])++\$)"""
_MARKUP = re.compile(
    rf"""(?:^|(?<=\[))[ \t]*+(?:(?P<heading>=++)|(?P<item>[-+/]|\d{{1,9}}\.))[ ]++
    | https?://[^\s\[\]<>]++(?P<address>) | {_SHARED}
    | (?P<reference>(?<!\w)@\w(?:[\w-]|[.:](?=\w))*+(?:\[[^\[\]]*+\])?|\\u\{{\w++\}})
    | \\(?P<escaped>\S)? | <[\w:.-]++> | (?P<ligature>---?|~)
    | \#(?P<name>[^\W\d][\w-]*+(?:\.[^\W\d][\w-]*+)*+|(?=[({{\[]))
    | (?<![^\W_])[*_] | [*_](?![^\W_]) | (?P<gap>\n[ \t]*+(?=\n)) | [\[\]\n]""",
    re.VERBOSE | re.MULTILINE,
)
_CODE = re.compile(rf"""{_SHARED} | "(?:[^"\\\n]|\\.)*+"? | [()\[\]{{}}\n;]""", re.VERBOSE)
_LIGATURES = {"---": "—", "--": "–", "~": " "}
_STATEMENTS = frozenset("let set show import include if for while context".split())
_SILENT = frozenset("h v linebreak label metadata index".split())
# What the content within a call is, for the functions that stand apart from the sentence.
_BLOCKS = {
    **dict.fromkeys(
        "align block rect quote pad place columns page pagebreak outline bibliography image line "
        "stack par".split(),
        Kind.PARAGRAPH,
    ),
    **dict.fromkeys(["table", "grid"], Kind.TABLE_CELL),
    **dict.fromkeys(["list", "enum", "terms"], Kind.LIST_ITEM),
    "figure": Kind.LABEL,
    "heading": Kind.HEADING,
}
_LEVEL = re.compile(r"\([^()\[]{0,80}?(?:level|depth):[ ]?([1-9])")
_DEEPEST = 30


class _Reader:
    """Each method gives the offset at which reading goes on. Anything left open ends the part."""

    def __init__(self, text: str) -> None:
        self._text, self._source = text, Source(text)
        self.writer = Writer(text, spaces_matter=False)

    def markup(self, position: int, depth: int) -> int:
        """Up to the bracket that closes a content block, if `depth` says that this is one."""
        brackets = 0
        while token := _MARKUP.search(self._text, position):
            self.writer.text(position, token.start())
            if token[0] == "]" and depth and not brackets:
                return token.end()
            brackets = max(0, brackets + (token[0] == "[") - (token[0] == "]"))
            position = self._take(token, depth)
        self.writer.text(position, len(self._text))
        return len(self._text)

    def _take(self, token: re.Match[str], depth: int) -> int:
        writer, (start, end) = self.writer, token.span()
        if token["name"] is not None:
            return self._expression(token, depth) if depth < _DEEPEST else end
        if token["comment"] is not None or token["opener"]:
            if (token["opener"] or "").startswith("`"):
                writer.restart()
            return self._hidden(token)
        if token["heading"]:
            writer.begin(Kind.HEADING, len(token["heading"]))
        elif token["item"]:
            writer.begin(Kind.LIST_ITEM)
        elif token["gap"] or (token[0] == "\n" and writer.kind is Kind.HEADING):
            writer.begin()
        elif token["opaque"] or token["reference"]:
            writer.placeholder(start, end)
        elif token["ligature"]:
            writer.replace(start, end, _LIGATURES[token[0]])
        elif token["escaped"]:
            writer.text(*token.span("escaped"))
        elif token["address"] is not None or token[0] in "[]\n":
            writer.text(start, end)
        return end

    def _expression(self, token: re.Match[str], depth: int) -> int:
        writer, name, (start, position) = self.writer, token["name"], token.span()
        if name in _STATEMENTS:
            writer.restart()
            return self._code(position, Kind.LABEL, depth + 1, statement=True)
        kind, before = _BLOCKS.get(name), (writer.kind, writer.level)
        if self._text.startswith(("(", "{"), position):
            position = self._code(position, kind or Kind.LABEL, depth + 1)
        if kind:
            level = _LEVEL.match(self._text, token.end())
            writer.begin(kind, (int(level[1]) if level else 1) if kind is Kind.HEADING else 0)
        elif not self._text.startswith("[", position) and name not in _SILENT:
            writer.placeholder(start, position)
        while self._text.startswith("[", position):
            if name == "footnote":
                writer.replace(start, position + 1, " (")
            position = self.markup(position + 1, depth + 1)
            if name == "footnote" and self._text[position - 1] == "]":
                writer.replace(position - 1, position, ")")
            elif self._text.startswith("[", position):
                writer.space(position - 1, position + 1)
        if kind:
            writer.begin(*before)
        return position

    def _code(self, position: int, kind: Kind, depth: int, statement: bool = False) -> int:
        """Up to the end of a statement or of a bracket. Its content blocks are of `kind`."""
        writer, brackets = self.writer, 0
        while token := _CODE.search(self._text, position):
            position = self._hidden(token)
            if token[0] == "[":
                before = writer.kind, writer.level
                writer.begin(kind, int(kind is Kind.HEADING))
                position = self.markup(position, depth + 1)
                writer.begin(*before)
            elif token[0] in ("(", "{", ")", "}"):
                brackets += 1 if token[0] in "({" else -1
                if brackets <= 0 and not statement:
                    return position
            elif token[0] in ("\n", ";", "]") and brackets <= 0:
                return position - (token[0] != ";")
        return len(self._text)

    def _hidden(self, token: re.Match[str]) -> int:
        """Pass over a comment or raw block, if that is what the token begins."""
        if token["comment"] is not None:
            self.writer.comment(*token.span("comment"))
        elif token["opener"] and (closer := self._source.find(_closer(token), token.end())):
            if token["opener"] == "/*":
                self.writer.comment(token.end(), closer.start())
            return closer.end()
        return token.end()


def read_typst(text: str, state: Hashable = ()) -> Reading:
    reader = _Reader(text)
    reader.markup(0, 0)
    return reader.writer.finish()


def _closer(opener: re.Match[str]) -> str:
    return r"\*/" if opener["opener"] == "/*" else opener["opener"]


_LANDMARKS = re.compile(rf"(?P<cut>{BEFORE_UNINDENTED})|(?P<opener>(?<![\w\"`])/\*|`{{3,99}}+)")
FORMAT = Markup(read_typst, _LANDMARKS, _closer)
