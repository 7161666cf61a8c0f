"""The topics of a text without headings, each named by its key phrases. Needs no engine."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from syntagma.cache import BoundedCache
from syntagma.discourse.passages import RUNNING_PROSE, Passage, passage_of
from syntagma.discourse.segmentation import topic_starts
from syntagma.morphology import lemmatize
from syntagma.retrieval.keyphrases import MOST_WORDS, Phrase, key_phrases
from syntagma.retrieval.terms import WORD, term_of
from syntagma.retrieval.tfidf import idf
from syntagma.semantics.inventory import Pos, inventory
from syntagma.text.document import Document
from syntagma.text.prose import Kind
from syntagma.text.spans import Span

# A paragraph with more characters may hold several topics, so it is taken by sentences.
_LONGEST_PARAGRAPH = 2500
_PHRASES_IN_TITLE = 3
# An opening that leans on what came before.
_CONTINUES = re.compile(
    r"(?:[a-z(]|(?:Also|And|As a result|But|Finally|For (?:example|instance)|Furthermore|He|Hence|"
    r"Here|However|In (?:addition|contrast|other words|that|this)|Instead|It|Moreover|Next|Note|"
    r"Now|Or|Otherwise|She|Similarly|So|Such|That|Then|Therefore|These|They|This|Those|Thus)\b)"
)
_RELUCTANCE = 3.0
_WORD_OR_MARK = re.compile(rf"{WORD.pattern}(?:-{WORD.pattern})*+|\S")
_TAGS: dict[Pos, tuple[str, str]] = {
    "noun": ("NOUN", "NNS"),
    "adj": ("ADJ", "JJ"),
    "verb": ("VERB", "VBZ"),
    "adv": ("ADV", "RB"),
}

_phrases: BoundedCache[str, list[Phrase]] = BoundedCache(1_000_000, len)
_classes: BoundedCache[str, Pos | None] = BoundedCache(20_000)


class Topic(NamedTuple):
    title: str
    span: Span
    # Its first paragraph.
    opening: Span


def topics_of(document: Document) -> list[Topic]:
    """Empty unless there are at least two."""
    units = [unit for unit in _units(document) if unit.terms]
    if len(units) < 2:
        return []
    reluctance = [0.0, *(_reluctance(*pair) for pair in pairwise(units))]
    starts = topic_starts([unit.terms for unit in units], reluctance)
    if len(starts) < 2:
        return []
    parts = [units[start:end] for start, end in pairwise([*starts, len(units)])]
    return [
        Topic(title, Span(part[0].span.start, part[-1].span.end), part[0].span)
        for title, part in zip(_titles(parts), parts, strict=True)
    ]


def _units(document: Document) -> Iterator[Passage]:
    for block in document.blocks:
        text = block.prose.text
        if block.prose.kind in RUNNING_PROSE:
            whole = len(text) <= _LONGEST_PARAGRAPH
            for start, end in [(0, len(text.rstrip()))] if whole else block.prose.sentences:
                yield passage_of(block, start, end)


def _reluctance(before: Passage, unit: Passage) -> float:
    signs = (unit.kind == Kind.LIST_ITEM, before.text.endswith(":"), _CONTINUES.match(unit.text))
    return _RELUCTANCE * sum(map(bool, signs))


def _titles(parts: Sequence[Sequence[Passage]]) -> Iterator[str]:
    spread = Counter(term for part in parts for term in {t for unit in part for t in unit.terms})

    def rarity(term: str) -> float:
        """A title needs terms that are rare both in English and in the other topics."""
        return math.sqrt(idf(term) * math.log(1 + len(parts) / max(spread[term], 1)))

    for number, part in enumerate(parts, 1):
        candidates = (phrase for unit in part for phrase in _phrases.get(unit.text, _noun_phrases))
        best = key_phrases(candidates, _PHRASES_IN_TITLE, rarity)
        yield ", ".join(phrase.text for phrase in best) or f"Topic {number}"


def _noun_phrases(text: str) -> list[Phrase]:
    """Runs of likely adjectives and nouns, up to their last noun."""
    phrases: list[Phrase] = []
    run: list[str] = []
    nouns_end = 0
    for word in [*_WORD_OR_MARK.findall(text), "."]:
        likeliest = _classes.get(word, _likeliest_class) if term_of(word) else None
        if likeliest in ("noun", "adj"):
            run.append(word.removesuffix("'s").removesuffix("’s"))
            nouns_end = len(run) if likeliest == "noun" else nouns_end
            if run[-1] == word:
                continue
        if nouns_end:
            phrases.append(tuple(run[:nouns_end][-MOST_WORDS:]))
        run, nouns_end = [], 0
    return phrases


def _likeliest_class(word: str) -> Pos | None:
    """By WordNet's counts. A word that it lacks is a name or a term, unless it is inflected."""
    lower, wordnet = word.lower(), inventory()
    counts: dict[Pos, int] = {}
    for pos, (upos, xpos) in _TAGS.items():
        if pos == "verb" and not lower.endswith("s"):
            xpos = "VBG" if lower.endswith("ing") else "VBD"
        for lemma in (lemmatize(lower, upos, xpos), lower):
            if wordnet.senses(lemma, pos):
                counts[pos] = max(counts.get(pos, 0), wordnet.frequency(lemma, pos))
    if counts:
        return max(counts, key=counts.__getitem__)
    return None if lower.endswith(("ed", "ly")) or "'" in lower.replace("'s", "") else "noun"
