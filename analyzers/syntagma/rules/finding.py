"""What a rule reports."""

from dataclasses import dataclass, replace
from itertools import takewhile

from syntagma.options import Severity
from syntagma.text.prose import Block
from syntagma.text.spans import Span

MOST_SUGGESTIONS = 5


@dataclass(frozen=True, slots=True)
class Finding:
    """A mistake or a piece of advice. A suggestion replaces `start:end`; the best is first."""

    start: int
    end: int
    code: str
    message: str
    suggestions: tuple[str, ...] = ()
    severity: Severity = "warning"
    # Whether the first suggestion is safe to apply without asking.
    confident: bool = False
    # Other places in the document that the message speaks of.
    related: tuple[Span, ...] = ()

    def shifted(self, by: int) -> "Finding":
        return replace(self, start=self.start + by, end=self.end + by)


def locate(finding: Finding, block: Block, source: str) -> Finding:
    """Carry a finding from a block's prose to the document, so that its fixes keep the markup."""
    start, end = block.source(finding.start, finding.end)
    suggestions = finding.suggestions
    if source[start:end] != block.prose.text[finding.start : finding.end]:
        suggestions = tuple(_with_markup(finding, fix, block, source) for fix in suggestions)
    return replace(finding, start=start, end=end, suggestions=suggestions)


def _with_markup(finding: Finding, fix: str, block: Block, source: str) -> str:
    """The finding's source, with only the characters that `fix` changes rewritten."""
    old = block.prose.text[finding.start : finding.end]
    before = _shared_start(old, fix)
    after = _shared_start(old[before:][::-1], fix[before:][::-1])
    new = fix[before : len(fix) - after]
    parts = []
    position = block.source(finding.start, finding.end).start
    for index in range(len(old)):
        start, end = block.source(finding.start + index, finding.start + index + 1)
        markup, start = source[position:start], max(start, position)
        changed = before <= index < len(old) - after
        parts += [markup, new if index == before else "", "" if changed else source[start:end]]
        position = end
    return "".join(parts) + (new if before == len(old) else "")


def _shared_start(one: str, other: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))
