"""Whether training on a project's pages saves keystrokes on its others.

`python -m benchmarks.own_model PAGE...` splits the pages into folds. Each fold is typed as in
`benchmarks.completion`, with the shipped model alone and then with one trained on the other folds.
"""

import argparse
import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks.completion import Tally, combined, page_of, sampled, type_pages
from syntagma.evaluation.folds import folds
from syntagma.lm.corpus import encode
from syntagma.lm.files import save_model
from syntagma.lm.model import NgramModel
from syntagma.lm.sources import language_of, read_sentences
from syntagma.lm.training import Recipe, train
from syntagma.options import Options, UserModels
from syntagma.text.decoding import read_text

_FOLDS = 5


def compare(paths: Sequence[Path], share: float, weight: float) -> tuple[Tally, Tally]:
    """The tallies without, and with, the project's own model."""
    plain, adapted = [], []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for fold, (seen, unseen) in enumerate(folds(paths, min(_FOLDS, len(paths)))):
            corpus = encode(sentence for path in seen for sentence in read_sentences(path))
            own = Path(folder, f"{fold}.model")
            save_model(NgramModel(train(corpus, Recipe()).packed()), own)
            pages = [page_of(read_text(path), language_of(path) or "plaintext") for path in unseen]
            pages = sampled(pages, share)
            plain.append(type_pages(pages, Options()))
            adapted.append(type_pages(pages, Options(models=UserModels(own, weight))))
    return combined(plain), combined(adapted)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", type=Path, nargs="+", metavar="PAGE")
    parser.add_argument("--share", type=float, default=1.0, help="of the words, to sample")
    parser.add_argument("--weight", type=float, default=UserModels().lm_weight)
    arguments = parser.parse_args()
    plain, adapted = compare(arguments.pages, arguments.share, arguments.weight)
    print(f"{plain.words:,} words typed")
    print(f"saved with the shipped model    {plain.saved:.1%}")
    print(f"saved with the project's added  {adapted.saved:.1%}")


if __name__ == "__main__":
    main()
