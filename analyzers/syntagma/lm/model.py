"""Querying a back-off n-gram model. Every logarithm is natural."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np

from syntagma.errors import ModelError
from syntagma.lm.casing import Casing, with_capitals
from syntagma.lm.tables import Floats, Integers, PackedTable, Table, checked, pack
from syntagma.lm.words import END, LONGEST_WORD, NUMBER, START, UNKNOWN, fold, is_number
from syntagma.storage.arrays import ModelFile, pack_strings
from syntagma.storage.strings import StringTable

KIND = "lm"
VERSION = 1

_SIFTED = 8.0

# The positions of the last word, the last two words and so on, for as long as the model has them.
State = tuple[int, ...]


class LanguageModel(ABC):
    """Words may be in any case. One outside the vocabulary gets all unknown words' probability."""

    order: int

    @abstractmethod
    def __contains__(self, word: str) -> bool: ...

    @abstractmethod
    def fit(
        self, candidates: Sequence[Sequence[str]], left: Sequence[str], right: Sequence[str]
    ) -> Floats:
        """Log P(candidate, and the words of `right` that it bears on | `left`), for each one."""

    @abstractmethod
    def log_prob(self, word: str, history: Sequence[str]) -> float:
        """Log P(word | history). A history that starts a sentence begins with START."""

    @abstractmethod
    def unigram(self, word: str) -> float:
        """The log of the word's relative frequency."""

    @abstractmethod
    def likeliest(self, history: Sequence[str], prefix: str, count: int) -> tuple[list[str], float]:
        """About `count` likely words with a folded prefix, and the probability of the prefix."""

    @abstractmethod
    def draw(self, history: Sequence[str], random: Random) -> str:
        """A next word, at random, as `written` gives it."""

    @abstractmethod
    def written(self, word: str, previous: str) -> str:
        """A known word with the capitals that it usually has after `previous`, in a sentence."""

    @abstractmethod
    def is_users(self, word: str) -> bool:
        """Whether the word is in text that the user trained on."""


class Estimated(NamedTuple):
    """A model as training or importing leaves it."""

    words: list[str]
    tables: list[Table]
    # Kneser-Ney's unigrams count contexts, so these are kept for when frequency is wanted.
    log_frequencies: Floats
    casing: Casing
    meta: Mapping[str, Any]

    def packed(self, quantise: bool = False) -> ModelFile:
        """Quantising keeps eight bits of each value, and suits interpolated models only."""
        arrays = {"words": pack_strings(self.words), **self.casing._asdict()}
        arrays["log_frequencies"] = self.log_frequencies.astype(np.float32)
        contexts = 1
        for order, table in enumerate(self.tables, 1):
            arrays |= pack(table, order, contexts * len(self.words), quantise and order > 1)
            contexts = len(table.keys)
        return ModelFile(Path(), KIND, VERSION, {**self.meta, "order": len(self.tables)}, arrays)


class NgramModel(LanguageModel):
    def __init__(self, file: ModelFile, is_shipped: bool = False) -> None:
        self.file, self._is_shipped = file, is_shipped
        self.vocabulary = _read_vocabulary(file)
        self._size = len(self.vocabulary)
        self.tables = _read_tables(file, self._size)
        self.order = len(self.tables)
        # An imported model may tell "Apple" from "apple".
        self.is_cased = bool(file.meta.get("cased"))
        self.unknown = self.vocabulary.starting_with(UNKNOWN).start
        self._log_frequencies = checked(file, "log_frequencies", np.float32, self._size).data
        self._masks = checked(file, "masks", np.uint32, self._size).data
        self._pairs = checked(file, "pairs", np.int64).data
        self._pair_masks = checked(file, "pair_masks", np.uint32, len(self._pairs)).data
        first, last = map(self.vocabulary.starting_with, "Az" if self.is_cased else "az")
        self._lettered = range(first.start, last.stop)
        self._cached_number = lru_cache(maxsize=20_000)(self._look_up)

    def __contains__(self, word: str) -> bool:
        return self.number(word) != self.unknown

    def number(self, word: str) -> int:
        """The word's place in the vocabulary, or that of the class that stands for it."""
        return self._cached_number(word) if len(word) <= 4 * LONGEST_WORD else self.unknown

    def state(self, history: Sequence[str]) -> State:
        state: State = ()
        for word in history[max(len(history) - self.order + 1, 0) :]:
            state = self.step(state, self.number(word))[1]
        return state

    def step(self, state: State, word: int) -> tuple[float, State]:
        """The log probability of the word with this number, and the state after it."""
        tables, places = self.tables, [word]
        for table, context in zip(tables[1:], state, strict=False):
            place = table.find(context * self._size + word)
            if place < 0:
                break
            places.append(place)
        matched = len(places) - 1
        log_prob = tables[matched].log_prob(places[matched])
        for n in range(matched, len(state)):
            log_prob += tables[n].backoff(state[n])
        return log_prob, tuple(places[: self.order - 1])

    def log_prob(self, word: str, history: Sequence[str]) -> float:
        return self.step(self.state(history), self.number(word))[0]

    def unigram(self, word: str) -> float:
        return self._log_frequencies[self.number(word)]

    def fit(
        self, candidates: Sequence[Sequence[str]], left: Sequence[str], right: Sequence[str]
    ) -> Floats:
        before = self.state(left)
        following = [self.number(word) for word in right[: self.order - 1]]
        # Most candidates are forgotten after one more word, and share the rest of the work.
        tails: dict[tuple[int, State], float] = {}

        def tail(index: int, state: State) -> float:
            if index == len(following):
                return 0.0
            if (index, state) not in tails:
                log_prob, after = self.step(state, following[index])
                tails[index, state] = log_prob + tail(index + 1, after)
            return tails[index, state]

        scores = []
        for candidate in candidates:
            total, state = 0.0, before
            for word in candidate:
                log_prob, state = self.step(state, self.number(word))
                total += log_prob
            scores.append(total + tail(0, state))
        return np.array(scores)

    def distribution(self, state: State, words: range) -> Floats:
        """The log probability of each word in a range of the vocabulary."""
        log_probs = self.tables[0].values(words).copy()
        for n, context in enumerate(state):
            base = context * self._size
            offsets, found = self.tables[n + 1].between(base + words.start, base + words.stop)
            log_probs += self.tables[n].backoff(context)
            log_probs[offsets] = found
        return log_probs

    def likeliest(self, history: Sequence[str], prefix: str, count: int) -> tuple[list[str], float]:
        state, mass = self.state(history), 0.0
        found: list[str] = []
        spellings = {prefix, prefix.capitalize(), prefix.upper()} if self.is_cased else {prefix}
        for spelling in sorted(spellings):
            words = self.vocabulary.starting_with(spelling) if prefix else self._lettered
            log_probs = self.distribution(state, words)
            best = _highest(log_probs, count) + words.start
            found += (fold(self.vocabulary[number]) for number in best.tolist())
            mass += float(np.exp(log_probs).sum()) if prefix else 1.0
        return found, mass

    def draw(self, history: Sequence[str], random: Random) -> str:
        log_probs = self.distribution(self.state(history), range(self._size))
        bounds = np.cumsum(np.exp(log_probs), dtype=np.float64)
        number = int(bounds[:-1].searchsorted(random.random() * bounds[-1], side="right"))
        return self._with_capitals(number, history[-1] if history else START)

    def written(self, word: str, previous: str) -> str:
        return self._with_capitals(self.number(word), previous)

    def is_users(self, word: str) -> bool:
        return not self._is_shipped and word in self

    def _with_capitals(self, word: int, previous: str) -> str:
        key = self.number(previous) * self._size + word
        place = bisect_left(self._pairs, key)
        is_paired = place < len(self._pairs) and self._pairs[place] == key
        mask = self._pair_masks[place] if is_paired else self._masks[word]
        return with_capitals(self.vocabulary[word], mask)

    def _look_up(self, word: str) -> int:
        folded = fold(word)
        forms = [word, folded, folded.capitalize(), folded.upper()] if self.is_cased else [folded]
        for form in [*forms, NUMBER] if is_number(word) else forms:
            if (number := self.vocabulary.find(form)) is not None:
                return number
        return self.unknown


def _highest(log_probs: Floats, count: int) -> Integers:
    """Where the `count` highest are. Sifting out the unlikely first spares most of the sorting."""
    places = np.flatnonzero(log_probs > log_probs.max(initial=-np.inf) - _SIFTED)
    if len(places) < count:
        places = np.flatnonzero(log_probs > -np.inf)
    if len(places) <= count:
        return places
    return places[np.argpartition(log_probs[places], -count)[-count:]]


def _read_vocabulary(file: ModelFile) -> StringTable:
    packed = checked(file, "words", np.uint8)
    try:
        packed.tobytes().decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        raise ModelError(f"{file.path} is damaged: its words are not UTF-8") from None
    vocabulary = StringTable(packed)
    if any(vocabulary.find(marker) is None for marker in (START, END, UNKNOWN)):
        raise ModelError(f"{file.path} is damaged: its vocabulary is incomplete")
    return vocabulary


def _read_tables(file: ModelFile, size: int) -> list[PackedTable]:
    order = file.meta.get("order")
    if not isinstance(order, int) or order < 1 or file["log_probs_1"].shape != (size,):
        raise ModelError(f"{file.path} is damaged: its header does not match its tables")
    tables: list[PackedTable] = []
    for n in range(1, order + 1):
        contexts = len(tables[-1]) if tables else 1
        tables.append(PackedTable(file, n, contexts * size, is_context=n < order))
    return tables
