"""English inflection: a transducer for the words that are known, and two that guess by ending."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from syntagma.models import shipped
from syntagma.morphology.transducer import Transducer
from syntagma.storage.arrays import Array, ModelFile, read_model
from syntagma.text.tokens import normalize

KIND = "morphology"
VERSION = 1
FEATURES = {
    "NN": "+N+SG", "NNS": "+N+PL", "NNP": "+NAME",
    "VB": "+V", "VBP": "+V+PRES", "VBZ": "+V+3SG",
    "VBD": "+V+PAST", "VBN": "+V+PASTPART", "VBG": "+V+PRESPART",
    "JJ": "+A", "JJR": "+A+COMP", "JJS": "+A+SUP",
    "RB": "+ADV", "RBR": "+ADV+COMP", "RBS": "+ADV+SUP",
}  # fmt: skip
# The tag of the uninflected form, for each tag that has an ending.
BASE_TAGS = {
    "NNS": "NN", "VBZ": "VB", "VBD": "VB", "VBN": "VB", "VBG": "VB",
    "JJR": "JJ", "JJS": "JJ", "RBR": "RB", "RBS": "RB",
}  # fmt: skip

_TAGS = {features[1:]: tag for tag, features in FEATURES.items()}
_LONGEST_WORD = 64
_GROUPED_NUMBER = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?")
_PLURAL_ACRONYM = re.compile(r"([A-Z][A-Z\d]+)'?s")
_ROMAN_NUMBER = re.compile("[IVXLC]+")
_NAMES_AND_ADDRESSES = ("NNP", "NNPS", "ADD")


class Morphology:
    def __init__(self, tables: Mapping[str, Array], listed: Mapping[str, str]) -> None:
        """`listed` has the lemmas that no paradigm gives, such as "n't PART RB": "not"."""
        self.lexicon = Transducer(tables, "lexicon")
        self._lemma_guesser = Transducer(tables, "lemma_guesser")
        self._form_guesser = Transducer(tables, "form_guesser")
        self._listed = listed

    def analyses(self, word: str) -> list[tuple[str, str]]:
        return _split(self.lexicon.parse(normalize(word).lower()))

    def lemmatize(self, word: str, upos: str, xpos: str) -> str:
        word = normalize(word)
        if listed := self._listed.get(f"{word.lower()} {upos} {xpos}"):
            return listed
        if upos == "PROPN" or xpos in _NAMES_AND_ADDRESSES:
            return self._name_lemma(word, upos, xpos)
        if _GROUPED_NUMBER.fullmatch(word):
            return word.replace(",", "")
        if xpos not in FEATURES:
            keeps_case = upos in ("X", "SYM") or (upos == "NUM" and _ROMAN_NUMBER.fullmatch(word))
            return word if keeps_case else word.lower()
        return self._lemma(word, xpos)

    def inflect(self, lemma: str, xpos: str) -> str | None:
        xpos = "NNS" if xpos == "NNPS" else xpos
        if xpos not in FEATURES or not lemma:
            return None
        if forms := self.lexicon.generate(lemma + FEATURES[xpos]):
            return _cased_like(lemma, forms[0])
        if forms := self.lexicon.generate(lemma.lower() + FEATURES[xpos]):
            return forms[0].upper() if lemma[1:].isupper() else _cased_like(lemma, forms[0])
        if xpos not in BASE_TAGS:
            return lemma
        prefix, hyphen, last = lemma.rpartition("-")
        if prefix and last:
            form = self.inflect(last, xpos)
            return form and prefix + hyphen + form
        is_known = any(tag == BASE_TAGS[xpos] for _, tag in self.analyses(lemma))
        if xpos[0] in "JR" or (is_known and lemma.islower()):
            return None
        if xpos == "NNS" and lemma.isupper():
            return lemma + "s"
        forms = self._form_guesser.generate(lemma.lower() + FEATURES[xpos])
        return _cased_like(lemma, forms[0]) if forms else None

    def _lemma(self, word: str, xpos: str) -> str:
        if xpos == "NNS" and (acronym := _PLURAL_ACRONYM.fullmatch(word)):
            return acronym[1]
        if lemma := self._known_lemma(word, xpos):
            return lemma
        prefix, hyphen, last = word.rpartition("-")
        if prefix and last:
            return prefix.lower() + hyphen + self._lemma(last, xpos)
        lemma = word.lower()
        if xpos in BASE_TAGS:
            stem = lemma.removesuffix("'s")
            guesses = _split(self._lemma_guesser.parse(lemma))
            fitting = (guess for guess, tag in guesses if tag == xpos and len(guess) > 1)
            lemma = stem if stem and stem != lemma else next(fitting, lemma)
        return _cased_like(word, lemma) if xpos[0] == "N" and _has_own_capitals(word) else lemma

    def _known_lemma(self, word: str, xpos: str) -> str | None:
        """Failing the very tag, any of its word class will do: taggers mix up VBD and VBN."""
        found = self.analyses(word)
        exact = (lemma for lemma, tag in found if tag == xpos)
        near = (lemma for lemma, tag in found if tag[0] == xpos[0] and lemma.islower())
        if xpos in ("NN", "JJ", "RB"):
            near = (
                lemma for lemma, _ in found if lemma.lower() == word.lower() and lemma.islower()
            )
        return next(exact, None) or next(near, None)

    def _name_lemma(self, word: str, upos: str, xpos: str) -> str:
        if xpos == "ADD":
            return word
        if xpos == "NNPS":
            word = _cased_like(word, self._lemma(word, "NNS"))
        elif upos == "VERB":
            verbs = (lemma for lemma, tag in self.analyses(word) if tag[0] == "V")
            return _cased_like(word, next(verbs, word))
        if word.islower() or (word.isupper() and len(word) > 3):
            return next((lemma for lemma, tag in self.analyses(word) if tag == "NNP"), word)
        return word


def _has_own_capitals(word: str) -> bool:
    """Whether its capitals would stay in mid-sentence, as in "APIs", "iPhones" and "L2"."""
    return word.isupper() or word[1:] != word[1:].lower()


def _split(uppers: list[str]) -> list[tuple[str, str]]:
    parts = (upper.partition("+") for upper in uppers)
    return [(lemma, _TAGS[features]) for lemma, _, features in parts if features in _TAGS]


def shared_start(first: str, second: str) -> int:
    """How many characters the two begin with in common."""
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(first), len(second)))


def _cased_like(model: str, word: str) -> str:
    """`word`, with the letters that it shares with the start of `model` as `model` has them."""
    shared = shared_start(model.lower(), word.lower())
    if model.isupper() and len(model) > 1 and shared < len(model):
        return word.upper()
    if not shared and model[:1].isupper():
        return word.capitalize()
    return model[:shared] + word[shared:]


@cache
def model_file() -> ModelFile:
    return read_model(shipped(KIND), KIND, VERSION)


@cache
def english() -> Morphology:
    file = model_file()
    listed = dict(line.split("\t") for line in file.strings("listed_lemmas"))
    return Morphology(file.arrays, listed)


def analyses(word: str) -> list[tuple[str, str]]:
    """Each (lemma, Penn tag) that a known noun, name, verb, adjective or adverb can have."""
    return english().analyses(word)


def lemmatize(word: str, upos: str, xpos: str) -> str:
    """The lemma, by the conventions of Universal Dependencies English."""
    return _cached_lemma(word, upos, xpos) if len(word) <= _LONGEST_WORD else word


@lru_cache(maxsize=1 << 14)
def _cached_lemma(word: str, upos: str, xpos: str) -> str:
    return english().lemmatize(word, upos, xpos) or word


def inflect(lemma: str, xpos: str) -> str | None:
    """The form for a Penn tag, or None if there is none, as for "advice" and NNS."""
    return english().inflect(lemma, xpos) if len(lemma) <= _LONGEST_WORD else None
