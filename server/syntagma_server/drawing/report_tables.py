"""What a report says, as headed tables that each format then draws in its own way."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from syntagma.report import Report, SentenceSummary
from syntagma.semantics.tone import overall_tone, tone_name

EMPTY = "There is no English prose to report on."

_KINDS = {"PER": "person", "ORG": "organisation", "LOC": "place"}
_WORDS_PER_MINUTE = 238
_BIN_WIDTH, _BINS = 5, 10
_MOST_ENTITIES = 15
_MOST_SENTENCES = 3
_MOST_LINES = 5
_MOST_WORDS = 4
# No-break spaces, which HTML and Markdown keep.
_INDENT = "\u00a0" * 3


class Bar(NamedTuple):
    # Of the full width.
    share: float


class Strip(NamedTuple):
    """Marks along the text, from 0 at its start to 1 at its end."""

    places: tuple[float, ...]


class Histogram(NamedTuple):
    bins: tuple[tuple[str, int], ...]


class ToneLine(NamedTuple):
    sentences: Sequence[SentenceSummary]

    def stretches(self, most: int) -> list[tuple[int, float]]:
        """The first line and the tone of each of at most `most` equal stretches."""
        total = len(self.sentences)
        count = min(most, total)
        parts = (
            self.sentences[n * total // count : (n + 1) * total // count] for n in range(count)
        )
        return [(part[0].line, overall_tone([each.tone for each in part])) for part in parts]


Cell = str | int | Bar | Strip


class Section(NamedTuple):
    title: str
    note: str
    header: tuple[str, ...]
    rows: Sequence[Sequence[Cell]]
    plot: Histogram | ToneLine | None = None


def title_of(report: Report) -> str:
    return f"Report: {report.title}" if report.title else "Document report"


def headline(report: Report) -> list[tuple[str, str]]:
    """The main figures, each after its name."""
    if report.readability is None:
        return []
    ease, grade, verdict, *_ = report.readability
    return [
        ("Words", f"{report.words:,}"),
        ("Sentences", f"{len(report.sentences):,}"),
        ("Reading time", f"{max(round(report.words / _WORDS_PER_MINUTE), 1)} min"),
        ("Reading ease", f"{ease:.0f}, {verdict}"),
        ("School grade", f"{grade:.0f}"),
        ("Tone", tone_name(report.tone)),
    ]


def sections(report: Report) -> Iterator[Section]:
    if report.sentences:
        makers = _lengths, _phrases, _entities, _tone, _outline, _chains, _relations
        made = (make(report) for make in makers)
        yield from (section for section in made if section.rows or section.plot)


def _lengths(report: Report) -> Section:
    counts = Counter(min((each.words - 1) // _BIN_WIDTH, _BINS) for each in report.sentences)
    names = [f"{n * _BIN_WIDTH + 1}–{(n + 1) * _BIN_WIDTH}" for n in range(_BINS)]
    names.append(f"{_BINS * _BIN_WIDTH + 1}+")
    longest = sorted(report.sentences, key=lambda each: -each.words)[:_MOST_SENTENCES]
    return Section(
        "Sentence lengths",
        f"Sentences by their number of words. The mean is {report.words / counts.total():.1f}.",
        ("Line", "Words", "Longest sentences"),
        [(each.line, each.words, each.excerpt) for each in longest],
        Histogram(tuple((name, counts[number]) for number, name in enumerate(names))),
    )


def _phrases(report: Report) -> Section:
    heaviest = max((phrase.weight for phrase in report.key_phrases), default=0) or 1
    return Section(
        "Key phrases",
        "Frequent here, and rare in English at large.",
        ("Phrase", "Uses", "Weight"),
        [(each.text, each.occurrences, Bar(each.weight / heaviest)) for each in report.key_phrases],
    )


def _entities(report: Report) -> Section:
    note = "Mentions include pronouns and descriptions."
    if len(report.entities) > _MOST_ENTITIES:
        note += f" These are the {_MOST_ENTITIES} most mentioned of {len(report.entities):,}."
    rows = [
        (each.name, _KINDS[each.label], *_whereabouts(report, each.mentions))
        for each in report.entities[:_MOST_ENTITIES]
    ]
    return Section("Entities", note, ("Name", "Kind", "Mentions", "Lines", "Along the text"), rows)


def _chains(report: Report) -> Section:
    rows = [
        (", ".join(each.words[:_MOST_WORDS]), *_whereabouts(report, each.uses))
        for each in report.lexical_chains
    ]
    note = "Repeated and related nouns that keep a subject going."
    return Section("Lexical chains", note, ("Words", "Uses", "Lines", "Along the text"), rows)


def _relations(report: Report) -> Section:
    rows = [
        (each.relation, ", ".join(each.cues[:_MOST_WORDS]), count, strip)
        for each in report.relations
        for count, _, strip in [_whereabouts(report, each.uses)]
    ]
    note = "How the connectives join one point to the next."
    return Section("Relations", note, ("Relation", "Cues", "Uses", "Along the text"), rows)


def _outline(report: Report) -> Section:
    starts = [each.start for each in report.sentences]
    totals = list(accumulate((each.words for each in report.sentences), initial=0))
    rows: list[tuple[Cell, ...]] = []
    for each in report.outline if len(report.outline) > 1 else ():
        words = totals[bisect_left(starts, each.end)] - totals[bisect_left(starts, each.start)]
        title = _INDENT * each.depth + each.title
        rows.append((each.line, title, words, Bar(words / report.words)))
    note = "The headings or, in a long text without them, the topics."
    return Section("Outline", note, ("Line", "Section", "Words", "Share"), rows)


def _whereabouts(report: Report, sentences: Sequence[int]) -> tuple[int, str, Strip]:
    lines = sorted({report.sentences[number].line for number in sentences})
    listed = ", ".join(map(str, lines)) if len(lines) <= _MOST_LINES else f"{lines[0]}–{lines[-1]}"
    places = tuple((number + 0.5) / len(report.sentences) for number in sorted(set(sentences)))
    return len(sentences), listed, Strip(places)


def _tone(report: Report) -> Section:
    counts = Counter(tone_name(each.tone) for each in report.sentences)
    ranked = sorted(report.sentences, key=lambda each: -each.tone)
    strongest = [
        *(each for each in ranked[:_MOST_SENTENCES] if tone_name(each.tone) == "positive"),
        *(each for each in ranked[-_MOST_SENTENCES:] if tone_name(each.tone) == "negative"),
    ]
    return Section(
        "Tone along the text",
        f"Sentences: {counts['positive']:,} positive, {counts['neutral']:,} neutral and "
        f"{counts['negative']:,} negative.",
        ("Line", "Tone", "Strongest sentences"),
        [(each.line, f"{each.tone:+.2f}", each.excerpt) for each in strongest],
        ToneLine(report.sentences),
    )
