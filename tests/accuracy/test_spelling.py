"""Floors for the spelling rule on the dev sets."""

import pytest

from benchmarks.errors import PAIRS, checking, measure
from syntagma.options import Options


@pytest.fixture(scope="module")
def figures(corpora):
    check = checking(Options(), spelling_only=True)
    return lambda name, view="spelling": measure(corpora, name, check)[view]


def test_word_pairs(figures):
    assert figures(PAIRS)["top1"] >= 0.83
    assert figures(PAIRS)["top5"] >= 0.92


def test_typos_in_documentation(figures):
    assert figures("docs-nonword")["top1"] >= 0.91
    assert figures("docs-nonword")["recall"] >= 0.96


def test_confident_fixes_are_nearly_always_right(figures):
    confident = figures("docs-nonword", "confident")
    assert confident["top1"] >= 0.5
    assert confident["top1"] * confident["edits"] / confident["flags"] >= 0.97


@pytest.mark.parametrize(("name", "most"), [("docs-clean", 2.5), ("cweb-clean", 5)])
def test_clean_text_is_quiet(figures, name, most):
    assert figures(name)["flags_per_1000"] <= most
