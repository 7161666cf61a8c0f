"""Words to the encoder's input: WordPiece ids, each with the letter case that they lose."""

import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from syntagma.text.tokens import PLACEHOLDER, normalize

# A longer word keeps its first pieces and its last, which holds the inflection.
MOST_PIECES = 6
_LONGEST_PIECE = 18
_LONGEST_WORD = 48


class Shape(IntEnum):
    LOWER = 0
    TITLE = 1
    UPPER = 2
    MIXED = 3
    UNCASED = 4
    PLACEHOLDER = 5
    # Added to a shape on all but a word's first piece.
    CONTINUED = 6


class Pieces(NamedTuple):
    """One sentence. `firsts` and `lasts` index the pieces of the start marker and of each word."""

    ids: list[int]
    shapes: list[int]
    firsts: list[int]
    lasts: list[int]


def shape_of(word: str) -> Shape:
    if word == PLACEHOLDER:
        return Shape.PLACEHOLDER
    if word.islower():
        return Shape.LOWER
    if word[:1].isupper() and word[1:] == word[1:].lower():
        return Shape.TITLE
    if word.isupper():
        return Shape.UPPER
    return Shape.UNCASED if word == word.lower() else Shape.MIXED


class WordPiece:
    """BERT's uncased greedy longest-match segmentation."""

    def __init__(self, vocabulary: Sequence[str]) -> None:
        self._ids = {piece: index for index, piece in enumerate(vocabulary)}
        self.mask = self._ids["[MASK]"]
        self._word = lru_cache(maxsize=12_000)(self._read_word)

    def ids(self, word: str) -> list[int]:
        return self._word(word[:_LONGEST_WORD])[0]

    def encode(self, words: Sequence[str]) -> Pieces:
        pieces = Pieces([self._ids["[CLS]"]], [Shape.UNCASED], [0], [0])
        for word in words:
            ids, shapes = self._word(word[:_LONGEST_WORD])
            pieces.firsts.append(len(pieces.ids))
            pieces.ids.extend(ids)
            pieces.shapes.extend(shapes)
            pieces.lasts.append(len(pieces.ids) - 1)
        pieces.ids.append(self._ids["[SEP]"])
        pieces.shapes.append(Shape.UNCASED)
        return pieces

    def _read_word(self, word: str) -> tuple[list[int], list[int]]:
        shape = shape_of(word)
        ids = [self.mask] if shape is Shape.PLACEHOLDER else self._segment(_fold(word))
        if len(ids) > MOST_PIECES:
            ids = [*ids[: MOST_PIECES - 1], ids[-1]]
        return ids, [int(shape)] + [shape + Shape.CONTINUED] * (len(ids) - 1)

    def _segment(self, word: str) -> list[int]:
        ids = []
        start = 0
        while start < len(word):
            prefix = "##" if start and word[start - 1 : start + 1].isalnum() else ""
            for end in range(min(len(word), start + _LONGEST_PIECE), start, -1):
                if (piece := self._ids.get(prefix + word[start:end])) is not None:
                    ids.append(piece)
                    start = end
                    break
            else:
                return [self._ids["[UNK]"]]
        return ids or [self._ids["[UNK]"]]


def _fold(word: str) -> str:
    decomposed = unicodedata.normalize("NFD", normalize(word).lower())
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))
