"""Edit distance, the channel's sum over alignments, and EM."""

import math
from functools import cache
from itertools import islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import Levenshtein

from syntagma.spelling.alignment import align
from syntagma.spelling.channel import Channel, differing_parts, segment_code
from syntagma.spelling.learning import choose_edits, em_steps, train_spelling
from syntagma.spelling.model import shipped_spelling_model
from syntagma.spelling.pairs import Pair

WORDS = st.text("aehpst", max_size=7)
PH_WORDS = "photo phone graph phase phrase physics alpha dolphin trophy nephew".split()
PH_PAIRS = [Pair(word.replace("ph", "f"), word) for word in PH_WORDS]


def test_worked_distance_from_stall_to_table():
    assert align("stall", "table").distance == 3
    assert align("stall", "table", substitution=2).distance == 4


@given(WORDS, WORDS, st.integers(1, 3))
def test_the_alignment_spells_both_words_and_costs_the_minimum(source, target, substitution):
    distance, steps = align(source, target, substitution)
    assert "".join(old for old, _ in steps) == source
    assert "".join(new for _, new in steps) == target
    assert distance == sum(substitution if old and new else 1 for old, new in steps if old != new)
    assert distance == Levenshtein.distance(source, target, weights=(1, 1, substitution))


@cache
def shipped_rates(style):
    channel = shipped_spelling_model().channel
    return dict(
        zip(map(tuple, channel.table.edits.tolist()), channel.rates[style, 1:], strict=True)
    )


@cache
def by_enumeration(meant, typed, style):
    if not meant:
        return float(not typed)
    return sum(
        shipped_rates(style).get((segment_code(meant[:old]), segment_code(typed[:new])), 0)
        * by_enumeration(meant[old:], typed[new:], style)
        for old in range(1, min(len(meant), 3) + 1)
        for new in range(min(len(typed), 3) + 1)
    )


@given(WORDS, st.lists(WORDS, min_size=1, max_size=4))
def test_the_channel_sums_every_way_to_make_a_misspelling(typed, words):
    found = shipped_spelling_model().channel.log_probs(typed, words)
    for style, row in enumerate(found):
        wanted = [by_enumeration(*differing_parts(word, typed), style) for word in words]
        assert list(row) == pytest.approx([math.log(max(p, 1e-30)) for p in wanted])


@given(st.lists(st.tuples(WORDS, st.text("aehpst", min_size=4, max_size=7)), max_size=4))
def test_em_never_lowers_the_likelihood(extra):
    pairs = PH_PAIRS + [Pair(wrong, right) for wrong, right in extra]
    table, priors = choose_edits(pairs, None)
    likelihoods = [step.log_likelihood for step in islice(em_steps(table, pairs, priors[0]), 5)]
    assert all(later >= earlier - 1e-6 for earlier, later in pairwise(likelihoods))
    assert likelihoods[-1] > likelihoods[0]


def test_a_multi_letter_edit_is_learned_and_carries_over_to_new_words():
    channel = Channel(train_spelling(PH_PAIRS))
    by_sound, one_slip = channel.log_probs("sulfur", ["sulphur", "sulkur"])[0]
    assert by_sound > one_slip + 4
