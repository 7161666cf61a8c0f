"""Stage three: write the encoder as an int8 ONNX graph, and its embeddings and heads as arrays."""

import json
import zlib
from collections import defaultdict
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from syntagma.corpus.conllu import read_conllu
from syntagma.engines.neural import MODEL_KIND, MODEL_VERSION
from syntagma.models import shipped
from syntagma.neural.encoder import WINDOW_PIECES
from syntagma.neural.pieces import WordPiece
from syntagma.storage.arrays import Array, pack_strings, write_model
from syntagma.storage.atomic import replacing
from training.encoder import joint
from training.encoder.annotations import DATA, STYLES
from training.encoder.errors import folder_arguments
from training.encoder.graph import FIRST_LAYERS, Graph, quantise
from training.encoder.network import WIDTH, Encoder, read_vocabulary
from training.manifest import stamp

# Every pass needs these layers, so they run in the graph as one int8 product.
_FIRST_LAYERS = (
    *(f"tags.{task}" for task in ("upos", "xpos", "entities", "things", "predicates")),
    *("error_hidden", "arc_dependent", "arc_head", "deprels.one", "deprels.other"),
)
_CALIBRATION_STRIDE = 60
# The share of sentences, in per cent, whose values all fit an activation's range.
_FITTING = 75


def _input_ranges(
    weights: dict[str, Array], vocabulary: list[str], corpora: Path
) -> dict[str, tuple[float, float]]:
    encoder, pieces = Encoder(len(vocabulary)), WordPiece(vocabulary)
    encoder.load_state_dict({name: torch.from_numpy(array) for name, array in weights.items()})
    seen: dict[str, list[tuple[float, float]]] = defaultdict(list)

    def record(name: str, _: nn.Module, inputs: tuple[Tensor]) -> None:
        seen[name].append((-float(inputs[0].min()), float(inputs[0].max())))

    for name, layer in encoder.named_modules():
        if isinstance(layer, nn.Linear):
            layer.register_forward_pre_hook(partial(record, name))
    sentences = list(read_conllu(corpora / "dependencies/ewt.train.conllu.xz"))
    with torch.no_grad():
        for sentence in sentences[::_CALIBRATION_STRIDE]:
            inputs = (torch.tensor([row]) for row in pieces.encode(sentence.words))
            record(FIRST_LAYERS, encoder, (encoder(*inputs),))
    limits = {name: np.percentile(each, _FITTING, axis=0) for name, each in seen.items()}
    return {name: (-float(below), float(above)) for name, (below, above) in limits.items()}


def _head_arrays(weights: dict[str, Array]) -> dict[str, Array]:
    # Trees follow MASC's conventions, which are the current Penn Treebank's.
    weights["spans.distance"] = weights["spans.distance"] + weights["styles"][STYLES.index("masc")]
    return {
        name: array.T.copy() if name.endswith(".weight") else array
        for name, array in weights.items()
        if not name.startswith(("encoder.", "styles", "tags.kinds", *_FIRST_LAYERS))
    }


def export(corpora: Path, pretrained: Path, checkpoint: Path, output: Path) -> None:
    torch.set_num_threads(1)
    saved = torch.load(checkpoint)["model"]
    weights = {name: tensor.numpy() for name, tensor in saved.items()}
    encoder = {name[8:]: array for name, array in weights.items() if name[:8] == "encoder."}
    vocabulary = read_vocabulary(pretrained)
    ranges = _input_ranges(encoder, vocabulary, corpora)
    for kind in ("weight", "bias"):
        layers = [weights[f"{name}.{kind}"] for name in _FIRST_LAYERS]
        encoder[f"{FIRST_LAYERS}.{kind}"] = np.concatenate(layers)
    edges = accumulate([0, WIDTH, *(len(weights[f"{name}.bias"]) for name in _FIRST_LAYERS)])
    columns = dict(zip(["vectors", *_FIRST_LAYERS], pairwise(edges), strict=True))
    graph = Graph(encoder, ranges).build()
    pieces, scales = quantise(encoder["pieces.weight"], 127)
    arrays = _head_arrays(weights) | {
        "vocabulary": pack_strings(vocabulary),
        "pieces": pieces,
        "piece_scales": scales,
        "shapes": encoder["shapes.weight"],
        "positions": encoder["positions.weight"][: WINDOW_PIECES + 2],
    }
    labels = json.loads(checkpoint.with_name(joint.LABELS).read_text(encoding="utf-8"))
    meta = {"labels": labels, "columns": columns, "graph_crc32": zlib.crc32(graph)}
    with replacing(output.with_suffix(".onnx")) as stream:
        stream.write(graph)
    write_model(output, MODEL_KIND, MODEL_VERSION, meta, arrays)


def main() -> None:
    given = folder_arguments(__doc__).parse_args()
    export(given.corpora, given.pretrained, given.work / joint.CHECKPOINT, shipped("encoder"))
    stamp("encoder", "training.encoder", DATA)


if __name__ == "__main__":
    main()
