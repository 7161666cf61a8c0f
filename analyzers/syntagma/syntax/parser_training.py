"""Online training of the dependency parser: an averaged perceptron led by a dynamic oracle."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from syntagma.corpus.conllu import TreebankSentence
from syntagma.engines.interface import Dependencies, Tags, Words
from syntagma.errors import InputError
from syntagma.learning.features import Examples
from syntagma.learning.maxent import MaxEnt, Progress, Schedule, quietly, train_maxent
from syntagma.learning.words import shipped_classes
from syntagma.storage.arrays import Array
from syntagma.syntax import parser_features as features
from syntagma.syntax.arc_eager import DependencyParser
from syntagma.syntax.transitions import MOVES, Configuration, Oracle
from syntagma.tagging.tagger import completed

EPOCHS = 8

_MOST_ROWS = 1 << 19
_ROWS_A_WORD = 64
# Sentences are parsed side by side, so that numpy scores a move for each of them in one call.
_SIDE_BY_SIDE = 48
# After the first pass, the parser mostly follows its own mistakes, and learns to recover.
_EXPLORATION = 0.9
# A right move has to win by this much.
_MARGIN = 30


class Parsed(NamedTuple):
    words: Words
    tags: Tags
    tree: Dependencies


def for_parsing(sentence: TreebankSentence, tags: Tags | None = None) -> Parsed:
    """A sentence with `tags`, or else its own. The shipped tagger fills in any that are missing."""
    filled = completed(sentence.words, tags or Tags(sentence.upos, sentence.xpos))
    return Parsed(sentence.words, filled, Dependencies(sentence.heads, sentence.deprels))


class _Attempt(NamedTuple):
    state: Configuration
    oracle: Oracle
    # The row of the table of values that the sentence starts at.
    start: int
    explores: bool


class _Perceptron:
    def __init__(self, rows: int) -> None:
        self.weights = np.zeros((rows, len(MOVES)), np.float32)
        # Each update times its step, from which the average over all steps follows.
        self._timed = np.zeros(self.weights.shape)
        self._steps = 1

    def step(self, rows: Array, corrections: list[tuple[int, int, int]]) -> None:
        """A correction is an index into `rows`, the move to favour, and the move to disfavour."""
        if corrections:
            examples, right, wrong = np.array(corrections).T
            for moves, change in ((right, 1), (wrong, -1)):
                cells = (rows[examples] * len(MOVES) + moves[:, None]).ravel()
                np.add.at(self.weights.ravel(), cells, np.float32(change))
                np.add.at(self._timed.ravel(), cells, float(change * self._steps))
        self._steps += 1

    def averaged(self) -> Array:
        """In eight bits: only the order of the moves' scores matters."""
        mean = self.weights - self._timed / self._steps
        scaled: Array = np.rint(mean * (127 / max(np.abs(mean).max(), 1e-9))).astype(np.int8)
        return scaled


def train_parser(
    sentences: Sequence[Parsed], epochs: int = EPOCHS, seed: int = 0, progress: Progress = quietly
) -> DependencyParser:
    sentences = [sentence for sentence in sentences if len(sentence.words) > 1]
    if not sentences:
        raise InputError("the training data has no sentence of two words or more")
    classes = shipped_classes()
    values = [features.describe(words, tags, classes) for words, tags, _ in sentences]
    moves = features.move_features(features.MOVE_TEMPLATES)
    arcs = features.arc_features(features.ARC_TEMPLATES)
    # Naming the arcs takes about as long as one more pass.
    total = (epochs + 1) * len(sentences)
    chance = random.Random(seed)
    attempts = _attempts(sentences, epochs, chance, lambda done, _: progress(done, total))
    weights = _learn_moves(attempts, np.concatenate(values), moves, chance)
    relations = _learn_relations(
        sentences,
        values,
        arcs,
        seed,
        lambda done, steps: progress(total - len(sentences) * (steps - done) // steps, total),
    )
    roots = Counter(tree.deprels[tree.heads.index(0)] for _, _, tree in sentences)
    return DependencyParser(classes, moves, weights, arcs, relations, roots.most_common(1)[0][0])


def _attempts(
    sentences: Sequence[Parsed], epochs: int, chance: random.Random, progress: Progress
) -> Iterator[_Attempt]:
    starts = np.cumsum([0, *(len(sentence.words) + 1 for sentence in sentences)]).tolist()
    oracles = [Oracle(sentence.tree.heads) for sentence in sentences]
    order = list(range(len(sentences)))
    for epoch in range(epochs):
        chance.shuffle(order)
        for done, index in enumerate(order, epoch * len(order)):
            progress(done, epochs * len(order))
            state = Configuration(len(sentences[index].words))
            yield _Attempt(state, oracles[index], starts[index], epoch > 0)


def _learn_moves(
    attempts: Iterator[_Attempt], values: Array, moves: features.Features, chance: random.Random
) -> Array:
    perceptron = _Perceptron(min(_MOST_ROWS, 1 << (len(values) * _ROWS_A_WORD).bit_length()))
    width = min(_SIDE_BY_SIDE, len(values) // 1000 + 1)
    active: list[_Attempt] = []
    while active := active + list(islice(attempts, width - len(active))):
        contexts = [features.move_context(attempt.state) for attempt in active]
        starts = np.array([attempt.start for attempt in active])[:, None]
        rows = (moves.keys(values, contexts, starts) % len(perceptron.weights)).astype(np.intp)
        all_scores = perceptron.weights.take(rows.T, axis=0).sum(axis=0).tolist()
        corrections = []
        for index, (attempt, scores) in enumerate(zip(active, all_scores, strict=True)):
            if correction := _advance(attempt, scores, chance):
                corrections.append((index, *correction))
        perceptron.step(rows, corrections)
        active = [attempt for attempt in active if attempt.state.front]
    return perceptron.averaged()


def _advance(
    attempt: _Attempt, scores: list[float], chance: random.Random
) -> tuple[int, int] | None:
    """Make one move. Give the best right and wrong moves if the right one did not clearly win."""
    state = attempt.state
    best_moves = attempt.oracle.best_moves(state)
    right = max(best_moves, key=scores.__getitem__)
    others = [move for move in state.legal() if move not in best_moves]
    wrong = max(others, key=scores.__getitem__, default=right)
    errs = scores[wrong] > scores[right]
    state.apply(wrong if errs and attempt.explores and chance.random() < _EXPLORATION else right)
    return (right, wrong) if others and scores[right] - scores[wrong] < _MARGIN else None


def _learn_relations(
    sentences: Sequence[Parsed],
    values: Sequence[Array],
    arcs: features.Features,
    seed: int,
    progress: Progress,
) -> MaxEnt:
    keys, answers = [], []
    for (_, _, tree), described in zip(sentences, values, strict=True):
        keys.append(arcs.keys(described, features.arc_contexts(tree.heads)))
        answers += [relation for head, relation in zip(*tree, strict=True) if head]
    schedule = Schedule(4, seed, rate=0.15, least_count=2, least_weight=0.18).for_size(len(answers))
    return train_maxent(Examples.of_rows(np.concatenate(keys)), answers, schedule, progress)
