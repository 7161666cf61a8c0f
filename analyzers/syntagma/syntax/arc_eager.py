"""The dependency parser: greedy arc-eager moves build a tree, and a classifier names its arcs."""

from dataclasses import dataclass
from pathlib import Path

from syntagma.engines.interface import Dependencies, Tags, Words
from syntagma.learning.features import Examples
from syntagma.learning.maxent import MaxEnt
from syntagma.learning.words import WordClasses
from syntagma.models import shipped
from syntagma.storage.arrays import Array, pack_strings, read_model, write_model
from syntagma.syntax.parser_features import (
    Features,
    arc_contexts,
    arc_features,
    describe,
    move_context,
    move_features,
)
from syntagma.syntax.transitions import Configuration

KIND = "parser"
VERSION = 1

_ARCS_AT_ONCE = 512


@dataclass(frozen=True)
class DependencyParser:
    classes: WordClasses
    moves: Features
    # `weights[key % len(weights), move]`. Features that collide share a row.
    weights: Array
    arcs: Features
    relations: MaxEnt
    root_relation: str

    def parse(self, words: Words, tags: Tags) -> Dependencies:
        """A tree with one root, in time linear in the number of words."""
        if len(words) < 2:
            return Dependencies((0,) * len(words), (self.root_relation,) * len(words))
        values = describe(words, tags, self.classes)
        state = Configuration(len(words))
        while state.front:
            rows = self.moves.keys(values, [move_context(state)])[0] % len(self.weights)
            scores = self.weights.take(rows, axis=0).sum(axis=0).tolist()
            state.apply(max(state.legal(), key=scores.__getitem__))
        heads = tuple(state.heads[1:])
        return Dependencies(heads, self._name_arcs(values, heads))

    def _name_arcs(self, values: Array, heads: tuple[int, ...]) -> tuple[str, ...]:
        contexts = arc_contexts(heads)
        names = []
        for start in range(0, len(contexts), _ARCS_AT_ONCE):
            keys = self.arcs.keys(values, contexts[start : start + _ARCS_AT_ONCE])
            best = self.relations.scores(Examples.of_rows(keys)).argmax(axis=1)
            names += [self.relations.labels[label] for label in best]
        names.insert(heads.index(0), self.root_relation)
        return tuple(names)

    def save(self, path: Path) -> None:
        arrays = {
            "move_templates": pack_strings(self.moves.templates),
            "move_weights": self.weights,
            "arc_templates": pack_strings(self.arcs.templates),
            "root_relation": pack_strings([self.root_relation]),
        }
        write_model(
            path, KIND, VERSION, {}, arrays | self.classes.arrays() | self.relations.arrays()
        )


def load_dependency_parser(path: Path | None = None) -> DependencyParser:
    file = read_model(path or shipped(KIND), KIND, VERSION)
    return DependencyParser(
        WordClasses.from_file(file),
        move_features(file.strings("move_templates")),
        file["move_weights"],
        arc_features(file.strings("arc_templates")),
        MaxEnt.from_file(file),
        file.strings("root_relation")[0],
    )
