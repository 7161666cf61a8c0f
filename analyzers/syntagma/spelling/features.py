"""The measurements from which the two networks rank corrections and tell typos from new words."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA, JaroWinkler, LCSseq, Postfix, Prefix

from syntagma.spelling.candidates import Candidate
from syntagma.spelling.formation import Formation, formation_of
from syntagma.spelling.lexicon import Lexicon
from syntagma.spelling.occurrence import Occurrence
from syntagma.spelling.pairs import KnownPairs
from syntagma.spelling.sounds import sound_of
from syntagma.spelling.words import key_of, unaccented
from syntagma.storage.arrays import Array

KEYBOARD = "qwertyuiop asdfghjkl zxcvbnm"

_WORST_CHANNEL = -45.0
_DOUBLED = re.compile(r"(.)(?=\1)")
_VOWELS = str.maketrans("", "", "aeiouy")
_ENDING = re.compile(r"(?:ing|ed|ly|(?<!s)s|)$")


class Analysis(NamedTuple):
    """All that is known of a string without its context."""

    candidates: list[Candidate]
    # A row for each candidate.
    rows: Array
    # About the string itself.
    novelty: list[float]
    letters_log_prob: float
    formation: Formation


class Evidence(NamedTuple):
    candidates: list[Candidate]
    rows: Array
    word: Array


class _Shape(NamedTuple):
    letters: str
    sound: str
    undoubled: str
    consonants: str
    ending: str


def analyse(key: str, candidates: list[Candidate], lexicon: Lexicon, pairs: KnownPairs) -> Analysis:
    typed = _shape(unaccented(key), sound_of(unaccented(key)))
    rows = [
        _likeness(typed, _shape(each.letters, each.match.sound)) + _standing(each, lexicon, pairs)
        for each in candidates
    ]
    letters, entry = lexicon.letters.log_probs(typed.letters), lexicon.entry(key)
    total, formation = float(letters.sum()), formation_of(typed.letters, lexicon)
    novelty = [
        min(len(key), 16),
        len(key) <= 3,
        not key.isascii(),
        "'" in key,
        typed.consonants == typed.letters,
        max(total, -60),
        sum(a + b in KEYBOARD or b + a in KEYBOARD for a, b in pairwise(key)) / len(key),
        total / len(letters),
        float(letters.min()),
        float(letters[-2:].sum()),
        math.log1p(entry.uses),
        math.log1p(entry.lower_case_uses),
        math.log1p(entry.sources),
        *(entry.size <= 80, entry.size <= 95, entry.name_size <= 80, entry.name_size <= 95),
        *formation,
    ]
    return Analysis(candidates, np.array(rows, np.float32), novelty, total, formation)


def evidence_for(occurrence: Occurrence, analysis: Analysis, gains: Array) -> Evidence:
    """`gains` is how much better than by its frequency each candidate fits the context, in log
    probability, and last of all how well an unknown word does."""
    word, clues, candidates = occurrence.word, occurrence.clues, analysis.candidates
    capital = word[0].isupper()
    named = occurrence.looks_named
    channel = np.array([max(*each.channel, _WORST_CHANNEL) for each in candidates])
    frequency = np.array([each.match.frequency for each in candidates])
    is_name = np.array([not each.match.written.islower() for each in candidates])
    gain = gains[:-1]
    joint = channel + frequency + gain
    columns = [
        gain - gains[-1],
        gain - gain[joint.argmax()],
        np.maximum(channel - channel.max(), -20),
        frequency - frequency[joint.argmax()],
        np.maximum(joint - joint.max(), -20),
        joint - gains[-1] - max(analysis.letters_log_prob, -60),
        is_name * capital,
        is_name * named,
        is_name * (not capital),
    ]
    shared = np.tile([clues.alone, min(len(word), 16), channel.max()], (len(candidates), 1))
    rows = np.column_stack([analysis.rows, *columns, shared]).astype(np.float32)
    own = [capital, named, word.isupper(), *clues, *analysis.novelty]
    return Evidence(candidates, rows, np.array(own, np.float32))


def typo_features(evidence: Evidence, scores: Array) -> Array:
    """The word's own measurements beside those of its best correction."""
    best = int(scores.argmax())
    certainty = 1 / np.exp(scores - scores[best]).sum()
    return np.concatenate([evidence.word, evidence.rows[best], [certainty]], dtype=np.float32)


def _shape(letters: str, sound: str) -> _Shape:
    ending = _ENDING.search(letters, max(len(letters) - 3, 0))
    undoubled = _DOUBLED.sub("", letters)
    consonants = letters.translate(_VOWELS)
    return _Shape(letters, sound, undoubled, consonants, ending[0] if ending else "")


def _likeness(typed: _Shape, meant: _Shape) -> list[float]:
    one, other = typed.letters, meant.letters
    edits, shared = OSA.distance(one, other), LCSseq.similarity(one, other)
    sound_edits = OSA.distance(typed.sound, meant.sound)
    return [
        min(edits, 6),
        edits <= 1,
        edits / max(len(one), len(other)),
        min(sound_edits, 5),
        sound_edits == 0,
        min(OSA.distance(typed.undoubled, meant.undoubled), 5),
        min(OSA.distance(typed.consonants, meant.consonants), 5),
        JaroWinkler.similarity(one, other),
        min(len(one) - shared, 5),
        min(len(other) - shared, 5),
        min(Prefix.similarity(one, other), 4),
        min(Postfix.similarity(one, other), 4),
        one[:1] == other[:1],
        typed.sound[0] == meant.sound[0],
        typed.sound[-1] == meant.sound[-1],
        sorted(one) == sorted(other),
        typed.ending == meant.ending,
        bool(meant.ending) and not typed.ending,
        other.startswith(one),
        one.startswith(other),
        one.endswith(other),
        one == other.replace("'", ""),
    ]


def _standing(candidate: Candidate, lexicon: Lexicon, pairs: KnownPairs) -> list[float]:
    written = candidate.match.written
    parts = key_of(written).split()
    entries = [lexicon.entry(part) for part in parts]
    return [
        *(max(log_prob, _WORST_CHANNEL) for log_prob in candidate.channel),
        candidate.match.frequency,
        candidate.match.everyday_frequency,
        max(min(entry.size, entry.name_size) for entry in entries),
        entries[0].dialects & 1,
        *pairs.trouble(key_of(written)),
        len(parts) > 1,
        # Words run together are mostly a small one and its neighbour; compounds are not.
        max(map(lexicon.log_share, parts)) + 12 if len(parts) > 1 else 0,
        candidate.is_irregular,
        "'" in written,
    ]
