import copy
import itertools
import random

import pytest

from syntagma.syntax.transitions import Configuration, Oracle


def is_tree(heads):
    reached = [0]
    for head in reached:
        reached += [word for word, its in enumerate(heads, 1) if its == head]
    return heads.count(0) == 1 and len(reached) == len(heads) + 1


def projective_trees(length):
    for heads in filter(is_tree, itertools.product(range(length + 1), repeat=length)):
        arcs = [sorted(arc) for arc in enumerate(heads, 1)]
        if not any(a < c < b < d for (a, b), (c, d) in itertools.product(arcs, arcs)):
            yield heads


def after(state, move):
    state = copy.deepcopy(state)
    state.apply(move)
    return state


def reachable(state):
    if not state.front:
        return {tuple(state.heads[1:])}
    return set().union(*(reachable(after(state, move)) for move in state.legal()))


@pytest.mark.parametrize("length", range(1, 6))
def test_the_moves_reach_exactly_the_projective_trees(length):
    assert reachable(Configuration(length)) == set(projective_trees(length))


@pytest.mark.parametrize("length", range(1, 6))
def test_any_of_the_oracles_moves_lead_to_the_gold_tree(length):
    chance = random.Random(length)
    for heads in list(projective_trees(length)) * 3:
        state, oracle = Configuration(length), Oracle(heads)
        while state.front:
            state.apply(chance.choice(oracle.best_moves(state)))
        assert tuple(state.heads[1:]) == heads


def test_any_legal_moves_give_a_tree_in_linear_time():
    chance = random.Random(0)
    for length in range(1, 80):
        state, moves = Configuration(length), 0
        while state.front:
            state.apply(chance.choice(state.legal()))
            moves += 1
        assert is_tree(state.heads[1:])
        assert moves <= 3 * length
