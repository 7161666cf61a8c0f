"""Builds the sentiment lexicon: python -m training.tone CORPORA

A word's weights are a linear function of its pretrained embedding, plus a correction of its own.
So a word that no review uses still leans the way that similar words do.
"""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from benchmarks.tone import DYNASENT, DYNASENT_HELD_OUT
from syntagma.classification.examples import read_examples, words_in
from syntagma.engines.neural import NeuralEngine
from syntagma.learning.features import hashed
from syntagma.models import shipped
from syntagma.semantics.cues import NEGATED, cues_of
from syntagma.semantics.tone import KIND, VERSION, intensity
from syntagma.storage.arrays import read_model, write_model
from syntagma.text.sentences import split_sentences
from training.manifest import stamp
from training.terms import documents_in

# Each source's weight in learning the lean, and in learning what an opinion is.
_SOURCES = {
    "sentiment/uci.train.tsv.xz": (3.0, 1.5),
    "sentiment/polarity.train.tsv.xz": (0.5, 0.2),
    "sentiment/goemotions.train.tsv.xz": (0.2, 0.1),
    DYNASENT: (1.0, 1.0),
}
# Expository text stands in for sentences that are known to be neutral.
_PLAIN_TEXT = ("text/tech-*.txt.xz", "text/reference-*.txt.xz", "text/science-*.txt.xz")
_PLAIN_PER_FILE = 500
_PLAIN_WEIGHT = 0.7
_FEWEST_USES = 3
# A negated word starts from this multiple of its plain weight.
_NEGATION = -0.4


class Example(NamedTuple):
    cues: dict[str, float]
    label: str
    source: int
    weights: tuple[float, float]


class Cues:
    """Every cue that gets a weight: the words, the negated words, then the pairs."""

    def __init__(self, examples: Sequence[Example]) -> None:
        uses = Counter(cue for example in examples if example.weights[0] for cue in example.cues)
        uses.update({cue.removeprefix(NEGATED): n for cue, n in uses.items() if cue[0] == NEGATED})
        common = {cue for cue, n in uses.items() if n >= (_FEWEST_USES if " " in cue else 2)}
        pretrained = filter(str.isalpha, read_model(shipped("encoder")).strings("vocabulary"))
        self.words = sorted(
            {cue for cue in common if " " not in cue and cue[0] != NEGATED}
            | {word for word in pretrained if word.isascii()}
        )
        pairs = sorted(cue for cue in common if " " in cue)
        self.names = [*self.words, *(NEGATED + word for word in self.words), *pairs]
        vectors = torch.tensor(NeuralEngine().piece_vectors(tuple(self.words)))
        self._vectors = 0.3 * torch.nn.functional.normalize(vectors - vectors.mean(0))
        self.numbers = {name: number for number, name in enumerate(self.names)}

    def parameters(self) -> list[Tensor]:
        """Two directions among the embeddings, for plain and negated words, and the corrections."""
        return [torch.zeros(self._vectors.shape[1], 2), torch.zeros(len(self.names))]

    def weights(self, directions: Tensor, corrections: Tensor, negation: float) -> Tensor:
        count = len(self.words)
        plain, negated = (self._vectors @ directions).T
        plain = plain + corrections[:count]
        negated = negation * plain + negated / 2 + corrections[count : 2 * count]
        return torch.cat([plain, negated, corrections[2 * count :] * 0.7])

    def scorer(self, examples: Sequence[Example]) -> Callable[[Tensor], Tensor]:
        """From each cue's weight to each example's sum."""
        entries = [
            (row, self.numbers[cue], amount)
            for row, example in enumerate(examples)
            for cue, amount in example.cues.items()
            if cue in self.numbers
        ]
        rows, columns, amounts = map(torch.tensor, zip(*entries, strict=True))
        empty = torch.zeros(len(examples))
        return lambda weights: empty.index_add(0, rows, weights.index_select(0, columns) * amounts)


def _examples(corpora: Path) -> Iterator[Example]:
    for source, (name, weights) in enumerate(_SOURCES.items()):
        for row, (label, text) in enumerate(read_examples(corpora / name)):
            held_out = name == DYNASENT and row % DYNASENT_HELD_OUT == 0
            if label in ("positive", "negative", "neutral") and not held_out:
                yield Example(cues_of(words_in(text)), label, source, weights)
    for path in sorted(path for pattern in _PLAIN_TEXT for path in corpora.glob(pattern)):
        paragraphs = (each for document in documents_in(path) for each in document[:10])
        sentences = (each[slice(*span)] for each in paragraphs for span in split_sentences(each))
        for number, words in enumerate(map(words_in, islice(sentences, _PLAIN_PER_FILE))):
            # A sentence's last few words stand in for a heading or a table's cell.
            for part in (words, words[-3 - number % 3 : -1]):
                yield Example(cues_of(part), "neutral", 0, (0.0, _PLAIN_WEIGHT))


def _minimise(parameters: list[Tensor], loss: Callable[..., Tensor]) -> list[Tensor]:
    for parameter in parameters:
        parameter.requires_grad_()
    optimiser = torch.optim.LBFGS(
        parameters, max_iter=80, history_size=8, line_search_fn="strong_wolfe"
    )

    def step() -> Tensor:
        optimiser.zero_grad()
        value = loss(*parameters)
        torch.autograd.backward(value)
        return value

    optimiser.step(step)
    return [parameter.detach() for parameter in parameters]


def _learn_leans(cues: Cues, examples: Sequence[Example]) -> Tensor:
    score = cues.scorer(examples)
    answers = torch.tensor([float(example.label == "positive") for example in examples])
    weights = torch.tensor([example.weights[0] for example in examples])
    sources = torch.tensor([example.source for example in examples])

    def loss(directions: Tensor, corrections: Tensor, biases: Tensor) -> Tensor:
        # A source's own bias takes up its imbalance, and is then left out of the model.
        odds = score(cues.weights(directions, corrections, _NEGATION)) + 0.1 * biases[sources]
        error = binary_cross_entropy_with_logits(odds, answers, weights, reduction="sum")
        return error + 0.005 * directions.square().sum() + 0.08 * corrections.square().sum()

    directions, corrections, _ = _minimise([*cues.parameters(), torch.zeros(len(_SOURCES))], loss)
    return cues.weights(directions, corrections, _NEGATION)


def _learn_opinions(cues: Cues, examples: Sequence[Example], leans: Tensor) -> list[Tensor]:
    """The cues' weights, and those of a sentence's intensity."""
    score = cues.scorer(examples)
    lean_of = dict(zip(cues.names, leans.tolist(), strict=True))
    pulls = ([lean_of.get(cue, 0) * n for cue, n in each.cues.items()] for each in examples)
    intensities = torch.tensor([(*intensity(each), 1.0) for each in pulls]) / 10
    answers = torch.tensor([float(example.label != "neutral") for example in examples])
    weights = torch.tensor([example.weights[1] for example in examples])

    def loss(directions: Tensor, corrections: Tensor, slopes: Tensor) -> Tensor:
        odds = score(cues.weights(directions, corrections, 1)) + intensities @ slopes
        error = binary_cross_entropy_with_logits(odds, answers, weights, reduction="sum")
        # Held back hard, or the subject of a sentence would count for more than its stance.
        return error + 1.0 * directions.square().sum() + 2.0 * corrections.square().sum()

    directions, corrections, slopes = _minimise([*cues.parameters(), torch.zeros(3)], loss)
    return [cues.weights(directions, corrections, 1), slopes / 10]


def main(corpora: Path) -> None:
    examples = list(_examples(corpora))
    cues = Cues(examples)
    leans = _learn_leans(cues, [example for example in examples if example.label != "neutral"])
    opinions, slopes = _learn_opinions(cues, examples, leans)
    hashes = np.array([hashed(name) for name in cues.names], np.uint32)
    keys, order = np.unique(hashes, return_index=True)
    arrays = {
        "keys": keys,
        "leans": leans.half().numpy()[order],
        "opinions": opinions.half().numpy()[order],
        "intensity": slopes.numpy(),
    }
    write_model(shipped(KIND), KIND, VERSION, {}, arrays)
    stamp(KIND, "training.tone", [*_SOURCES, *_PLAIN_TEXT, "all-MiniLM-L6-v2"])


if __name__ == "__main__":
    torch.set_num_threads(1)
    main(Path(sys.argv[1]))
