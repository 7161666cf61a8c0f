import itertools
import math

import numpy as np
import pytest
from nltk.probability import DictionaryConditionalProbDist, DictionaryProbDist
from nltk.tag.hmm import HiddenMarkovModelTagger

from syntagma.tagging.emissions import Column, Emissions, Table
from syntagma.tagging.hmm import Hmm
from syntagma.tagging.hmm_training import baum_welch, count_hmm, random_hmm
from syntagma.tagging.iob import allowed_transitions, entities_from, tags_from
from syntagma.tagging.tagger import train_memm_tagger
from syntagma.tagging.viterbi import viterbi

TAGGED = [
    (tuple(words.split()), [f"{tag}\t_" for tag in tags])
    for words, tags in [
        ("the dog runs", "DNV"),
        ("dogs run", "NV"),
        ("the run ends", "DNV"),
        ("a dog ends the run", "DNVDN"),
    ]
]
TEXT = [words for words, _ in TAGGED] + [("a", "cat", "runs"), ("run",)]


def path_score(path, emissions, transitions, start):
    steps = sum(transitions[step] for step in itertools.pairwise(path))
    return start[path[0]] + steps + emissions[range(len(path)), path].sum()


def joint(model, words, path):
    states = [len(model.labels)] * model.order + [*path, len(model.labels)]
    grams = zip(*(states[start:] for start in range(model.order + 1)), strict=False)
    emitted = (
        dict(zip(*model.emissions.of(word), strict=True)).get(state, 0)
        for word, state in zip(words, path, strict=True)
    )
    return math.prod(model.transitions[gram] for gram in grams) * math.prod(emitted)


def paths(model, words):
    return list(itertools.product(range(len(model.labels)), repeat=len(words)))


def forward(model, words):
    unused = np.zeros(model.transitions.shape), np.zeros(len(model.emissions.known.weights))
    return model.expect(words, *unused)


def trained(order, seed):
    return list(baum_welch(random_hmm(TEXT, 3, order, seed), TEXT, 2))[-1][0]


@pytest.mark.parametrize("length", range(1, 6))
def test_viterbi_finds_the_best_path(length):
    random = np.random.default_rng(length)
    for _ in range(20):
        emissions, transitions, (start, stop) = (random.normal(size=(n, 3)) for n in (length, 3, 2))
        transitions[0, 1] = -np.inf
        best = max(
            itertools.product(range(3), repeat=length),
            key=lambda path, a=(emissions, transitions, start), z=stop: (
                path_score(path, *a) + z[path[-1]]
            ),
        )
        assert viterbi(emissions, transitions, start, stop) == list(best)


def test_decoded_entity_tags_are_well_formed():
    labels = ["O", "B-PER", "I-PER", "B-LOC", "I-LOC"]
    scores = np.random.default_rng(0).normal(size=(300, 5)) + np.array([0, 0, 1, 0, 1])
    tags = tuple(labels[state] for state in viterbi(scores, *allowed_transitions(labels)))
    assert "I-PER" in tags
    assert tags_from(entities_from(tags), len(tags)) == tags


def test_time_flies_fast():
    transitions = [
        [0.25, 0.5, 0, 0, 0.25],
        [0.25, 0, 0.25, 0.25, 0.25],
        [0.75, 0, 0.25, 0, 0],
        [0.25, 0, 0.25, 0, 0.5],
        [0.5, 0.25, 0.25, 0, 0],
    ]
    words = {"time": [0.1, 0.01, 0, 0], "flies": [0.01, 0.1, 0, 0], "fast": [0.01, 0.01, 0.1, 0.1]}
    table = Table.of((word, Column(np.arange(4), np.array(row))) for word, row in words.items())
    model = Hmm(("NN", "VB", "JJ", "RB"), np.array(transitions), Emissions(table, table))
    tags, score = model.viterbi(tuple(words), {})
    assert tags == ["NN", "VB", "RB"]
    assert math.exp(score) == pytest.approx(3.125e-5)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("words", TEXT)
def test_an_hmm_agrees_with_brute_force(order, words):
    for model in (trained(order, len(words)), count_hmm(TAGGED, order, TEXT)):
        chances = {path: joint(model, words, path) for path in paths(model, words)}
        tags, score = model.viterbi(words, {})
        assert chances[tuple(map(model.labels.index, tags))] == pytest.approx(max(chances.values()))
        assert score == pytest.approx(math.log(max(chances.values())))
        assert forward(model, words) == pytest.approx(math.log(sum(chances.values())))


@pytest.mark.parametrize("order", [1, 2])
def test_expected_counts_agree_with_brute_force(order):
    model, words = trained(order, 0), ("the", "run", "ends")
    transitions = np.zeros(model.transitions.shape)
    emissions = np.zeros(len(model.emissions.known.weights))
    total = math.exp(model.expect(words, transitions, emissions))
    by_state, steps = np.zeros(3), np.zeros(transitions.shape)
    for path in paths(model, words):
        by_state[path[1]] += (share := joint(model, words, path) / total)
        states = (3,) * order + path + (3,)
        for start in range(len(words) + 1):
            steps[states[start : start + order + 1]] += share
    assert emissions[model.emissions.known.entries("run")] == pytest.approx(by_state)
    assert transitions == pytest.approx(steps)


def test_an_hmm_agrees_with_nltk():
    """NLTK has no stop state, so there it is a fourth state that emits a full stop."""
    model = trained(1, 5)
    steps = {state: dict(enumerate(row)) for state, row in enumerate(model.transitions)}
    known = model.emissions.known
    outputs = {n: {word: known.column(word).weights[n] for word in known.rows} for n in range(3)}
    tables = [
        DictionaryConditionalProbDist({key: DictionaryProbDist(row) for key, row in rows.items()})
        for rows in (steps, outputs | {3: {".": 1}})
    ]
    oracle = HiddenMarkovModelTagger(
        [*known.rows, "."], list(range(4)), *tables, DictionaryProbDist(steps[3])
    )
    for words in TEXT:
        expected = oracle.log_probability([(word, None) for word in (*words, ".")]) * math.log(2)
        assert forward(model, words) == pytest.approx(expected)
        best = oracle.best_path_simple([*words, "."])[:-1]
        assert model.decode(words, {}) == [model.labels[state] for state in best]


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("prior", [0, 2])
def test_baum_welch_keeps_distributions_and_never_lowers_the_likelihood(order, prior):
    start = count_hmm(TAGGED, order, TEXT) if prior else random_hmm(TEXT, 3, order, 1)
    models, likelihoods = zip(*baum_welch(start, TEXT, 8, prior), strict=True)
    assert np.diff(likelihoods).min() > -1e-9
    assert likelihoods[-1] > likelihoods[0] + 0.1
    for model in (start, *models):
        known = model.emissions.known
        assert model.transitions.sum(axis=-1) == pytest.approx(1)
        assert np.bincount(known.states, known.weights) == pytest.approx(1)


def test_an_hmm_guesses_new_words_by_their_ending():
    stems = ["walk", "talk", "jump", "lift", "pull", "kick"]
    tagged = [((stem + ending,), [ending]) for stem in stems for ending in ("ed", "ing")]
    model = count_hmm(tagged, 2)
    assert [model.decode((word,), {}) for word in ("zorbed", "zorbing")] == [["ed"], ["ing"]]


def test_a_memm_is_a_distribution_over_paths_and_decodes_its_mode():
    model, words = train_memm_tagger(TAGGED).model, ("a", "run", "ends", "dogs")
    lattice = model.lattice(words)
    chances = {path: math.exp(path_score(path, *lattice)) for path in paths(model, words)}
    assert sum(chances.values()) == pytest.approx(1)
    assert model.decode(words, {}) == [model.labels[n] for n in max(chances, key=chances.get)]
