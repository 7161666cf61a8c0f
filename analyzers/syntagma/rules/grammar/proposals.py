"""The places in a sentence that may be wrong, each with the changes that could mend it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from syntagma.engines.interface import ParsedSentence
from syntagma.lm import LanguageModel
from syntagma.neural.edits import SIMILAR, Suspicion
from syntagma.rules.grammar import from_channel, from_head, from_syntax
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.corrector import Corrector

# Below this, only a word that the language model also dislikes is worth a search for look-alikes.
_WORTH_A_SEARCH = 0.15


@dataclass
class Support:
    """What speaks for one change."""

    # One of `from_head.KINDS`.
    kind: str
    # The error head's probability for this very change.
    chance: float = 0.0
    # Log P(written | meant), if the new word is a look-alike of the old.
    channel: float | None = None
    # The strength of the rule over syntax that asks for it.
    by_rule: int = 0


@dataclass
class Proposal:
    word: int
    # The error head's probability that anything is wrong here.
    doubt: float = 0.0
    # Its probability that a look-alike was meant.
    similar: float = 0.0
    changes: dict[Change, Support] = field(default_factory=dict)

    def support(self, change: Change, kind: str) -> Support:
        return self.changes.setdefault(change, Support(kind))


def suspicions_of(parsed: ParsedSentence) -> Sequence[Suspicion]:
    """None with the classic engine, which has no error head."""
    reading = getattr(parsed.engine, "reading", None)
    return reading(parsed).suspicions if reading else ()


def proposals(written: Written, corrector: Corrector, model: LanguageModel) -> Iterator[Proposal]:
    words: dict[int, Proposal] = {}
    for suspicion in suspicions_of(written.parsed):
        word = written.word(suspicion.token)
        if written.token(word) != suspicion.token:
            continue
        proposal = Proposal(word, suspicion.probability, dict(suspicion.edits).get(SIMILAR, 0))
        for change, kind, chance in from_head.changes(written, word, suspicion):
            proposal.support(change, kind).chance += chance
        if not suspicion.is_gap:
            words[word] = proposal
        elif proposal.changes:
            yield proposal
    for change, strength in from_syntax.changes(written):
        proposal = words.setdefault(change.first, Proposal(change.first))
        proposal.support(change, "form").by_rule = strength
    searched = {word for word, each in words.items() if each.doubt > _WORTH_A_SEARCH}
    for word in sorted(searched.union(from_channel.ill_fitting(written, model))):
        for change, channel in from_channel.look_alikes(written, word, corrector):
            words.setdefault(word, Proposal(word)).support(change, "similar").channel = channel
    yield from (proposal for proposal in words.values() if proposal.changes)
