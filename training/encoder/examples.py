"""Training sentences with whichever annotations they have, and batches of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from random import Random

import torch
from torch import Tensor
from torch.nn import functional

from syntagma.neural import edits
from syntagma.neural.pieces import Pieces, WordPiece
from syntagma.text.tokens import tokenize
from training.encoder.corruption import Word

UNLABELLED = -100
_WORD_EDITS = {label: index for index, label in enumerate(edits.WORD_EDITS)}
_GAP_EDITS = {label: index for index, label in enumerate(edits.GAP_EDITS)}
_SORTED_TOGETHER = 3000
_MOST_PIECES = 200


@dataclass
class Example:
    words: list[str]
    # task -> a label for each word
    labels: dict[str, list[int]]
    # (start, end, label) of each constituent
    brackets: list[tuple[int, int, int]] = field(default_factory=list)
    # predicate's index -> a role tag for each word
    roles: dict[int, list[int]] = field(default_factory=dict)
    # Which treebank's conventions the brackets follow.
    style: int = 0


@dataclass
class Batch:
    examples: list[Example]
    # ids, shapes, firsts and lasts, padded with zeros
    inputs: list[Tensor]

    @property
    def lengths(self) -> Tensor:
        return torch.tensor([len(example.words) for example in self.examples])

    def labels(self, task: str) -> Tensor | None:
        rows = [e.labels.get(task, [UNLABELLED] * len(e.words)) for e in self.examples]
        labels = pad(rows, UNLABELLED)
        return labels if (labels != UNLABELLED).any() else None


def summed_loss(scores: Tensor, labels: Tensor, batch: Batch) -> Tensor:
    """Cross-entropy per word of the batch, so that a task weighs as much as it has data."""
    flat = scores.flatten(0, -2).float()
    return functional.cross_entropy(flat, labels.flatten(), reduction="sum") / batch.lengths.sum()


def pad(rows: Sequence[list[int]], filler: int) -> Tensor:
    width = max(map(len, rows))
    return torch.tensor([row + [filler] * (width - len(row)) for row in rows])


def error_example(words: list[Word]) -> Example:
    """A written word's labels go on its first token; its clitics have none."""
    example = Example([], {"word_edits": [], "gap_edits": []})
    for word in words:
        tokens = [word.text] if word.text.endswith(".") else [t.text for t in tokenize(word.text)]
        if tokens:
            clitics = [UNLABELLED] * (len(tokens) - 1)
            example.words += tokens
            example.labels["word_edits"] += [_WORD_EDITS[word.edit], *clitics]
            example.labels["gap_edits"] += [_GAP_EDITS[word.gap], *clitics]
    return example


def batches(
    examples: Iterable[Example], pieces: WordPiece, size: int, random: Random
) -> Iterator[Batch]:
    """Batches of about `size` pieces, of sentences alike in length so that little is padding."""
    stream = iter(examples)
    while pool := [(pieces.encode(e.words), e) for e in islice(stream, _SORTED_TOGETHER)]:
        pool = [pair for pair in pool if 2 < len(pair[0].ids) <= _MOST_PIECES]
        groups: list[list[tuple[Pieces, Example]]] = [[]]
        for pair in sorted(pool, key=lambda pair: len(pair[0].ids)):
            if (len(groups[-1]) + 1) * len(pair[0].ids) > size:
                groups.append([])
            groups[-1].append(pair)
        random.shuffle(groups)
        for group in groups:
            columns = zip(*(encoded for encoded, _ in group), strict=True)
            yield Batch([example for _, example in group], [pad(rows, 0) for rows in columns])
