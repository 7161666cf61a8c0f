"""The file that `syntagma train spelling` writes: a channel, and the pairs that taught it."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.errors import ModelError
from syntagma.models import shipped
from syntagma.spelling.channel import STYLES, Channel
from syntagma.spelling.pairs import KnownPairs
from syntagma.storage.arrays import Array, read_model, write_model

KIND = "spelling"
VERSION = 1


class SpellingModel(NamedTuple):
    channel: Channel
    pairs: KnownPairs


def spelling_model(arrays: Mapping[str, Array]) -> SpellingModel:
    return SpellingModel(Channel(arrays), KnownPairs(arrays))


def write_spelling_model(path: Path, arrays: Mapping[str, Array]) -> None:
    write_model(path, KIND, VERSION, {}, arrays)


def read_spelling_model(path: Path) -> SpellingModel:
    arrays = read_model(path, KIND, VERSION).arrays
    try:
        rates = arrays["rates"]
        if rates.shape != (STYLES, len(arrays["edits"]) + 1) or not np.isfinite(rates).all():
            raise ValueError("its rates do not fit its edits")
        return spelling_model(arrays)
    except (KeyError, ValueError, IndexError, TypeError, RuntimeError) as error:
        raise ModelError(f"{path} is damaged: {error}. Train it again") from error


@cache
def shipped_spelling_model() -> SpellingModel:
    return read_spelling_model(shipped(KIND))
