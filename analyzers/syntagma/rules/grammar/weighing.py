"""How likely a proposal is to mark a real mistake, and which of its changes mends it."""

from functools import cache
from typing import NamedTuple

import numpy as np

from syntagma.engines.interface import ParsedSentence
from syntagma.lm import LanguageModel
from syntagma.models import shipped
from syntagma.rules.grammar.evidence import doubt_after, rows_of
from syntagma.rules.grammar.proposals import Proposal
from syntagma.rules.grammar.written import Change, Written
from syntagma.storage.arrays import Array, read_model

MODEL_KIND = "grammar-weights"
MODEL_VERSION = 1

_MOST_TRIED = 3
# How far, in log odds, a change may lie behind the best.
_WORTH_TRYING = 2.0
_WORTH_SUGGESTING = 3.5


class Verdict(NamedTuple):
    log_odds: float
    # Best first.
    changes: list[Change]
    # The sentence with the best change made.
    fixed: ParsedSentence


@cache
def _weights(engine: str) -> Array:
    """[kind of change, feature]"""
    return read_model(shipped("grammar"), MODEL_KIND, MODEL_VERSION)[engine]


def weigh(
    written: Written, proposal: Proposal, model: LanguageModel, least: float
) -> Verdict | None:
    """None if the log odds of a mistake fall short of `least`.

    The best changes are tried out: one that leaves the error head in doubt loses ground. So a fix
    seldom brings on a finding that would undo it.
    """
    engine, changes = written.parsed.engine, list(proposal.changes)
    rows, kinds = rows_of(written, proposal, model)
    weights = _weights(engine.name)[kinds]
    scores = (rows * weights).sum(1)
    if np.logaddexp.reduce(scores) < least:
        return None
    ranked = np.argsort(-scores, kind="stable").tolist()
    tried = {
        at: ParsedSentence(written.tokens_after(changes[at]), engine)
        for at in ranked[:_MOST_TRIED]
        if scores[at] > scores.max() - _WORTH_TRYING
    }
    for at, fixed in tried.items():
        scores[at] += weights[at, -1] * doubt_after(written, changes[at], fixed)
    order = sorted(tried, key=lambda at: -scores[at])
    if (log_odds := float(np.logaddexp.reduce(scores[order]))) < least:
        return None
    order += [at for at in ranked if at not in tried]
    close = [changes[at] for at in order if scores[at] > scores[order[0]] - _WORTH_SUGGESTING]
    return Verdict(log_odds, close, tried[order[0]])
