"""Training a classifier, on labelled texts alone or with unlabelled ones beside them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np

from syntagma.classification.classifier import Classifier
from syntagma.classification.examples import Example, features_of
from syntagma.classification.naive_bayes import soft_em, train_naive_bayes
from syntagma.errors import InputError
from syntagma.learning.features import Examples
from syntagma.learning.maxent import MaxEnt, Progress, Schedule, quietly, softmax, train_maxent

Method = Literal["maxent", "naive-bayes"]
Strategy = Literal["self-training", "soft-em"]

_MOST_LABELS = 500
_EPOCHS = 12
_ROUNDS = 5
# The share of the unlabelled texts that self-training has adopted by its last round.
_ADOPTED = 0.5


@dataclass(frozen=True)
class Recipe:
    method: Method = "maxent"
    # How unlabelled texts are used, if there are any.
    strategy: Strategy = "self-training"
    seed: int = 0


def train_classifier(
    examples: Sequence[Example],
    recipe: Recipe,
    unlabelled: Sequence[str] = (),
    progress: Progress = quietly,
) -> Classifier:
    answers = [example.label for example in examples]
    _check(answers, recipe)
    features = features_of([*(example.text for example in examples), *unlabelled])
    if not unlabelled:
        return Classifier(_fit(features, answers, recipe, progress))
    if recipe.strategy == "self-training":
        return Classifier(_self_train(features, answers, recipe, progress))
    # Together the unlabelled texts never outweigh the labelled ones, or clusters of their own
    # would take the labels over.
    models = soft_em(features, answers, min(1.0, len(answers) / len(unlabelled)))
    for done, _ in enumerate(islice(models, _ROUNDS), 1):
        progress(done, _ROUNDS)
    return Classifier(next(models)[0])


def _check(answers: Sequence[str], recipe: Recipe) -> None:
    labels = len(set(answers))
    if labels < 2:
        raise InputError(f"a classifier needs examples of at least two labels, but found {labels}")
    if labels > _MOST_LABELS:
        raise InputError(
            f"found {labels:,} labels, and at most {_MOST_LABELS} are possible: "
            "is the right column taken as the label?"
        )
    if recipe.strategy == "soft-em" and recipe.method != "naive-bayes":
        raise InputError("soft EM needs a generative model: use it with the method naive-bayes")


def _fit(features: Examples, answers: Sequence[str], recipe: Recipe, progress: Progress) -> MaxEnt:
    if recipe.method == "naive-bayes":
        return train_naive_bayes(features, answers)
    schedule = Schedule(_EPOCHS, recipe.seed, dropout=0.25, least_weight=0.005)
    return train_maxent(features, answers, schedule, progress)


def _self_train(
    features: Examples, answers: Sequence[str], recipe: Recipe, progress: Progress
) -> MaxEnt:
    """Each round adopts more of the surest guesses, keeping the labels in their proportions."""
    known, uses = len(answers), Counter(answers)
    model = _fit(_select(features, range(known)), answers, recipe, quietly)
    for done in range(1, _ROUNDS + 1):
        guesses = softmax(model.scores(features)[known:])
        rows, labels = list(range(known)), list(answers)
        for number, label in enumerate(model.labels):
            quota = round(len(guesses) * _ADOPTED * done / _ROUNDS * uses[label] / known)
            surest = np.argsort(-guesses[:, number], kind="stable")[:quota]
            adopted = surest[guesses[surest].argmax(1) == number]
            rows += (known + adopted).tolist()
            labels += [label] * len(adopted)
        model = _fit(_select(features, rows), labels, recipe, quietly)
        progress(done, _ROUNDS)
    return model


def _select(features: Examples, rows: Sequence[int]) -> Examples:
    keys = [features.keys[features.offsets[row] : features.offsets[row + 1]] for row in rows]
    return Examples(np.concatenate(keys), np.cumsum([0, *map(len, keys)]))
