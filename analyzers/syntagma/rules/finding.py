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
    # For each character, the markup before it and its own source.
    markup, written = [], []
    position = block.source(finding.start, finding.end).start
    for index in range(finding.start, finding.end):
        start, end = block.source(index, index + 1)
        markup.append(source[position:start])
        written.append(source[max(start, position) : end])
        position = end

    def crosses_markup(changed: slice) -> bool:
        return any(each.strip() for each in markup[changed][1:])

    changed = min(_differences(old, fix), key=crosses_markup)
    new = fix[changed.start : len(fix) - len(old) + changed.stop]
    if PLACEHOLDER in new or (crosses_markup(changed) and " " in new and " " in old[changed]):
        return None
    written[changed] = [""] * len(old[changed])
    markup.append("")
    written.append("")
    written[changed.start] = new + written[changed.start]
    return "".join(map(str.__add__, markup, written))


def _differences(old: str, new: str) -> tuple[slice, slice]:
    """The part of `old` that changes: as late as it can be ("the[ the]"), and as early."""
    start, end = _shared_start(old, new), _shared_start(old[::-1], new[::-1])
    shorter = min(len(old), len(new))
    return (
        slice(start, len(old) - min(end, shorter - start)),
        slice(min(start, shorter - end), len(old) - end),
    )


def _shared_start(one: str, other: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))
