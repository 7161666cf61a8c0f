"""Which words get written for which: inflections, neighbours in spelling, and counted mistakes."""

import json
import lzma
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from syntagma.neural import edits

SOUND_ALIKE = [
    group.split("/")
    for group in (
        "their/there/they're its/it's your/you're/you to/too/two then/than were/where/we're "
        "whose/who's lets/let's affect/effect affects/effects affected/effected accept/except "
        "lose/loose losing/loosing lead/led choose/chose principal/principle weather/whether "
        "advice/advise breath/breathe brake/break by/buy/be cite/site/sight complement/compliment "
        "desert/dessert ensure/insure hear/here hole/whole know/no/now knew/new passed/past "
        "peace/piece peak/peek plain/plane quiet/quite right/write role/roll sea/see "
        "stationary/stationery threw/through/thorough/though/thought wait/weight weak/week "
        "which/witch would/wood of/off of/have our/are one/won bare/bear board/bored "
        "course/coarse discrete/discreet forth/fourth later/latter meet/meat "
        "personal/personnel precede/proceed presence/presents sense/since some/sum "
        "dependent/dependant extent/extend intent/intend belief/believe proof/prove "
        "safe/save life/live choice/choose response/respond success/succeed loss/lose/lost "
        "different/difference important/importance convenient/convenience allowed/aloud "
        "this/these that/those other/others/another much/many less/fewer who/which "
        "good/well is/are was/were has/have do/does don't/doesn't be/been/being it/them "
        "from/form an/and/any were/was he/the may/my want/won't cant/can't well/we'll"
    ).split()
]
PREPOSITIONS = "of to in on at for with by from about into as".split()
_LETTERS = "abcdefghijklmnopqrstuvwxyz"
_FORM_OF_TAG = {"NNS": "s", "VBZ": "s", "VBD": "past", "VBN": "participle", "VBG": "ing"}
_COMMON = 8


def real_errors(corpora: Path) -> Iterator[dict[str, Any]]:
    for name in ("docs", "ewt"):
        with lzma.open(corpora / f"errors/{name}.train.jsonl.xz", "rt", encoding="utf-8") as lines:
            yield from map(json.loads, lines)


class Confusions:
    """Everything is keyed by the right word, in lower case."""

    def __init__(self, corpora: Path, counts: Counter[str]) -> None:
        self.counts = counts
        self.common = {word for word, count in counts.items() if count >= _COMMON}
        self.counted: dict[str, Counter[str]] = defaultdict(Counter)
        self.dropped: Counter[str] = Counter()
        self.added: Counter[str] = Counter()
        self._count_mistakes(corpora)
        self.alike: dict[str, list[str]] = defaultdict(list)
        for group in SOUND_ALIKE:
            for word in group:
                self.alike[word].extend(other for other in group if other != word)
        # word -> (its own form, all the forms of its lemma), once for each way to read it
        self.readings: dict[str, list[tuple[str, dict[str, str]]]] = defaultdict(list)
        self.dictionary: set[str] = set()
        for paradigm in self._paradigms(corpora):
            for form, word in paradigm.items():
                self.readings[word].append((form, paradigm))
                self.dictionary.add(word)
        self._neighbours: dict[str, list[str]] = {}

    def neighbours(self, word: str) -> list[str]:
        """Real words one slip of the fingers away, other than inflections."""
        if word not in self._neighbours:
            slips = set()
            for cut in range(len(word) + 1):
                left, right = word[:cut], word[cut:]
                slips |= {left + right[1:], left + right[1:2] + right[:1] + right[2:]}
                slips |= {left + new + right[skip:] for new in _LETTERS for skip in (0, 1)}
            self._neighbours[word] = sorted(
                slip
                for slip in slips & self.common
                if (slip in edits.REPLACEMENTS or (len(slip) > 2 and self._is_word(slip)))
                and slip != word
                and not self._form_for(slip, word)
            )
        return self._neighbours[word]

    def label(self, wrong: str, right: str) -> str:
        """The edit that turns one word into the other."""
        if right in edits.REPLACEMENTS:
            return f"word:{right}"
        if right.replace(" ", "") == wrong:
            return edits.SPLIT
        if right.endswith("'s") and right[:-2] in (wrong, wrong[:-1]):
            return "form:possessive"
        if wrong.endswith("'s") and right.endswith("s"):
            return "form:s"
        form = self._form_for(wrong, right)
        return f"form:{form}" if form else edits.SIMILAR

    def _is_word(self, word: str) -> bool:
        return word in self.dictionary or self.counts[word] > 100

    def _form_for(self, wrong: str, right: str) -> str | None:
        for form, paradigm in self.readings.get(right, ()):
            if wrong in paradigm.values():
                return form
        return None

    def _count_mistakes(self, corpora: Path) -> None:
        for item in real_errors(corpora):
            for edit in item["edits"]:
                wrong = item["text"][edit["start"] : edit["end"]].strip().lower()
                right = edit["right"].strip().lower()
                if edit["kind"] == "nonword" or " " in right or " " in wrong:
                    continue
                if not wrong:
                    self.dropped[right] += 1
                elif not right:
                    self.added[wrong] += 1
                elif wrong != right:
                    self.counted[right][wrong] += 1

    def _paradigms(self, corpora: Path) -> Iterator[dict[str, str]]:
        attested = _attested_forms(corpora)
        with lzma.open(corpora / "senses/wordnet30.senses.tsv.xz", "rt", encoding="utf-8") as rows:
            keys = {row.split(":", 1)[0] for row in rows if "%" in row}
        for lemma, kind in sorted(key.split("%") for key in keys):
            if lemma not in self.common or lemma in edits.REPLACEMENTS or len(lemma) < 3:
                continue
            self.dictionary.add(lemma)
            regular = {
                form: max(spellings, key=self.counts.__getitem__)
                for form, spellings in _regular_spellings(lemma).items()
            }
            if kind == "1":
                forms = {"base": lemma, "s": regular["s"], **attested.get((lemma, "NOUN"), {})}
            elif kind == "2":
                forms = {"base": lemma, "s": regular["s"], "ing": regular["ing"]}
                forms |= {"participle": regular["ed"], "past": regular["ed"]}
                forms |= attested.get((lemma, "VERB"), {})
            else:
                forms = {"adjective": lemma, "adverb": regular["ly"]}
            forms = {form: word for form, word in forms.items() if self.counts[word] >= 3}
            if len(set(forms.values())) > 1:
                yield forms


def _regular_spellings(lemma: str) -> dict[str, list[str]]:
    stem = lemma[:-1] + "i" if lemma[-1] == "y" and lemma[-2] not in "aeiou" else lemma
    bare, doubled = lemma.removesuffix("e"), lemma + lemma[-1]
    hissing = stem != lemma or lemma.endswith(("s", "x", "z", "ch", "sh"))
    stems = [bare] if bare != lemma else [stem, doubled]
    return {
        "s": [stem + "es" if hissing else lemma + "s"],
        "ed": [each + "ed" for each in stems],
        "ing": [bare + "ing", doubled + "ing"],
        "ly": [stem + "ly", lemma + "ally", bare + "y" if lemma.endswith("le") else stem + "ly"],
    }


def _attested_forms(corpora: Path) -> dict[tuple[str, str], dict[str, str]]:
    seen: Counter[tuple[str, str, str, str]] = Counter()
    for name in ("ewt", "gum"):
        path = corpora / f"dependencies/{name}.train.conllu.xz"
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            for row in (line.split("\t") for line in lines):
                if len(row) == 10 and row[4] in _FORM_OF_TAG and "Typo" not in row[5]:
                    seen[row[2].lower(), row[3], _FORM_OF_TAG[row[4]], row[1].lower()] += 1
    forms: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for (lemma, upos, form, word), _ in seen.most_common():
        forms[lemma, upos].setdefault(form, word)
    return forms
