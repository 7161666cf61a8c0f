"""N-gram language models: the shipped one, and those that users train."""

import logging
from functools import cache, lru_cache
from pathlib import Path

from syntagma.errors import SyntagmaError
from syntagma.lm.files import load_model
from syntagma.lm.mixture import Mixture
from syntagma.lm.model import KIND, VERSION, LanguageModel, NgramModel
from syntagma.lm.words import END, START, words_of
from syntagma.models import shipped
from syntagma.options import UserModels
from syntagma.storage.arrays import read_model
from syntagma.storage.reloading import reloading

__all__ = ["END", "START", "LanguageModel", "language_model", "shipped_model", "words_of"]


@cache
def shipped_model() -> NgramModel:
    return NgramModel(read_model(shipped("lm"), KIND, VERSION), is_shipped=True)


def language_model(models: UserModels) -> LanguageModel:
    """The shipped model, with the user's. One that cannot be read is reported and left out."""
    if models.lm is None or models.lm_weight <= 0:
        return shipped_model()
    own = _own_model(models.lm)
    return shipped_model() if own is None else _mixture(own, models.lm_weight)


@reloading
def _own_model(path: Path) -> NgramModel | None:
    try:
        return load_model(path)
    except (SyntagmaError, OSError) as error:
        logging.getLogger("syntagma").warning("%s. Using the shipped language model alone", error)
        return None


@lru_cache(maxsize=4)
def _mixture(own: NgramModel, weight: float) -> Mixture:
    return Mixture(shipped_model(), own, weight)
