"""The inside-outside algorithm: a user's grammar learns its probabilities from plain sentences."""

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress

from syntagma.grammars.chart import TooHardError
from syntagma.grammars.grammar import Grammar
from syntagma.grammars.parsing import parse
from syntagma.grammars.words import Word


def with_probabilities(grammar: Grammar, seed: int) -> Grammar:
    """A CFG's rules start nearly equal. Were they exactly so, like symbols could never part."""
    if grammar.has_probabilities:
        return grammar
    draw = random.Random(seed)
    return _normalised(grammar, [draw.uniform(0.95, 1.05) for _ in grammar.rules])


def reestimate(
    grammar: Grammar,
    sentences: Sequence[Sequence[Word]],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> tuple[Grammar, list[float]]:
    """One round of EM, and the log probability that each parsed sentence had before it."""
    counts = [0.0] * len(grammar.rules)
    scores = []
    for done, words in enumerate(sentences, 1):
        with suppress(TooHardError):
            if (parses := parse(grammar, words)) and parses.log_inside is not None:
                for rule, count in parses.weights.expected_counts().items():
                    counts[rule] += count
                scores.append(parses.log_inside)
        progress(done, len(sentences))
    return _normalised(grammar, counts), scores


def _normalised(grammar: Grammar, counts: Sequence[float]) -> Grammar:
    """Each rule's share of its symbol's count. A symbol that is never used stays as it is."""
    totals: defaultdict[str, float] = defaultdict(float)
    for rule, count in zip(grammar.rules, counts, strict=True):
        totals[rule.left] += count
    rules = [
        rule._replace(probability=count / totals[rule.left]) if totals[rule.left] else rule
        for rule, count in zip(grammar.rules, counts, strict=True)
    ]
    return Grammar(grammar.start, rules)
