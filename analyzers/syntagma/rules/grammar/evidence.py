"""A proposal's changes as rows of numbers, for the weights in `grammar.model`."""

import math

import numpy as np

from syntagma.engines.interface import ParsedSentence
from syntagma.lm import LanguageModel
from syntagma.lm.words import split_words
from syntagma.rules.grammar.from_head import KINDS
from syntagma.rules.grammar.proposals import Proposal, Support, suspicions_of
from syntagma.rules.grammar.written import Change, Written
from syntagma.storage.arrays import Array

FEATURES = (
    *("constant", "doubt", "chance", "similar", "gain", "large gain", "loss", "channel"),
    *("is look-alike", "rarity", "by rule", "rule and head", "rule against loss", "doubt after"),
)
_FLOOR = 0.01
_LARGE_GAIN = 6.0
_MOST_GAIN = 16.0


def rows_of(written: Written, proposal: Proposal, model: LanguageModel) -> tuple[Array, Array]:
    """[change, feature], and the index of each change's kind. "doubt after" is left at 0."""
    rarity = (-model.unigram(written.words[proposal.word]) - 8) / 3
    rows = [
        _row(proposal, support, gain, rarity)
        for support, gain in zip(
            proposal.changes.values(), _gains(written, proposal, model), strict=True
        )
    ]
    return np.array(rows), np.array([KINDS.index(each.kind) for each in proposal.changes.values()])


def _gains(written: Written, proposal: Proposal, model: LanguageModel) -> list[float]:
    """How much likelier the language model finds the sentence after each change, in nats."""
    first = min(change.first for change in proposal.changes)
    end = max(change.end for change in proposal.changes)
    words = written.words
    versions = [words[first:end]] + [
        [*words[first : change.first], change.text, *words[change.end : end]]
        for change in proposal.changes
    ]
    fits = model.fit(
        [split_words(" ".join(each)) for each in versions], *written.context(first, end)
    )
    gains: list[float] = (fits[1:] - fits[0]).clip(-_MOST_GAIN, _MOST_GAIN).tolist()
    return gains


def _row(proposal: Proposal, support: Support, gain: float, rarity: float) -> list[float]:
    is_look_alike = support.channel is not None
    return [
        1,
        _log_odds(proposal.doubt) / 2,
        _log_odds(support.chance) / 2,
        is_look_alike * math.log1p(proposal.similar / _FLOOR) / 2,
        max(gain, 0) / 4,
        max(gain - _LARGE_GAIN, 0) / 4,
        min(gain, 0) / 4,
        0 if support.channel is None else (support.channel + 10) / 3,
        is_look_alike,
        rarity,
        support.by_rule,
        bool(support.by_rule) * support.chance,
        # Agreement reaches further than the language model sees.
        bool(support.by_rule) * min(gain, 0) / 4,
        0,
    ]


def _log_odds(probability: float) -> float:
    return math.log((probability + _FLOOR) / (1 - probability + _FLOOR))


def doubt_after(written: Written, change: Change, fixed: ParsedSentence) -> float:
    """0 if the error head is content with the changed words, and more the less it is."""
    first = written.token(change.first)
    end = written.token(change.end) + len(fixed.words) - len(written.parsed.words)
    near = [each.probability for each in suspicions_of(fixed) if first - 1 <= each.token <= end]
    return math.log1p(20 * sum(near)) / 2
