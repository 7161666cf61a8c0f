"""Runs the int8 encoder: words in, a vector for each word out."""

import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from syntagma.errors import ModelError
from syntagma.neural.pieces import Pieces, WordPiece
from syntagma.storage.arrays import Array, ModelFile
from syntagma.text.spans import Span

# The longest input that training saw, less the two markers.
WINDOW_PIECES = 190
_BATCH_PIECES = 300
_BREAKS = (frozenset(".!?;"), frozenset(":—") | {"--"}, frozenset(",)"))


class Encoder:
    def __init__(self, model: ModelFile) -> None:
        self._pieces = WordPiece(model.strings("vocabulary"))
        self._table, self._scales = model["pieces"], model["piece_scales"]
        self._shapes, self._positions = model["shapes"], model["positions"]
        self._session = _open_session(model.path.with_suffix(".onnx"), model.meta["graph_crc32"])

    def windows(self, words: Sequence[str]) -> Iterator[Span]:
        """Runs of words that each fit the encoder, cut at punctuation where there is any."""
        start = used = 0
        for index, word in enumerate(words):
            used += len(self._pieces.ids(word))
            if used > WINDOW_PIECES:
                cut = _best_cut(words, start, index)
                yield Span(start, cut)
                start = cut
                used = sum(len(self._pieces.ids(kept)) for kept in words[cut : index + 1])
        yield Span(start, len(words))

    def encode(self, words: Sequence[str]) -> Array:
        """A row for the start marker and for each word of one window.

        A row is the word's vector, followed by the first layer of each head that every pass needs.
        """
        return self._run([self._pieces.encode(words)])[0]

    def encode_many(self, sentences: Sequence[Sequence[str]]) -> Iterator[tuple[int, Array]]:
        """The index and rows of each sentence that fits one window, in no particular order.

        Only sentences of one length share a batch. With no padding, their rows are exactly those
        that `encode` gives.
        """
        by_length = defaultdict(list)
        for index, words in enumerate(sentences):
            pieces = self._pieces.encode(words[: WINDOW_PIECES + 1])
            if len(pieces.ids) - 2 <= WINDOW_PIECES:
                by_length[len(pieces.ids)].append((index, pieces))
        for length, group in by_length.items():
            size = max(_BATCH_PIECES // length, 1)
            for start in range(0, len(group), size):
                indices, batch = zip(*group[start : start + size], strict=True)
                yield from zip(indices, self._run(batch), strict=True)

    def _run(self, batch: Sequence[Pieces]) -> list[Array]:
        ids = np.array([pieces.ids for pieces in batch])
        shapes = np.array([pieces.shapes for pieces in batch])
        embedded = self._embed(ids) + self._shapes[shapes] + self._positions[: ids.shape[1]]
        ends = [
            [(row, piece) for row, pieces in enumerate(batch) for piece in getattr(pieces, end)]
            for end in ("firsts", "lasts")
        ]
        [rows] = self._session.run(None, {"embedded": embedded, "ends": np.array(ends, np.int64)})
        edges = accumulate((len(pieces.firsts) for pieces in batch), initial=0)
        return [rows[start:end] for start, end in pairwise(edges)]

    def static_vectors(self, words: Sequence[str]) -> Array:
        """Each word's mean piece embedding, which takes no account of context."""
        ids, _, firsts, _ = self._pieces.encode(words)
        sums = np.add.reduceat(self._embed(np.array(ids[:-1])), firsts)[1:]
        means: Array = sums / np.diff([*firsts[1:], len(ids) - 1]).astype(np.float32)[:, None]
        return means

    def _embed(self, ids: Array) -> Array:
        embedded: Array = self._table[ids] * self._scales[ids]
        return embedded


def _best_cut(words: Sequence[str], start: int, end: int) -> int:
    for marks in _BREAKS:
        for cut in range(end, (start + end) // 2, -1):
            if words[cut - 1] in marks:
                return cut
    return end


def _open_session(graph: Path, checksum: int) -> Any:
    try:
        if zlib.crc32(graph.read_bytes()) != checksum:
            raise ModelError(f"{graph} is damaged. Install Syntagma again")
    except OSError as error:
        raise ModelError(f"cannot read the model {graph}: {error.strerror}") from error
    try:
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        # A memory plan would be kept for every sentence length.
        options.enable_mem_pattern = False
        # The graph is built ready to run, and the runtime's fused layer norm is the slower one.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.log_severity_level = 3
        return onnxruntime.InferenceSession(str(graph), options, ["CPUExecutionProvider"])
    except Exception as error:  # onnxruntime's own errors have no narrower base
        raise ModelError(f"onnxruntime failed: {error}") from error
