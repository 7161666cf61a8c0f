"""Each smoothing method's perplexity: `python -m benchmarks.smoothing CORPORA`.

Trigram models of the Go documentation, with words seen once as unknown, on the technical dev text.
"""

import argparse
from pathlib import Path

from syntagma.lm.corpus import encode
from syntagma.lm.model import NgramModel
from syntagma.lm.perplexity import score
from syntagma.lm.sources import read_sentences
from syntagma.lm.training import SMOOTHINGS, Recipe, train


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    folder = parser.parse_args().corpora / "text"
    corpus = encode(read_sentences(folder / "tech-go.txt.xz"))
    dev = list(read_sentences(folder / "dev" / "tech.txt.xz"))
    for smoothing in SMOOTHINGS:
        model = NgramModel(train(corpus, Recipe(smoothing=smoothing, min_count=2)).packed())
        print(f"{smoothing:16}{score(model, dev).figures()['perplexity']:8.1f}")


if __name__ == "__main__":
    main()
