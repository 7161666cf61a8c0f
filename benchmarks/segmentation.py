"""Topics against the removed headings of real documents: python -m benchmarks.segmentation CORPORA

Pk and WindowDiff are error rates over a window of half a section, counted in sentences.
"""

import sys
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from benchmarks.tone import real_documents
from syntagma.discourse.outline import outline
from syntagma.storage.arrays import Array
from syntagma.text.document import Document
from syntagma.text.prose import Kind

_FEWEST_SECTIONS = 3


class Errors(NamedTuple):
    pk: float
    window_diff: float


def errors(gold: Sequence[int], proposed: Sequence[int], length: int) -> Errors:
    """`gold` and `proposed` are the sentences, of `length`, that follow a boundary."""
    window = max(round(length / (len(gold) + 1) / 2), 1)

    def crossed(boundaries: Sequence[int]) -> Array:
        passed = np.searchsorted(boundaries, np.arange(length), side="right")
        counts: Array = passed[window:] - passed[:-window]
        return counts

    wanted, found = crossed(gold), crossed(proposed)
    return Errors(float(np.mean((wanted > 0) != (found > 0))), float(np.mean(wanted != found)))


def _compare(document: Document) -> dict[str, Errors]:
    blocks = tuple(block for block in document.blocks if block.prose.kind != Kind.HEADING)
    bare = Document(document.text, document.language, blocks)
    starts = [sentence.span.start for sentence in bare.sentences]

    def boundaries(offsets: Iterable[int]) -> list[int]:
        return sorted({bisect_left(starts, offset) for offset in offsets} - {0, len(starts)})

    def even(count: int) -> list[int]:
        return [len(starts) * part // (count + 1) for part in range(1, count + 1)]

    gold = boundaries(block.start for block in document.blocks if block.prose.kind == Kind.HEADING)
    if len(gold) + 1 < _FEWEST_SECTIONS:
        return {}
    found = boundaries(topic.span.start for topic in outline(bare)[1:])
    splits = {
        "lexical cohesion": found,
        "even, as many parts": even(len(found)),
        "even, told the true number": even(len(gold)),
        "no boundaries": [],
    }
    return {name: errors(gold, split, len(starts)) for name, split in splits.items()}


def measure(documents: Iterable[Document]) -> tuple[int, dict[str, Errors]]:
    """The number of documents that have sections, and each method's mean errors on them."""
    results = [result for document in documents if (result := _compare(document))]
    columns = {name: zip(*(each[name] for each in results), strict=True) for name in results[0]}
    return len(results), {name: Errors(*map(fmean, values)) for name, values in columns.items()}


def main(corpora: Path) -> None:
    count, results = measure(real_documents(corpora))
    print(f"{f'{count} documents':28}    Pk  WindowDiff")
    for name, (pk, window_diff) in results.items():
        print(f"{name:28} {pk:5.3f} {window_diff:11.3f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
