"""Pronouns that could as well stand for either of two things."""

import re
from collections.abc import Iterator
from dataclasses import replace

from syntagma.discourse.coreference import Mention, rival_antecedents
from syntagma.engines.analyzer import Analyzer
from syntagma.rules.finding import Finding
from syntagma.rules.style import AMBIGUOUS_PRONOUN
from syntagma.rules.style.wording import advice, capitalised, quoted, uncapitalised
from syntagma.text.document import Document
from syntagma.text.tokens import PLACEHOLDER

_INDEFINITE = re.compile(r"^an? ")
_NAME_PARTS = ("flat", "compound")


def ambiguous_pronouns(document: Document, analyzer: Analyzer) -> Iterator[Finding]:
    for pronoun, *rivals in rival_antecedents(document, analyzer):
        first, second = rivals
        # Another pronoun, or a phrase and a part of it, gives the reader nothing to choose between.
        if "pronoun" in (first.kind, second.kind) or first.span.overlaps(second.span):
            continue
        word = pronoun.sentence.tokens[pronoun.first].text
        names = [_short_name(rival, analyzer) for rival in rivals]
        message = f"{quoted(word)} could mean {' or '.join(map(quoted, names))}"
        usable = len(set(names)) > 1 and not word.endswith(("self", "selves"))
        fixes = [_in_place(n, pronoun, analyzer) for n in names if usable and PLACEHOLDER not in n]
        finding = advice(*pronoun.span, AMBIGUOUS_PRONOUN, message, *fixes)
        yield replace(finding, related=tuple(rival.span for rival in rivals))


def _short_name(mention: Mention, analyzer: Analyzer) -> str:
    """A mention up to its head: "the report" for "The report that we wrote"."""
    sentence, head = mention.sentence, mention.head
    parsed, tokens = analyzer.parse(sentence.words), sentence.tokens
    last = max([head, *parsed.dependents(head, *_NAME_PARTS)])
    if parsed.dependents(head, "conj"):
        last = mention.end - 1
    text = sentence.text[tokens[mention.first].start : tokens[min(last, mention.end - 1)].end]
    return uncapitalised(text, parsed, mention.first)


def _in_place(name: str, pronoun: Mention, analyzer: Analyzer) -> str:
    parsed = analyzer.parse(pronoun.sentence.words)
    name = _INDEFINITE.sub("the ", name)
    if parsed.tags.xpos[pronoun.first] == "PRP$":
        is_plural = parsed.words[pronoun.first].lower() == "their" and name.endswith("s")
        name += "'" if is_plural else "'s"
    return capitalised(name) if parsed.words[pronoun.first][0].isupper() else name
