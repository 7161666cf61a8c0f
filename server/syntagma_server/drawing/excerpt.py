"""The part of a long sentence that is worth drawing: the clause around one word."""

from bisect import bisect_left
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence
from syntagma.syntax.tree import Tree

_CLAUSES = frozenset({"ccomp", "advcl", "acl", "csubj", "parataxis"})
# These words are kept or dropped together with their heads.
_BOUND = frozenset({"det", "case", "aux", "cop", "mark", "cc", "compound", "flat", "fixed"})
_GAP = "…"


class Excerpt(NamedTuple):
    """Both trees over some of a sentence's words."""

    tree: Tree
    # The index of the word among the tree's leaves, where a phrase that is left out is one leaf.
    leaf: int
    words: list[str]
    upos: list[str]
    heads: list[int]
    deprels: list[str]
    marked: int


def excerpt(parsed: ParsedSentence, index: int, most: int) -> Excerpt:
    """The whole sentence if it has `most` words or fewer, or else the word's clause cut to fit."""
    length = len(parsed.words)
    kept = list(range(length)) if length <= most else _around(parsed, index, most)
    number = {token: position for position, token in enumerate(kept, 1)}
    heads, deprels = parsed.dependencies
    return Excerpt(
        *_pruned(parsed.tree, kept, index),
        [parsed.words[token] for token in kept],
        [parsed.tags.upos[token] for token in kept],
        [number.get(heads[token] - 1, 0) for token in kept],
        [deprels[token] for token in kept],
        number[index] - 1,
    )


def _around(parsed: ParsedSentence, index: int, most: int) -> list[int]:
    """The path from the word up to its clause's head, then what hangs nearest to that path."""
    path = [index]
    while (head := parsed.head(path[-1])) is not None and len(path) <= most // 3:
        if _heads_clause(parsed, path[-1]):
            break
        path.append(head)
    kept = {word for token in path for word in (token, *parsed.dependents(token, *_BOUND))}
    if len(kept) > most:
        return sorted(path)
    queue, clauses = sorted(kept, key=lambda token: abs(token - index)), []
    for token in queue:
        for child in sorted(set(parsed.children[token]) - kept, key=lambda at: abs(at - index)):
            group = [child, *parsed.dependents(child, *_BOUND)]
            if _heads_clause(parsed, child):
                clauses.append(parsed.subtree(child))
            elif len(kept) + len(group) <= most:
                kept.update(group)
                queue.extend(group)
    # Another clause is shown whole or not at all.
    for clause in clauses:
        if len(kept) + len(clause) <= most:
            kept.update(clause)
    return sorted(kept)


def _heads_clause(parsed: ParsedSentence, token: int) -> bool:
    relation = parsed.dependencies.deprels[token].partition(":")[0]
    return relation in _CLAUSES or bool(parsed.dependents(token, "nsubj"))


def _pruned(tree: Tree, kept: list[int], index: int) -> tuple[Tree, int]:
    """The lowest phrase over all of `kept`, with each run of other words shown as one gap."""
    spans = list(tree.spans())
    if len(kept) == spans[0][1]:
        return tree, index
    covering = [span for span in spans if span[0] <= kept[0] and kept[-1] < span[1]]
    built: list[tuple[int, Tree]] = []
    for start, end, node in reversed(spans[spans.index(covering[-1]) :]):
        if start < covering[-1][1]:
            children = [built.pop() for _ in node.subtrees]
            wanted = bisect_left(kept, end) > bisect_left(kept, start)
            built.append(_rebuilt(node, children, start == index) if wanted else _gap(node.label))
    leaf, pruned = built[0]
    return pruned, leaf


def _gap(label: str) -> tuple[int, Tree]:
    return -1, Tree(label, (_GAP,))


def _rebuilt(node: Tree, children: list[tuple[int, Tree]], is_word: bool) -> tuple[int, Tree]:
    """The node over its pruned children, with the marked word's leaf index, or -1."""
    if node.is_tag:
        return (0 if is_word else -1), node
    below: list[Tree] = []
    leaf = -1
    for position, child in children:
        if position >= 0:
            leaf = position + sum(len(sibling.leaves()) for sibling in below)
        if below and child.children == below[-1].children == (_GAP,):
            below[-1] = _gap(_GAP)[1]
        else:
            below.append(child)
    return leaf, Tree(node.label, tuple(below))
