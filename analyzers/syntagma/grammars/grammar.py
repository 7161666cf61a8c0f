"""A context-free grammar, with or without probabilities, indexed for parsing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from syntagma.tagging.pattern_syntax import fold

# A terminal is its word after this mark, which no nonterminal begins with.
_TERMINAL = "'"


def terminal(word: str) -> str:
    return _TERMINAL + word


def is_terminal(symbol: str) -> bool:
    return symbol.startswith(_TERMINAL)


def word_of(symbol: str) -> str:
    return symbol.removeprefix(_TERMINAL)


def shown(symbol: str) -> str:
    """A symbol as it is written in a grammar file."""
    if not is_terminal(symbol):
        return symbol
    word = word_of(symbol)
    return f'"{word}"' if "'" in word else f"'{word}'"


class Rule(NamedTuple):
    left: str
    right: tuple[str, ...]
    probability: float | None = None

    def __str__(self) -> str:
        return " ".join([self.left, "->", *map(shown, self.right)])

    def dotted(self, dot: int) -> str:
        symbols = list(map(shown, self.right))
        return " ".join([self.left, "->", *symbols[:dot], "•", *symbols[dot:]])


class Grammar:
    def __init__(self, start: str, rules: Sequence[Rule]) -> None:
        """No two rules have the same sides. Either all have a probability, or none has."""
        self.start, self.rules = start, tuple(rules)
        self.has_probabilities = any(rule.probability is not None for rule in rules)
        self.terminals = frozenset(s for rule in rules for s in rule.right if is_terminal(s))
        possible = [rule for rule in rules if rule.probability != 0]
        self.productive = _closure(possible, self.terminals)
        self.nullable = _closure(possible, ())
        # The numbers of the rules that can be part of a parse. Leaving the others out is what
        # lets a parser fail at the first word that no sentence of the grammar could have.
        self.usable = [
            number
            for number, rule in enumerate(rules)
            if rule.probability != 0 and self.productive.issuperset(rule.right)
        ]
        self._by_opening: defaultdict[str, dict[str | None, list[int]]] = defaultdict(dict)
        for number in self.usable:
            left, right, _ = rules[number]
            opening = right[0] if right and is_terminal(right[0]) else None
            self._by_opening[left].setdefault(opening, []).append(number)

    def rules_for(self, symbol: str, ahead: Iterable[str]) -> Iterator[int]:
        """The usable rules of `symbol`, less those that open with a terminal not in `ahead`."""
        by_opening = self._by_opening.get(symbol, {})
        for opening in (*ahead, None):
            yield from by_opening.get(opening, ())

    def opening_terminals(self, symbol: str) -> Iterator[str]:
        return filter(None, self._by_opening.get(symbol, ()))

    @cached_property
    def caseless_terminals(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for symbol in sorted(self.terminals):
            found[fold(word_of(symbol))].append(symbol)
        return dict(found)


def _closure(rules: Sequence[Rule], given: Iterable[str]) -> frozenset[str]:
    """`given`, and every symbol that derives some string of them. Linear in the grammar."""
    missing = [len(rule.right) for rule in rules]
    uses = defaultdict(list)
    for number, rule in enumerate(rules):
        for symbol in rule.right:
            uses[symbol].append(number)
    found: set[str] = set()
    pending = [*given, *(rule.left for rule in rules if not rule.right)]
    while pending:
        if (symbol := pending.pop()) not in found:
            found.add(symbol)
            for number in uses[symbol]:
                missing[number] -= 1
                if not missing[number]:
                    pending.append(rules[number].left)
    return frozenset(found)
