import itertools
import random

import pytest
from nltk.metrics import AnnotationTask, ConfusionMatrix

from syntagma.engines.interface import Entity
from syntagma.evaluation.annotations import score_entities
from syntagma.evaluation.folds import folds
from syntagma.evaluation.scores import Confusion, Matches
from syntagma.evaluation.significance import mcnemar, permutation_test


def test_worked_values():
    score = Matches(correct=7, proposed=11, gold=9)
    assert (score.precision, score.recall, score.f1) == pytest.approx((0.636, 0.778, 0.7), abs=5e-4)


def test_confusion_and_kappa_agree_with_nltk():
    chance = random.Random(0)
    gold = chance.choices("abc", [5, 3, 1], k=200)
    found = [label if chance.random() < 0.6 else chance.choice("abc") for label in gold]
    ours, theirs = Confusion(zip(gold, found, strict=True)), ConfusionMatrix(gold, found)
    for label, row in ours.by_label().items():
        expected = theirs.precision(label), theirs.recall(label), theirs.f_measure(label)
        assert (row.precision, row.recall, row.f1) == pytest.approx(expected)
    marks = [(who, *mark) for who, side in enumerate((gold, found)) for mark in enumerate(side)]
    assert ours.kappa == pytest.approx(AnnotationTask(marks).kappa())


def test_an_entity_needs_both_its_span_and_its_label():
    gold = [(tuple("abcde"), ("B-PER", "I-PER", "B-LOC", "O", "B-ORG"))]
    result = score_entities(gold, [[Entity(0, 1, "PER"), Entity(2, 3, "LOC")]])
    assert [result.figures[name] for name in ("precision", "recall")] == [1 / 2, 1 / 3]
    assert result.confusion.counts["ORG", "O"] == result.confusion.counts["O", "PER"] == 1


def test_mcnemar_is_the_exact_binomial_test():
    first, second = [True] * 9 + [False] + [True] * 5, [False] * 9 + [True] * 6
    assert mcnemar(first, second) == pytest.approx((9, 1, 22 / 1024))
    assert mcnemar(first, first).p == 1


def test_the_permutation_test_agrees_with_brute_force():
    chance = random.Random(1)
    first, second = (
        [(chance.randint(0, n), chance.randint(5, 9)) for _ in range(8)] for n in (5, 3)
    )

    def gap(pairs):
        sides = zip(*pairs, strict=True)
        one, other = (sum(n for n, _ in side) / sum(d for _, d in side) for side in sides)
        return abs(one - other)

    pairs = list(zip(first, second, strict=True))
    gaps = [gap(swapped) for swapped in itertools.product(*((pair, pair[::-1]) for pair in pairs))]
    assert permutation_test(first, second) == sum(each >= gaps[0] - 1e-12 for each in gaps) / 256
    assert permutation_test(first, first) == 1


def test_sampled_permutations_approach_mcnemars_value():
    first = [True] * 30 + [False] * 20
    second = [not right for right in first]
    sampled = permutation_test(*([(right, 1) for right in side] for side in (first, second)))
    assert sampled == pytest.approx(mcnemar(first, second).p, abs=0.02)


def test_folds_hold_each_item_out_once():
    parts = list(folds(range(10), 3, seed=4))
    assert sorted(item for _, held_out in parts for item in held_out) == list(range(10))
    assert all(sorted(known + held_out) == list(range(10)) for known, held_out in parts)
