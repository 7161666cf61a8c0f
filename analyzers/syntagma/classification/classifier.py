"""A trained classifier. Naive Bayes and MaxEnt are both linear, so they share one form."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.classification.examples import BIAS, Example, features_of
from syntagma.evaluation.scores import Result, score_labels
from syntagma.learning.features import find, hashed
from syntagma.learning.maxent import MaxEnt, softmax
from syntagma.storage.arrays import read_model, write_model
from syntagma.storage.reloading import reloading

KIND, VERSION = "classifier", 1


class Classifier(NamedTuple):
    model: MaxEnt

    def classify(self, texts: Sequence[str]) -> list[tuple[str, float]]:
        """Each text's likeliest label, with its probability."""
        probabilities = softmax(self.model.scores(features_of(texts)))
        return [(self.model.labels[row.argmax()], float(row.max())) for row in probabilities]

    def knows(self, text: str) -> bool:
        """Whether any word of `text` bears on the label."""
        keys = features_of([text]).keys
        return bool(np.any(find(self.model.keys, keys)[1] & (keys != hashed(BIAS))))

    def score(self, examples: Sequence[Example]) -> Result:
        proposed = self.classify([example.text for example in examples])
        return score_labels([[each.label] for each in examples], [[each] for each, _ in proposed])

    def save(self, path: Path) -> None:
        write_model(path, KIND, VERSION, {}, self.model.arrays())


@reloading
def load_classifier(path: Path) -> Classifier:
    return Classifier(MaxEnt.from_file(read_model(path, KIND, VERSION)))
