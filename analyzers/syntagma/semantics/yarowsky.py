"""Yarowsky's bootstrapping: from a few seed words for each sense to a decision list.

It rests on one sense per collocation and one sense per discourse. The list grows by a few rules
for each sense a round, as in Collins and Singer's version, so that no sense overruns the others.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.corpus.tables import read_rows
from syntagma.errors import DataError, InputError
from syntagma.learning.maxent import Progress, quietly
from syntagma.retrieval.terms import terms_in
from syntagma.semantics.decision_list import (
    DEFAULT,
    DecisionList,
    OwnSense,
    TermFinder,
    collocations,
    rule_key,
)
from syntagma.storage.arrays import Array
from syntagma.text.tokens import normalize, tokenize

_ROUNDS = 30
_RULES_PER_ROUND = 5
_SMOOTHING = 0.1
# The log odds that a rule needs before it may label further uses.
_LEAST_STRENGTH = 2.2
# In sentences. A longer file is likely to be many texts joined together.
_LONGEST_DISCOURSE = 100
# The share of a discourse's labelled uses that one sense needs to take the rest.
_LEAST_AGREEMENT = 0.75
_SEED_STRENGTH = 100.0
_UNLABELLED = -1

Words = Sequence[str]


class Seed(NamedTuple):
    sense: OwnSense
    # The stems of the words that mark the sense.
    stems: frozenset[str]


class _Use(NamedTuple):
    discourse: int
    collocations: list[str]


def read_seeds(path: Path) -> list[Seed]:
    """A table with a row for each sense: the term, the sense's name, its seeds and a definition."""
    seeds: dict[tuple[str, str], Seed] = {}
    for line, cells in read_rows(path):
        if not seeds and [cell.lower() for cell in cells[:2]] == ["term", "sense"]:
            continue
        if len(cells) < 3 or not all(cells[:3]) or any(cells[4:]) or not tokenize(cells[0]):
            cause = "expected a term, a sense, its seed words and perhaps a definition"
            raise DataError(path, line, cause)
        term, name, words, definition, *_ = (" ".join(cell.split()) for cell in (*cells, ""))
        term = normalize(term).lower()
        stems = frozenset(terms_in(words)).difference(terms_in(term))
        rivals = (seed for (other, _), seed in seeds.items() if other == term)
        if not stems:
            raise DataError(path, line, "the seeds are all stop words, numbers or the term itself")
        if (term, name) in seeds:
            raise DataError(path, line, f"the sense '{name}' of '{term}' is listed twice")
        if rival := next((seed for seed in rivals if seed.stems & stems), None):
            raise DataError(path, line, f"a seed is also one of the sense '{rival.sense.name}'")
        seeds[term, name] = Seed(OwnSense(term, name, definition), stems)
    terms = [term for term, _ in seeds]
    if not terms:
        raise InputError(f"{path} lists no senses")
    if lone := next((term for term in terms if terms.count(term) < 2), None):
        raise InputError(f"{path}: '{lone}' has one sense, and needs at least two")
    return list(seeds.values())


def bootstrap(
    documents: Iterable[Iterable[Words]], seeds: Sequence[Seed], progress: Progress = quietly
) -> DecisionList:
    """`documents` hold sentences, without labels."""
    terms = list(dict.fromkeys(seed.sense.term for seed in seeds))
    finder = TermFinder(terms)
    uses: defaultdict[str, list[_Use]] = defaultdict(list)
    discourse = 0
    for sentences in documents:
        for number, words in enumerate(sentences):
            discourse += number % _LONGEST_DISCOURSE == 0
            for place, term in finder.find(words):
                uses[term].append(_Use(discourse, collocations(words, place)))
    rules: dict[int, tuple[int, float]] = {}
    for done, term in enumerate(terms, 1):
        numbers = [number for number, seed in enumerate(seeds) if seed.sense.term == term]
        for name, sense, strength in _Learner(uses[term], [seeds[n] for n in numbers]).rules():
            rules[rule_key(term, name)] = numbers[sense], strength
        progress(done, len(terms))
    keys = sorted(rules)
    votes, strengths = zip(*(rules[key] for key in keys), strict=True)
    tables = np.array(keys, np.uint32), np.array(votes, np.uint32), np.array(strengths, np.float32)
    return DecisionList([seed.sense for seed in seeds], *tables)


class _Learner:
    """For one term. Entry `i` says that use `_owners[i]` has collocation `_features[i]`."""

    def __init__(self, uses: Sequence[_Use], seeds: Sequence[Seed]) -> None:
        self._seeds = seeds
        numbers = {DEFAULT: 0}
        features = [numbers.setdefault(c, len(numbers)) for use in uses for c in use.collocations]
        self._names = list(numbers)
        self._features = np.array(features, np.intp)
        self._owners = np.repeat(np.arange(len(uses)), [len(use.collocations) for use in uses])
        self._discourses = np.array([use.discourse for use in uses], np.intp)
        self._seeded = np.array([self._seeded_sense(use) for use in uses], np.intp)
        for number, ((term, name, _), _) in enumerate(seeds):
            if number not in self._seeded:
                raise InputError(
                    f"no sentence has '{term}' with a seed of the sense '{name}' alone: "
                    "add seed words, or more text"
                )

    def rules(self) -> Iterator[tuple[str, int, float]]:
        """Each collocation, with its sense and the log odds of that."""
        labels = self._seeded
        for done in range(1, _ROUNDS + 1):
            labels = self._relabel(self._by_discourse(labels), done * _RULES_PER_ROUND)
        senses, strengths, support = self._estimate(self._by_discourse(labels))
        yield DEFAULT, int(senses[0]), 0.0
        for feature in np.flatnonzero((strengths[1:] > 0.5) & (support[1:] > 0)) + 1:
            yield self._names[feature], int(senses[feature]), float(strengths[feature])
        for sense, seed in enumerate(self._seeds):
            yield from ((stem, sense, _SEED_STRENGTH) for stem in sorted(seed.stems))

    def _seeded_sense(self, use: _Use) -> int:
        marked = [n for n, seed in enumerate(self._seeds) if seed.stems & {*use.collocations}]
        return marked[0] if len(marked) == 1 else _UNLABELLED

    def _counts(self, groups: Array, labels: Array) -> Array:
        """[group, sense]: how many of each group's entries have each label."""
        counts = np.zeros((groups.max() + 1, len(self._seeds)))
        np.add.at(counts, (groups[labels >= 0], labels[labels >= 0]), 1)
        return counts

    def _estimate(self, labels: Array) -> tuple[Array, Array, Array]:
        """Each collocation's sense, the log odds of that, and how many uses bear it out."""
        counts = self._counts(self._features, labels[self._owners])
        # Senses are weighed as if equally common, or the commonest would claim every plain word.
        balanced = counts * counts[0].mean() / counts[0]
        senses, best = balanced.argmax(1), balanced.max(1)
        senses[0] = counts[0].argmax()
        support = counts[np.arange(len(counts)), senses]
        odds = (np.minimum(best, support) + _SMOOTHING) / (balanced.sum(1) - best + _SMOOTHING)
        return senses, np.log(odds), support

    def _relabel(self, labels: Array, most_rules: int) -> Array:
        """Label afresh by each sense's best-attested rules. A seed is never overruled."""
        senses, strengths, support = self._estimate(labels)
        trusted = np.zeros(len(senses), bool)
        for sense in range(len(self._seeds)):
            strong = np.flatnonzero((senses == sense) & (strengths >= _LEAST_STRENGTH))
            trusted[strong[np.argsort(-support[strong], kind="stable")[:most_rules]]] = True
        entries = np.flatnonzero(trusted[self._features])
        entries = entries[np.argsort(-strengths[self._features[entries]], kind="stable")]
        owners, strongest = np.unique(self._owners[entries], return_index=True)
        fresh = np.full(len(labels), _UNLABELLED)
        fresh[owners] = senses[self._features[entries[strongest]]]
        return np.where(self._seeded >= 0, self._seeded, fresh)

    def _by_discourse(self, labels: Array) -> Array:
        """Give a discourse's unlabelled uses the sense that its labelled ones agree on."""
        counts = self._counts(self._discourses, labels)[self._discourses]
        agreed = counts.max(1) >= np.maximum(_LEAST_AGREEMENT * counts.sum(1), 2)
        return np.where(agreed & (labels < 0), counts.argmax(1), labels)
