"""Learns the shipped channel from every training file of misspelling pairs.

python -m training.spelling CORPORA
"""

import argparse
import math
from pathlib import Path

from syntagma.models import shipped
from syntagma.spelling.learning import train_spelling
from syntagma.spelling.model import KIND, write_spelling_model
from syntagma.spelling.pairs import Pair, read_pairs
from training.manifest import stamp

# codespell's list is no sample of how people err: it has every inflection of each mistake.
_CODESPELL_WEIGHT = 0.15


def training_pairs(corpora: Path) -> dict[str, list[Pair]]:
    """The pairs of each file, weighted."""
    pairs = {}
    for path in sorted((corpora / "errors").glob("*-pairs.train.tsv.xz")):
        name = path.name.partition("-")[0]
        scale = _CODESPELL_WEIGHT if name == "codespell" else 1.0
        pairs[name] = [p._replace(weight=scale * math.sqrt(p.weight)) for p in read_pairs(path)]
    return pairs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    files = training_pairs(parser.parse_args().corpora)
    arrays = train_spelling([pair for pairs in files.values() for pair in pairs])
    write_spelling_model(shipped(KIND), arrays)
    stamp(KIND, "training.spelling", ["errors/*-pairs.train.tsv.xz"])


if __name__ == "__main__":
    main()
