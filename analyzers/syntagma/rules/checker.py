"""Runs the rules over a document: spelling at once, and the rest a sentence at a time."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial

from syntagma.engines.analyzer import analyzer_for
from syntagma.options import Options
from syntagma.rules import codes
from syntagma.rules.finding import Finding, locate
from syntagma.rules.sentence_rules import sentence_rules_for
from syntagma.rules.settling import settle
from syntagma.rules.spelling import SpellingRule
from syntagma.storage.stamps import Stamp
from syntagma.text.document import Document
from syntagma.text.prose import Block


class Checker:
    def __init__(self, options: Options) -> None:
        self.options = options
        self._spelling = SpellingRule(options)
        self.sentence_rules = sentence_rules_for(options)

    def check(
        self, document: Document, progress: Callable[[int, int], None] = lambda done, total: None
    ) -> list[Finding]:
        """Everything that the writer should see, in order."""
        found = self.spelling(document) + self.grammar(document, progress) + self.advice(document)
        return self.settle(document, found)

    def spelling(self, document: Document, blocks: Sequence[Block] | None = None) -> list[Finding]:
        """Quick, and loads no engine."""
        return self._spelling.check(document, blocks)

    def grammar(
        self, document: Document, progress: Callable[[int, int], None] = lambda done, total: None
    ) -> list[Finding]:
        """What the rules that read one sentence at a time find."""
        found = self.sentence_rules.in_document(document, progress)
        return [locate(finding, block, document.text) for block, finding in found]

    def advice(self, document: Document) -> list[Finding]:
        """What the style rules that read the whole document find."""
        found: list[Finding] = []
        enabled = partial(codes.is_enabled, options=self.options)
        if codes.any_enabled("style", self.options):
            from syntagma.rules.style import document_advice

            found += document_advice(document, analyzer_for(self.options), enabled)
        if enabled("style.repeated-passage"):
            from syntagma.rules.repetition import repeated_passages

            found += repeated_passages(document)
        return found

    def settle(
        self,
        document: Document,
        findings: Iterable[Finding],
        cursor: int | None = None,
        typing: bool = True,
    ) -> list[Finding]:
        """The findings to show a writer who is `typing`, or has paused, at `cursor`."""
        return settle(document, findings, self.options, cursor, typing)


@lru_cache(maxsize=4)
def _shared(options: Options, stamps: tuple[Stamp, ...]) -> Checker:
    return Checker(options)


def checker_for(options: Options) -> Checker:
    """The shared checker for these options. It starts afresh when a file that they name changes."""
    return _shared(options, options.file_stamps())
