"""Fitting a `Network` to choose one row from each group, by Adam on the softmax's cross-entropy."""

from typing import NamedTuple

import numpy as np

from syntagma.spelling.network import Network
from syntagma.storage.arrays import Array

_BATCH = 128


class Choices(NamedTuple):
    """Groups of rows, padded to one size."""

    rows: Array
    # 0 for a real row, and minus infinity for padding.
    padding: Array
    # 1 for each right row.
    wanted: Array
    weights: Array


class Plan(NamedTuple):
    units: int = 24
    epochs: int = 12
    rate: float = 0.004
    decay: float = 0.05
    # So many networks are fitted, and their scores averaged.
    members: int = 4


def fit(choices: Choices, plan: Plan, rng: np.random.Generator) -> Network:
    """A group of one row is a yes-or-no question, and the row's score is the log odds of yes."""
    real = choices.rows[np.isfinite(choices.padding)]
    mean, spread = real.mean(0), real.std(0).clip(min=0.15)
    scaled = choices._replace(
        rows=(choices.rows - mean) / spread, weights=choices.weights / choices.weights.mean()
    )
    members = [_fit_one(scaled, plan, rng) for _ in range(plan.members)]
    hidden = np.hstack([member.hidden for member in members]) / spread[:, None]
    linear = np.mean([member.linear for member in members], 0) / spread
    return Network(
        hidden,
        np.concatenate([member.bias for member in members]) - mean @ hidden,
        np.concatenate([member.output for member in members]) / plan.members,
        linear,
        np.mean([member.offset for member in members], 0) - mean @ linear,
    )


def _fit_one(choices: Choices, plan: Plan, rng: np.random.Generator) -> Network:
    count, _, width = choices.rows.shape
    initial = (
        rng.normal(0, width**-0.5, (width, plan.units)),
        np.zeros(plan.units),
        rng.normal(0, 0.1, plan.units),
        np.zeros(width),
        np.zeros(1),
    )
    network = Network._make(array.astype(np.float32) for array in initial)
    moments = [(np.zeros_like(array), np.zeros_like(array)) for array in network]
    order = np.concatenate([rng.permutation(count) for _ in range(plan.epochs)])
    batches = np.array_split(order, len(order) // _BATCH)
    for step, batch in enumerate(batches, 1):
        rate = plan.rate * (1 - step / len(batches)) * min(step / 50, 1)
        gradients = _gradients(network, Choices._make(array[batch] for array in choices))
        for array, gradient, (first, second) in zip(network, gradients, moments, strict=True):
            first += 0.1 * (gradient - first)
            second += 0.01 * (gradient**2 - second)
            array -= rate * (first / (np.sqrt(second) + 1e-8) + plan.decay * array)
    return network


def _gradients(network: Network, batch: Choices) -> Network:
    rows = batch.rows.reshape(-1, batch.rows.shape[-1])
    units = np.maximum(rows @ network.hidden + network.bias, 0)
    scores = (units @ network.output + rows @ network.linear).reshape(batch.wanted.shape)
    scores = scores + network.offset + batch.padding
    if scores.shape[1] == 1:
        errors = (1 + np.tanh(scores / 2)) / 2 - batch.wanted
    else:
        shares = np.exp(scores - scores.max(1, keepdims=True)) + 1e-20
        right = shares * batch.wanted
        errors = shares / shares.sum(1, keepdims=True) - right / right.sum(1, keepdims=True)
    errors = (errors * batch.weights[:, None]).ravel() / len(scores)
    back = np.outer(errors, network.output) * (units > 0)
    return Network(rows.T @ back, back.sum(0), errors @ units, errors @ rows, errors.sum()[None])
