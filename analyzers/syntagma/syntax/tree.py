"""Phrase-structure trees. No method recurses, so depth is no danger."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

ROOT = "ROOT"

_SPACE = re.compile(r"\s")


@dataclass(frozen=True, slots=True)
class Tree:
    """A phrase, or a tag over its word. Words are as written: "(" rather than "-LRB-"."""

    label: str
    children: tuple["Tree | str", ...]

    @property
    def is_tag(self) -> bool:
        return len(self.children) == 1 and isinstance(self.children[0], str)

    @property
    def subtrees(self) -> list["Tree"]:
        """The children that are not words."""
        return [child for child in self.children if isinstance(child, Tree)]

    def leaves(self) -> list[str]:
        return [item for item in self._walk() if isinstance(item, str)]

    def tags(self) -> list[str]:
        """The labels that stand directly over one word, in order."""
        return [item.label for item in self._walk() if isinstance(item, Tree) and item.is_tag]

    def spans(self) -> Iterator[tuple[int, int, "Tree"]]:
        """Each subtree, tags included, with the words that it covers. Parents come first."""
        opened: list[tuple[int, Tree]] = []
        ends: dict[int, int] = {}
        unclosed: list[int] = []
        position = 0
        for item in self._walk():
            if item is None:
                ends[unclosed.pop()] = position
            elif isinstance(item, str):
                position += 1
            else:
                unclosed.append(len(opened))
                opened.append((position, item))
        return ((start, ends[index], tree) for index, (start, tree) in enumerate(opened))

    def with_leaves(self, words: Iterable[str]) -> "Tree":
        """The same shape over other words, of which there are as many."""
        remaining = iter(words)
        labels: list[str] = []
        children: list[list[Tree | str]] = [[]]
        for item in self._walk():
            if isinstance(item, Tree):
                labels.append(item.label)
                children.append([])
            elif item is None:
                closed = Tree(labels.pop(), tuple(children.pop()))
                children[-1].append(closed)
            else:
                children[-1].append(next(remaining))
        return closed

    def __str__(self) -> str:
        """Penn Treebank brackets, on one line."""
        parts: list[str] = []
        for item in self._walk():
            if item is None:
                # Some readers take a backslash before a bracket for an escape.
                parts.append(" )" if parts[-1].endswith("\\") else ")")
            elif isinstance(item, str):
                parts.append(f" {_escaped(item)}")
            else:
                parts.append(f" ({_escaped(item.label)}{'' if item.children else ' '}")
        return "".join(parts)[1:]

    def _walk(self) -> Iterator["Tree | str | None"]:
        """Subtrees and words from left to right, with None where a subtree ends."""
        pending: list[Tree | str | None] = [self]
        while pending:
            yield (item := pending.pop())
            if isinstance(item, Tree):
                pending.append(None)
                pending.extend(reversed(item.children))


def _escaped(text: str) -> str:
    return _SPACE.sub("_", text).replace("(", "-LRB-").replace(")", "-RRB-")
