"""Builds the sense inventory and Lesk's signatures: python -m training.wordnet CORPORA"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.senses import SEMCOR, split_semcor
from syntagma.corpus.senses import SenseSentence
from syntagma.models import shipped
from syntagma.retrieval.terms import terms_in
from syntagma.semantics import inventory, lesk
from syntagma.semantics.inventory import NO_PARENT, POS_OF_TYPE, SATELLITE, Case, Usage
from syntagma.storage.arrays import pack_strings, write_model
from syntagma.text.decoding import read_lines
from training.manifest import stamp

WORDNET = ["senses/wordnet30.senses.tsv.xz", "senses/wordnet30.synsets.tsv.xz"]
_MOST_HYPONYMS = 8
_CLEAR_LEAD = 2
_POSITION = re.compile(r"\([a-z]+\)$")


class Synset(NamedTuple):
    lemmas: list[str]
    hypernyms: list[str]
    gloss: str


class Entry(NamedTuple):
    """Sorts in the inventory's order."""

    lemma: str
    pos: str
    number: int
    key: str
    synset: str

    @property
    def fields(self) -> list[str]:
        """The synset type, lexicographer file, lexical id, head word and head id."""
        return self.key.partition("%")[2].split(":")


def read_synsets(corpora: Path) -> dict[str, Synset]:
    """In the order of the inventory's synset numbers."""
    return {
        name: Synset(
            [_POSITION.sub("", lemma) for lemma in lemmas.split()],
            hypernyms.strip("-").split(),
            gloss,
        )
        for name, _, lemmas, hypernyms, gloss in _rows(corpora / WORDNET[1])
    }


def _rows(path: Path) -> Iterator[list[str]]:
    lines = read_lines(path)
    next(lines)
    return (line.split("\t") for line in lines)


def _read_entries(corpora: Path) -> list[Entry]:
    entries = []
    for key, synset, number, _ in _rows(corpora / WORDNET[0]):
        lemma, _, place = key.partition("%")
        entries.append(Entry(lemma, POS_OF_TYPE[int(place[0])], int(number), key, synset))
    return sorted(entries)


def _usages(sentences: list[SenseSentence], lemmas: set[str]) -> dict[str, Usage]:
    """Whether SemCor's annotators more often joined an expression's words or tagged them apart."""
    balance: Counter[str] = Counter()
    for sentence in sentences:
        words = [word.lower() for word in sentence.words]
        for first, end, keys in sentence.tagged:
            lemma = keys[0].partition("%")[0]
            if end - first > 1:
                balance[lemma] += 1
                continue
            around = [[lemma, *words[end : end + n]] for n in (1, 2, 3) if end + n <= len(words)]
            around += [[*words[first - n : first], lemma] for n in (1, 2) if first >= n]
            balance.subtract(lemmas.intersection(map("_".join, around)))
    clear = {lemma: lead for lemma, lead in balance.items() if not 0 <= lead < _CLEAR_LEAD}
    return {lemma: Usage.ONE_UNIT if lead > 0 else Usage.SEPARATE for lemma, lead in clear.items()}


def _marks(entry: Entry, synset: Synset, usage: Usage) -> int:
    written = max((each for each in synset.lemmas if each.lower() == entry.lemma), default="")
    case = Case.LOWER if written == written.lower() else Case.TITLE
    if len(written) > 1 and written.isupper():
        case = Case.UPPER
    return int(entry.fields[2]) | case << inventory.CASE_SHIFT | usage << inventory.USAGE_SHIFT


def _parents(entries: list[Entry], synsets: dict[str, Synset]) -> dict[str, int]:
    by_word = {(entry.synset, entry.lemma): sense for sense, entry in enumerate(entries)}
    parents = {
        name: by_word[synset.hypernyms[0], synsets[synset.hypernyms[0]].lemmas[0].lower()]
        for name, synset in synsets.items()
        if synset.hypernyms
    }
    heads = {(e.lemma, e.fields[2]): sense for sense, e in enumerate(entries) if "%3" in e.key}
    for entry in entries:
        kind, _, _, head, head_id = entry.fields
        if int(kind) == SATELLITE:
            parents[entry.synset] = heads[_POSITION.sub("", head), head_id]
    return parents


def _write_inventory(
    entries: list[Entry], synsets: dict[str, Synset], sentences: list[SenseSentence]
) -> None:
    numbers = {name: number for number, name in enumerate(synsets)}
    sizes = Counter(entry.lemma for entry in entries)
    counts = Counter(word.keys[0] for sentence in sentences for word in sentence.tagged)
    usages = _usages(sentences, set(sizes))
    fields = {entry.synset: entry.fields for entry in entries}
    parents = _parents(entries, synsets)
    marks = [_marks(e, synsets[e.synset], usages.get(e.lemma, Usage.UNKNOWN)) for e in entries]
    arrays = {
        "lemmas": pack_strings(sizes),
        "sizes": np.array(list(sizes.values()), np.uint8),
        "synsets": np.array([numbers[entry.synset] for entry in entries], np.int32),
        "counts": np.array([counts[entry.key] for entry in entries], np.uint16),
        "marks": np.array(marks, np.uint8),
        "types": np.array([int(fields[name][0]) for name in synsets], np.uint8),
        "files": np.array([int(fields[name][1]) for name in synsets], np.uint8),
        "parents": np.array([parents.get(name, NO_PARENT) for name in synsets], np.int32),
    }
    write_model(shipped(inventory.KIND), inventory.KIND, inventory.VERSION, {}, arrays)


def ambiguous_synsets(corpora: Path) -> set[str]:
    """Those that compete with another for some word: no others are ever scored."""
    words = groupby(_read_entries(corpora), lambda entry: (entry.lemma, entry.pos))
    rivals = ([entry.synset for entry in entries] for _, entries in words)
    return {name for names in rivals if len(names) > 1 for name in names}


def _signatures(synsets: dict[str, Synset], ambiguous: set[str]) -> Iterator[list[str]]:
    hyponyms = defaultdict(list)
    for name, synset in synsets.items():
        for hypernym in synset.hypernyms:
            hyponyms[hypernym].append(name)
    for name, synset in synsets.items():
        neighbours = [*synset.hypernyms, *hyponyms[name][:_MOST_HYPONYMS]]
        words = [*synset.lemmas, synset.gloss, *(synsets[other].lemmas[0] for other in neighbours)]
        yield terms_in(" ".join(words).replace("_", " ").lower()) if name in ambiguous else []


def main(corpora: Path) -> None:
    synsets = read_synsets(corpora)
    _write_inventory(_read_entries(corpora), synsets, split_semcor(corpora)[0])
    stamp(inventory.KIND, "training.wordnet", [*WORDNET, SEMCOR])
    lesk.write_signatures(shipped(lesk.KIND), _signatures(synsets, ambiguous_synsets(corpora)))
    stamp(lesk.KIND, "training.wordnet", WORDNET)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
