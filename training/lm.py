"""The shipped language model: `python -m training.lm CORPORA`."""

import argparse
from pathlib import Path

from syntagma.lm.corpus import encode, sentences_in
from syntagma.lm.files import save_model
from syntagma.lm.model import NgramModel
from syntagma.lm.training import Recipe, train
from syntagma.models import shipped
from syntagma.text.decoding import read_lines
from training.manifest import stamp

# Six million quantised n-grams fill 33 MB. Only the commonest numbers, such as 1 and 10, differ
# enough in use to have entries of their own.
RECIPE = Recipe(order=4, min_count=3, min_number_count=5000, max_ngrams=6_000_000)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    paths = sorted((parser.parse_args().corpora / "text").glob("*.txt.xz"))
    corpus = encode(sentence for path in paths for sentence in sentences_in(read_lines(path)))
    save_model(NgramModel(train(corpus, RECIPE).packed(quantise=True)), shipped("lm"))
    stamp("lm", "training.lm", ["text/*.txt.xz"])


if __name__ == "__main__":
    main()
