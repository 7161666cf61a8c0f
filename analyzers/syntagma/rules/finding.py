"""What a rule reports."""

from dataclasses import dataclass, replace
from itertools import takewhile

from syntagma.options import Severity
from syntagma.text.prose import Block
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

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
        rewritten = (_with_markup(finding, fix, block, source) for fix in suggestions)
        suggestions = tuple(fix for fix in rewritten if fix is not None)
    return replace(finding, start=start, end=end, suggestions=suggestions)


def _with_markup(finding: Finding, fix: str, block: Block, source: str) -> str | None:
    """The finding's source, with only the characters that `fix` changes rewritten.

    None if it would move words across markup, or rewrite a placeholder.
    """
    old = block.prose.text[finding.start : finding.end]
    before = _shared_start(old, fix)
    after = _shared_start(old[before:][::-1], fix[before:][::-1])
    changed, new = range(before, len(old) - after), fix[before : len(fix) - after]
    moves_words = " " in new and " " in old[changed.start : changed.stop]
    parts = []
    position = block.source(finding.start, finding.end).start
    for index in range(len(old)):
        start, end = block.source(finding.start + index, finding.start + index + 1)
        markup, start = source[position:start], max(start, position)
        if moves_words and markup.strip() and index in changed[1:]:
            return None
        kept = "" if index in changed else source[start:end]
        parts += [markup, new if index == before else "", kept]
        position = end
    return None if PLACEHOLDER in new else "".join(parts) + (new if before == len(old) else "")


def _shared_start(one: str, other: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))
