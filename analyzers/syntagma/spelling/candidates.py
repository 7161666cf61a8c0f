"""The words that may have been meant, before any context is looked at."""

from collections.abc import Iterable, Iterator, Sequence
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
# The log probabilities of mistakes that the channel cannot see: a lost accent or capital, an
# irregular word inflected by rule, and whatever a list of pairs attests.
_UNEDITED = -5.0
_LEAST_IRREGULAR = -4.0
_LEAST_LISTED = -21.0
# A word that the user added is taken to be as frequent as "compiler".
_OWN_FREQUENCY = 11.0
_EVERY_WORD = np.log(1e9)


class Candidate(NamedTuple):
    match: Match
    is_irregular: bool
    # Whether a model was taught this very correction.
    is_listed: bool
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
        self._habits = models[0].channel.habits() if len(models) > 1 else []
        self._own = {word: key_of(word) for word in sorted(own_words)}

    def find(self, key: str) -> list[Candidate]:
        """The likeliest few, by the channel and word frequency. Listed corrections come first."""
        if not (letters := unaccented(key)):
            return []
        found = {match.written: match for match in self._matches(key, letters)}
        irregular = {
            form for form in irregular_forms(letters, self._lexicon) if not is_offensive(form)
        }
        listed = self._listed(key, found)
        for word in (listed | irregular) - found.keys():
            found[word] = self._match(word)
        found.pop(key, None)
        if not (words := sorted(found)):
            return []
        spellings = [unaccented(key_of(word)) for word in words]
        channel = self._models[0].channel.log_probs(letters, spellings).T
        for row, word in enumerate(words):
            if spellings[row] == letters:
                channel[row] = _UNEDITED
            elif word in irregular:
                channel[row] = channel[row].clip(min=_LEAST_IRREGULAR)
            elif word in listed:
                channel[row] = channel[row].clip(min=_LEAST_LISTED)
        scores = channel.max(1) + [0.6 * found[word].frequency for word in words]
        kept = min(max(np.count_nonzero(scores > scores.max() - _MARGIN), _FEWEST), _KEPT)
        scores += [100 * (word in listed) for word in words]
        candidates = [
            Candidate(found[word], word in irregular, word in listed, spelling, tuple(log_probs))
            for word, spelling, log_probs in zip(words, spellings, channel.tolist(), strict=True)
        ]
        return [candidates[row] for row in np.argsort(-scores, kind="stable")[:kept]]

    def _matches(self, key: str, letters: str) -> Iterator[Match]:
        """Of two matches for one word, the later is the better informed."""
        reach = 1 + len(key) // 7
        for _, _, word in extract(key, self._own, scorer=OSA.distance, score_cutoff=reach):
            yield _unindexed(str(word), _OWN_FREQUENCY)
        yield from sorted(self._splits(key), key=lambda match: -match.frequency)[:_SPLITS]
        yield from map(self._match, self._habits_undone(letters))
        yield from self._lexicon.index.near(letters, _NEAR)

    def _habits_undone(self, letters: str) -> Iterator[str]:
        """A user's own mistakes may lead further from a word than the index looks."""
        marked = f"^{letters}$"
        for meant, typed in self._habits:
            for start in range(len(marked)) if typed in marked else ():
                if marked.startswith(typed, start):
                    word = (marked[:start] + meant + marked[start + len(typed) :]).strip("^$")
                    if self._lexicon.entry(word).is_word and not is_offensive(word):
                        yield word

    def _listed(self, key: str, found: Iterable[str]) -> set[str]:
        """Those of the first model that has any. Lists often leave out a name's capital."""
        listed = next(filter(None, (model.pairs.corrections(key) for model in self._models)), [])
        listed = [word for word in listed if word.islower() or word.lower() not in listed]
        written = {word.lower(): word for word in found} if listed else {}
        return {written.get(word, word) for word in listed if not is_offensive(word)}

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
