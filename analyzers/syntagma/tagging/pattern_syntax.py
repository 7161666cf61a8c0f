"""Reads patterns over words and tags, such as `<DT>? very <JJ.*>+`, into a syntax tree."""

import re
from typing import Literal, NamedTuple, NoReturn

from syntagma.errors import InputError
from syntagma.text.tokens import normalize, tokenize

# Matching costs this many steps a token at worst.
MOST_ELEMENTS = 200
_MOST_DEPTH = 30

_UPOS = frozenset(
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()
)
_XPOS = frozenset(
    """CC CD DT EX FW IN JJ JJR JJS LS MD NN NNP NNPS NNS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH
    VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB ADD AFX GW HYPH NFP -LRB- -RRB- , . : $ `` ''""".split()
)
_PIECE = re.compile(
    r"""<[^<>]*> | "[^"]*" | \{[^{}]*\} | [()|?*+^$] | [^\s<>"{}()|?*+^$]+ | \S""", re.VERBOSE
)
_COUNTS = re.compile(r"\{(\d{1,4})(?:(,)(\d{0,4}))?\}")
_REPEATS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
# Short and without groups, so that the regular expression made from it cannot be slow.
_TAG_WILDCARD = re.compile(r"(?:(?:[A-Z.$]|\[[A-Z]+\])[?*+]?){1,6}")


class Condition(NamedTuple):
    layer: Literal["word", "lemma", "tag"]
    # Words and lemmas are in lower case. A tag is a Penn or a universal one.
    values: frozenset[str]
    negated: bool = False


class Element(NamedTuple):
    """One token that meets every condition."""

    conditions: tuple[Condition, ...]


class Edge(NamedTuple):
    mark: Literal["^", "$"]


class Choice(NamedTuple):
    options: tuple[tuple["Node", ...], ...]
    # The number of the brackets that enclose it, from 1.
    group: int | None = None


class Repeat(NamedTuple):
    node: "Node"
    least: int
    most: int | None


Node = Element | Edge | Choice | Repeat


class PatternReader:
    """Raises `InputError`, with the column, for a pattern that it cannot read."""

    def __init__(self, text: str) -> None:
        self._pieces = [(found[0], found.start()) for found in _PIECE.finditer(text)]
        self._pieces.append(("", len(text)))
        self._next = 0
        self._elements = 0
        self.groups = 0
        self.root = Choice(self._options(0))
        if self._peek():
            self._fail("this ')' closes nothing")

    def _peek(self) -> str:
        return self._pieces[self._next][0]

    def _fail(self, cause: str, at: int | None = None) -> NoReturn:
        column = self._pieces[self._next if at is None else at][1] + 1
        raise InputError(f"column {column}: {cause}")

    def _options(self, depth: int) -> tuple[tuple[Node, ...], ...]:
        options = [self._sequence(depth)]
        while self._peek() == "|":
            self._next += 1
            options.append(self._sequence(depth))
        return tuple(options)

    def _sequence(self, depth: int) -> tuple[Node, ...]:
        nodes = []
        while self._peek() not in ("", "|", ")"):
            nodes.append(self._repeated(depth))
        if not nodes:
            self._fail("expected a word, a <TAG> or '('")
        return tuple(nodes)

    def _repeated(self, depth: int) -> Node:
        first, before = self._next, self._elements
        node = self._group(depth) if self._peek() == "(" else self._single(self._peek())
        self._next += 1
        if self._peek() in _REPEATS or self._peek().startswith("{"):
            node = Repeat(node, *(_REPEATS.get(self._peek()) or self._counts()))
            self._elements += (self._elements - before) * (max(node.most or node.least, 1) - 1)
            self._next += 1
        if self._elements > MOST_ELEMENTS:
            self._fail(f"the pattern has over {MOST_ELEMENTS} elements, counting repeats", first)
        return node

    def _counts(self) -> tuple[int, int | None]:
        if not (found := _COUNTS.fullmatch(self._peek())):
            self._fail("write a count as {2}, {2,} or {2,5}")
        least = int(found[1])
        most = int(found[3]) if found[3] else None if found[2] else least
        if most is not None and most < max(least, 1):
            self._fail(f"{found[0]} allows no repeat at all")
        return least, most

    def _group(self, depth: int) -> Choice:
        if depth == _MOST_DEPTH:
            self._fail(f"brackets are nested over {_MOST_DEPTH} deep")
        self.groups += 1
        opening, number = self._next, self.groups
        self._next += 1
        options = self._options(depth + 1)
        if self._peek() != ")":
            self._fail("this '(' is never closed", opening)
        return Choice(options, number)

    def _single(self, piece: str) -> Node:
        if piece in _REPEATS or piece.startswith("{"):
            self._fail(f"'{piece[0]}' has nothing to repeat; for the sign itself, put it in quotes")
        if piece in ("<", '"', ">", "}"):
            self._fail(f"this '{piece}' has no partner")
        if piece in ("^", "$"):
            self._elements += 1
            return Edge("^" if piece == "^" else "$")
        if piece.startswith("<"):
            self._elements += 1
            return Element(tuple(map(self._condition, piece[1:-1].split("&"))))
        # A word follows, so that an abbreviation keeps its full stop as it does in a sentence.
        tokens = tokenize(piece.strip('"') + " x")[:-1]
        if not tokens:
            self._fail("the quotes are empty")
        self._elements += len(tokens)
        words = (Condition("word", frozenset([fold(token.text)])) for token in tokens)
        return Choice((tuple(Element((word,)) for word in words),))

    def _condition(self, text: str) -> Condition:
        text = "".join(text.split())
        negated = text.startswith("!")
        layer, equals, listed = text.removeprefix("!").rpartition("=")
        values = listed.split("|")
        if not all(values):
            self._fail("a tag or word is missing between '<' and '>'")
        if not equals:
            return Condition("tag", frozenset().union(*map(self._tags, values)), negated)
        if layer not in ("word", "lemma"):
            self._fail(f"'{layer[:40]}=' is not known: use word= or lemma=")
        folded = frozenset(map(fold, values))
        return Condition("word" if layer == "word" else "lemma", folded, negated)

    def _tags(self, name: str) -> set[str]:
        name = name.replace("\\", "")
        if name in _UPOS | _XPOS:
            return {name}
        tags: set[str] = set()
        if _TAG_WILDCARD.fullmatch(name):
            # Penn tags only, so that N.* does not take in NUM.
            tags.update(filter(re.compile(name.replace("$", r"\$")).fullmatch, _XPOS))
        if not tags:
            self._fail(f"'{name[:40]}' is no Penn or universal tag, such as NN, VB.* or NOUN")
        return tags | _UPOS if tags == _XPOS else tags


def fold(word: str) -> str:
    """The form in which a pattern's words and a sentence's are compared."""
    return normalize(word).casefold()
