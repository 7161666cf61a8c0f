"""The mention ranker in PyTorch. `syntagma.neural.ranker` runs the same weights in numpy."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from training.encoder.network import WIDTH, PooledDropout
from training.ranker.questions import Lesson, Questions

_NARROW = 64
_DESCRIBED = 32
_COMPARED = 48
_HIDDEN = 96
_FEATURE_VALUES = 400


class Batch(NamedTuple):
    vectors: Tensor
    candidates: Tensor
    phrase_features: Tensor
    pairs: Tensor
    pair_features: Tensor
    right: Tensor
    weights: Tensor


def collate(parts: Sequence[tuple[Lesson, list[Questions]]]) -> Batch:
    vectors, columns = [], []
    vector_count = candidate_count = 0
    for lesson, sentences in parts:
        used = np.unique(np.concatenate([each.candidates for each in sentences]))
        vectors.append(lesson.vectors[used].astype(np.float32))
        for each in sentences:
            candidates = np.searchsorted(used, each.candidates) + vector_count
            pairs = each.pairs + candidate_count
            weights = np.full(len(candidates), lesson.weight, np.float32)
            features = each.phrase_features.astype(np.int32), each.pair_features.astype(np.int32)
            columns.append((candidates, features[0], pairs, features[1], each.right, weights))
            candidate_count += len(candidates)
        vector_count += len(used)
    joined = (np.concatenate(column) for column in (vectors, *zip(*columns, strict=True)))
    return Batch(*map(torch.from_numpy, joined))


class RankerNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        width = _NARROW + _DESCRIBED
        self.narrow = nn.Linear(WIDTH, _NARROW)
        self.phrase_features = nn.EmbeddingBag(_FEATURE_VALUES, _DESCRIBED, mode="sum")
        self.pair_features = nn.EmbeddingBag(_FEATURE_VALUES, _HIDDEN, mode="sum")
        self.compare = nn.Linear(width, _COMPARED)
        self.later = nn.Linear(width, _HIDDEN)
        self.earlier = nn.Linear(width, _HIDDEN)
        self.product = nn.Linear(_COMPARED, _HIDDEN)
        self.hidden = nn.Linear(_HIDDEN, _COMPARED)
        self.out = nn.Linear(_COMPARED, 1)
        self.alone = nn.Linear(width, _COMPARED)
        self.old = nn.Linear(_COMPARED, 1)
        self.dropout = PooledDropout()
        self.dropout.set_rate(0.3)
        for table in (self.phrase_features, self.pair_features):
            nn.init.normal_(table.weight, std=0.05)
        nn.init.constant_(self.old.bias, -4.0)

    def forward(self, batch: Batch) -> Tensor:
        """The negative log probability of choosing any right antecedent, or rightly none."""
        narrowed = self.dropout(torch.tanh(self.narrow(self.dropout(batch.vectors))))
        described = self.phrase_features(batch.phrase_features)
        phrases = torch.cat([narrowed.index_select(0, batch.candidates), described], 1)
        later, earlier = batch.pairs.T
        compared = self.compare(phrases)
        hidden = (
            self.later(phrases).index_select(0, later)
            + self.earlier(phrases).index_select(0, earlier)
            + self.product(compared.index_select(0, later) * compared.index_select(0, earlier))
            + self.pair_features(batch.pair_features)
        )
        scores = self.out(functional.relu(self.hidden(functional.relu(hidden))))[:, 0]
        scores = scores + self.old(functional.relu(self.alone(phrases)))[later, 0]
        odds, zeros = scores.clamp(-30, 30).exp(), torch.zeros(len(phrases))
        total, right = (
            zeros.index_add(0, later, odds),
            zeros.index_add(0, later, odds * batch.right),
        )
        losses = total.log1p() - torch.where(right > 0, right, 1).log()
        loss: Tensor = (losses * batch.weights).sum()
        return loss
