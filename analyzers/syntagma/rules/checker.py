"""Runs the rules over a document: spelling at once, and the rest a sentence at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, partial

from syntagma.cache import BoundedCache
from syntagma.engines.analyzer import analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.options import Options
from syntagma.rules import codes
from syntagma.rules.finding import Finding, locate
from syntagma.rules.settling import settle
from syntagma.rules.spelling import SpellingRule
from syntagma.text.document import Document, Sentence, sentences_of
from syntagma.text.prose import Block, Kind, Prose

# Offsets in what such a rule finds count from the start of the sentence.
SentenceRule = Callable[[Sentence, ParsedSentence], Iterable[Finding]]

_CACHED_CHARACTERS = 2_000_000


class Checker:
    def __init__(self, options: Options) -> None:
        self.options = options
        self._enabled = partial(codes.is_enabled, options=options)
        self._spelling = SpellingRule(options)
        self._sentences: BoundedCache[tuple[str, Kind], tuple[Finding, ...]] = BoundedCache(
            _CACHED_CHARACTERS, lambda key: len(key[0])
        )
        self._blocks: BoundedCache[Prose, tuple[Finding, ...]] = BoundedCache(
            _CACHED_CHARACTERS, lambda prose: len(prose.text)
        )

    def check(self, document: Document) -> list[Finding]:
        """Everything that the writer should see, in order."""
        found = self.spelling(document) + self.grammar(document) + self.advice(document)
        return self.settle(document, found)

    def spelling(self, document: Document, blocks: Sequence[Block] | None = None) -> list[Finding]:
        """Quick, and loads no engine."""
        return self._spelling.check(document, blocks)

    def prepare(self, sentence: Sentence) -> tuple[Finding, ...]:
        """Do one sentence's share of `grammar`, so that a caller can stop between sentences."""
        key = sentence.text, sentence.block.prose.kind
        return self._sentences.get(key, lambda _: tuple(self._check_sentence(sentence)))

    def has_grammar(self, block: Block) -> bool:
        """Whether `grammar` can answer for this block without slow work."""
        return block.prose in self._blocks

    def grammar(self, document: Document, blocks: Sequence[Block] | None = None) -> list[Finding]:
        """What the rules that read one sentence at a time find."""
        return [
            locate(finding, block, document.text)
            for block in (document.blocks if blocks is None else blocks)
            for finding in self._blocks.get(block.prose, self._check_prose)
        ]

    def advice(self, document: Document) -> list[Finding]:
        """What the style rules that read the whole document find."""
        found: list[Finding] = []
        if self._wants("style."):
            from syntagma.rules.style import document_advice

            found += document_advice(document, analyzer_for(self.options), self._enabled)
        if self._enabled("style.repeated-passage"):
            from syntagma.rules.repetition import repeated_passages

            found += repeated_passages(document)
        return found

    def settle(
        self, document: Document, findings: Iterable[Finding], cursor: int | None = None
    ) -> list[Finding]:
        """The findings to show. `cursor` is where the writer is typing, if they are."""
        return settle(document, findings, self.options, cursor)

    def _wants(self, family: str) -> bool:
        return any(code.startswith(family) and self._enabled(code) for code in codes.catalogue())

    @cached_property
    def _sentence_rules(self) -> list[SentenceRule]:
        rules: list[SentenceRule] = []
        if self._wants("grammar."):
            from syntagma.rules.grammar import GrammarRule

            rules.append(GrammarRule(self.options).check)
        if self._wants("style."):
            from syntagma.rules.style import sentence_advice

            rules.append(lambda sentence, parsed: sentence_advice(sentence, parsed, self._enabled))
        for rule in self.options.rules:
            from syntagma.rules.patterns import compile_rule

            if self._enabled(f"{codes.CUSTOM_FAMILY}.{rule.name}"):
                rules.append(compile_rule(rule).check)
        if (grammar := self.options.controlled_grammar) and self._enabled("grammar.controlled"):
            from syntagma.rules.controlled import check_sentence

            rules.append(lambda sentence, _: check_sentence(sentence, grammar))
        return rules

    def _check_sentence(self, sentence: Sentence) -> Iterator[Finding]:
        if self._sentence_rules and (words := sentence.words):
            parsed = analyzer_for(self.options).parse(words)
            for rule in self._sentence_rules:
                yield from rule(sentence, parsed)

    def _check_prose(self, prose: Prose) -> tuple[Finding, ...]:
        return tuple(
            finding.shifted(sentence.offset)
            for sentence in sentences_of(Block(0, prose))
            for finding in self.prepare(sentence)
        )


@lru_cache(maxsize=4)
def checker_for(options: Options) -> Checker:
    """The shared checker for these options, with all that it remembers."""
    return Checker(options)
