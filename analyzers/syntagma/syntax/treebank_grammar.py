"""A PCFG in Chomsky normal form, as arrays, and its model file."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from syntagma.errors import ModelError
from syntagma.storage.arrays import ModelFile, pack_strings, read_model, write_model

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

KIND = "grammar"
_VERSION = 1


@dataclass(frozen=True)
class Counts:
    """How often each rule is used, in a treebank or in expectation."""

    start: Floats
    branch: Floats
    emission: Floats


@dataclass(frozen=True)
class TreebankGrammar:
    """Holds counts, so that further training can add to them. Probabilities are their ratios."""

    # For each symbol, its chain of labels joined by spaces. Empty for a part of a long rule.
    labels: list[str]
    # "TAG word" for a common word in lower case, and "TAG " for all others. Sorted.
    terminals: list[str]
    # The rows are parent, left and right. Sorted by parent.
    branches: Indices
    # The rows are terminal and symbol. Sorted by terminal.
    emissions: Indices
    counts: Counts

    @cached_property
    def _totals(self) -> Floats:
        size = len(self.labels)
        return np.add(
            np.bincount(self.branches[0], self.counts.branch, size),
            np.bincount(self.emissions[1], self.counts.emission, size),
            dtype=np.float64,
        )

    @cached_property
    def start_probabilities(self) -> Floats:
        return self.counts.start / float(self.counts.start.sum())

    @cached_property
    def branch_probabilities(self) -> Floats:
        return np.asarray(self.counts.branch / self._totals.take(self.branches[0]))

    @cached_property
    def emission_probabilities(self) -> Floats:
        return np.asarray(self.counts.emission / self._totals.take(self.emissions[1]))

    @cached_property
    def inner_branches(self) -> NDArray[np.bool_]:
        """Whether each rule can apply below the root."""
        return np.isin(self.branches[0], self.branches[1:])

    @cached_property
    def _terminal_numbers(self) -> dict[str, dict[str, int]]:
        """By tag, then by word."""
        numbers: dict[str, dict[str, int]] = {}
        for number, terminal in enumerate(self.terminals):
            tag, _, word = terminal.partition(" ")
            numbers.setdefault(tag, {})[word] = number
        return numbers

    def has_tag(self, tag: str) -> bool:
        return tag in self._terminal_numbers

    def emissions_of(self, word: str, tag: str) -> slice | Indices:
        """The columns of `emissions` for a word. A tag that the treebank lacks is ignored."""
        word = word.lower()
        if words := self._terminal_numbers.get(tag):
            return rows_equal_to(self.emissions[0], words.get(word, words.get("", -1)))
        tags = self._terminal_numbers.values()
        known = word if any(word in words for words in tags) else ""
        numbers = [words[known] for words in tags if known in words]
        return np.flatnonzero(np.isin(self.emissions[0], numbers))


def rows_equal_to(ordered: Indices, value: int) -> slice:
    return slice(*np.searchsorted(ordered, [value, value + 1]))


def save_grammars(path: Path, grammars: Sequence[TreebankGrammar]) -> None:
    """Write a grammar, and after it the coarser ones to try when it has no parse."""
    arrays = {}
    for level, grammar in enumerate(grammars):
        arrays[f"{level}.labels"] = pack_strings(grammar.labels)
        arrays[f"{level}.terminals"] = pack_strings(grammar.terminals)
        arrays[f"{level}.branches"] = grammar.branches.astype("<i4")
        arrays[f"{level}.emissions"] = grammar.emissions.astype("<i4")
        for name, counts in vars(grammar.counts).items():
            arrays[f"{level}.{name}_counts"] = counts.astype("<f4")
    write_model(path, KIND, _VERSION, {"levels": len(grammars)}, arrays)


def is_model(path: Path) -> bool:
    """Whether this is a model rather than a grammar written as text. A pipe is left unread."""
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return stream.read(8) == b"SYNTAGMA" and b"\0" in stream.read(4)


def load_grammars(path: Path) -> list[TreebankGrammar]:
    model = read_model(path, KIND, _VERSION)
    try:
        grammars = [_read_level(model, level) for level in range(model.meta["levels"])]
        if grammars and all(map(_is_consistent, grammars)):
            return grammars
    except (KeyError, TypeError, ValueError, IndexError):
        pass
    raise ModelError(f"{path} is damaged: its tables do not fit together. Train it again")


def _read_level(model: ModelFile, level: int) -> TreebankGrammar:
    counts = (model[f"{level}.{field.name}_counts"] for field in fields(Counts))
    return TreebankGrammar(
        model.strings(f"{level}.labels"),
        model.strings(f"{level}.terminals"),
        model[f"{level}.branches"].astype(np.intp),
        model[f"{level}.emissions"].astype(np.intp),
        Counts(*(array.astype(np.float64) for array in counts)),
    )


def _is_consistent(grammar: TreebankGrammar) -> bool:
    counts, size = grammar.counts, len(grammar.labels)
    symbols = np.concatenate([grammar.branches.ravel(), grammar.emissions[1]])
    rule_counts = np.concatenate([counts.branch, counts.emission])
    return bool(
        counts.start.shape == (size,)
        and grammar.branches.shape == (3, *counts.branch.shape)
        and grammar.emissions.shape == (2, *counts.emission.shape)
        and 0 <= symbols.min() <= symbols.max() < size
        and 0 < rule_counts.min() <= rule_counts.max() < np.inf
        and counts.start.min() >= 0
        and 0 < counts.start.sum() < np.inf
        and (np.diff(grammar.branches[0]) >= 0).all()
        and all(grammar.labels[symbol] for symbol in np.unique(grammar.emissions[1]))
    )
