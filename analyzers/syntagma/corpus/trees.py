"""Treebanks in Penn brackets: a tree on a line or over many, with or without an id and a tab."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from syntagma.errors import DataError
from syntagma.syntax.tree import ROOT, Tree
from syntagma.text.decoding import read_lines

MOST_DEPTH = 250

_PIECE = re.compile(r"[()]|[^() \t]+")
_IDENTIFIER = re.compile(r"[^(\t][^\t]*\t(?=\s*\()")
_COMMENT_MARKS = ("#", "*x*", ";;")
_FUNCTION_TAGS = re.compile(r"(?<=.)[-=].*")
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_BRACKET_NAME = re.compile("|".join(_BRACKETS))
_EMPTY_ELEMENT = "-NONE-"


@dataclass(slots=True)
class _OpenBracket:
    line: int
    label: str | None = None
    words: list[str] = field(default_factory=list)
    # None stands for a subtree that held only empty elements.
    subtrees: list[Tree | None] = field(default_factory=list)


def read_trees(path: str | os.PathLike[str]) -> Iterator[Tree]:
    """Each tree under ROOT, without function tags, co-indices or empty elements."""
    return _trees(read_lines(path), path)


def parse_tree(brackets: str) -> Tree:
    """The tree that `str(tree)` wrote."""
    return next(_trees([brackets], "tree"))


def _trees(lines: Iterable[str], path: object) -> Iterator[Tree]:
    stack: list[_OpenBracket] = []
    for number, line in enumerate(lines, 1):
        if not stack and line.lstrip().startswith(_COMMENT_MARKS):
            continue
        identifier = None if stack else _IDENTIFIER.match(line)
        for piece in _PIECE.findall(line, identifier.end() if identifier else 0):
            if piece == "(":
                if len(stack) == MOST_DEPTH:
                    cause = f"the tree is over {MOST_DEPTH} levels deep: is a ')' missing?"
                    raise DataError(path, stack[0].line, cause)
                stack.append(_OpenBracket(number))
            elif not stack:
                raise DataError(path, number, f"expected '(' to open a tree, not '{piece[:40]}'")
            elif piece != ")":
                _add_atom(stack[-1], piece)
            else:
                tree = _close(stack.pop(), path)
                if stack:
                    stack[-1].subtrees.append(tree)
                elif tree:
                    yield _rooted(tree)
    if stack:
        raise DataError(path, stack[0].line, "the tree that starts here lacks a ')'")


def _add_atom(bracket: _OpenBracket, atom: str) -> None:
    if bracket.label is None and not bracket.subtrees:
        bracket.label = atom
    else:
        bracket.words.append(_BRACKET_NAME.sub(lambda name: _BRACKETS[name[0]], atom))


def _close(bracket: _OpenBracket, path: object) -> Tree | None:
    label = bracket.label or ROOT
    if len(bracket.words) == 1 and not bracket.subtrees:
        return None if label == _EMPTY_ELEMENT else Tree(label, (bracket.words[0],))
    if any(not word.isspace() for word in bracket.words):
        cause = f"'{bracket.words[-1][:40]}' in {label[:40]} has no tag of its own"
        raise DataError(path, bracket.line, f"{cause}: write (TAG word), or add a missing ')'")
    if not bracket.subtrees:
        raise DataError(path, bracket.line, f"({(bracket.label or '')[:40]}) is empty")
    children = tuple(filter(None, bracket.subtrees))
    return Tree(_FUNCTION_TAGS.sub("", label), children) if children else None


def _rooted(tree: Tree) -> Tree:
    is_root = tree.label in (ROOT, "TOP") and not tree.is_tag
    return Tree(ROOT, tree.children if is_root else (tree,))
