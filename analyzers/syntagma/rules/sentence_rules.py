"""The rules that read one parsed sentence at a time, and the memory of what they found."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, partial

from syntagma.cache import BoundedCache, lazy
from syntagma.engines.analyzer import analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.options import Options
from syntagma.rules import codes
from syntagma.rules.finding import Finding
from syntagma.storage.stamps import Stamp
from syntagma.text.document import Document, Sentence
from syntagma.text.prose import Block, Kind, Prose

# Offsets in what such a rule finds count from the start of the sentence.
SentenceRule = Callable[[Sentence, ParsedSentence], Iterable[Finding]]

_CACHED_CHARACTERS = 1_500_000


class SentenceRules:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._checks_grammar = codes.any_enabled("grammar", options)
        self._sentences: BoundedCache[tuple[str, Kind], tuple[Finding, ...]] = BoundedCache(
            _CACHED_CHARACTERS, lambda key: len(key[0])
        )

    def in_sentence(self, sentence: Sentence) -> tuple[Finding, ...]:
        key = sentence.text, sentence.block.prose.kind
        return self._sentences.get(key, lambda _: tuple(self._check_sentence(sentence)))

    def between_words(self, prose: Prose) -> list[Finding]:
        """Spacing and opening capitals, which need the whole block but no engine."""
        if not self._checks_grammar:
            return []
        from syntagma.rules.grammar import punctuation

        return list(punctuation.findings(prose))

    def in_document(
        self, document: Document, progress: Callable[[int, int], None]
    ) -> Iterator[tuple[Block, Finding]]:
        """Offsets count from the start of the block's prose."""
        if not self._rules or not document.blocks:
            return
        sentences = document.sentences
        for done, sentence in enumerate(analyzer_for(self._options).in_bulk(sentences), 1):
            for finding in self.in_sentence(sentence):
                yield sentence.block, finding.shifted(sentence.offset)
            progress(done, len(sentences))
        for block in document.blocks:
            yield from ((block, finding) for finding in self.between_words(block.prose))

    @lazy
    def _rules(self) -> list[SentenceRule]:
        """A family that is turned off is not even imported."""
        options, rules = self._options, list[SentenceRule]()
        enabled = partial(codes.is_enabled, options=options)
        if self._checks_grammar:
            from syntagma.rules.grammar import GrammarRule

            rules.append(GrammarRule(options).check)
        if codes.any_enabled("style", options):
            from syntagma.rules.style import sentence_advice

            rules.append(lambda sentence, parsed: sentence_advice(sentence, parsed, enabled))
        for rule in options.rules:
            from syntagma.rules.patterns import compile_rule

            if enabled(f"{codes.CUSTOM_FAMILY}.{rule.name}"):
                rules.append(compile_rule(rule).check)
        if (grammar := options.controlled_grammar) and enabled("grammar.controlled"):
            from syntagma.rules.controlled import check_sentence

            rules.append(lambda sentence, _: check_sentence(sentence, grammar))
        return rules

    def _check_sentence(self, sentence: Sentence) -> Iterator[Finding]:
        if self._rules and (words := sentence.words):
            parsed = analyzer_for(self._options).parse(words)
            for rule in self._rules:
                yield from rule(sentence, parsed)


@lru_cache(maxsize=4)
def _shared(options: Options, stamps: tuple[Stamp, ...]) -> SentenceRules:
    return SentenceRules(options)


def sentence_rules_for(options: Options) -> SentenceRules:
    """Shared by options that differ only in what these rules ignore, such as a word list."""
    relevant = replace(options, words=frozenset(), flag_unknown_words=False, severities=())
    return _shared(relevant, options.file_stamps())
