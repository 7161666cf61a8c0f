"""The forms of each lemma. Spelling rules propose them, and word lists and counts choose."""

import re
from collections import Counter
from collections.abc import Mapping, Set
from dataclasses import dataclass

from training.inflection.irregular import (
    DEGREES,
    PLURALS,
    PREFIXES,
    PRESENT,
    UNCHANGED_PLURALS,
    VERBS,
)

# The spellings for each Penn tag, the usual one first.
Paradigm = dict[str, list[str]]

# The first rule that fits a stem and its ending, joined by ^, is applied.
_SPELLING_RULES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"([sxz]|[cs]h)\^s", r"\1es"),
        (r"([^aeiou]|qu)y\^s", r"\1ies"),
        (r"([^aeiou]|qu)y\^e", r"\1ie"),
        (r"ie\^ing", "ying"),
        (r"([eoy]e)\^ing", r"\1ing"),
        (r"e\^([ei])", r"\1"),
        (r"^([^aeiou]*(?:qu)?[aeiou])([bdfgklmnprstvz])\^([ei])", r"\1\2\2\3"),
        (r"\^", ""),
    )
]
_MAY_DOUBLE = re.compile(r"(?:[^aeiou]|qu|di|fu)[aeiou][bdfgklmnprstvz]$")
_OTHER_PLURALS = (
    ("man", "men"), ("child", "children"), ("is", "es"), ("ex", "ices"), ("ix", "ices"), ("um", "a")
)  # fmt: skip
_LEAST_COUNT = 3
# A form that no word list has must be at least this common beside its lemma.
_LEAST_SHARE = 1 / 300


def spell(stem: str, ending: str) -> list[str]:
    """The regular spelling, then those that depend on stress or origin."""
    joined = f"{stem}^{ending}"
    forms = [next(rule.sub(new, joined) for rule, new in _SPELLING_RULES if rule.search(joined))]
    if ending == "s":
        forms += [stem + "es"] if stem.endswith("o") else []
        forms += [stem + "s"] if stem.endswith("ch") else []
        forms += [stem + "zes"] if stem.endswith("z") else []
    elif _MAY_DOUBLE.search(stem):
        forms.append(stem + stem[-1] + ending)
    elif stem.endswith("c"):
        forms.append(f"{stem}k{ending}")
    elif ending == "ing" and stem.endswith("nge"):
        forms.append(stem + ending)
    return list(dict.fromkeys(forms))


@dataclass(frozen=True)
class Inflector:
    """Every word is in lower case."""

    listed: Set[str]
    counts: Counter[str]
    # WordNet's irregular forms, by part of speech and lemma.
    exceptions: Mapping[tuple[str, str], list[str]]
    # WordNet's lemmas, by part of speech.
    lemmas: Mapping[str, Set[str]]

    def paradigm(self, lemma: str, pos: str) -> Paradigm:
        if pos == "n":
            return {"NN": [lemma], "NNS": self._plurals(lemma)}
        if pos == "v":
            return self._verb(lemma)
        return self._degrees(lemma, "JJ" if pos == "a" else "RB")

    def attested(self, lemma: str, forms: list[str]) -> list[str]:
        """Those of `forms` that are in use, commonest first."""
        least = max(_LEAST_COUNT, self.counts[lemma] * _LEAST_SHARE)
        used = [form for form in forms if form in self.listed or self.counts[form] >= least]
        return sorted(dict.fromkeys(used), key=lambda form: -self.counts[form])

    def _plurals(self, lemma: str) -> list[str]:
        if lemma in PLURALS:
            return PLURALS[lemma]
        regular = self.attested(lemma, spell(lemma, "s"))
        if lemma in UNCHANGED_PLURALS:
            return [lemma, *regular]
        listed = self.exceptions.get(("n", lemma), [])
        others = [
            lemma.removesuffix(old) + new for old, new in _OTHER_PLURALS if lemma.endswith(old)
        ]
        others = [form for form in others if form not in self.lemmas["n"]]
        forms = self.attested(lemma, regular + listed + others)
        # "opera" and "cola" are common, but not as the plurals of "opus" and "colon".
        if regular and forms[0] in self.lemmas["n"] and lemma[-2:] in ("us", "on"):
            forms = regular + forms
        # "mans" and "gooses" are in use, but only as verbs.
        if regular and forms[0] not in regular and lemma in self.lemmas["v"]:
            forms = [form for form in forms if form not in regular]
        return list(dict.fromkeys(forms + listed))

    def _verb(self, lemma: str) -> Paradigm:
        past = self._regular(lemma, "ed", "v")
        forms = {"VB": [lemma], "VBP": [lemma], "VBZ": self._regular(lemma, "s", "v")}
        forms |= {"VBD": past, "VBN": past, "VBG": self._regular(lemma, "ing", "v")}
        return forms | self._irregular(lemma, past) | PRESENT.get(lemma, {})

    def _regular(self, lemma: str, ending: str, pos: str) -> list[str]:
        forms = spell(lemma, ending)
        listed = [form for form in forms if form in self.exceptions.get((pos, lemma), [])]
        # "bared" is a form of "bare", so it says nothing of "bar".
        if ending != "s" and lemma + "e" in self.lemmas[pos] and listed:
            return listed
        return self.attested(lemma, forms) or listed or forms[:1]

    def _irregular(self, lemma: str, regular: list[str]) -> Paradigm:
        if lemma in VERBS:
            return VERBS[lemma]
        listed = self.exceptions.get(("v", lemma), [])
        for cut in range(2, len(lemma) - 1):
            prefix, base = lemma[:cut], lemma[cut:]
            if base not in VERBS or base in PRESENT:
                continue
            forms = {tag: [prefix + form for form in found] for tag, found in VERBS[base].items()}
            is_regular = any(form in self.listed for form in regular)
            if any(form in listed for form in forms["VBD"]) or (
                prefix in PREFIXES and not is_regular
            ):
                also = regular if is_regular else []
                return {
                    tag: sorted(dict.fromkeys(found + also), key=lambda form: -self.counts[form])
                    for tag, found in forms.items()
                }
        return {}

    def _degrees(self, lemma: str, tag: str) -> Paradigm:
        if (lemma, tag) in DEGREES:
            more, most = (forms.split("/") for forms in DEGREES[lemma, tag])
        else:
            more, most = (self._regular(lemma, ending, "a") for ending in ("er", "est"))
            # Both are needed: "owner" and "forest" are no degrees of "own" and "fore".
            if not (self.attested(lemma, more) and self.attested(lemma, most)):
                more = most = []
        return {tag: [lemma], f"{tag}R": more, f"{tag}S": most}
