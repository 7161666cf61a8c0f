"""Doubtful words whose truth is known: typos, and the names and terms of clean text."""

import json
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from syntagma.corpus.conllu import read_conllu
from syntagma.corpus.tables import read_rows
from syntagma.spelling.casing import match_case
from syntagma.spelling.joins import is_hyphenated_part
from syntagma.spelling.language import is_english
from syntagma.spelling.lexicon import COMMON, DICTIONARY, Lexicon
from syntagma.spelling.occurrence import Occurrence, occurrence_at
from syntagma.spelling.pairs import Pair
from syntagma.spelling.screening import Doubt, Screen
from syntagma.spelling.words import key_of, without_clitics
from syntagma.text.decoding import read_lines
from syntagma.text.sentences import split_sentences
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER, normalize
from training.typos import invented

# The examples are judged with a lexicon that lacks these, so that their jargon is new to it.
HELD_OUT = (
    "tech-aws tech-dart tech-django tech-kotlin tech-llvm tech-opentelemetry tech-postgresql "
    "tech-sqlite tech-v8 tech-scikit-learn tech-debian-handbook tech-apache-httpd "
    "tech-engineering-playbook tech-govuk-developer-docs general-wikinews general-digital-gov "
    "science-elsevier-oa science-d2l"
).split()
# Such an example teaches which fix is right, but not that the word is a typo: writers differ.
SMALL_NAME = "name in small letters"
# The language model has read the corrected sentences of the other repositories in docs.train.
_UNREAD = (
    "symfony/",
    "kubernetes/",
    "elixir-lang/",
    "rust-lang/rustc",
    "yiisoft/",
    "emberjs/",
    "ewt:",
)
_LINES_PER_SOURCE = 4000
_MOST_PER_SOURCE = 500
_MOST_PER_WORD = 2
_SLIPS = 2500
# A name with fewer uses than this is no likelier than any other spelling of it.
_KNOWN = 150
_INLINE_CODE = re.compile(r"`+[^`]*`+")
_MARKED_WORD = re.compile(r"\b(?:[A-Za-z]+['’][a-z]+|[A-Z][a-z]{3,})\b")
_CHUNK = re.compile(r"\S+")
_PLAIN_WORD = re.compile(r"(?<![\w.'’])[A-Za-z]++(?!\w|['’](?!s\b)|\.\w)")


class Example(NamedTuple):
    occurrence: Occurrence
    # What was meant: "" for a typo of nothing in particular, and None for a word that is right.
    right: str | None
    group: str


class Corrected(NamedTuple):
    """A sentence with its known mistakes mended, and each non-word that it had."""

    text: str
    typos: list[tuple[Span, str]]


def gather(
    corpora: Path, pairs: dict[str, list[Pair]], lexicon: Lexicon, rng: random.Random
) -> list[Example]:
    docs, web = (list(_corrected(corpora, name)) for name in ("docs", "ewt"))
    edited = list(_edited_sentences(corpora))
    unread = [sentence.text for sentence in docs] + edited
    natural = [pair for name, listed in pairs.items() if name != "codespell" for pair in listed]
    every = natural + pairs["codespell"]
    places = _places(unread + [sentence.text for sentence in web])

    typos = [
        _planted(text, place, wrong, "real") for text, found in docs + web for place, wrong in found
    ]
    groups = {
        "pair": natural,
        "compound": invented.compound_errors(every, lexicon, rng),
        "by ear": list(invented.spelt_by_ear(sorted(places), lexicon, rng)),
        "regular": list(invented.regularised(lexicon, sorted(places))),
    }
    for group, listed in groups.items():
        for wrong, right, _ in listed:
            typos.append(Example(Occurrence(wrong), right, group))
            if choices := places.get(right.lower()):
                text, place = rng.choice(choices)
                typed = match_case(text[place.start : place.end], wrong)
                typos.append(_planted(text, place, typed, group))
    typos += _invented(places, lexicon, rng)
    typos += _lost_marks(unread, lexicon, rng)
    typos += _slips([sentence.text for sentence in docs], lexicon, rng)

    screen, misspelt = Screen(lexicon), {key_of(pair.wrong) for pair in every}
    typos = [each for each in typos if _is_unknown(each.occurrence.word, screen)]
    sources = [unread[: len(docs)], edited, *(_sample(corpora, name, rng) for name in HELD_OUT)]
    clean = [
        Example(occurrence, None, "clean")
        for number, paragraphs in enumerate(sources)
        for occurrence in _new_words(paragraphs, screen, lexicon, misspelt, rng)[
            : _MOST_PER_SOURCE * (4 if number < 2 else 1)
        ]
    ]
    words = sorted({each.occurrence.word for each in clean})
    return typos + clean + [Example(Occurrence(word), None, "clean") for word in words]


def _corrected(corpora: Path, name: str) -> Iterator[Corrected]:
    for row in map(json.loads, read_lines(corpora / "errors" / f"{name}.train.jsonl.xz")):
        if not row["source"].startswith(_UNREAD):
            continue
        source = _INLINE_CODE.sub(lambda code: PLACEHOLDER + "\0" * (len(code[0]) - 1), row["text"])
        text, typos, done = "", [], 0
        for edit in row["edits"]:
            text += source[done : edit["start"]].replace("\0", "")
            wrong, done = source[edit["start"] : edit["end"]], edit["end"]
            if edit["kind"] == "nonword":
                typos.append((Span(len(text), len(text) + len(edit["right"])), wrong))
            text += edit["right"]
        yield Corrected(text + source[done:].replace("\0", ""), typos)


def _edited_sentences(corpora: Path) -> Iterator[str]:
    for sentence in read_conllu(corpora / "dependencies" / "gum.train.conllu.xz"):
        yield sentence.comments["text"]
    for row in list(read_rows(corpora / "coreference" / "gap.train.tsv.xz"))[1:]:
        # This corpus writes an asterisk for each accented letter.
        if "*" not in (text := row.cells[1]):
            yield from (text[start:end] for start, end in split_sentences(text))


def _sample(corpora: Path, source: str, rng: random.Random) -> list[str]:
    lines = list(filter(None, read_lines(corpora / "text" / f"{source}.txt.xz")))
    return rng.sample(lines, min(len(lines), _LINES_PER_SOURCE))


def _places(sentences: Iterable[str]) -> dict[str, list[tuple[str, Span]]]:
    places = defaultdict(list)
    for text in sentences:
        for word in _PLAIN_WORD.finditer(text):
            places[word[0].lower()].append((text, Span(*word.span())))
    return dict(places)


def _planted(text: str, place: Span, wrong: str, group: str) -> Example:
    typed = text[: place.start] + wrong + text[place.end :]
    end = place.start + len(wrong)
    end += 2 * typed.startswith(("'s", "’s"), end)
    occurrence = occurrence_at(typed, Span(0, len(typed)), Span(place.start, end))
    right = normalize(text[place.start : place.end])
    return Example(occurrence, without_clitics(right) if occurrence.clitics else right, group)


def _invented(
    places: dict[str, list[tuple[str, Span]]], lexicon: Lexicon, rng: random.Random
) -> Iterator[Example]:
    """The kinds of typo that the pair files have too few of."""
    spots = [
        rng.choice(found) for key, found in places.items() if lexicon.entry(key).uses >= _KNOWN
    ]
    rng.shuffle(spots)
    words = [(text, place, text[place.start : place.end]) for text, place in spots]
    names = [spot for spot in words if len(spot[2]) > 5 and spot[2].istitle() and spot[1].start]
    for text, place, word in names[:500]:
        yield _planted(text, place, invented.slip(word, rng), "name")
    for text, place, word in [spot for spot in words if len(spot[2]) > 5][:120]:
        yield _planted(text, place, invented.slip(word, rng).upper(), "name")
    for text, place, _ in [spot for spot in words if spot[2].islower()][-300:]:
        yield _planted(text, place, invented.noise(rng), "noise")._replace(right="")
    tokens = [spot for found in places.values() for spot in found]
    for text, (start, end) in rng.sample(tokens, 500):
        if text.startswith(" ", end) and (following := _PLAIN_WORD.match(text, end + 1)):
            both = Span(start, following.end())
            if following[0].islower():
                yield _planted(text, both, text[start:end] + following[0], "run together")


def _slips(sentences: Sequence[str], lexicon: Lexicon, rng: random.Random) -> Iterator[Example]:
    """Slips of the fingers, more of them in rare words and odd places than the pairs have."""
    spots = [(text, word) for text in sentences for word in _PLAIN_WORD.finditer(text)]
    spots = [(text, word) for text, word in spots if _is_worth_a_slip(word[0], lexicon)]
    weights = [
        (lexicon.entry(word[0].lower()).uses + 30) ** -0.3
        * (1 if text[word.start() - 1] == " " and text[word.end() : word.end() + 1] in " ,." else 3)
        for text, word in spots
    ]
    for text, word in rng.choices(spots, weights, k=_SLIPS):
        yield _planted(text, Span(*word.span()), invented.slip(word[0], rng), "slip")


def _lost_marks(sentences: Sequence[str], lexicon: Lexicon, rng: random.Random) -> list[Example]:
    """Names without their capital, and contractions without their apostrophe."""
    spots = defaultdict(list)
    for text in sentences:
        for word in _MARKED_WORD.finditer(text):
            entry = lexicon.entry(key_of(word[0]))
            if not word[0].isalpha() and min(entry.size, entry.name_size) <= DICTIONARY:
                spots["apostrophe"].append((text, word, re.sub("['’]", "", word[0])))
            elif word.start() and entry.uses >= 30 and entry.size > DICTIONARY:
                spots[SMALL_NAME].append((text, word, word[0].lower()))
    return [
        _planted(text, Span(*word.span()), typed, group)
        for group, found in spots.items()
        for text, word, typed in rng.sample(found, min(len(found), 400))
    ]


def _is_worth_a_slip(word: str, lexicon: Lexicon) -> bool:
    entry = lexicon.entry(word.lower())
    known = entry.is_word if word.islower() else entry.uses >= _KNOWN or entry.size <= COMMON
    return known and len(word) > 3


def _is_unknown(word: str, screen: Screen) -> bool:
    found = screen.doubtful_in(word)
    return [(each.start, each.end, each.doubt) for each in found] == [(0, len(word), Doubt.UNKNOWN)]


def _new_words(
    paragraphs: Sequence[str],
    screen: Screen,
    lexicon: Lexicon,
    misspelt: set[str],
    rng: random.Random,
) -> list[Occurrence]:
    """The doubtful words of clean text, in a random order."""
    seen: Counter[str] = Counter()
    found = []
    for text in paragraphs:
        if not any(map(screen.doubtful_in, text.split())):
            continue
        for sentence in split_sentences(text):
            for chunk in _CHUNK.finditer(text, *sentence):
                for start, end, key, doubt in screen.doubtful_in(chunk[0]):
                    place = Span(start, end).shifted(chunk.start())
                    seen[key] += 1
                    if (
                        doubt is Doubt.UNKNOWN
                        and seen[key] <= _MOST_PER_WORD
                        and key not in misspelt
                        and not is_hyphenated_part(text, place, lexicon)
                        and is_english(text[sentence.start : sentence.end])
                    ):
                        found.append(occurrence_at(text, sentence, place))
    rng.shuffle(found)
    return found
