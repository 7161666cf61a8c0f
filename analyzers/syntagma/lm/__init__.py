"""N-gram language models: the shipped one, and those that users train."""

import logging
from functools import cache, lru_cache
from pathlib import Path

from syntagma.errors import ModelError
from syntagma.lm.mixture import Mixture
from syntagma.lm.model import LanguageModel, NgramModel
from syntagma.lm.words import END, START, words_of
from syntagma.models import shipped
from syntagma.options import UserModels

__all__ = ["END", "START", "LanguageModel", "language_model", "shipped_model", "words_of"]


@cache
def shipped_model() -> NgramModel:
    return NgramModel(shipped("lm"))


def language_model(models: UserModels) -> LanguageModel:
    """The shipped model, with the user's. One that cannot be read is reported and left out."""
    if models.lm is None or models.lm_weight <= 0:
        return shipped_model()
    return _with_own(models.lm, models.lm_weight, _version_of(models.lm))


def _version_of(path: Path) -> tuple[int, int] | None:
    """Changes when the file is trained again."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=4)
def _with_own(path: Path, weight: float, version: tuple[int, int] | None) -> LanguageModel:
    general = shipped_model()
    try:
        return Mixture(general, NgramModel(path), weight)
    except ModelError as error:
        logging.getLogger("syntagma").warning("%s. Using the shipped language model alone", error)
        return general
