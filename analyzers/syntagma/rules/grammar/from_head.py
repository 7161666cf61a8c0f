"""Turns what the error head suspects into concrete changes."""

import math
from collections.abc import Iterator

from syntagma.morphology import analyses, inflect
from syntagma.morphology.articles import article_for
from syntagma.neural import edits
from syntagma.neural.edits import Suspicion
from syntagma.rules.grammar.written import Change, Proposal, Written
from syntagma.spelling.corrector import Corrector
from syntagma.spelling.lexicon import lexicon
from syntagma.text.tokens import PLACEHOLDER

_TAGS_OF_FORM = {
    "base": ("NN", "VB"),
    "s": ("NNS", "VBZ"),
    "past": ("VBD",),
    "participle": ("VBN",),
    "ing": ("VBG",),
}
ARTICLES = ("a", "an", "the")
# The head often knows that a word is wrong without knowing that a look-alike is the fix.
_LEAST_SIMILAR_SHARE = 0.05


def propose(written: Written, suspicion: Suspicion, corrector: Corrector) -> Proposal | None:
    word = written.word(suspicion.token)
    if written.token(word) != suspicion.token:
        return None
    shares = {edit: chance / suspicion.probability for edit, chance in suspicion.edits}
    changes: dict[Change, float] = {}
    if suspicion.is_gap:
        for edit, share in shares.items():
            if change := _insertion(written, word, edit):
                changes[change] = changes.get(change, 0) + share
    elif written.is_plain(word):
        shares[edits.SIMILAR] = max(shares.get(edits.SIMILAR, 0), _LEAST_SIMILAR_SHARE)
        for edit, share in shares.items():
            for change, part in _changes(written, word, edit, corrector):
                changes[change] = changes.get(change, 0) + share * part
    if not changes:
        return None
    chance = min(suspicion.probability, 0.9999)
    logs = {change: math.log(share + 1e-9) for change, share in changes.items()}
    return Proposal(logs, math.log(chance / (1 - chance)))


def _insertion(written: Written, word: int, edit: str) -> Change | None:
    new, following = edit.removeprefix("word:"), written.words[word]
    if (
        new == edits.OTHER_WORD
        or not following[0].isalpha()
        or PLACEHOLDER in written.words[max(word - 1, 0) : word + 1]
    ):
        return None
    if word and not written.only_spaces_between(word - 1, word):
        return None
    if new in ARTICLES and (written.is_fragment or not word or not following.islower()):
        return None
    if not following.islower() and not (word == 0 and written.is_plain(0)):
        return None
    return Change(word, word + 1, f"{_by_sound(new, following)} {following.lower()}")


def _changes(
    written: Written, word: int, edit: str, corrector: Corrector
) -> Iterator[tuple[Change, float]]:
    """The ways to carry out one edit, each with its share of the edit's probability."""
    old = written.lower[word]
    following = written.words[word + 1] if word + 1 < len(written.words) else ""
    kind, _, detail = edit.partition(":")
    if kind == edits.SIMILAR:
        neighbours = [
            (new, math.exp(log / 2)) for new, log in corrector.neighbours(old) if new.islower()
        ]
        total = sum(weight for _, weight in neighbours)
        yield from ((Change(word, word + 1, new), weight / total) for new, weight in neighbours)
    elif kind == edits.DELETE:
        if change := deletion(written, word):
            yield change, 1
    elif kind in (edits.JOIN_NEXT, edits.SWAP_NEXT):
        new = old + following if kind == edits.JOIN_NEXT else f"{following} {old}"
        if following and written.is_plain(word + 1) and (" " in new or new in lexicon()):
            yield Change(word, word + 2, new), 1
    else:
        found = {_by_sound(detail, following)} if kind == "word" else _other_forms(old, detail)
        for new in sorted(found - {old}):
            # Choosing between "a" and "an" is left to the rule that knows the next word's sound.
            if {old, new} != {"a", "an"}:
                yield Change(word, word + 1, new), 1 / len(found)


def deletion(written: Written, word: int) -> Change | None:
    """A neighbour goes with the word, so that the spaces and the opening capital stay right."""
    if word + 1 < len(written.words) and written.only_spaces_between(word, word + 1):
        return Change(word, word + 2, written.words[word + 1])
    if word and written.only_spaces_between(word - 1, word):
        return Change(word - 1, word + 1, written.words[word - 1])
    return None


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
