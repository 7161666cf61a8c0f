import itertools

import numpy as np
import pytest

from syntagma.syntax.spanning_tree import best_tree


def is_tree(heads):
    def reaches_root(word):
        for _ in heads:
            word = word and heads[word - 1]
        return word == 0

    return heads.count(0) == 1 and all(map(reaches_root, range(1, len(heads) + 1)))


@pytest.mark.parametrize("length", range(1, 6))
def test_finds_the_best_tree_with_one_root(length):
    trees = np.array(list(filter(is_tree, itertools.product(range(length + 1), repeat=length))))
    words = np.arange(1, length + 1)
    random = np.random.default_rng(length)
    for trial in range(120):
        scores = random.normal(size=(length + 1, length + 1)).round(trial % 3)
        scores[:, 0] += trial % 4 - 1
        if trial % 5 == 0:
            scores[random.random(scores.shape) < 0.3] = -np.inf
        heads = best_tree(scores)
        assert is_tree(heads)
        assert scores[words, heads].sum() == pytest.approx(scores[words, trees].sum(1).max())


@pytest.mark.parametrize("score", [0.0, -np.inf, np.nan])
def test_gives_a_tree_when_the_scores_say_nothing(score):
    assert is_tree(best_tree(np.full((40, 40), score)))


def test_no_words():
    assert best_tree(np.zeros((1, 1))) == []
