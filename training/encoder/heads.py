"""The heads for tags, entities, dependencies, constituents and roles, with their losses.

`syntagma.neural.heads` does the same arithmetic in numpy, on the same weights.
"""

from collections.abc import Mapping, Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from syntagma.neural.heads import FARTHEST
from training.encoder.annotations import STYLES
from training.encoder.errors import ErrorModel
from training.encoder.examples import UNLABELLED, Batch, pad, summed_loss
from training.encoder.network import WIDTH, Encoder

# One label for each word. "kinds" (person, place...) only shapes the vectors for coreference.
WORD_TASKS = {"upos": 0.7, "xpos": 0.7, "entities": 2, "things": 1, "predicates": 0.5, "kinds": 0.5}
_WEIGHTS = WORD_TASKS | {"word_edits": 2.5, "gap_edits": 2.5, "spans": 0.6, "roles": 0.5}
_ARC_WIDTH = 192
_PAIR_WIDTH = 160
_MASKED_SHARE = 0.05


def distances(offsets: Tensor) -> Tensor:
    return offsets.clamp(-FARTHEST, FARTHEST) + FARTHEST


class PairHead(nn.Module):
    """Labels for a pair of vectors, from their sum, their product and how far apart they are."""

    def __init__(self, width: int, labels: int) -> None:
        super().__init__()
        self.one = nn.Linear(width, 2 * _PAIR_WIDTH)
        self.other = nn.Linear(width, 2 * _PAIR_WIDTH)
        self.distance = nn.Parameter(torch.zeros(2 * FARTHEST + 1, _PAIR_WIDTH))
        self.out = nn.Linear(2 * _PAIR_WIDTH, labels)

    def forward(
        self, one: Tensor, other: Tensor, offsets: Tensor, shift: Tensor | int = 0
    ) -> Tensor:
        """`one` and `other` have been through the layers of those names."""
        added = one[..., :_PAIR_WIDTH] + other[..., :_PAIR_WIDTH] + shift
        added = added + functional.embedding(distances(offsets), self.distance)
        product = one[..., _PAIR_WIDTH:] * other[..., _PAIR_WIDTH:]
        scores: Tensor = self.out(torch.cat([functional.relu(added), product], -1))
        return scores


class JointModel(ErrorModel):
    def __init__(self, encoder: Encoder, labels: Mapping[str, Sequence[str]], mask: int) -> None:
        super().__init__(encoder)
        self.mask = mask
        self.tags = nn.ModuleDict(
            {task: nn.Linear(WIDTH, len(labels[task])) for task in WORD_TASKS}
        )
        self.arc_dependent = nn.Linear(WIDTH, _ARC_WIDTH)
        self.arc_head = nn.Linear(WIDTH, _ARC_WIDTH)
        self.arc_form = nn.Linear(_ARC_WIDTH, _ARC_WIDTH)
        self.arc_distance = nn.Parameter(torch.zeros(2 * FARTHEST + 1))
        self.deprels = PairHead(WIDTH, len(labels["deprels"]))
        self.spans = PairHead(2 * WIDTH, len(labels["spans"]))
        self.styles = nn.Parameter(torch.zeros(len(STYLES), _PAIR_WIDTH))
        self.roles = PairHead(WIDTH, len(labels["roles"]))
        with torch.no_grad():
            self.arc_form.weight.zero_()
            for head in (self.spans, self.roles):
                head.out.weight.mul_(0.1)
                head.out.bias[0] = 6.0

    def losses(self, batch: Batch) -> dict[str, Tensor]:
        ids, *rest = batch.inputs
        # Masking a sentence with mistakes could hide the mistake.
        maskable = torch.tensor(["word_edits" not in e.labels for e in batch.examples])
        masked = (torch.rand(ids.shape) < _MASKED_SHARE) & (ids > self.mask) & maskable[:, None]
        vectors = self.encoder.dropout(self.encoder(ids.masked_fill(masked, self.mask), *rest))
        losses = self.error_losses(batch, vectors)
        for task, head in self.tags.items():
            if (labels := batch.labels(task)) is not None:
                losses[task] = summed_loss(head(vectors[:, 1:]), labels, batch)
        losses |= self._dependency_losses(batch, vectors)
        losses |= self._span_losses(batch, vectors)
        losses |= self._role_losses(batch, vectors)
        return {task: loss * _WEIGHTS.get(task, 1) for task, loss in losses.items()}

    def _dependency_losses(self, batch: Batch, vectors: Tensor) -> dict[str, Tensor]:
        heads, deprels = batch.labels("heads"), batch.labels("deprels")
        if heads is None or deprels is None:
            return {}
        rows = heads[:, 0] != UNLABELLED
        vectors, heads, deprels = vectors[rows], heads[rows], deprels[rows]
        positions = torch.arange(vectors.shape[1])
        dependents = self.arc_form(functional.relu(self.arc_dependent(vectors[:, 1:])))
        arcs = (dependents @ functional.relu(self.arc_head(vectors)).mT).float() / 4
        offsets = positions - positions[1:, None]
        absent = (positions > batch.lengths[rows, None])[:, None, :] | (offsets == 0)
        arcs = (arcs + self.arc_distance[distances(offsets)]).masked_fill(absent, -1e4)
        gold = heads.clamp(min=0)
        above = self.deprels.other(vectors)[torch.arange(len(gold))[:, None], gold]
        relations = self.deprels(self.deprels.one(vectors[:, 1:]), above, gold - positions[1:])
        return {
            "heads": summed_loss(arcs, heads, batch),
            "deprels": summed_loss(relations, deprels, batch),
        }

    def _span_losses(self, batch: Batch, vectors: Tensor) -> dict[str, Tensor]:
        scores, labels = [], []
        for row, example in enumerate(batch.examples):
            if not example.brackets:
                continue
            count = len(example.words)
            # A boundary is the words on both sides of it; the start marker stands at either end.
            words = torch.cat([vectors[row, : count + 1], vectors[row, :1]])
            boundaries = torch.cat([words[:-1], words[1:]], -1)
            starts, ends = torch.triu_indices(count + 1, count + 1, 1)
            one = functional.embedding(starts, self.spans.one(boundaries).float())
            other = functional.embedding(ends, self.spans.other(boundaries).float())
            scores.append(self.spans(one, other, ends - starts, self.styles[example.style]))
            gold = torch.zeros(count + 1, count + 1, dtype=torch.long)
            for start, end, label in example.brackets:
                gold[start, end] = label
            labels.append(gold[starts, ends])
        return {"spans": summed_loss(torch.cat(scores), torch.cat(labels), batch)} if scores else {}

    def _role_losses(self, batch: Batch, vectors: Tensor) -> dict[str, Tensor]:
        frames = [
            (row, predicate, tags)
            for row, example in enumerate(batch.examples)
            for predicate, tags in example.roles.items()
        ]
        if not frames:
            return {}
        rows, predicates = torch.tensor([frame[:2] for frame in frames]).T
        labels = pad([tags for _, _, tags in frames], UNLABELLED)
        words = vectors[:, 1 : labels.shape[1] + 1]
        scores = self.roles(
            self.roles.one(words[rows, predicates])[:, None],
            self.roles.other(words).float().index_select(0, rows),
            torch.arange(labels.shape[1]) - predicates[:, None],
        )
        return {"roles": summed_loss(scores, labels, batch)}
