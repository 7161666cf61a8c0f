"""Wrong words and forms in context.

The error head, the rules over syntax and the noisy channel each propose changes; one weighing
decides which of them are worth a writer's attention.
"""

from collections.abc import Iterator, Sequence

from syntagma.engines.interface import ParsedSentence
from syntagma.lm import language_model
from syntagma.options import Options
from syntagma.rules.finding import MOST_SUGGESTIONS, Finding
from syntagma.rules.grammar import from_channel, from_head, from_syntax, surface
from syntagma.rules.grammar.explanation import explain
from syntagma.rules.grammar.weighing import Verdict, gain, suspicions_of, weigh
from syntagma.rules.grammar.written import Change, Proposal, Written
from syntagma.spelling.corrector import corrector_for
from syntagma.spelling.language import is_english
from syntagma.text.document import Sentence

# The log odds that a mistake has to reach.
_THRESHOLDS = {"low": 2.5, "normal": 0.8, "high": -0.6}
_FRAGMENT_MARGIN = 1.5
_SHORTEST_SENTENCE = 3
# What a rule over syntax adds to the head's odds, and what it is worth where there is no head.
_RULE_BONUS = 2.0
_UNSUSPECTED = -3.5
_RULE_ALONE = 0.0
_CHANNEL_ALONE = -2.0
_MOST_WEIGHED = 6


class GrammarRule:
    def __init__(self, options: Options) -> None:
        self._options = options

    def check(self, sentence: Sentence, parsed: ParsedSentence) -> list[Finding]:
        written = Written(sentence, parsed)
        found = [_finding(written, verdict) for verdict in self._verdicts(written)]
        found += [
            plain
            for plain in surface.findings(written)
            if not any(other.start <= plain.end + 1 and plain.start < other.end for other in found)
        ]
        return found if found and is_english(sentence.text) else []

    def _verdicts(self, written: Written) -> list[Verdict]:
        """The surest first, leaving out those that an earlier one's change would cure."""
        if len(written.words) < _SHORTEST_SENTENCE:
            return []
        model = language_model(self._options.models)
        least = _THRESHOLDS[self._options.sensitivity] + _FRAGMENT_MARGIN * written.is_fragment
        proposals = sorted(self._proposals(written), key=lambda each: -each.log_odds)
        weighed = (weigh(written, each, model, least) for each in proposals[:_MOST_WEIGHED])
        kept: list[Verdict] = []
        for verdict in sorted(filter(None, weighed), key=lambda each: -each.log_odds):
            if not any(_cures(written, earlier, verdict.changes[0]) for earlier in kept):
                kept.append(verdict)
        return kept

    def _proposals(self, written: Written) -> Iterator[Proposal]:
        corrector = corrector_for(self._options)
        if written.parsed.engine.name != "neural":
            model = language_model(self._options.models)
            yield from (Proposal({each: 0}, _RULE_ALONE) for each in from_syntax.changes(written))
            for change, channel in from_channel.changes(written, corrector, model):
                yield Proposal({change: 0}, channel + gain(written, change, model) + _CHANNEL_ALONE)
            return
        ruled = set(from_syntax.changes(written))
        for suspicion in suspicions_of(written.parsed):
            if proposal := from_head.propose(written, suspicion, corrector):
                yield _with_rules(proposal, ruled & proposal.changes.keys())
                ruled -= proposal.changes.keys()
        yield from (Proposal({each: 0}, _UNSUSPECTED + _RULE_BONUS) for each in sorted(ruled))


def _with_rules(proposal: Proposal, ruled: set[Change]) -> Proposal:
    return proposal._replace(
        changes=proposal.changes
        | {change: proposal.changes[change] + _RULE_BONUS for change in ruled}
    )


def _cures(written: Written, earlier: Verdict, other: Change) -> bool:
    """Whether making an earlier verdict's change leaves nothing for `other` to mend."""
    made = earlier.changes[0]
    if made.first <= other.end and other.first <= made.end:
        return True
    token = written.token(other.first)
    if written.parsed.engine.name != "neural":
        # Without a head to ask, two words that depend on each other are taken for one mistake.
        own = written.token(made.first)
        return (
            written.parsed.head(own) in (token, written.parsed.head(token))
            or written.parsed.head(token) == own
        )
    if other.first > made.first:
        token += len(earlier.fixed.words) - len(written.parsed.words)
    before = _doubt(written.parsed, written.token(other.first))
    return _doubt(earlier.fixed, token) < before / 2


def _doubt(parsed: ParsedSentence, token: int) -> float:
    return sum(
        each.probability for each in suspicions_of(parsed) if token <= each.token <= token + 1
    )


def _finding(written: Written, verdict: Verdict) -> Finding:
    best = verdict.changes[0]
    start, end = written.spans[best.first].start, written.spans[best.end - 1].end
    fixes = _within(written, best, verdict.changes)
    return Finding(start, end, *explain(written, best, verdict.fixed), fixes[:MOST_SUGGESTIONS])


def _within(written: Written, best: Change, changes: Sequence[Change]) -> tuple[str, ...]:
    """The changes that fit inside the best one's span, as replacements for all of it."""
    spans, text = written.spans, written.text
    fixes = (
        text[spans[best.first].start : spans[change.first].start]
        + written.replacement(change)
        + text[spans[change.end - 1].end : spans[best.end - 1].end]
        for change in changes
        if best.first <= change.first and change.end <= best.end
    )
    return tuple(dict.fromkeys(fixes))
