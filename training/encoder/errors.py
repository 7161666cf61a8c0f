"""Stage one: teach the encoder to find mistakes put into clean text."""

import argparse
from pathlib import Path
from random import Random

import torch
from torch import Tensor, nn
from torch.nn import functional

from syntagma.neural import edits
from syntagma.neural.pieces import WordPiece
from training.encoder.confusions import Confusions
from training.encoder.corruption import Corrupter, count_words, sample_sentences
from training.encoder.examples import Batch, batches, error_example, summed_loss
from training.encoder.loop import optimise
from training.encoder.network import WIDTH, Encoder, load_pretrained, read_vocabulary

CHECKPOINT = "errors.pt"
_BATCH_PIECES = 1000
_MISTAKES_PER_WORD = 0.075


class ErrorModel(nn.Module):
    def __init__(self, encoder: Encoder) -> None:
        super().__init__()
        self.encoder = encoder
        self.error_hidden = nn.Linear(WIDTH, WIDTH)
        self.word_edits = nn.Linear(WIDTH, len(edits.WORD_EDITS))
        self.gap_edits = nn.Linear(WIDTH, len(edits.GAP_EDITS))
        with torch.no_grad():
            # Nearly every word is right; starting there spares the encoder a jolt.
            self.word_edits.bias[0] = self.gap_edits.bias[0] = 7.0

    def error_losses(self, batch: Batch, vectors: Tensor) -> dict[str, Tensor]:
        losses = {}
        for task, head in (("word_edits", self.word_edits), ("gap_edits", self.gap_edits)):
            if (labels := batch.labels(task)) is not None:
                scores = head(functional.gelu(self.error_hidden(vectors[:, 1:])))
                losses[task] = summed_loss(scores, labels, batch)
        return losses

    def losses(self, batch: Batch) -> dict[str, Tensor]:
        return self.error_losses(batch, self.encoder(*batch.inputs))


def folder_arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("corpora", type=Path, help="the corpus folder")
    parser.add_argument("pretrained", type=Path, help="the folder of all-MiniLM-L6-v2")
    parser.add_argument("work", type=Path, help="a folder for checkpoints")
    return parser


def stage_arguments(description: str | None, steps: int) -> argparse.Namespace:
    parser = folder_arguments(description)
    parser.add_argument("--steps", type=int, default=steps)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    arguments.work.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(arguments.threads)
    torch.manual_seed(0)
    return arguments


def main() -> None:
    arguments = stage_arguments(__doc__, steps=2600)
    random = Random(0)
    sentences = sample_sentences(arguments.corpora, random)
    corrupter = Corrupter(Confusions(arguments.corpora, count_words(sentences)), random)
    examples = map(error_example, corrupter.stream(sentences, _MISTAKES_PER_WORD))
    pieces = WordPiece(read_vocabulary(arguments.pretrained))
    model = ErrorModel(load_pretrained(arguments.pretrained))
    stream = batches(examples, pieces, _BATCH_PIECES, random)
    optimise(model, model.losses, stream, arguments.steps, 0.71, arguments.work / CHECKPOINT, {})


if __name__ == "__main__":
    main()
