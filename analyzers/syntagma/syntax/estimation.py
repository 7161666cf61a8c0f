"""Estimates a PCFG from a treebank by counting its rules."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from syntagma.errors import InputError
from syntagma.syntax.annotation import Annotation, Annotator, Symbol
from syntagma.syntax.tree import Tree
from syntagma.syntax.treebank_grammar import Counts, TreebankGrammar

WeightedTrees = Sequence[tuple[Tree, float]]

# Any other word is known by its tag alone.
_COMMONEST_WORDS = 3000
# A word seen less often also stands, with half its count, for the words never seen.
_RARE = 2
# Heads are told apart by word for so many of the commonest verbs and function words.
_HEAD_WORDS = 30
_LEAST_HEAD_COUNT = 10
# A symbol's words are smoothed with its tag's, as if it had been seen so many more times.
_SMOOTHING = 20.0


def estimate(
    trees: WeightedTrees,
    annotation: Annotation = "parent",
    least_count: float = 0,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[TreebankGrammar]:
    """The annotated grammar and then the plain one, which parses more sentences.

    Rules seen less than `least_count` times are left out, which makes parsing faster.
    """
    if not trees:
        raise InputError("there are no trees to learn from")
    words: defaultdict[tuple[str, str], float] = defaultdict(float)
    for tree, weight in trees:
        for pair in zip(tree.tags(), map(str.lower, tree.leaves()), strict=True):
            words[pair] += weight
    commonest = sorted(words, key=lambda pair: (-words[pair], pair))[:_COMMONEST_WORDS]
    common = {pair: 0.5 if words[pair] < _RARE else 1.0 for pair in commonest}
    heads = [pair for pair in commonest if words[pair] >= _LEAST_HEAD_COUNT and _can_head(pair[0])]
    lexicalised = frozenset(heads[:_HEAD_WORDS] if annotation in ("head", "both") else ())
    tallies = [_Tally(Annotator(annotation, lexicalised), common)]
    if annotation != "none":
        tallies.append(_Tally(Annotator("none"), {}))
    for done, (tree, weight) in enumerate(trees, 1):
        for tally in tallies:
            tally.add(tree, weight)
        progress(done, len(trees))
    return [tally.grammar(least_count) for tally in tallies]


def _can_head(tag: str) -> bool:
    return tag in ("IN", "TO", "P", "ADP") or tag.startswith("V")


class _Tally:
    def __init__(self, annotator: Annotator, common: dict[tuple[str, str], float]) -> None:
        """`common` gives the share of each (tag, word)'s count that it keeps for itself."""
        self._annotator, self._common = annotator, common
        self._starts: defaultdict[Symbol, float] = defaultdict(float)
        self._branches: defaultdict[tuple[Symbol, ...], float] = defaultdict(float)
        self._words: defaultdict[Symbol, defaultdict[str, float]] = defaultdict(
            lambda: defaultdict(float)
        )

    def add(self, tree: Tree, weight: float) -> None:
        derivation = self._annotator.derive(tree)
        self._starts[derivation.top] += weight
        for branch in derivation.branches:
            self._branches[branch] += weight
        for symbol, word in derivation.leaves:
            own = self._common.get((symbol.labels[-1], word), 0.0)
            for terminal, share in ((word, own), ("", 1 - own)):
                if share:
                    self._words[symbol][terminal] += share * weight

    def grammar(self, least_count: float) -> TreebankGrammar:
        branches, symbols = self._useful(least_count)
        numbers = {symbol: number for number, symbol in enumerate(symbols)}
        emitted = self._smoothed_words()
        emissions = sorted(emission for emission in emitted if emission[1] in numbers)
        terminals = {name: n for n, name in enumerate(sorted({name for name, _ in emissions}))}
        return TreebankGrammar(
            [" ".join(symbol.labels) for symbol in symbols],
            list(terminals),
            np.array([[numbers[rule[i]] for rule in branches] for i in range(3)], np.intp),
            np.array([(terminals[name], numbers[s]) for name, s in emissions], np.intp).T.copy(),
            Counts(
                np.array([self._starts.get(symbol, 0.0) for symbol in symbols]),
                np.array([self._branches[branch] for branch in branches]),
                np.array([emitted[emission] for emission in emissions]),
            ),
        )

    def _useful(self, least_count: float) -> tuple[list[tuple[Symbol, ...]], list[Symbol]]:
        """The frequent rules and their symbols, less those that lead up or down to nothing."""
        branches = [rule for rule, count in self._branches.items() if count >= least_count]
        while True:
            built = {*self._words, *(rule[0] for rule in branches)}
            used = {*self._starts, *(child for rule in branches for child in rule[1:])}
            symbols = built & used
            kept = [rule for rule in branches if symbols.issuperset(rule)]
            if len(kept) == len(branches):
                break
            branches = kept
        if symbols.isdisjoint(self._starts):
            raise InputError(f"too few rules are seen {least_count:g} times to make a grammar")
        return sorted(branches), sorted(symbols)

    def _smoothed_words(self) -> dict[tuple[str, Symbol], float]:
        """Counts by terminal and symbol. Each symbol keeps its total."""
        pools: defaultdict[tuple[str, str], defaultdict[str, float]] = defaultdict(
            lambda: defaultdict(float)
        )
        for symbol, seen in self._words.items():
            for word, count in seen.items():
                pools[_pool(symbol)][word] += count
        for (_, head_word), pool in pools.items():
            if not head_word:
                pool[""] += 1
        smoothed = {}
        for symbol, seen in self._words.items():
            pool, total = pools[_pool(symbol)], sum(seen.values())
            share, scale = _SMOOTHING / sum(pool.values()), total / (total + _SMOOTHING)
            for word, pooled in pool.items():
                count = seen.get(word, 0.0) + share * pooled
                smoothed[f"{symbol.labels[-1]} {word}", symbol] = count * scale
        return smoothed


def _pool(symbol: Symbol) -> tuple[str, str]:
    """Symbols share their words if they have the same tag and the same head word, if any."""
    return symbol.labels[-1], symbol.marks.partition("~")[2]
