"""How well a corrector does on pairs of misspellings and corrections."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from syntagma.evaluation.scores import Confusion, Result
from syntagma.spelling.alignment import align
from syntagma.spelling.corrector import Corrector
from syntagma.spelling.occurrence import Occurrence
from syntagma.spelling.pairs import Pair
from syntagma.spelling.words import key_of

_SHOWN = 5
_NOTHING = "∅"


def score_pairs(
    corrector: Corrector, pairs: Sequence[Pair], progress: Callable[[int, int], None]
) -> Result:
    """Each misspelling is corrected without context. Capitals and counts are left aside.

    The confusion is between the letters of each correction and those of the first suggestion.
    """
    firsts, shown = [], 0
    letters: list[tuple[str, str]] = []
    for done, pair in enumerate(pairs, 1):
        fixes = [key_of(fix.text) for fix in corrector.judge(Occurrence(pair.wrong)).fixes]
        right, first = key_of(pair.right), fixes[0] if fixes else ""
        firsts.append(first == right)
        shown += right in fixes[:_SHOWN]
        letters += _aligned(right, first)
        progress(done, len(pairs))
    total = max(len(pairs), 1)
    figures = {"pairs": len(pairs), "first": sum(firsts) / total, "first_five": shown / total}
    shares = [(int(first), 1) for first in firsts]
    return Result(figures, "first", shares, firsts, confusion=Confusion(letters))


def commonest_changes(pairs: Iterable[Pair], count: int) -> list[tuple[tuple[str, str], int]]:
    """The letters that are most often meant, with what is typed for them, by minimum edits."""
    steps = (step for pair in pairs for step in _aligned(key_of(pair.right), key_of(pair.wrong)))
    return Counter(step for step in steps if step[0] != step[1]).most_common(count)


def _aligned(source: str, target: str) -> list[tuple[str, str]]:
    return [(old or _NOTHING, new or _NOTHING) for old, new in align(source, target).steps]
