"""The corrector: what was meant by a doubtful word, and whether anything else was meant at all."""

import logging
import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA

from syntagma.errors import ModelError
from syntagma.lm import LanguageModel, language_model
from syntagma.lm.words import UNKNOWN, split_words
from syntagma.options import Options
from syntagma.spelling.candidates import CandidateFinder
from syntagma.spelling.features import Analysis, Evidence, analyse, evidence_for, typo_features
from syntagma.spelling.lexicon import Lexicon, lexicon
from syntagma.spelling.model import SpellingModel, read_spelling_model, shipped_spelling_model
from syntagma.spelling.network import Networks, shipped_networks
from syntagma.spelling.occurrence import Occurrence
from syntagma.spelling.sounds import sound_of
from syntagma.spelling.words import LONGEST_WORD, key_of, unaccented
from syntagma.storage.arrays import Array
from syntagma.storage.reloading import reloading

# The channel describes a word that is known to be wrong, and about one word in 200 is.
LOG_ERROR_RATE = math.log(1 / 200)

# The networks are fitted without the list of known pairs, so what it adds to their scores is set
# here. The user's own pairs outweigh everything else.
_LISTED_BONUS = 3.0
_TAUGHT_BONUS = 30.0
_MOST_TAUGHT = 8.0
_NEIGHBOURS = 16
# The log of uses per thousand million words, below which a word is too rare to have been meant.
_USUAL = 5.0
_WORDS_AHEAD = 2


class Fix(NamedTuple):
    # With the capitals that it always has.
    text: str
    # Given that the word is a typo.
    probability: float
    # log P(typed | text, a mistake).
    channel: float


class Verdict(NamedTuple):
    # The log odds that the word is a typo rather than a name or a term, were both as common.
    odds: float
    fixes: tuple[Fix, ...]
    # Whether a list of pairs has the word as a misspelling.
    is_listed: bool = False


class Examiner:
    """Gathers the evidence about a word. Fitting the networks needs no more than this."""

    def __init__(
        self,
        words: Lexicon,
        language: LanguageModel,
        models: Sequence[SpellingModel],
        own_words: Iterable[str] = (),
    ) -> None:
        """`models` are the user's, if there is one, and then the general one."""
        self.lexicon, self.language, self.models = words, language, models
        self._finder = CandidateFinder(words, models, own_words)
        self.analysis = lru_cache(maxsize=1500)(self._analyse)

    def evidence(self, occurrence: Occurrence) -> Evidence | None:
        """None if no word is anything like it."""
        analysis = self.analysis(key_of(occurrence.word))
        if not analysis.candidates:
            return None
        return evidence_for(occurrence, analysis, self._gains(occurrence, analysis))

    def _analyse(self, key: str) -> Analysis:
        return analyse(key, self._finder.find(key), self.lexicon, self.models[-1].pairs)

    def _gains(self, occurrence: Occurrence, analysis: Analysis) -> Array:
        texts = (each.match.written + occurrence.clitics for each in analysis.candidates)
        readings = [*map(split_words, texts), [UNKNOWN]]
        fits = self.language.fit(readings, occurrence.left, occurrence.right[:_WORDS_AHEAD])
        return np.asarray(fits - [sum(map(self.language.unigram, words)) for words in readings])


class Corrector:
    def __init__(self, examiner: Examiner, networks: Networks) -> None:
        self.examiner, self._networks = examiner, networks
        self._neighbours = lru_cache(maxsize=4096)(self._find_neighbours)

    def judge(self, occurrence: Occurrence) -> Verdict:
        """Weigh the corrections of a word that the lexicon does not vouch for."""
        evidence = self.examiner.evidence(occurrence)
        if evidence is None:
            return Verdict(0.0, ())
        scores = self._networks.ranker.score(evidence.rows)
        odds = float(self._networks.detector.score(typo_features(evidence, scores)))
        scores = scores + self._taught(evidence, occurrence)
        listed = np.array([each.is_listed for each in evidence.candidates])
        if is_listed := bool(listed.any()):
            key, taught = key_of(occurrence.word), self.examiner.models[:-1]
            own = any(model.pairs.corrections(key) for model in taught)
            bonus = _TAUGHT_BONUS if own else _LISTED_BONUS
            scores = scores + bonus * listed
            # Many a surname is also a listed misspelling.
            odds += bonus / 2 if occurrence.looks_named and not own else bonus
        shares = np.exp(scores - scores.max())
        fixes = (
            Fix(candidate.match.written, share, max(candidate.channel))
            for candidate, share in zip(
                evidence.candidates, (shares / shares.sum()).tolist(), strict=True
            )
        )
        return Verdict(odds, tuple(sorted(fixes, key=lambda fix: -fix.probability)), is_listed)

    def _taught(self, evidence: Evidence, occurrence: Occurrence) -> Array | float:
        """How much likelier a user's channel makes each fix. The ranker cannot know that."""
        if len(self.examiner.models) == 1:
            return 0.0
        typed, meant = unaccented(key_of(occurrence.word)), [c.letters for c in evidence.candidates]
        own, usual = (
            model.channel.log_probs(typed, meant).max(0) for model in self.examiner.models
        )
        return np.asarray(own - usual).clip(0, _MOST_TAUGHT)

    def neighbours(self, word: str) -> list[tuple[str, float]]:
        """Real words that may have been meant by this real word, with log P(typed | meant)."""
        return list(self._neighbours(key_of(word))) if len(word) <= LONGEST_WORD else []

    def _find_neighbours(self, key: str) -> tuple[tuple[str, float], ...]:
        if not (letters := unaccented(key)):
            return ()
        words, sound, close = self.examiner.lexicon, sound_of(letters), {}
        for match in words.index.near(letters, 2 * _NEIGHBOURS):
            other = unaccented(key_of(match.written))
            edits = OSA.distance(letters, other)
            alike = edits == 1 or (edits == 2 and len(key) > 5) or match.sound == sound
            if edits and alike and match.frequency > _USUAL and _is_plain(match.written, words):
                close[match.written] = other
        if not close:
            return ()
        channel = self.examiner.models[0].channel.log_probs(letters, list(close.values()))
        scored = zip(close, (channel.max(0) + LOG_ERROR_RATE).tolist(), strict=True)
        return tuple(sorted(list(scored)[:_NEIGHBOURS], key=lambda pair: -pair[1]))


def _is_plain(word: str, words: Lexicon) -> bool:
    """Whether it is an ordinary word, or "I" or a contraction of it, rather than a name."""
    return word in words and (word.islower() or word.partition("'")[0] == "I")


def corrector_for(options: Options) -> Corrector:
    """The shared corrector for these options. It is a new one once a user's model has changed."""
    path = options.models.spelling
    return corrector_with(None if path is None else _own_model(path), options)


def corrector_with(own: SpellingModel | None, options: Options) -> Corrector:
    """A corrector that puts `own` before the shipped spelling model."""
    return _corrector(language_model(options.models), own, options.words)


@lru_cache(maxsize=4)
def _corrector(
    language: LanguageModel, own: SpellingModel | None, words: frozenset[str]
) -> Corrector:
    models = [*filter(None, [own]), shipped_spelling_model()]
    return Corrector(Examiner(lexicon(), language, models, words), shipped_networks())


@reloading
def _own_model(path: Path) -> SpellingModel | None:
    try:
        return read_spelling_model(path)
    except ModelError as error:
        logging.getLogger("syntagma").warning("%s. Using the shipped spelling model", error)
        return None
