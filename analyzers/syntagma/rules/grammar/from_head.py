"""Turns what the error head suspects into concrete changes."""

from collections.abc import Iterator

from syntagma.morphology import analyses, inflect
from syntagma.morphology.articles import article_for
from syntagma.neural import edits
from syntagma.neural.edits import Suspicion
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.lexicon import lexicon
from syntagma.text.tokens import PLACEHOLDER

KINDS = ("similar", "word", "form", "delete", "insert", "insert-article", "rearrange")

_TAGS_OF_FORM = {
    "base": ("NN", "VB"),
    "s": ("NNS", "VBZ"),
    "past": ("VBD",),
    "participle": ("VBN",),
    "ing": ("VBG",),
}
_ARTICLES = ("a", "an", "the")


def changes(
    written: Written, word: int, suspicion: Suspicion
) -> Iterator[tuple[Change, str, float]]:
    """Each change that carries out one of the suspected edits, with its kind and probability."""
    if not suspicion.is_gap and not written.is_plain(word):
        return
    for edit, chance in suspicion.edits:
        kind, _, detail = edit.partition(":")
        if suspicion.is_gap:
            kind = "insert-article" if detail in _ARTICLES else "insert"
            found = [_insertion(written, word, detail)] if detail else []
        else:
            found = [*_changes(written, word, kind, detail)]
        for change in filter(None, found):
            yield change, kind if kind in KINDS else "rearrange", chance / len(found)


def _insertion(written: Written, word: int, new: str) -> Change | None:
    following = written.words[word]
    if not following[0].isalpha() or (word and written.words[word - 1] == PLACEHOLDER):
        return None
    if word and not written.only_spaces_between(word - 1, word):
        return None
    if new in _ARTICLES and (written.is_fragment or not word or not following.islower()):
        return None
    if not following.islower() and not (word == 0 and written.is_plain(0)):
        return None
    return Change(word, word + 1, f"{_by_sound(new, following)} {following.lower()}")


def _changes(written: Written, word: int, kind: str, detail: str) -> Iterator[Change | None]:
    old = written.lower[word]
    following = written.words[word + 1] if word + 1 < len(written.words) else ""
    if kind == edits.DELETE:
        yield _deletion(written, word)
    elif kind in (edits.JOIN_NEXT, edits.SWAP_NEXT):
        new = old + following if kind == edits.JOIN_NEXT else f"{following} {old}"
        if following and written.is_plain(word + 1) and (" " in new or new in lexicon()):
            yield Change(word, word + 2, new)
    elif kind != edits.SIMILAR:
        found = {_by_sound(detail, following)} if kind == "word" else _other_forms(old, detail)
        # Choosing between "a" and "an" is left to the rule that knows the next word's sound.
        kept = (new for new in sorted(found - {old}) if {old, new} != {"a", "an"})
        yield from (Change(word, word + 1, new) for new in kept)


def _deletion(written: Written, word: int) -> Change | None:
    """A neighbour goes with the word, so that the spaces and the opening capital stay right."""
    follows = word > 0 and written.only_spaces_between(word - 1, word)
    precedes = word + 1 < len(written.words) and written.only_spaces_between(word, word + 1)
    if follows and (not precedes or written.lower[word - 1] == written.lower[word]):
        return Change(word - 1, word + 1, written.words[word - 1])
    return Change(word, word + 2, written.words[word + 1]) if precedes else None


def _by_sound(word: str, following: str) -> str:
    return (article_for(following) or word) if word in ("a", "an") else word


def _other_forms(word: str, form: str) -> set[str]:
    """`form` is one of `edits.FORMS`, or "" for the word split in two."""
    if form == "possessive":
        stems = {lemma for lemma, tag in analyses(word) if tag in ("NN", "NNS")}
        return {f"{stem}'s" for stem in stems}
    if form in _TAGS_OF_FORM:
        return {
            new
            for lemma, tag in analyses(word.removesuffix("'s"))
            for wanted in _TAGS_OF_FORM[form]
            if tag[0] == wanted[0] and lemma.islower() and (new := inflect(lemma, wanted))
        }
    if form == "adverb":
        guesses = {word + "ly", word + "ally", word[:-1] + "ily", word[:-1] + "y"}
    elif form == "adjective" and word.endswith("ly"):
        guesses = {word[:-2], word.removesuffix("ally"), word[:-3] + "y", word[:-1] + "e"}
    else:
        guesses = {f"{word[:cut]} {word[cut:]}" for cut in range(1, len(word) - 1) if not form}
    return {guess for guess in guesses if all(part in lexicon() for part in guess.split())}
