"""The labeller that both engines use: MaxEnt over paths in the dependency tree."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from syntagma.engines.interface import ParsedSentence
from syntagma.learning.maxent import MaxEnt
from syntagma.models import shipped
from syntagma.semantics.roles.candidates import Layout, candidates_for
from syntagma.semantics.roles.features import Verb
from syntagma.semantics.roles.rolesets import Roleset, Rolesets
from syntagma.storage.arrays import ModelFile, read_model

KIND, VERSION = "roles", 1

# The label of a word that is no predicate, and of a span that is no argument. It sorts first.
NONE = "-"
CORE_ROLES = frozenset(f"ARG{number}" for number in range(6))
_LEAST_PROBABILITY = 0.02

# (first, end, role)
LabelledSpan = tuple[int, int, str]


def verbs_of(parsed: ParsedSentence) -> Iterator[Verb]:
    """The verbs, without the auxiliaries."""
    layout = Layout(parsed)
    for index, tag in enumerate(parsed.tags.xpos):
        if tag.startswith("VB") and layout.relation(index) != "aux":
            yield Verb(layout, index)


class PathLabeller:
    def __init__(self, model: ModelFile) -> None:
        self._rolesets = Rolesets(model)
        # Its labels are NONE, then places in the list of a verb's rolesets.
        self._predicates = MaxEnt.from_file(model, "predicates.")
        self._arguments = MaxEnt.from_file(model, "arguments.")

    def roleset(self, verb: Verb) -> tuple[Roleset, float]:
        """The likeliest roleset, and the probability that the verb is a predicate at all."""
        choices = self._rolesets.choices(verb.phrasal, verb.lemma)
        none, *places = self._predicates.probabilities([verb.features()])[0]
        name = choices[int(np.argmax(places[: len(choices)]))]
        return self._rolesets.named(name), 1 - none

    def spans(self, verb: Verb, roleset: Roleset) -> dict[LabelledSpan, float]:
        """The probability of each span in each role, where it is worth weighing."""
        candidates = candidates_for(verb.layout, verb.index)
        labels = self._arguments.labels
        table = self._arguments.probabilities(
            verb.argument_features(c, roleset) for c in candidates
        )
        if roleset.roles:
            table *= [0.1 if each in CORE_ROLES - roleset.roles.keys() else 1 for each in labels]
            table /= table.sum(1, keepdims=True)
        return {
            (candidates[row].first, candidates[row].end, labels[column]): float(table[row, column])
            for row, column in np.argwhere(table > _LEAST_PROBABILITY).tolist()
            if labels[column] != NONE
        }


@cache
def path_labeller() -> PathLabeller:
    return PathLabeller(read_model(shipped(KIND), KIND, VERSION))
