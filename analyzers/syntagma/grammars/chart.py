"""What every parsing strategy fills in: which symbols derive which words.

A set of positions is the bits of an integer, so a strategy handles all of them in one step.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence

from syntagma.errors import InputError
from syntagma.grammars.grammar import Grammar
from syntagma.grammars.words import Word

MOST_WORDS = 1000
# A step is about a third of a microsecond. Whatever is stored is charged as many steps, so that
# the one limit bounds both time and memory.
MOST_STEPS = 40_000_000
STORING = 40

Trace = Callable[[str], None]


class TooHardError(InputError):
    """A sentence that would take too much time or memory with this grammar."""


class Budget:
    def __init__(self, steps: int = MOST_STEPS) -> None:
        self._left = steps

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise TooHardError(
                "the sentence is too long or too ambiguous for this grammar: parsing it would "
                "take too much time or memory"
            )


class Chart:
    def __init__(
        self, grammar: Grammar, words: Sequence[Word], budget: Budget, trace: Trace | None = None
    ) -> None:
        if len(words) > MOST_WORDS:
            raise TooHardError(
                f"the sentence has {len(words):,} words; the limit is {MOST_WORDS:,}"
            )
        self.grammar, self.words, self.budget, self.trace = grammar, words, budget, trace
        self._ends: defaultdict[tuple[str, int], int] = defaultdict(int)
        self._starts: defaultdict[tuple[str, int], int] = defaultdict(int)
        for place, word in enumerate(words):
            for symbol in word.terminals:
                self.add(symbol, place, place + 1)

    @property
    def has_parse(self) -> bool:
        return bool(self.ends(self.grammar.start, 0) >> len(self.words) & 1)

    def add(self, symbol: str, start: int, end: int) -> None:
        self.budget.spend(4 if (symbol, start) in self._ends else 2 * STORING)
        self._ends[symbol, start] |= 1 << end
        self._starts[symbol, end] |= 1 << start

    def ends(self, symbol: str, start: int) -> int:
        """Where a `symbol` that begins at `start` can end."""
        return self._ends.get((symbol, start), 0) | (symbol in self.grammar.nullable) << start

    def starts(self, symbol: str, end: int) -> int:
        return self._starts.get((symbol, end), 0) | (symbol in self.grammar.nullable) << end

    def ahead(self, place: int) -> tuple[str, ...]:
        return self.words[place].terminals if place < len(self.words) else ()

    def note(self, start: int, end: int, action: str, detail: object) -> None:
        """A line of the trace."""
        if self.trace:
            self.budget.spend(
                STORING + len(line := f"{f'[{start}:{end}]':<9} {action:<8} {detail}")
            )
            self.trace(line)
