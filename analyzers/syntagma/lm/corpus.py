"""Training text as one array of numbers."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntagma.lm.words import END, START, split_words
from syntagma.text.sentences import split_sentences


class Corpus(NamedTuple):
    # Each distinct token as it was written. The first two are START and END.
    forms: list[str]
    # Indices into `forms`. Every sentence is START, its tokens, END.
    tokens: NDArray[np.int32]


def sentences_in(paragraphs: Iterable[str]) -> Iterator[list[str]]:
    for paragraph in paragraphs:
        for start, end in split_sentences(paragraph):
            if words := split_words(paragraph[start:end]):
                yield words


def encode(sentences: Iterable[Sequence[str]]) -> Corpus:
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    start, end = numbers[START], numbers[END]
    tokens = array("i")
    for sentence in sentences:
        tokens.append(start)
        tokens.extend(map(numbers.__getitem__, sentence))
        tokens.append(end)
    return Corpus(list(numbers), np.frombuffer(tokens, np.int32))
