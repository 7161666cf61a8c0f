"""The mention ranker: how much likelier each candidate is to be the antecedent than none is."""

import numpy as np

from syntagma.models import shipped
from syntagma.neural.heads import relu
from syntagma.storage.arrays import Array, read_model

MODEL_KIND = "mention-ranker"
MODEL_VERSION = 1


class Ranker:
    def __init__(self) -> None:
        self._model = read_model(shipped("ranker"), MODEL_KIND, MODEL_VERSION)

    def narrow(self, vectors: Array) -> Array:
        """The part of the encoder's vectors that the ranker uses, small enough to keep."""
        narrowed: Array = np.tanh(self._linear("narrow", vectors)).astype(np.float16)
        return narrowed

    def scores(self, vectors: Array, phrase_features: Array, pair_features: Array) -> Array:
        """[phrase, candidate] log odds. The phrases are the last of the candidates."""
        own = slice(len(vectors) - len(pair_features), None)
        described = self._model["phrase_features.weight"][phrase_features].sum(1)
        phrases = np.concatenate([vectors.astype(np.float32), described], 1)
        compared = self._linear("compare", phrases)
        hidden = (
            self._linear("later", phrases[own])[:, None]
            + self._linear("earlier", phrases)
            + self._linear("product", compared[own, None] * compared)
            + self._model["pair_features.weight"][pair_features].sum(2)
        )
        scores: Array = self._linear("out", relu(self._linear("hidden", relu(hidden))))[..., 0]
        return scores + self._linear("old", relu(self._linear("alone", phrases[own])))

    def _linear(self, name: str, values: Array) -> Array:
        result: Array = values @ self._model[f"{name}.weight"] + self._model[f"{name}.bias"]
        return result
