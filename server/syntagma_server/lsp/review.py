"""What has been found in one version of a document, and what is still to be looked at."""

from dataclasses import dataclass, field, replace

from syntagma.rules.checker import Checker
from syntagma.rules.finding import Finding, locate
from syntagma.text.document import Document, sentences_of
from syntagma.text.prose import Block, Kind
from syntagma.text.spans import Span
from syntagma_server.lsp.buffer import change_between
from syntagma_server.lsp.worker import Steps

_BySentence = dict[str, tuple[Finding, ...]]


@dataclass(slots=True)
class _Paragraph:
    """Handed from one version to the next for as long as its prose stays the same."""

    spelled_by: Checker | None = None
    checked_by: Checker | None = None
    # What the sentence rules found: by the sentence's text, and then placed in the prose.
    by_sentence: _BySentence = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()

    def learn(self, block: Block, known: _BySentence, checker: Checker) -> None:
        sentences = [sentence for sentence in sentences_of(block) if known.get(sentence.text)]
        self.by_sentence = {sentence.text: known[sentence.text] for sentence in sentences}
        self.findings = tuple(
            finding.shifted(sentence.offset)
            for sentence in sentences
            for finding in known[sentence.text]
        ) + tuple(checker.sentence_rules.between_words(block.prose))


class Review:
    """Findings in text that an edit left alone stand until they are looked at again."""

    def __init__(self, document: Document, checker: Checker, earlier: "Review | None") -> None:
        self.document, self.checker = document, checker
        self._paragraphs: dict[tuple[str, Kind], _Paragraph] = {}
        self._entries: list[tuple[Block, _Paragraph]] = []
        self._spelling: list[Finding] | None = None
        self._advice: list[Finding] = []
        self.advised = False
        known = earlier._paragraphs if earlier else {}
        for block in document.blocks:
            paragraph = known.get(key := _key(block)) or _Paragraph()
            self._entries.append((block, self._paragraphs.setdefault(key, paragraph)))
        if earlier:
            self._inherit(earlier)

    def _inherit(self, earlier: "Review") -> None:
        edited: _BySentence = {}
        had_findings = False
        for key, paragraph in earlier._paragraphs.items():
            if paragraph.findings and key not in self._paragraphs:
                edited |= paragraph.by_sentence
                had_findings = True
        for block, paragraph in self._entries if had_findings else ():
            if paragraph.spelled_by is None and not paragraph.findings:
                paragraph.learn(block, edited, self.checker)
        if earlier._advice:
            self._advice = _moved(earlier._advice, earlier.document.text, self.document.text)

    def unspelled(self) -> list[Block]:
        return [block for block, known in self._entries if known.spelled_by is not self.checker]

    def unchecked(self) -> list[Block]:
        return [block for block, known in self._entries if known.checked_by is not self.checker]

    def is_checked(self, block: Block) -> bool:
        known = self._paragraphs.get(_key(block))
        return known is not None and known.checked_by is not None

    def spell(self, block: Block) -> Steps[bool]:
        """Whether there is something new to show."""
        found = self.checker.spelling(self.document, [block])
        paragraph = self._paragraphs[_key(block)]
        before, paragraph.spelled_by = paragraph.spelled_by, self.checker
        self._spelling = None
        yield
        return bool(found) or before is not None

    def check(self, block: Block) -> Steps[bool]:
        """Run the sentence rules. Whether there is something new to show."""
        found: _BySentence = {}
        for sentence in sentences_of(block):
            found[sentence.text] = self.checker.sentence_rules.in_sentence(sentence)
            yield
        paragraph = self._paragraphs[_key(block)]
        before = paragraph.findings
        paragraph.learn(block, found, self.checker)
        paragraph.checked_by = self.checker
        return paragraph.findings != before

    def advise(self) -> bool:
        """Run the rules that read the whole document. Whether there is something new to show."""
        before, self._advice = self._advice, self.checker.advice(self.document)
        self.advised = True
        return self._advice != before

    def findings(self) -> list[Finding]:
        """All that is known so far, not yet settled."""
        if self._spelling is None:
            # After a change of settings, some paragraphs still show what the old ones found.
            spelled: dict[Checker, list[Block]] = {}
            for block, known in self._entries:
                if known.spelled_by:
                    spelled.setdefault(known.spelled_by, []).append(block)
            self._spelling = [
                finding
                for checker, blocks in spelled.items()
                for finding in checker.spelling(self.document, blocks)
            ]
        grammar = [
            locate(finding, block, self.document.text)
            for block, known in self._entries
            for finding in known.findings
        ]
        return self._spelling + grammar + self._advice


def _key(block: Block) -> tuple[str, Kind]:
    """Quicker to hash than `Prose`, which tells at one look-up for each block at each keystroke."""
    return block.prose.text, block.prose.kind


def _moved(findings: list[Finding], old: str, new: str) -> list[Finding]:
    """The findings that an edit did not touch, at their new places."""
    start, removed = (change := change_between(old, new)).span.start, change.removed

    def move(span: Span) -> Span:
        return span.shifted(len(new) - len(old)) if span.start >= start else span

    kept = []
    for finding in findings:
        place, *related = spans = [Span(finding.start, finding.end), *finding.related]
        if old == new or all(span.end < start or span.start > start + removed for span in spans):
            moved = finding.shifted(move(place).start - place.start)
            kept.append(replace(moved, related=tuple(map(move, related))))
    return kept
