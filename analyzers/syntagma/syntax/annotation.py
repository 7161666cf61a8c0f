"""Turns a treebank's tree into the rules of a grammar in Chomsky normal form.

Symbols are split by their context, a chain of only children becomes one symbol, and a long rule
is built outwards from its head, remembering only the last sibling (horizontal Markovisation).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from syntagma.syntax.heads import head_child
from syntagma.syntax.tree import ROOT, Tree

Annotation = Literal["none", "parent", "head", "both"]

_VERB_TAGS = ("VB", "MD")


class Symbol(NamedTuple):
    # What it stands for in a tree, top first. Empty for a part of a long rule.
    labels: tuple[str, ...]
    # What sets it apart from other symbols with those labels.
    marks: str


class Derivation(NamedTuple):
    top: Symbol
    branches: list[tuple[Symbol, Symbol, Symbol]]
    # The symbol over each word. Its last label is the tag.
    leaves: list[tuple[Symbol, str]]


class _Phrase(NamedTuple):
    symbol: Symbol
    head: str
    has_verb: bool


@dataclass(frozen=True)
class Annotator:
    annotation: Annotation
    # The (tag, word) pairs that head annotation tells apart. Any other head is known by its tag.
    head_words: frozenset[tuple[str, str]] = frozenset()

    def derive(self, tree: Tree) -> Derivation:
        """The rules that give `tree`, whose top is ROOT."""
        rules = Derivation(Symbol((), ""), [], [])
        return rules._replace(top=self._phrase(tree, ROOT, rules).symbol)

    def _phrase(self, tree: Tree, parent: str, rules: Derivation) -> _Phrase:
        chain = [tree]
        while len(chain[-1].children) == 1 and not chain[-1].is_tag:
            chain.append(chain[-1].subtrees[0])
        tree, labels = chain[-1], tuple(link.label for link in chain)
        context = f"^{parent}" if self.annotation in ("parent", "both") else ""
        if tree.is_tag:
            return self._word(tree, Symbol(labels, context), rules)
        children = [self._phrase(child, tree.label, rules) for child in tree.subtrees]
        at = head_child(tree.label, [child.label for child in tree.subtrees])
        head, has_verb = children[at].head, any(child.has_verb for child in children)
        marks = self._marks(tree, head, has_verb)
        symbol = Symbol(labels, context + marks)
        symbols = [child.symbol for child in children]
        rules.branches.extend(_binarised(symbol, tree.label + marks, symbols, at))
        return _Phrase(symbol, head, has_verb)

    def _word(self, tree: Tree, symbol: Symbol, rules: Derivation) -> _Phrase:
        tag, word = tree.label, str(tree.children[0]).lower()
        head = tag
        if (tag, word) in self.head_words:
            head = f"{tag}/{word}"
            symbol = symbol._replace(marks=f"{symbol.marks}~{word}")
        rules.leaves.append((symbol, word))
        return _Phrase(symbol, head, tag.startswith(_VERB_TAGS))

    def _marks(self, tree: Tree, head: str, has_verb: bool) -> str:
        if self.annotation in ("head", "both"):
            return f"~{head}"
        if self.annotation == "none":
            return ""
        return _english_marks(tree, head, has_verb)


def _english_marks(tree: Tree, head: str, has_verb: bool) -> str:
    """Splits of Penn labels, after Klein and Manning, that go with parent annotation."""
    if tree.label in ("VP", "S"):
        return "~finite" if head in ("VBD", "VBP", "VBZ", "MD") else f"~{head}" * has_verb
    if tree.label == "NP" and head == "POS":
        return "~possessive"
    if tree.label == "NP" and all(child.is_tag for child in tree.subtrees):
        return "~base"
    return "~verb" * has_verb


def _binarised(
    symbol: Symbol, name: str, children: list[Symbol], head: int
) -> Iterator[tuple[Symbol, Symbol, Symbol]]:
    """Peel off the children before the head, then those after it."""
    first, last = 0, len(children) - 1
    while last - first > 1:
        if first < head:
            rest = Symbol((), f"{name} after {children[first].labels[0]}")
            yield symbol, children[first], rest
            first += 1
        else:
            rest = Symbol((), f"{name} before {children[last].labels[0]}")
            yield symbol, rest, children[last]
            last -= 1
        symbol = rest
    yield symbol, children[first], children[last]
