"""Labelled bracket scores, with the conventions of evalb's COLLINS.prm.

The root, tags and punctuation (by gold tag) do not count, PRT equals ADVP, and a bracket
that is repeated counts each time.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from syntagma.errors import InputError
from syntagma.evaluation.scores import Matches, Result
from syntagma.syntax.tree import ROOT, Tree

_PUNCTUATION = frozenset([",", ":", "``", "''", "."])
_SAME_LABEL = {"PRT": "ADVP"}

_Brackets = Counter[tuple[str, int, int]]


def score_trees(pairs: Iterable[tuple[Tree, Tree]]) -> Result:
    """Precision, recall and F1 over (gold, proposed) trees, and the share of sentences that are
    wholly right, and that have no bracket crossing a gold one."""
    # Right, proposed and gold brackets, by label.
    totals: list[Counter[str]] = [Counter(), Counter(), Counter()]
    shares, exact, uncrossed = [], [], 0
    for gold, proposed in pairs:
        wanted, found = _both_brackets(gold, proposed)
        for total, brackets in zip(totals, (wanted & found, found, wanted), strict=True):
            total.update(label for label, _, _ in brackets.elements())
        shares.append((2 * (wanted & found).total(), wanted.total() + found.total()))
        exact.append(wanted == found)
        uncrossed += not _crosses(wanted, found)
    overall = Matches(*(total.total() for total in totals))
    figures = {
        "sentences": len(exact),
        "precision": overall.precision,
        "recall": overall.recall,
        "f1": overall.f1,
        "exact_match": sum(exact) / max(len(exact), 1),
        "no_crossing": uncrossed / max(len(exact), 1),
    }
    labels = sorted(totals[1] | totals[2])
    by_label = {label: Matches(*(total[label] for total in totals)) for label in labels}
    return Result(figures, "f1", shares, exact, by_label)


def _both_brackets(gold: Tree, proposed: Tree) -> tuple[_Brackets, _Brackets]:
    tags = gold.tags()
    if len(tags) != (length := len(proposed.leaves())):
        raise InputError(f"a tree of {length} words cannot be scored against one of {len(tags)}")
    places = [0, *accumulate(int(tag not in _PUNCTUATION) for tag in tags)]
    return _brackets(gold, places), _brackets(proposed, places)


def _crosses(wanted: _Brackets, found: _Brackets) -> bool:
    return any(
        start < left < end < right or left < start < right < end
        for _, start, end in found - wanted
        for _, left, right in wanted
    )


def _brackets(tree: Tree, places: list[int]) -> _Brackets:
    return Counter(
        (_SAME_LABEL.get(phrase.label, phrase.label), places[start], places[end])
        for start, end, phrase in tree.spans()
        if not phrase.is_tag and phrase.label != ROOT and places[start] < places[end]
    )
