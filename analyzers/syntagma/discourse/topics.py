"""The topics of a text without headings, each named by its key phrases. Needs no engine."""

import math
import re
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from syntagma.cache import BoundedCache
from syntagma.discourse.passages import RUNNING_PROSE, Passage, passage_of
from syntagma.discourse.segmentation import topic_starts
from syntagma.morphology import analyses
from syntagma.retrieval.keyphrases import Candidate, candidates_in, key_phrases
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

_phrases: BoundedCache[str, list[Candidate]] = BoundedCache(1_000_000, len)


class Topic(NamedTuple):
    title: str
    span: Span
    # Its first paragraph.
    opening: Span


def topics_in_steps(document: Document) -> Generator[None, None, list[Topic]]:
    """Empty unless there are at least two. It yields often, so that a caller can do other work."""
    units = []
    for unit in _units(document):
        if unit.terms:
            units.append(unit)
        yield
    if len(units) < 2:
        return []
    reluctance = [0.0, *(_reluctance(*pair) for pair in pairwise(units))]
    starts = topic_starts([unit.terms for unit in units], reluctance)
    if len(starts) < 2:
        return []
    parts = [units[start:end] for start, end in pairwise([*starts, len(units)])]
    rarity, topics = _rarity(parts), []
    for number, part in enumerate(parts, 1):
        yield
        candidates = (each for unit in part for each in _phrases.get(unit.text, _noun_phrases))
        title = ", ".join(each.text for each in key_phrases(candidates, _PHRASES_IN_TITLE, rarity))
        span = Span(part[0].span.start, part[-1].span.end)
        topics.append(Topic(title or f"Topic {number}", span, part[0].span))
    return topics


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


def _rarity(parts: Sequence[Sequence[Passage]]) -> Callable[[str], float]:
    """A title needs terms that are rare both in English and in the other topics."""
    spread = Counter(term for part in parts for term in set().union(*(u.terms for u in part)))
    return cache(lambda term: math.sqrt(idf(term) * math.log(1 + len(parts) / (spread[term] or 1))))


def _noun_phrases(text: str) -> list[Candidate]:
    """From runs of likely adjectives and nouns, up to their last noun."""
    found: list[Candidate] = []
    run: list[str] = []
    nouns_end = 0
    for word in [*_WORD_OR_MARK.findall(text), "."]:
        bare = word.removesuffix("'s").removesuffix("’s")
        likeliest = _likeliest_class(bare) if term_of(word) else None
        if likeliest in ("noun", "adj"):
            run.append(bare)
            nouns_end = len(run) if likeliest == "noun" else nouns_end
        if likeliest not in ("noun", "adj") or bare != word:
            found.extend(candidates_in(run[:nouns_end]))
            run, nouns_end = [], 0
    return found


@lru_cache(maxsize=20_000)
def _likeliest_class(word: str) -> Pos | None:
    """By WordNet's counts. A word that it lacks is a name or a term, unless it is inflected."""
    lower, wordnet = word.lower(), inventory()
    singular = re.sub(r"ies$", "y", lower).removesuffix("s")
    counts: Counter[Pos] = Counter()
    for sense in (each for form in sorted({lower, singular}) for each in wordnet.entries(form)):
        counts[wordnet.pos(sense)] += int(wordnet.counts[sense])
    if counts:
        likeliest, count = counts.most_common(1)[0]
        return None if lower.endswith("ing") and not count else likeliest
    if lower.endswith(("ed", "ly", "ing")):
        return None
    tags = {tag[:2] for _, tag in analyses(lower)} if word == lower else set()
    return "noun" if "NN" in tags or not tags else None
