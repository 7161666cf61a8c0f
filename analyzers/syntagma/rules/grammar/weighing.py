"""Weighs a proposal by the language model and, with the neural engine, by trying its changes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence
from syntagma.lm import LanguageModel
from syntagma.neural.edits import Suspicion
from syntagma.rules.grammar.written import Change, Proposal, Written

_MOST_TRIED = 3
_WORTH_TRYING = 2.5
_WORTH_SUGGESTING = 4.0
_MOST_GAIN = 8.0
_GAIN_WEIGHT = 0.3
_REMAINING_WEIGHT = 0.6
_SHARE_WEIGHT = 1.0


class Verdict(NamedTuple):
    log_odds: float
    # Best first.
    changes: list[Change]
    # The sentence with the best change made.
    fixed: ParsedSentence


def gain(written: Written, change: Change, model: LanguageModel) -> float:
    """How much likelier the language model finds the sentence after the change, in nats."""
    left, old, new, right = written.in_context(change)
    before, after = model.fit([old, new], left, right)
    return float(after - before)


def suspicions_of(parsed: ParsedSentence) -> Sequence[Suspicion]:
    reading = getattr(parsed.engine, "reading", None)
    return reading(parsed).suspicions if reading else ()


def weigh(
    written: Written, proposal: Proposal, model: LanguageModel, least: float
) -> Verdict | None:
    """None if the odds of a mistake fall short of `least`."""
    scores = {
        change: _SHARE_WEIGHT * share
        + _GAIN_WEIGHT * max(min(gain(written, change, model), _MOST_GAIN), -_MOST_GAIN)
        for change, share in proposal.changes.items()
    }
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    if proposal.log_odds + scores[ranked[0]] < least:
        return None
    tried = {}
    for change in ranked[:_MOST_TRIED]:
        if scores[change] > scores[ranked[0]] - _WORTH_TRYING:
            tried[change] = ParsedSentence(written.tokens_after(change), written.parsed.engine)
    for change, fixed in tried.items():
        scores[change] -= _REMAINING_WEIGHT * _remaining_doubt(written, change, fixed)
    best, *others = sorted(tried, key=scores.__getitem__, reverse=True)
    others += [change for change in ranked if change not in tried]
    if (log_odds := proposal.log_odds + scores[best]) < least:
        return None
    close = [change for change in others if scores[change] > scores[best] - _WORTH_SUGGESTING]
    return Verdict(log_odds, [best, *close], tried[best])


def _remaining_doubt(written: Written, change: Change, fixed: ParsedSentence) -> float:
    """0 if the error head is content with the changed words, and more the less it is."""
    first = written.token(change.first)
    end = written.token(change.end) + len(fixed.words) - len(written.parsed.words)
    near = [each.probability for each in suspicions_of(fixed) if first - 1 <= each.token <= end]
    return math.log1p(20 * sum(near))
