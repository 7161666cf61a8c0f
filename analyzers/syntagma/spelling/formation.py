"""How an unlisted word could be made from listed ones, by affixes or by compounding."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from syntagma.morphology import inflect
from syntagma.spelling.lexicon import DICTIONARY, Lexicon

_PREFIXES = tuple(
    """
    un re non pre post sub super over under inter intra multi micro macro mega mini auto anti de dis
    mis co semi pseudo meta hyper hypo ultra cross out up bi tri uni mono poly neo para trans geo
    bio eco cyber nano neuro photo electro hydro thermo tele extra counter quasi pro
    """.split()
)
_DERIVING_SUFFIXES = tuple(
    """
    able ability ably ness less ful like ish wise ize ized izes izing ization izer ise ised ises
    ising isation ify ified ifies ifying ification er ers or ors ist ists ism ly y al ally ic ity
    ship hood esque ee ees ian
    """.split()
)
_INFLECTING_SUFFIXES = ("s", "es", "ed", "ing")
AFFIXES = frozenset(_PREFIXES + _DERIVING_SUFFIXES + _INFLECTING_SUFFIXES)
_TAGS_OF_ENDING = {
    "ed": ("VBD", "VBN"), "s": ("NNS", "VBZ"), "es": ("NNS", "VBZ"), "er": ("JJR",), "est": ("JJS",)
}  # fmt: skip
_SHORTEST_STEM = 3
_FAMILIAR_STEM = 2.5


class Formation(NamedTuple):
    """Each is the strength of the stem, or of the weaker stem; 0 if the word is not made so."""

    prefixed: float
    derived: float
    inflected: float
    compound: float
    # The length of the shorter part of that compound.
    shorter_part: int

    @property
    def is_transparent(self) -> bool:
        """Whether a reader would see at once how the word is made."""
        compound = self.compound if self.shorter_part >= _SHORTEST_STEM + 1 else 0
        return max(self.prefixed, self.derived, self.inflected, compound) >= _FAMILIAR_STEM


def formation_of(key: str, lexicon: Lexicon) -> Formation:
    def strength(stem: str) -> float:
        entry = lexicon.entry(stem)
        listed = min(entry.size, entry.name_size) <= DICTIONARY
        return math.log1p(entry.uses) + listed if listed or entry.sources > 1 else 0.0

    def suffixed(word: str, suffixes: tuple[str, ...]) -> float:
        stems = (stem for suffix in suffixes for stem in _stems(word, suffix))
        return max(map(strength, stems), default=0.0)

    rests = [key[len(prefix) :] for prefix in _PREFIXES if key.startswith(prefix)]
    rests = [rest for rest in rests if len(rest) >= _SHORTEST_STEM]
    prefixed = [max(strength(rest), suffixed(rest, _DERIVING_SUFFIXES) / 2) for rest in rests]
    compounds = [
        (weaker, min(cut, len(key) - cut))
        for cut in range(_SHORTEST_STEM, len(key) - _SHORTEST_STEM + 1)
        if (first := strength(key[:cut])) and (weaker := min(first, strength(key[cut:])))
    ]
    return Formation(
        max(prefixed, default=0.0),
        suffixed(key, _DERIVING_SUFFIXES),
        suffixed(key, _INFLECTING_SUFFIXES),
        *max(compounds, key=lambda compound: compound[0] + compound[1], default=(0.0, 0)),
    )


def irregular_forms(key: str, lexicon: Lexicon) -> Iterator[str]:
    """What a word would be if it is an irregular one inflected by rule: "bought" for "buyed"."""
    for ending, tags in _TAGS_OF_ENDING.items():
        for stem in _possible_stems(key, ending):
            if len(stem) > 1 and lexicon.entry(stem).size <= DICTIONARY:
                for form in (inflect(stem, tag) for tag in tags):
                    if form and not _is_regular(form, stem, ending) and form in lexicon:
                        yield form


def _is_regular(form: str, stem: str, ending: str) -> bool:
    return any(stem in _possible_stems(form, each) for each in (ending, "s", "es"))


def _possible_stems(word: str, suffix: str) -> list[str]:
    """The stems that the suffix may have been put on, rightly or not."""
    if not word.endswith(suffix) or len(base := word.removesuffix(suffix)) < 2:
        return []
    stems = [base]
    if suffix[0] in "aeiouy":
        stems += [base + "e"] + [base[:-1]] * (base[-1] == base[-2])
    return stems + [base[:-1] + "y"] * (base[-1] == "i")


def _stems(word: str, suffix: str) -> list[str]:
    """The stems that give `word` by the rules of spelling: "try" does not give "trys"."""
    stems = [stem for stem in _possible_stems(word, suffix) if len(stem) >= _SHORTEST_STEM]
    if not stems:
        return []
    base = word.removesuffix(suffix)
    hisses = base.endswith(("s", "x", "z", "sh", "ch"))
    keeps_y = base[-1] == "y" and base[-2] not in "aeiou" and suffix[0] != "i"
    keeps_e = base[-1] == "e" and suffix[0] in "eiy"
    if keeps_y or keeps_e or (suffix == "s" and hisses):
        return []
    return stems if suffix != "es" or hisses or base[-1] == "i" else []
