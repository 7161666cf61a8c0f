"""Labelled bracket scores, with the conventions of evalb's COLLINS.prm.

The root, tags and punctuation (by gold tag) do not count, PRT equals ADVP, and a bracket
that is repeated counts each time.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import astuple, dataclass
from itertools import accumulate

from syntagma.errors import InputError
from syntagma.syntax.tree import ROOT, Tree

_PUNCTUATION = frozenset([",", ":", "``", "''", "."])
_SAME_LABEL = {"PRT": "ADVP"}


@dataclass(frozen=True)
class BracketScore:
    """Counts that add up over sentences. The rates run from 0 to 1."""

    matched: int = 0
    proposed: int = 0
    gold: int = 0
    # Proposed brackets that overlap a gold one without either holding the other.
    crossing: int = 0
    exact: int = 0
    sentences: int = 0

    def __add__(self, other: "BracketScore") -> "BracketScore":
        return BracketScore(*map(sum, zip(astuple(self), astuple(other), strict=True)))

    @property
    def precision(self) -> float:
        return self.matched / max(self.proposed, 1)

    @property
    def recall(self) -> float:
        return self.matched / max(self.gold, 1)

    @property
    def f1(self) -> float:
        return 2 * self.matched / max(self.proposed + self.gold, 1)


def parseval(pairs: Iterable[tuple[Tree, Tree]]) -> BracketScore:
    """The total over (gold, proposed) trees."""
    return sum((score_tree(gold, proposed) for gold, proposed in pairs), BracketScore())


def score_tree(gold: Tree, proposed: Tree) -> BracketScore:
    tags = gold.tags()
    if len(tags) != (length := len(proposed.leaves())):
        raise InputError(f"a tree of {length} words cannot be scored against one of {len(tags)}")
    places = [0, *accumulate(int(tag not in _PUNCTUATION) for tag in tags)]
    wanted, found = _brackets(gold, places), _brackets(proposed, places)
    crossing = sum(
        any(start < left < end < right or left < start < right < end for _, left, right in wanted)
        for _, start, end in (found - wanted).elements()
    )
    matched = (wanted & found).total()
    return BracketScore(matched, found.total(), wanted.total(), crossing, int(wanted == found), 1)


def _brackets(tree: Tree, places: list[int]) -> Counter[tuple[str, int, int]]:
    return Counter(
        (_SAME_LABEL.get(phrase.label, phrase.label), places[start], places[end])
        for start, end, phrase in tree.spans()
        if not phrase.is_tag and phrase.label != ROOT and places[start] < places[end]
    )
