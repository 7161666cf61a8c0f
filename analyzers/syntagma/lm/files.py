"""Models on disk, in Syntagma's format or, when the name ends in .arpa, in that one."""

from collections.abc import Callable
from pathlib import Path

from syntagma.lm.arpa import is_arpa, read_arpa, write_arpa
from syntagma.lm.model import KIND, VERSION, NgramModel
from syntagma.storage.arrays import read_model, write_model


def load_model(path: Path) -> NgramModel:
    return NgramModel(
        read_arpa(path).packed() if is_arpa(path) else read_model(path, KIND, VERSION)
    )


def save_model(
    model: NgramModel, path: Path, progress: Callable[[int, int], None] = lambda done, total: None
) -> None:
    if is_arpa(path):
        write_arpa(model, path, progress)
    else:
        write_model(path, KIND, VERSION, model.file.meta, model.file.arrays)
