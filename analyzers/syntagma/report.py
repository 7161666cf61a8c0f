"""A summary of a whole document, as plain data."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from syntagma.discourse.connectives import connectives_of
from syntagma.discourse.coreference import link_sentences
from syntagma.discourse.lexical_chains import lexical_chains
from syntagma.discourse.names import Name, names_in
from syntagma.discourse.outline import Section, outline
from syntagma.discourse.readability import Readability, readability
from syntagma.engines.analyzer import Analyzer, analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.options import Options
from syntagma.retrieval.keyphrases import Candidate, candidates_in, key_phrases
from syntagma.semantics.scope import is_analysable
from syntagma.semantics.tone import overall_tone, sentiment
from syntagma.tagging.chunks import TagPattern, chunks
from syntagma.text.document import Document, Sentence
from syntagma.text.prose import Kind
from syntagma.text.tokens import PLACEHOLDER

_KEY_PHRASES = 12
_CHAINS = 8
_LONGEST_EXCERPT = 160
_FRAGMENTS = (Kind.HEADING, Kind.TABLE_CELL, Kind.LABEL)
_WRITTEN_WORD = re.compile(rf"[\w\u0300-\u036f]++(?:['’.,-]\w[\w\u0300-\u036f]*+)*+|{PLACEHOLDER}")
_NOUN_PHRASE = TagPattern("<ADJ|NOUN|PROPN|HYPH>* <NOUN|PROPN>")


@dataclass(frozen=True)
class SentenceSummary:
    start: int
    end: int
    line: int
    words: int
    tone: float
    excerpt: str


@dataclass(frozen=True)
class PhraseSummary:
    text: str
    occurrences: int
    weight: float


@dataclass(frozen=True)
class EntitySummary:
    name: str
    label: str
    # An index into the report's sentences for each mention, pronouns included.
    mentions: tuple[int, ...]


@dataclass(frozen=True)
class ChainSummary:
    words: tuple[str, ...]
    # An index into the report's sentences for each use.
    uses: tuple[int, ...]


@dataclass(frozen=True)
class RelationSummary:
    relation: str
    cues: tuple[str, ...]
    # An index into the report's sentences for each use.
    uses: tuple[int, ...]


@dataclass(frozen=True)
class SectionSummary:
    """A heading or a topic. `depth` is 0 for the outermost."""

    title: str
    depth: int
    start: int
    end: int
    line: int


@dataclass(frozen=True)
class Report:
    """Covers the English sentences of the running text, so not headings, tables or code."""

    title: str = ""
    words: int = 0
    paragraphs: int = 0
    readability: Readability | None = None
    tone: float = 0.0
    sentences: tuple[SentenceSummary, ...] = ()
    key_phrases: tuple[PhraseSummary, ...] = ()
    entities: tuple[EntitySummary, ...] = ()
    lexical_chains: tuple[ChainSummary, ...] = ()
    relations: tuple[RelationSummary, ...] = ()
    outline: tuple[SectionSummary, ...] = ()


def build_report(
    document: Document, options: Options, progress: Callable[[int, int], None] | None = None
) -> Report:
    kept = [
        (sentence, words)
        for sentence in document.sentences
        if sentence.block.prose.kind not in _FRAGMENTS
        and (words := _WRITTEN_WORD.findall(sentence.text))
        and is_analysable(sentence.words)
    ]
    if sum(len(words) for _, words in kept) < 2:
        return Report()
    sentences, written = zip(*kept, strict=True)
    analyzer = analyzer_for(options)
    parses: list[ParsedSentence] = []
    phrases: list[Candidate] = []
    for sentence in analyzer.in_bulk(sentences):
        parses.append(analyzer.parse(sentence.words))
        phrases.extend(_candidates(parses[-1]))
        if progress:
            progress(len(parses), len(sentences))
    summaries = tuple(_summaries(document, sentences, parses, written))
    headings = (block.prose.text for block in document.blocks if block.prose.kind == Kind.HEADING)
    return Report(
        title=_excerpt(next(headings, "")),
        words=sum(map(len, written)),
        paragraphs=len({sentence.block.start for sentence in sentences}),
        readability=readability(written),
        tone=round(overall_tone([summary.tone for summary in summaries]), 3),
        sentences=summaries,
        key_phrases=tuple(
            PhraseSummary(text, occurrences, round(weight, 2))
            for text, occurrences, weight in key_phrases(phrases, _KEY_PHRASES)
        ),
        entities=_entities(sentences, parses, analyzer),
        lexical_chains=tuple(
            ChainSummary(tuple(lemma for lemma, _ in each.lemmas.most_common()), (*each.sentences,))
            for each in lexical_chains(parses)[:_CHAINS]
        ),
        relations=_relations(parses),
        outline=tuple(_sections(document, outline(document), 0)),
    )


def _summaries(
    document: Document,
    sentences: Sequence[Sentence],
    parses: Sequence[ParsedSentence],
    written: Sequence[Sequence[str]],
) -> Iterator[SentenceSummary]:
    for sentence, parsed, words in zip(sentences, parses, written, strict=True):
        start, end = sentence.span
        line, tone = _line(document, start), round(sentiment(parsed), 3)
        yield SentenceSummary(start, end, line, len(words), tone, _excerpt(sentence.text))


def _sections(
    document: Document, sections: Sequence[Section], depth: int
) -> Iterator[SectionSummary]:
    for title, span, title_span, children in sections:
        yield SectionSummary(title, depth, *span, _line(document, title_span.start))
        yield from _sections(document, children, depth + 1)


def _relations(parses: Sequence[ParsedSentence]) -> tuple[RelationSummary, ...]:
    """The most used first."""
    cues: defaultdict[str, Counter[str]] = defaultdict(Counter)
    uses: defaultdict[str, list[int]] = defaultdict(list)
    for number, parsed in enumerate(parses):
        for first, end, relation in connectives_of(parsed):
            cues[relation][" ".join(parsed.words[first:end]).lower()] += 1
            uses[relation].append(number)
    return tuple(
        RelationSummary(name, tuple(cue for cue, _ in cues[name].most_common()), (*uses[name],))
        for name in sorted(uses, key=lambda name: -len(uses[name]))
    )


def _line(document: Document, offset: int) -> int:
    return bisect_right(document.derived(_line_ends), offset) + 1


def _line_ends(document: Document) -> list[int]:
    return [found.end() for found in re.finditer(r"\r\n?|\n", document.text)]


def _excerpt(text: str) -> str:
    shown = " ".join(text[:_LONGEST_EXCERPT].replace(PLACEHOLDER, "[…]").split())
    return shown if len(text) <= _LONGEST_EXCERPT else f"{shown.rpartition(' ')[0] or shown} …"


def _candidates(parsed: ParsedSentence) -> Iterator[Candidate]:
    """From the noun chunks, with each hyphenated word in one piece."""
    for first, end, _ in chunks(parsed, _NOUN_PHRASE):
        yield from candidates_in(" ".join(parsed.words[first:end]).replace(" - ", "-").split())


def _entities(
    sentences: Sequence[Sentence], parses: Sequence[ParsedSentence], analyzer: Analyzer
) -> tuple[EntitySummary, ...]:
    """Each under its fullest name, the most mentioned first."""
    numbers = {sentence.span.start: number for number, sentence in enumerate(sentences)}
    names = {
        (number, index): name
        for number, (sentence, parsed) in enumerate(zip(sentences, parses, strict=True))
        for name in names_in(sentence, parsed)
        if name.label
        for index in range(name.first, name.end)
    }
    fullest: dict[str, Name] = {}
    # A mention is its sentence's number and its first token's index.
    mentions: defaultdict[str, set[tuple[int, int]]] = defaultdict(set)
    for chain in link_sentences(sentences, analyzer) if names else ():
        heads = [(numbers[mention.sentence.span.start], mention.head) for mention in chain]
        if named := [names[head] for head in heads if head in names]:
            longest = max(named, key=lambda name: len(name.words))
            longest = fullest.get(longest.text, longest)
            for name in named:
                fullest.setdefault(name.text, longest)
            mentions[longest.text].update(head for head in heads if head not in names)
    for (number, _), name in names.items():
        mentions[fullest.setdefault(name.text, name).text].add((number, name.first))
    found = (
        EntitySummary(
            text, fullest[text].label or "", tuple(number for number, _ in sorted(places))
        )
        for text, places in mentions.items()
    )
    return tuple(sorted(found, key=lambda entity: (-len(entity.mentions), entity.mentions)))
