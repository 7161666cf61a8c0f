"""Precision, recall, F, confusion and kappa. Every rate runs from 0 to 1."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class Matches(NamedTuple):
    correct: int
    proposed: int
    gold: int

    @property
    def precision(self) -> float:
        return self.correct / max(self.proposed, 1)

    @property
    def recall(self) -> float:
        return self.correct / max(self.gold, 1)

    @property
    def f1(self) -> float:
        return 2 * self.correct / max(self.proposed + self.gold, 1)


class Confusion:
    """How often each gold label met each proposed one."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.counts = Counter(pairs)

    @property
    def labels(self) -> list[str]:
        return sorted({label for pair in self.counts for label in pair})

    @property
    def accuracy(self) -> float:
        agreed = sum(count for (gold, found), count in self.counts.items() if gold == found)
        return agreed / max(self.counts.total(), 1)

    @property
    def kappa(self) -> float:
        """Cohen's kappa: agreement beyond chance. It is 1 when both sides use only one label."""
        by_chance = sum(row.proposed * row.gold for row in self.by_label().values())
        chance = by_chance / max(self.counts.total(), 1) ** 2
        return (self.accuracy - chance) / (1 - chance) if chance < 1 else 1.0

    def by_label(self) -> dict[str, Matches]:
        wanted: Counter[str] = Counter()
        proposed: Counter[str] = Counter()
        for (gold, found), count in self.counts.items():
            wanted[gold] += count
            proposed[found] += count
        return {
            label: Matches(self.counts[label, label], proposed[label], wanted[label])
            for label in self.labels
        }


@dataclass(frozen=True)
class Result:
    """One model's scores on one data set, with what a comparison of two models needs."""

    # Counts are whole numbers, and rates are floats.
    figures: Mapping[str, int | float]
    # The name of the figure that models are compared by.
    measure: str
    # That figure's numerator and denominator in each independent unit, such as a sentence.
    shares: Sequence[tuple[int, int]]
    # Whether each item, such as a word, came out right.
    right: Sequence[bool]
    by_label: Mapping[str, Matches] = field(default_factory=dict)
    confusion: Confusion | None = None


def score_labels(gold: Sequence[Sequence[str]], proposed: Sequence[Sequence[str]]) -> Result:
    """Accuracy, macro-averaged F and kappa, for labels grouped into independent units."""
    units = [list(zip(*unit, strict=True)) for unit in zip(gold, proposed, strict=True)]
    confusion = Confusion(pair for unit in units for pair in unit)
    by_label = confusion.by_label()
    figures = {
        "accuracy": confusion.accuracy,
        "macro_f1": sum(row.f1 for row in by_label.values()) / max(len(by_label), 1),
        "kappa": confusion.kappa,
    }
    right = [[wanted == found for wanted, found in unit] for unit in units]
    shares = [(sum(unit), len(unit)) for unit in right]
    items = [item for unit in right for item in unit]
    return Result(figures, "accuracy", shares, items, by_label, confusion)
