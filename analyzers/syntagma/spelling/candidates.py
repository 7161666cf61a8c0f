"""The words that may have been meant, before any context is looked at."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from syntagma.completion.blocked import is_offensive
from syntagma.spelling.formation import irregular_forms
from syntagma.spelling.index import Match
from syntagma.spelling.lexicon import COMMON, Lexicon
from syntagma.spelling.model import SpellingModel
from syntagma.spelling.sounds import sound_of
from syntagma.spelling.words import key_of, unaccented

_NEAR = 28
_KEPT = 12
# Past the first few, a candidate this much less likely than the best has no chance in any context.
_FEWEST = 6
_MARGIN = 11.0
_SPLITS = 2
# The log probability of a mistake that the channel cannot see, such as a lost accent or capital.
_UNEDITED = -7.0
# A word that the user added is taken to be as frequent as "compiler".
_OWN_FREQUENCY = 11.0
_EVERY_WORD = np.log(1e9)


class Origin(Enum):
    NEAR = auto()
    SPLIT = auto()
    IRREGULAR = auto()
    OWN = auto()
    LISTED = auto()


_LEAST_CHANNEL = {Origin.IRREGULAR: -4.0, Origin.LISTED: -21.0}


class Candidate(NamedTuple):
    match: Match
    origin: Origin
    # In lower case and without accents.
    letters: str
    # log P(typed | candidate) in each of the channel's styles.
    channel: tuple[float, ...]


class CandidateFinder:
    def __init__(
        self, lexicon: Lexicon, models: Sequence[SpellingModel], own_words: Iterable[str] = ()
    ) -> None:
        """The first of `models` gives the channel. All of them give their pairs."""
        self._lexicon, self._models = lexicon, models
        self._own = {word: key_of(word) for word in sorted(own_words)}

    def find(self, key: str) -> list[Candidate]:
        """The likeliest few, by the channel and word frequency."""
        letters = unaccented(key)
        found = {
            match.written: (match, origin)
            for match, origin in self._matches(key, letters)
            if match.written != key
        }
        if not found:
            return []
        spellings = [unaccented(key_of(word)) for word in found]
        channel = self._models[0].channel.log_probs(letters, spellings).T
        origins = [origin for _, origin in found.values()]
        for row, origin in enumerate(origins):
            if spellings[row] == letters:
                channel[row] = _UNEDITED
            elif origin in _LEAST_CHANNEL:
                channel[row] = channel[row].clip(min=_LEAST_CHANNEL[origin])
        scores = channel.max(1) + [0.6 * match.frequency for match, _ in found.values()]
        kept = min(max(np.count_nonzero(scores > scores.max() - _MARGIN), _FEWEST), _KEPT)
        scores += [100 * (origin is Origin.LISTED) for origin in origins]
        entries = list(found.values())
        return [
            Candidate(*entries[row], spellings[row], tuple(channel[row].tolist()))
            for row in np.argsort(-scores, kind="stable")[:kept]
        ]

    def _matches(self, key: str, letters: str) -> Iterator[tuple[Match, Origin]]:
        """A word that comes twice keeps its later origin."""
        if not letters:
            return
        near = {match.written: match for match in self._lexicon.index.near(letters, _NEAR)}
        yield from ((match, Origin.NEAR) for match in near.values())
        splits = sorted(self._splits(key), key=lambda match: -match.frequency)
        yield from ((match, Origin.SPLIT) for match in splits[:_SPLITS])
        for form in irregular_forms(letters, self._lexicon):
            if not is_offensive(form):
                yield near.get(form) or self._match(form), Origin.IRREGULAR
        reach = 1 + len(key) // 7
        for _, _, word in extract(key, self._own, scorer=OSA.distance, score_cutoff=reach):
            if word not in near:
                yield _unindexed(str(word), _OWN_FREQUENCY), Origin.OWN
        written = {word.lower(): match for word, match in near.items()}
        for word in self._listed(key):
            if not any(map(is_offensive, word.split())):
                match = written.get(word) if word != key and word.islower() else near.get(word)
                yield match or self._match(word), Origin.LISTED

    def _listed(self, key: str) -> list[str]:
        return next(filter(None, (model.pairs.corrections(key) for model in self._models)), [])

    def _splits(self, key: str) -> Iterator[Match]:
        for cut in range(1, len(key)):
            if self._stands_alone(key[:cut]) and self._stands_alone(key[cut:]):
                yield self._match(f"{'I' if key[:cut] == 'i' else key[:cut]} {key[cut:]}")

    def _stands_alone(self, key: str) -> bool:
        if len(key) == 1:
            return key in "ai"
        entry = self._lexicon.entry(key)
        usual = entry.size <= COMMON or (len(key) > 3 and entry.is_word)
        return usual and (len(key) > 2 or entry.lower_case_uses > 10_000) and not is_offensive(key)

    def _match(self, words: str) -> Match:
        shares = [self._lexicon.log_share(key_of(word)) for word in words.split()]
        return _unindexed(words, float(sum(shares) + _EVERY_WORD))


def _unindexed(words: str, frequency: float) -> Match:
    return Match(words, sound_of(unaccented(key_of(words))), frequency, frequency)
