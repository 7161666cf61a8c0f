"""Tone, from a sentiment lexicon with negation.

Each cue has two weights: which way it leans, and how much it marks an opinion at all. The first
gives the score its sign, and the second draws a plain statement towards zero.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Literal

import numpy as np

from syntagma.engines.interface import ParsedSentence
from syntagma.learning.features import find, hashed
from syntagma.models import shipped
from syntagma.semantics.cues import cues_of
from syntagma.semantics.scope import is_analysable
from syntagma.storage.arrays import ModelFile, read_model

KIND, VERSION = "tone", 1

# Scores nearer zero than this are neutral.
NEUTRAL_BAND = 0.3
# What a plain statement keeps of its lean, so that the sign still tells.
_LEAST_SHARE = 0.1

Tone = Literal["positive", "neutral", "negative"]


def sentiment(parsed: ParsedSentence) -> float:
    """From -1 to 1. It reads only the words, so both engines agree."""
    return sentence_tone(parsed.words)


def sentence_tone(words: Sequence[str]) -> float:
    if not is_analysable(words):
        return 0.0
    lean, opinion = _log_odds(cues_of(words))
    is_opinion = (1 + math.tanh(opinion / 2)) / 2
    return math.tanh(lean / 2) * (_LEAST_SHARE + (1 - _LEAST_SHARE) * is_opinion)


def paragraph_tone(sentences: Iterable[Sequence[str]]) -> float:
    return overall_tone([sentence_tone(words) for words in sentences])


def overall_tone(scores: Sequence[float]) -> float:
    """A mean in which a sentence with an opinion counts for more than one without."""
    weights = [NEUTRAL_BAND + abs(score) for score in scores]
    return float(np.average(scores, weights=weights)) if scores else 0.0


def tone_name(score: float) -> Tone:
    if abs(score) < NEUTRAL_BAND:
        return "neutral"
    return "positive" if score > 0 else "negative"


def intensity(pulls: Sequence[float]) -> tuple[float, float]:
    """How far a sentence's cues pull it in all, and how far the strongest one does."""
    return abs(sum(pulls)), max(map(abs, pulls), default=0.0)


@cache
def _lexicon() -> ModelFile:
    return read_model(shipped(KIND), KIND, VERSION)


def _log_odds(cues: Mapping[str, float]) -> tuple[float, float]:
    """Of positive against negative, and of an opinion against a plain statement."""
    lexicon = _lexicon()
    places, known = find(lexicon["keys"], np.array([hashed(cue) for cue in cues], np.uint32))
    amounts = np.array(list(cues.values()))[known]
    pulls = (lexicon["leans"][places[known]] * amounts).tolist()
    opinion = lexicon["opinions"][places[known]] @ amounts
    return sum(pulls), float(opinion + lexicon["intensity"] @ (*intensity(pulls), 1.0))
