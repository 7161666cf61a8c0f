"""Trees for sentences that are too long to parse whole."""

from collections.abc import Callable, Iterator, Sequence

from syntagma.syntax import MOST_TREE_WORDS
from syntagma.syntax.tree import ROOT, Tree


def tree_in_pieces(
    words: Sequence[str], xpos: Sequence[str], parse: Callable[[int, int], Tree]
) -> Tree:
    """`parse(start, end)` of the whole sentence or, if it is long, of its pieces under one S."""
    if len(words) <= MOST_TREE_WORDS:
        return parse(0, len(words))
    phrases = [child for piece in _pieces(xpos) for child in parse(*piece).children]
    return Tree(ROOT, (Tree("S", tuple(phrases)),))


def _pieces(xpos: Sequence[str]) -> Iterator[tuple[int, int]]:
    start = 0
    while len(xpos) - start > MOST_TREE_WORDS:
        # Shorter pieces than the limit allows: the cost of a word grows with the square.
        cuts = range(start + MOST_TREE_WORDS // 5, start + MOST_TREE_WORDS * 2 // 3)
        end = max(cuts, key=lambda cut: _break_strength(xpos[cut - 1], xpos[cut]))
        yield start, end
        start = end
    yield start, len(xpos)


def _break_strength(before: str, after: str) -> int:
    punctuation = {".": 8, ":": 6, ",": 3}.get(before, 0)
    return punctuation + {"CC": 2, "IN": 1, "WDT": 1}.get(after, 0)
