"""LaTeX. Whatever is left open, be it a brace or a formula, ends with its paragraph."""

import re
import unicodedata
from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

from syntagma.markup import latex_names as names
from syntagma.markup.parts import BEFORE_ANY, Markup, Source
from syntagma.markup.reading import Reading
from syntagma.markup.shapes import MOSTLY_WORDS, share_of_words
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind
from syntagma.text.spans import Span

_TOKEN = re.compile(
    r"""%(?P<comment>.*)(?:\n[ \t]*+(?=\S))?
    | \\(?P<accent>[`'^~=."]|[urHvdck](?![a-zA-Z]))[ ]?
        (?P<brace>\{)?(?:(?P<letter>[a-zA-Z])|\\(?P<dotless>[ij])(?![a-zA-Z])[ ]?)(?(brace)\})
    | (?P<formula>\$\$(?:[^$\\]|\\[\s\S])++\$\$ | \$(?:[^$\\]|\\[\s\S])++\$
        | \\[(\[](?:[^\\]|\\[^()\[\]])*+\\[)\]])
    | (?P<opaque>\\(?:verb\*?|lstinline(?:\[[^\[\]]*+\])?|mintinline\{\w++\})
          (?P<mark>[^\w\s{]).{0,300}?(?P=mark)
        | \\(?:url|path)\{[^{}]*+\} | (?<![\w!?@|])[!?@|]{1,2}\^?[a-z]{0,2}\{[\w\s-]++\})
    | \\href\{[^{}]*+\}(?=\{) | \\[egx]?def\\[a-zA-Z@]++[^{}\\\n]*+(?P<definition>)
    | \\(?P<command>[a-zA-Z]++\*?|[\s\S]?)
    | (?P<ligature>``?|''|---?|~) | (?P<gap>\n[ \t]*+\n) | [{}&$]""",
    re.VERBOSE,
)
_BRACE = re.compile(r"\\(?:url|href)\{[^{}]*+\}|\\[\s\S]|%.*|[{}]")
_OPTION = re.compile(r"\[(?:[^\[\]{}]++|\{[^{}]*+\})*+\]|<[\d+,.-]++>")
_BEFORE_ARGUMENT = re.compile(r"[ ]?(?:%.*\n[ \t]*+)?(?=\{)")
_ENVIRONMENT = re.compile(r"[ ]?\{([a-zA-Z]{1,40})\*?\}")
_AFTER_LETTER = re.compile(r"\{\}|[ ]")
_FORMULA_ENDING = re.compile(
    r"([.,;])\s*+(?:\\label\{[^{}]*+\}\s*+)?(?:\$\$|\\\]|\\end\{[^{}]*+\})$"
)
_DEFINED_NAME = re.compile(r"\\[a-zA-Z@]++")
_BEGIN_DOCUMENT = r"\\begin[ ]?\{document\}"
_DEEPEST = 8


class _State(NamedTuple):
    # The rank of the outermost kind of heading so far, which has level 1.
    outermost: int = names.SECTIONS.index("section")
    # The kind of block that each open environment holds.
    kinds: tuple[Kind, ...] = ()


class _Reader:
    """A method that gives a number gives the offset at which reading goes on."""

    def __init__(self, text: str, state: _State) -> None:
        self._text, self._source = text, Source(text)
        self._writer = Writer(text, spaces_matter=False)
        self._outermost, self._kinds = state
        self._closing = _matching_braces(text)
        # What to do at the closing brace of an argument.
        self._endings: dict[int, Callable[[], None]] = {}
        self._preamble_end = 0

    def read(self) -> Reading:
        position = 0
        self._new_block()
        while token := _TOKEN.search(self._text, position):
            if position >= self._preamble_end or self._writer.kind is Kind.LABEL:
                self._writer.text(position, token.start())
            position = self._take(token) or token.end()
        self._writer.text(position, len(self._text))
        return self._writer.finish(_State(self._outermost, self._kinds))

    def _take(self, token: re.Match[str]) -> int | None:
        writer, (start, end) = self._writer, token.span()
        if token["command"] is not None:
            return self._command(token["command"].removesuffix("*"), start, end)
        if token["comment"] is not None:
            writer.comment(*token.span("comment"))
        elif token["accent"]:
            letter = (token["letter"] or token["dotless"]) + names.ACCENTS[token["accent"]]
            writer.replace(start, end, unicodedata.normalize("NFC", letter))
        elif token["formula"] or token["opaque"]:
            self._formula(start, end)
        elif token["ligature"]:
            writer.replace(start, end, names.LIGATURES[token[0]])
        elif token["definition"] is not None:
            return self._arguments(end)[1]
        elif token["gap"]:
            self._new_block()
        elif token[0] == "&":
            writer.begin(Kind.TABLE_CELL)
        elif start in self._endings:
            self._endings.pop(start)()
        return None

    def _command(self, name: str, start: int, end: int) -> int | None:
        writer = self._writer
        if name in names.SYMBOLS:
            writer.replace(start, end, names.SYMBOLS[name])
        elif name in names.LETTERS:
            end = self._skip(_AFTER_LETTER, end)
            writer.replace(start, end, names.LETTERS[name])
        elif name in ("begin", "end"):
            return self._environment(name == "begin", start, end)
        elif name in ("\\", "item") or name in names.BREAKS:
            return self._break(name, start, end)
        elif name == "iffalse" and (closer := self._source.find(_closer_of(name), end)):
            return closer.end()
        elif name not in names.SWITCHES:
            if name == "documentclass" and (body := self._source.find(_BEGIN_DOCUMENT, end)):
                self._preamble_end = body.start()
            return self._with_arguments(name, start, end)
        return end

    def _with_arguments(self, name: str, start: int, end: int) -> int:
        writer = self._writer
        if name in names.TRANSPARENT:
            return self._options(self._arguments(end, names.TRANSPARENT[name])[1])
        if name in names.ASIDES or name in names.QUOTATIONS:
            opening, closing = (" (", ")") if name in names.ASIDES else "“”"
            inside, close = self._enter(end)
            writer.replace(start, inside, opening)
            self._endings[close] = partial(writer.replace, close, close + 1, closing)
            return inside
        section = names.SECTION.fullmatch(name)
        if section or name in names.LABELS:
            inside, close = self._enter(end)
            if self._text[inside - 1] == "{":
                writer.begin(*self._heading(section) if section else (Kind.LABEL,))
                self._endings[close] = self._new_block
            return inside
        if names.SILENT.fullmatch(name) or start < self._preamble_end:
            return self._arguments(self._skip(_DEFINED_NAME, end) if "command" in name else end)[1]
        return self._unknown(start, end, opaque=bool(names.OPAQUE.fullmatch(name)))

    def _unknown(self, start: int, end: int, opaque: bool) -> int:
        """An argument of several words is prose. Anything else is taken for a key or a value."""
        arguments, after = self._arguments(end)
        if not opaque and (wordy := next(filter(self._is_wordy, arguments), None)):
            self._endings[wordy.end] = partial(self._end_argument, wordy.end)
            return wordy.start
        self._writer.placeholder(start, after)
        return after

    def _end_argument(self, close: int) -> None:
        if self._text.startswith("{", close + 1):
            self._writer.replace(close, close + 1, " ")

    def _heading(self, section: re.Match[str]) -> tuple[Kind, int]:
        rank = names.SECTIONS.index(section[1] or section[2])
        self._outermost = min(self._outermost, rank)
        return Kind.HEADING, rank - self._outermost + 1

    def _break(self, name: str, start: int, end: int) -> int:
        option = _OPTION.match(self._text, end)
        after = option.end() if option else end
        if name == "\\" and self._writer.kind is not Kind.TABLE_CELL:
            self._writer.space(start, after)
        elif name == "item":
            if option and "\\" not in option[0] and "$" not in option[0] and option[0][0] == "[":
                self._writer.begin(Kind.LABEL)
                self._writer.text(end + 1, after - 1)
            self._writer.begin(Kind.LIST_ITEM)
        else:
            self._new_block()
        return after

    def _environment(self, begins: bool, start: int, end: int) -> int:
        named = _ENVIRONMENT.match(self._text, end)
        if named is None:
            return end
        name, end = named[1], named.end()
        if begins and (name in names.MATHEMATICS or name in names.NO_PROSE):
            closer = self._source.find(_closer_of(name), end)
            end = closer.end() if closer else len(self._text)
            if name in names.MATHEMATICS:
                self._formula(start, end)
                return end
        elif not begins:
            self._kinds = self._kinds[:-1]
        else:
            kind = Kind.TABLE_CELL if name in names.TABLES else Kind.PARAGRAPH
            self._kinds = (
                *self._kinds[-_DEEPEST:],
                Kind.LIST_ITEM if name in names.LISTS else kind,
            )
            if name == "frame" and self._text.startswith("{", self._options(end)):
                return self._with_arguments("frametitle", start, end)
            end = self._past_settings(end, any_text=name in names.TABLES)
        self._new_block()
        return end

    def _past_settings(self, position: int, any_text: bool) -> int:
        """Skip an environment's arguments, up to one that is a title or the start of its text."""
        arguments, end = self._arguments(position)
        if not any_text and (wordy := next(filter(self._is_wordy, arguments), None)):
            if self._text[wordy.start] != "\\":
                self._endings[wordy.end] = self._new_block
            return wordy.start
        return end

    def _is_wordy(self, argument: Span) -> bool:
        sample = self._text[argument.start : min(argument.end, argument.start + 200)]
        return len(sample.split()) > 1 and share_of_words([sample]) >= MOSTLY_WORDS

    def _formula(self, start: int, end: int) -> None:
        """A displayed formula often holds the punctuation of the sentence around it."""
        ending = _FORMULA_ENDING.search(self._text, max(start, end - 100), end)
        self._writer.placeholder(start, ending.start() if ending else end)
        if ending:
            self._writer.replace(ending.start(), end, ending[1])

    def _new_block(self) -> None:
        self._writer.begin(self._kinds[-1] if self._kinds else Kind.PARAGRAPH)

    def _options(self, position: int) -> int:
        while option := _OPTION.match(self._text, position):
            position = option.end()
        return position

    def _arguments(self, position: int, most: int = 9) -> tuple[list[Span], int]:
        """The insides of the closed groups that follow, and the end of the last."""
        arguments: list[Span] = []
        position = self._options(position)
        while len(arguments) < most and position in self._closing:
            arguments.append(Span(position + 1, self._closing[position]))
            position = self._options(self._closing[position] + 1)
        return arguments, position

    def _enter(self, position: int) -> tuple[int, int]:
        """The start of the argument that follows, and its closing brace, or -1 if it has none."""
        position = self._skip(_BEFORE_ARGUMENT, self._options(position))
        return position + self._text.startswith("{", position), self._closing.get(position, -1)

    def _skip(self, pattern: re.Pattern[str], position: int) -> int:
        found = pattern.match(self._text, position)
        return found.end() if found else position


def _matching_braces(text: str) -> dict[int, int]:
    closing, opened = {}, []
    for brace in _BRACE.finditer(text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            closing[opened.pop()] = brace.start()
    return closing


def _closer_of(name: str) -> str:
    special = {"iffalse": r"\\(?:fi|else)(?![a-zA-Z])", "documentclass": _BEGIN_DOCUMENT}
    return special.get(name, rf"\\end[ ]?\{{{name}\*?\}}")


def read_latex(text: str, state: Hashable = ()) -> Reading:
    return _Reader(text, state if isinstance(state, _State) else _State()).read()


_LANDMARKS = re.compile(
    rf"(?P<cut>{BEFORE_ANY})|\\%|%.*|\\(?P<command>iffalse|documentclass)\b"
    rf"|\\begin[ ]?\{{(?P<name>{'|'.join(sorted(names.MATHEMATICS | names.NO_PROSE))})\*?\}}"
)


def _closer(opener: re.Match[str]) -> str | None:
    name = opener["command"] or opener["name"]
    return _closer_of(name) if name else None


FORMAT = Markup(read_latex, _LANDMARKS, _closer)
