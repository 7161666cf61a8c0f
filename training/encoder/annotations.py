"""The annotated corpora as training examples, with the label set of each task."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from syntagma.corpus.conllu import TreebankSentence, read_conllu
from syntagma.corpus.iob import read_iob
from syntagma.corpus.props import read_props
from syntagma.corpus.trees import read_trees
from syntagma.engines.interface import Entity, Words
from syntagma.syntax.tree import ROOT, Tree
from syntagma.tagging.iob import entities_from, tags_from
from syntagma.text.tokens import normalize
from training.encoder.examples import Example

DATA = [
    *("all-MiniLM-L6-v2", "text/*.xz", "errors/docs.train", "errors/ewt.train", "senses/wordnet30"),
    *("dependencies/ewt.train", "dependencies/gum.train", "roles/ewt.train", "roles/masc.train"),
    *("constituency/gum.train", "constituency/masc.train", "constituency/craft.train"),
    *("entities/uner-ewt.train", "entities/wikigold.train", "entities/crossner.train"),
    "entities/wnut17.train",
]
# The treebanks bracket differently (GUM has no NML), so the span head is told which it is reading.
STYLES = ("masc", "gum", "craft")

_NAMES = {
    source: label
    for label, sources in {
        "PER": "PER person politician writer scientist musicalartist researcher",
        "ORG": "ORG organisation politicalparty university band corporation group",
        "LOC": "LOC location country",
    }.items()
    for source in sources.split()
}
# Universal NER has no label for these, so its "O" says nothing of them: they get their own head.
_THINGS = _NAMES | {
    source: label
    for label, sources in {
        "PRODUCT": "product programlang",
        "WORK": "creative-work book album song poem magazine academicjournal",
        "EVENT": "event election conference",
    }.items()
    for source in sources.split()
}
_NOT_PHRASES = (ROOT, "TITLE", "HEADING", "CAPTION", "CIT")
_SPOKEN_REPAIRS = "EDITED"
_RAREST_LABEL = 8
# Label 0 of these tasks stands for nothing, and takes the place of labels too rare to learn.
_DEFAULTS = dict.fromkeys(("entities", "things", "predicates", "kinds", "roles"), "O") | {
    "spans": "",
    "deprels": "dep",
    "xpos": "FW",
}
_MENTION_EDGE = re.compile(r"\((\d+)-([a-z]+)[^()]*(\))?|(\d+)\)")


class _Sentence:
    def __init__(self, words: Iterable[str]) -> None:
        self.words = _plain(words)
        self.labels: dict[str, Sequence[str]] = {}
        self.heads: Sequence[int] = ()
        self.brackets: dict[tuple[int, int], str] = {}
        self.roles: dict[int, Sequence[str]] = {}
        self.style = 0

    def all_labels(self) -> Iterator[tuple[str, Iterable[str]]]:
        yield from self.labels.items()
        yield "spans", self.brackets.values()
        yield from (("roles", tags) for tags in self.roles.values())


class Annotations:
    def __init__(self, corpora: Path) -> None:
        sentences = _read_sentences(corpora)
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for corpus in sentences.values():
            for sentence in corpus:
                for task, labels in sentence.all_labels():
                    counts[task].update(labels)
        self.labels = {task: _label_set(task, seen) for task, seen in counts.items()}
        self._ids = {
            task: {label: index for index, label in enumerate(labels)}
            for task, labels in self.labels.items()
        }
        self.examples = {name: [*map(self._example, each)] for name, each in sentences.items()}

    def _example(self, sentence: _Sentence) -> Example:
        def ids(task: str, labels: Iterable[str]) -> list[int]:
            return [self._ids[task].get(label, 0) for label in labels]

        labels = {task: ids(task, row) for task, row in sentence.labels.items()}
        if sentence.heads:
            labels["heads"] = list(sentence.heads)
        spans = zip(sentence.brackets, ids("spans", sentence.brackets.values()), strict=True)
        brackets = [(start, end, label) for (start, end), label in spans]
        roles = {predicate: ids("roles", tags) for predicate, tags in sentence.roles.items()}
        return Example(list(sentence.words), labels, brackets, roles, sentence.style)


def _label_set(task: str, seen: Counter[str]) -> list[str]:
    first = [_DEFAULTS[task]] if task in _DEFAULTS else []
    return first + sorted(
        x for x, count in seen.items() if count >= _RAREST_LABEL and x not in first
    )


def _plain(words: Iterable[str]) -> Words:
    quotes = {"``": '"', "''": '"'}
    return tuple(quotes.get(word) or normalize(word) for word in words)


def _read_sentences(corpora: Path) -> dict[str, list[_Sentence]]:
    """Layers are joined by their words, so that one pass over a sentence serves them all."""
    found = {
        name: [*map(_from_treebank, read_conllu(corpora / f"dependencies/{name}.train.conllu.xz"))]
        for name in ("ewt", "gum")
    }
    trees = {
        name: [*read_trees(corpora / f"constituency/{name}.train.trees.xz")] for name in STYLES
    }
    # Transcribed false starts are no model for writing.
    trees["masc"] = [tree for tree in trees["masc"] if _SPOKEN_REPAIRS not in str(tree)]
    for style, name in enumerate(STYLES):
        found.setdefault(name, [_Sentence(tree.leaves()) for tree in trees[name]])
        for sentence, tree in zip(found[name], trees[name], strict=True):
            if len(tree.leaves()) == len(sentence.words):
                sentence.brackets, sentence.style = _brackets(tree), style
    for name in ("ewt", "masc"):
        _add_roles(found[name], corpora / f"roles/{name}.train.props.xz")
    names = {
        _plain(words): tags for words, tags in read_iob(corpora / "entities/uner-ewt.train.iob2.xz")
    }
    for sentence in found["ewt"]:
        if sentence.words in names:
            sentence.labels["entities"] = names[sentence.words]
    found["wikipedia"] = [
        *_entity_sentences(corpora, "wikigold", {"entities": _NAMES}),
        *_entity_sentences(corpora, "crossner", {"entities": _NAMES, "things": _THINGS}),
    ]
    found["wnut"] = [*_entity_sentences(corpora, "wnut17", {"things": _THINGS})]
    return found


def _from_treebank(source: TreebankSentence) -> _Sentence:
    sentence = _Sentence(source.words)
    sentence.labels = {"upos": source.upos, "xpos": source.xpos, "deprels": source.deprels}
    sentence.heads = source.heads
    if source.document.startswith("GUM"):
        sentence.labels["kinds"] = _mention_kinds(source)
    return sentence


def _mention_kinds(source: TreebankSentence) -> list[str]:
    """GUM's entity type, on the head word of each mention."""
    kinds = ["O"] * len(source.words)
    opened: dict[str, tuple[int, str]] = {}
    for index, misc in enumerate(source.misc):
        edges = misc.partition("Entity=")[2].partition("|")[0]
        for opening, kind, closes, closing in _MENTION_EDGE.findall(edges):
            if opening:
                opened[opening] = index, kind
            if (closes or closing) and (opening or closing) in opened:
                first, kind = opened.pop(opening or closing)
                inside = range(first, index + 1)
                kinds[next(at for at in inside if source.heads[at] - 1 not in inside)] = kind
    return kinds


def _brackets(tree: Tree) -> dict[tuple[int, int], str]:
    """The chain of labels over each span, top first, with spaces between."""
    chains: dict[tuple[int, int], list[str]] = defaultdict(list)
    for start, end, node in tree.spans():
        label = node.label
        if node.is_tag or label in _NOT_PHRASES:
            continue
        if label == "NP" and end - start == 1 and node.tags()[0] in ("WDT", "WP"):
            label = "WHNP"  # GUM's function tagger relabelled these
        if label not in chains[start, end][-1:]:
            chains[start, end].append(label)
    return {span: " ".join(chain) for span, chain in chains.items()}


def _add_roles(sentences: list[_Sentence], path: Path) -> None:
    by_words = {_plain(each.words): each.frames for each in read_props(path)}
    for sentence in sentences:
        if (frames := by_words.get(sentence.words)) is not None:
            count = len(sentence.words)
            sentence.roles = {
                frame.predicate: tags_from([Entity(*span) for span in frame.spans], count)
                for frame in frames
            }
            sentence.labels["predicates"] = [
                "V" if at in sentence.roles else "O" for at in range(count)
            ]


def _entity_sentences(
    corpora: Path, name: str, tasks: Mapping[str, Mapping[str, str]]
) -> Iterator[_Sentence]:
    for words, tags in read_iob(corpora / f"entities/{name}.train.iob2.xz"):
        sentence = _Sentence(words)
        for task, labels in tasks.items():
            kept = [
                e._replace(label=labels[e.label]) for e in entities_from(tags) if e.label in labels
            ]
            sentence.labels[task] = tags_from(kept, len(words))
        yield sentence
