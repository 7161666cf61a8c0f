"""Synonyms of a word's sense, inflected to stand in its place and ranked by their fit there."""

from collections.abc import Iterator
from typing import NamedTuple

from syntagma.completion.blocked import is_offensive
from syntagma.engines.interface import ParsedSentence
from syntagma.lm import END, START, language_model
from syntagma.lm.words import split_words
from syntagma.morphology import analyses, inflect
from syntagma.options import Options
from syntagma.semantics.inventory import Pos, inventory
from syntagma.semantics.lesk import log_prior
from syntagma.semantics.senses import choice_at
from syntagma.semantics.substitution import article_edit, words_edit
from syntagma.semantics.targets import Target
from syntagma.spelling.casing import match_case
from syntagma.spelling.lexicon import DIALECTS, lexicon
from syntagma.text.document import Document, Sentence
from syntagma.text.spans import Span

MOST_REPLACEMENTS = 6

_TAG_PREFIXES: dict[Pos, str] = {"noun": "NN", "verb": "VB", "adj": "JJ", "adv": "RB"}
_DEGREES = {"JJR": "more", "RBR": "more", "JJS": "most", "RBS": "most"}
_CONTEXT_CHARACTERS = 120


class Replacement(NamedTuple):
    """`text` replaces `start:end` of the document, which includes an article that has to change."""

    start: int
    end: int
    text: str
    title: str


def replacements(
    document: Document, sentence: Sentence, index: int, parsed: ParsedSentence, options: Options
) -> list[Replacement]:
    """For the word or expression at token `index`, best first."""
    if (choice := choice_at(parsed, index, options)) is None:
        return []
    target, sense = choice
    written = "_".join(parsed.words[target.first : target.end])
    if "_" in inventory().lemma(sense) and "_" not in written:
        return []  # a verb apart from its particle
    forms = dict(_forms(parsed, target, sense, options))
    fits = dict(zip(forms, _fits(sentence, target, list(forms), options), strict=True))
    ranked = sorted(forms, key=lambda form: -fits[form] - forms[form])
    model = parsed.words[target.first]
    # The capitals of an abbreviation are its own, and are not passed on.
    cased = (match_case(model, f) if model.lower() in lexicon() else f for f in _distinct(ranked))
    return [_replacement(document, sentence, target, form) for form in cased][:MOST_REPLACEMENTS]


def _forms(
    parsed: ParsedSentence, target: Target, sense: int, options: Options
) -> Iterator[tuple[str, float]]:
    """Each synonym as it would be written, with the log probability that it is taken in `sense`."""
    wordnet, pos = inventory(), inventory().pos(sense)
    tag = _tag(parsed, target.head, pos)
    original = _spellings(" ".join(parsed.words[target.first : target.end]).replace(" - ", "-"))
    for synonym in wordnet.synonyms(sense):
        words = _inflected(wordnet.spelling(synonym).split(), pos, tag)
        words = [lexicon().variant(w, options.dialect) or w if w.islower() else w for w in words]
        form = " ".join(words)
        parts = form.replace("-", " ").split()
        if not parts or any(is_offensive(part) or part not in lexicon() for part in parts):
            continue
        if original.isdisjoint(_spellings(form)):
            rivals = wordnet.senses(wordnet.lemma(synonym), pos)
            yield form, float(log_prior(wordnet.counts[list(rivals)])[rivals.index(synonym)])


def _tag(parsed: ParsedSentence, index: int, pos: Pos) -> str:
    """The token's Penn tag, as a word of that part of speech."""
    others = (tag for _, tag in analyses(parsed.words[index].lower()))
    # A verb's form that is tagged as another part of speech is a participle.
    tags = (parsed.tags.xpos[index], *sorted(others, key=lambda tag: tag == "VBD"))
    return next((tag for tag in tags if tag.startswith(_TAG_PREFIXES[pos])), "")


def _inflected(words: list[str], pos: Pos, tag: str) -> list[str]:
    """Empty if the form cannot be made."""
    if tag in _DEGREES:
        form = inflect(words[0], tag) if len(words) == 1 else None
        return [form] if form and form in lexicon() else [_DEGREES[tag], *words]
    if tag not in ("NNS", "VBD", "VBG", "VBN", "VBP", "VBZ"):
        return words
    if words[0] == "be" and tag in ("VBD", "VBP"):
        return []  # its form depends on the subject
    head = 0 if pos == "verb" else words.index("of", 1) - 1 if "of" in words[1:] else len(words) - 1
    form = inflect(words[head], tag)
    if tag == "NNS" and (form or "") not in lexicon():
        is_plural = any(own == tag for _, own in analyses(words[head]))
        return words if is_plural else []
    return [*words[:head], form, *words[head + 1 :]] if form else []


def _spellings(form: str) -> set[str]:
    """The ways that one word is written, across dialects and hyphenation."""
    words = form.lower().replace("-", " ").split()
    return {
        "".join(lexicon().variant(word, dialect) or word for word in words)
        for dialect in ("any", *DIALECTS)
    }


def _distinct(forms: list[str]) -> Iterator[str]:
    seen: set[str] = set()
    for form in forms:
        if seen.isdisjoint(spellings := _spellings(form)):
            seen |= spellings
            yield form


def _fits(
    sentence: Sentence, target: Target, forms: list[str], options: Options
) -> Iterator[float]:
    model = language_model(options.models)
    start, end = sentence.tokens[target.first].start, sentence.tokens[target.end - 1].end
    left = [START, *split_words(sentence.text[max(start - _CONTEXT_CHARACTERS, 0) : start])]
    right = [*split_words(sentence.text[end : end + _CONTEXT_CHARACTERS]), END]
    # The article is scored with the word, as it may change with it.
    article = [left.pop()] if left[-1].lower() in ("a", "an") else []
    for form in forms:
        edit = article_edit(sentence, target.first, form.split()) if article else None
        words = [*([edit[1]] if edit else article), *split_words(form)]
        yield float(model.fit([words], left, right)[0])


def _replacement(document: Document, sentence: Sentence, target: Target, form: str) -> Replacement:
    span, text = words_edit(document.text, sentence, target.first, target.end, form.split())
    if article := article_edit(sentence, target.first, form.split()):
        (start, end), new = article
        span, text = Span(start, span.end), new + document.text[end : span.start] + text
    return Replacement(*span, text, f"Replace with '{form}'")
