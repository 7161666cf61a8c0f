"""What a linear model is told about each word: its spelling, and the classes that it falls in."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from syntagma.learning.features import find, hashed
from syntagma.models import shipped
from syntagma.storage.arrays import Array, ModelFile, read_model
from syntagma.text.tokens import normalize

KIND = "word-classes"
VERSION = 1

_SPELLING = ("word", "shape", "end1", "end2", "end3", "end4", "start1", "start3")
# Words of a cluster keep the same company. `name` is the cluster of the capitalised word, `case`
# how often it is capitalised, `forms` the inflections it can be, and `kind` what it can name.
CLASSES = ("cluster", "name", "case", "forms", "kind")
ATTRIBUTES = _SPELLING + CLASSES

_LONGEST_WORD = 40
_DIGIT = re.compile(r"\d")
_RUN = re.compile(r"(.)\1{2,}", re.DOTALL)


@dataclass(frozen=True)
class WordClasses:
    """Each trained model keeps a copy, so that it outlives any change to the shipped classes."""

    keys: Array
    # A row for each key and a column for each of CLASSES. 0 is "not known".
    classes: Array

    def describe(self, words: tuple[str, ...]) -> Array:
        """`values[word, attribute]`. No value is 0, which is left to stand for "no word"."""
        packed = b"".join([_spelling(word[:_LONGEST_WORD]) for word in words])
        spelling = np.frombuffer(packed, np.uint32).reshape(len(words), len(_SPELLING))
        places, known = find(self.keys, spelling[:, 0])
        classes = self.classes[places] * known[:, None]
        return np.concatenate([spelling, classes], axis=1, dtype=np.uint64) + np.uint64(1)

    def arrays(self) -> dict[str, Array]:
        return {"word_keys": self.keys, "word_classes": self.classes}

    @classmethod
    def from_file(cls, file: ModelFile) -> "WordClasses":
        return cls(file["word_keys"], file["word_classes"])


def shipped_classes() -> WordClasses:
    return WordClasses.from_file(read_model(shipped(KIND), KIND, VERSION))


def word_key(word: str) -> str:
    return _DIGIT.sub("0", normalize(word).lower())


@lru_cache(maxsize=1 << 14)
def _spelling(word: str) -> bytes:
    key = word_key(word)
    shape = "".join("X" if c.isupper() else "x" if c.isalpha() else c for c in normalize(word))
    shape = _RUN.sub(r"\1\1", _DIGIT.sub("0", shape))[:8]
    parts = key, shape, key[-1:], key[-2:], key[-3:], key[-4:], key[:1], key[:3]
    return np.array(list(map(hashed, parts)), np.uint32).tobytes()
