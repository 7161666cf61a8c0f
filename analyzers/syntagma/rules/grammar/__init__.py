"""Wrong words and forms in context.

The error head, the rules over syntax and the noisy channel each propose changes; one weighing
decides which of them are worth a writer's attention.
"""

from collections.abc import Sequence

from syntagma.engines.interface import ParsedSentence
from syntagma.lm import language_model
from syntagma.options import Options
from syntagma.rules.finding import MOST_SUGGESTIONS, Finding
from syntagma.rules.grammar import surface
from syntagma.rules.grammar.explanation import explain
from syntagma.rules.grammar.proposals import Proposal, proposals, suspicions_of
from syntagma.rules.grammar.weighing import Verdict, weigh
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.corrector import corrector_for
from syntagma.spelling.language import is_english
from syntagma.text.document import Sentence

# The log odds that a mistake has to reach.
_THRESHOLDS = {"low": 1.5, "normal": 0.5, "high": -0.5}
_UNSURE_MARGIN = 1.5
_SHORTEST_SENTENCE = 3
_MOST_WEIGHED = 12


class GrammarRule:
    def __init__(self, options: Options) -> None:
        self._least = _THRESHOLDS[options.sensitivity]
        self._model = language_model(options.models)
        self._corrector = corrector_for(options)

    def check(self, sentence: Sentence, parsed: ParsedSentence) -> list[Finding]:
        written = Written(sentence, parsed)
        plain = list(surface.findings(written))
        weighed = [_finding(written, verdict) for verdict in self._verdicts(written)]
        # "An running" may be a slip for "and running"; any other plain finding is the better fix.
        replaced = {each.start for each in weighed if each.code == "grammar.confused-word"}
        found = [each for each in plain if each.confident or each.start not in replaced]
        found += [
            each
            for each in weighed
            if not any(each.start <= other.end + 1 and other.start < each.end for other in found)
        ]
        return found if found and is_english(sentence.text) else []

    def _verdicts(self, written: Written) -> list[Verdict]:
        """The surest first, leaving out those that an earlier one's change would cure."""
        if len(written.words) < _SHORTEST_SENTENCE:
            return []
        places = sorted(proposals(written, self._corrector, self._model), key=lambda p: -p.doubt)
        weighed = (self._weigh(written, each) for each in places[:_MOST_WEIGHED])
        kept: list[Verdict] = []
        for verdict in sorted(filter(None, weighed), key=lambda each: -each.log_odds):
            if not any(_cures(written, earlier, verdict.changes[0]) for earlier in kept):
                kept.append(verdict)
        return kept

    def _weigh(self, written: Written, proposal: Proposal) -> Verdict | None:
        unsure = written.is_fragment or written.is_near_unknown(proposal.word)
        return weigh(written, proposal, self._model, self._least + _UNSURE_MARGIN * unsure)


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
    return _doubt(earlier.fixed, token) < _doubt(written.parsed, written.token(other.first)) / 2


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
