"""Advice on style. Every rule here is off until the user turns it on, and is imported only then."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from syntagma.rules.finding import Finding

if TYPE_CHECKING:
    from syntagma.engines.analyzer import Analyzer
    from syntagma.engines.interface import ParsedSentence
    from syntagma.text.document import Document, Sentence

PASSIVE_VOICE = "style.passive-voice"
DISTANT_VERB = "style.subject-verb-distance"
LONG_SENTENCE = "style.long-sentence"
DEEP_NESTING = "style.deep-nesting"
AMBIGUOUS_PRONOUN = "style.ambiguous-pronoun"
MIXED_DIALECTS = "style.mixed-dialects"
NAME_SPELLING = "style.name-spelling"

CODES = {
    PASSIVE_VOICE: "A verb in the passive voice",
    DISTANT_VERB: "A subject that stands far from its verb",
    LONG_SENTENCE: "A sentence that is too long to read easily",
    DEEP_NESTING: "Clauses nested deeply inside one another",
    AMBIGUOUS_PRONOUN: "A pronoun with two equally likely antecedents",
    MIXED_DIALECTS: "American and British spellings in one document",
    NAME_SPELLING: "One name spelt in two ways",
}


def sentence_advice(
    sentence: "Sentence", parsed: "ParsedSentence", enabled: Callable[[str], bool]
) -> Iterator[Finding]:
    """Offsets count from the start of `sentence.text`."""
    from syntagma.rules.style import complexity, passive

    for code, rule in (
        (PASSIVE_VOICE, passive.passive_verbs),
        (DISTANT_VERB, complexity.distant_verbs),
        (LONG_SENTENCE, complexity.excess_length),
        (DEEP_NESTING, complexity.deep_nesting),
    ):
        if enabled(code):
            yield from rule(sentence, parsed)


def document_advice(
    document: "Document", analyzer: "Analyzer", enabled: Callable[[str], bool]
) -> Iterator[Finding]:
    """Offsets count from the start of the document."""
    if enabled(AMBIGUOUS_PRONOUN):
        from syntagma.rules.style.pronouns import ambiguous_pronouns

        yield from ambiguous_pronouns(document, analyzer)
    if enabled(MIXED_DIALECTS):
        from syntagma.rules.style.dialects import mixed_dialects

        yield from mixed_dialects(document)
    if enabled(NAME_SPELLING):
        from syntagma.rules.style.names import mixed_names

        yield from mixed_names(document)
