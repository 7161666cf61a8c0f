"""Chomsky normal form, in which each of the user's symbols derives the same words as before."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from syntagma.grammars.chart import STORING, Budget
from syntagma.grammars.grammar import Grammar, Rule, is_terminal, shown


@dataclass(frozen=True)
class NormalForm:
    """New symbols are in angle brackets. Empty strings are left out."""

    # The symbols over each terminal.
    lexical: dict[str, frozenset[str]]
    # The symbols over each left child and right child.
    binary: dict[str, dict[str, set[str]]]

    def rules(self) -> Iterator[Rule]:
        for first, by_second in self.binary.items():
            for second, parents in by_second.items():
                yield from (Rule(parent, (first, second)) for parent in sorted(parents))
        for word, symbols in self.lexical.items():
            yield from (Rule(symbol, (word,)) for symbol in sorted(symbols))


def normal_form(grammar: Grammar, budget: Budget) -> NormalForm:
    """Long rules are split before empty ones are removed: the other order is exponential."""
    rules, nullable = _shortened(grammar)
    above: defaultdict[str, set[str]] = defaultdict(set)
    for left, right, _ in rules:
        for index, symbol in enumerate(right):
            if len(right) == 1 or right[1 - index] in nullable:
                above[symbol].add(left)
    ancestors: dict[str, frozenset[str]] = {}
    binary: defaultdict[str, dict[str, set[str]]] = defaultdict(dict)
    for left, right, _ in rules:
        if len(right) == 2:
            if left not in ancestors:
                ancestors[left] = _ancestors(left, above, budget)
            budget.spend(STORING // 2 * len(ancestors[left]))
            binary[right[0]].setdefault(right[1], set()).update(ancestors[left])
    words = sorted(grammar.terminals)
    return NormalForm({word: _ancestors(word, above, budget) - {word} for word in words}, binary)


def _shortened(grammar: Grammar) -> tuple[list[Rule], set[str]]:
    """Rules of at most two symbols, with no terminal in a pair, and the nullable symbols."""
    rules, nullable = [], set(grammar.nullable)
    new_symbols: dict[tuple[str, ...], str] = {}

    def symbol_for(*right: str) -> str:
        if right not in new_symbols:
            name = f"<{shown(right[0]) if len(right) == 1 else len(new_symbols) + 1}>"
            new_symbols[right] = name
            rules.append(Rule(name, right))
            if nullable.issuperset(right):
                nullable.add(name)
        return new_symbols[right]

    for left, right, _ in map(grammar.rules.__getitem__, grammar.usable):
        if len(right) > 1:
            first, *middle, last = (symbol_for(s) if is_terminal(s) else s for s in right)
            for symbol in middle:
                first = symbol_for(first, symbol)
            right = first, last
        rules.append(Rule(left, right))
    return rules, nullable


def _ancestors(symbol: str, above: dict[str, set[str]], budget: Budget) -> frozenset[str]:
    """A symbol, and all that derive it alone."""
    found, pending = {symbol}, [symbol]
    while pending:
        parents = above.get(pending.pop(), set())
        budget.spend(STORING // 2 + len(parents))
        pending += parents - found
        found |= parents
    return frozenset(found)
