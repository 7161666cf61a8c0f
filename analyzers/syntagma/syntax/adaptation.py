"""The inside-outside algorithm: a treebank grammar adapts to tagged sentences without trees."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from syntagma.syntax.chart import Chart
from syntagma.syntax.treebank_grammar import Counts, TreebankGrammar

Tagged = tuple[Sequence[str], Sequence[str]]


def adapt(
    grammar: TreebankGrammar,
    treebank: Counts,
    sentences: Sequence[Tagged],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> tuple[TreebankGrammar, list[float]]:
    """One round of EM, and the log probability that each parsed sentence had before it.

    The expected counts are added to the treebank's, so a round never lowers the likelihood of
    the trees and the sentences together, and no rule is lost.
    """
    counts = Counts(treebank.start.copy(), treebank.branch.copy(), treebank.emission.copy())
    scores = []
    for done, (words, xpos) in enumerate(sentences, 1):
        if (chart := Chart(grammar, words, xpos, np.add)).score:
            chart.add_expected_counts(counts)
            scores.append(chart.log_probability)
        progress(done, len(sentences))
    return replace(grammar, counts=counts), scores
