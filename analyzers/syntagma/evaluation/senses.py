"""Scoring word senses: WordNet's on sense-tagged text, and a user's own on a table."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from syntagma.classification.examples import words_in
from syntagma.corpus.senses import SenseSentence, TaggedWord
from syntagma.corpus.tables import read_rows
from syntagma.engines.analyzer import analyzer_for
from syntagma.errors import DataError
from syntagma.evaluation.scores import Result, score_labels
from syntagma.learning.maxent import Progress, quietly
from syntagma.options import Options
from syntagma.semantics.decision_list import DecisionList, TermFinder
from syntagma.semantics.inventory import inventory
from syntagma.semantics.senses import choose_senses, senses_of
from syntagma.semantics.targets import Target

_NO_SENSE = "(none)"


class SenseExample(NamedTuple):
    term: str
    sense: str
    words: Sequence[str]


def gold_target(word: TaggedWord) -> Target | None:
    """With the senses of the annotators' lemma and part of speech."""
    wordnet = inventory()
    if (sense := wordnet.find(word.keys[0])) is None:
        return None
    pos = wordnet.pos(sense)
    head = word.end - 1 if pos == "noun" else word.first
    return Target(word.first, word.end, head, wordnet.senses(wordnet.lemma(sense), pos))


def score_senses(
    sentences: Sequence[SenseSentence], options: Options, progress: Progress = quietly
) -> Result:
    """`accuracy` starts from the words alone. The other two figures are given each tagged word's
    lemma and part of speech, as is usual in published results."""
    wordnet, analyzer = inventory(), analyzer_for(options)
    right: list[list[bool]] = []
    given = first = 0
    for done, (_, words, tagged) in enumerate(sentences, 1):
        parsed = analyzer.parse(words)
        keys = senses_of(parsed, options) if tagged else ()
        right.append([next(filter(None, keys[w.first : w.end]), None) in w.keys for w in tagged])
        targets = {target: word for word in tagged if (target := gold_target(word))}
        for target, sense in zip(targets, choose_senses(parsed, list(targets)), strict=True):
            given += wordnet.key(sense) in targets[target].keys
            first += wordnet.key(target.senses[0]) in targets[target].keys
        progress(done, len(sentences))
    items = [item for unit in right for item in unit]
    total = max(len(items), 1)
    figures = {
        "words": len(items),
        "accuracy": sum(items) / total,
        "accuracy_given_lemma": given / total,
        "first_sense_given_lemma": first / total,
    }
    return Result(figures, "accuracy", [(sum(unit), len(unit)) for unit in right], items)


def read_sense_examples(path: Path) -> list[SenseExample]:
    """A table with a term, its sense, and a sentence that has the term."""
    examples = []
    finders: dict[str, TermFinder] = {}
    for number, (line, cells) in enumerate(read_rows(path)):
        if not number and [cell.lower() for cell in cells[:2]] == ["term", "sense"]:
            continue
        if len(cells) < 3 or not all(cells[:3]) or any(cells[3:]) or not words_in(cells[0]):
            raise DataError(path, line, "expected a term, its sense and a sentence")
        term, words = " ".join(cells[0].lower().split()), words_in(cells[2])
        if term not in finders:
            finders[term] = TermFinder([term])
        if not any(finders[term].find(words)):
            raise DataError(path, line, f"the sentence does not have the term '{term}'")
        examples.append(SenseExample(term, cells[1], words))
    return examples


def score_own_senses(examples: Iterable[SenseExample], model: DecisionList) -> Result:
    """The first use of the term in each sentence is the one that is scored."""
    gold, proposed = [], []
    for term, name, words in examples:
        names = (sense.name for _, sense in model.tag(words) if sense.term == term)
        gold.append([f"{term}: {name}"])
        proposed.append([f"{term}: {next(names, _NO_SENSE)}"])
    result = score_labels(gold, proposed)
    return replace(result, figures={"words": len(gold), **result.figures})
