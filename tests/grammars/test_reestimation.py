import math
from itertools import pairwise

import pytest

from syntagma.grammars.grammar import Grammar
from syntagma.grammars.notation import grammar_from
from syntagma.grammars.parsing import parse
from syntagma.grammars.reestimation import reestimate, with_probabilities
from syntagma.grammars.words import words_for

TANGLED = ["S -> S S | A S 'b' | A | 'a'", "A -> S | 'b' | A A |"]


def test_expected_counts_are_the_gradient_of_the_inside_score():
    grammar = with_probabilities(grammar_from(TANGLED), seed=0)
    words = words_for(grammar, "a b b")
    parses = parse(grammar, words)
    counts = parses.weights.expected_counts()
    for number, rule in enumerate(grammar.rules):
        rules = list(grammar.rules)
        rules[number] = rule._replace(probability=rule.probability * math.exp(1e-6))
        slope = (parse(Grammar("S", rules), words).log_inside - parses.log_inside) / 1e-6
        assert counts[number] == pytest.approx(slope, rel=1e-3)


def test_em_never_lowers_the_likelihood_and_keeps_distributions():
    grammar = with_probabilities(grammar_from(TANGLED), seed=1)
    sentences = [words_for(grammar, text) for text in ("a b", "a a b b", "a", "b a b", "c")]
    likelihoods = []
    for _ in range(12):
        grammar, scores = reestimate(grammar, sentences)
        assert len(scores) == 4
        likelihoods.append(sum(scores))
    assert all(later > earlier for earlier, later in pairwise(likelihoods))
    for left in "SA":
        assert sum(r.probability for r in grammar.rules if r.left == left) == pytest.approx(1)
