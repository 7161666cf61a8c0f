"""Compares ways to learn a treebank grammar: `python -m benchmarks.grammars CORPORA`.

Each is scored from gold tags on every fourth tree of the EWT dev set.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import get_args

from syntagma.corpus.trees import read_trees
from syntagma.engines.analyzer import analyzer_for
from syntagma.options import Options
from syntagma.syntax.adaptation import adapt
from syntagma.syntax.annotation import Annotation
from syntagma.syntax.estimation import estimate
from syntagma.syntax.parseval import score_trees
from syntagma.syntax.pcfg import PcfgParser
from syntagma.syntax.tree import Tree
from syntagma.syntax.treebank_grammar import TreebankGrammar

_SMALL_TREEBANK = 500
_UNPARSED_SENTENCES = 1000
_LONGEST_UNPARSED = 25
_ITERATIONS = 2


def dev_trees(corpora: Path) -> list[Tree]:
    return list(read_trees(corpora / "constituency/ewt.nc.dev.trees.xz"))[::4]


def classic_f1(trees: Sequence[Tree]) -> float:
    """The shipped grammar's score from the classic tagger's tags."""
    analyzer = analyzer_for(Options(engine="classic"))
    pairs = ((gold, analyzer.parse(tuple(gold.leaves())).tree) for gold in trees)
    return score_trees(pairs).figures["f1"]


def _f1(grammars: Sequence[TreebankGrammar], trees: Sequence[Tree]) -> float:
    parser = PcfgParser(grammars)
    pairs = ((gold, parser.parse(gold.leaves(), gold.tags())) for gold in trees)
    return score_trees(pairs).figures["f1"]


def _annotations(corpora: Path, dev: Sequence[Tree]) -> Iterator[tuple[str, float]]:
    files = (corpora / f"constituency/{name}.train.trees.xz" for name in ("gum", "masc"))
    trees = [(tree, 1.0) for path in files for tree in read_trees(path)]
    for annotation in get_args(Annotation):
        yield f"GUM and MASC, {annotation}", _f1(estimate(trees, annotation, least_count=2), dev)


def _inside_outside(corpora: Path, dev: Sequence[Tree]) -> Iterator[tuple[str, float]]:
    trees = list(read_trees(corpora / "constituency/masc.train.trees.xz"))
    grammar, *coarser = estimate([(tree, 1.0) for tree in trees[::10][:_SMALL_TREEBANK]])
    others = [tree for number, tree in enumerate(trees) if number % 10]
    tagged = [(t.leaves(), t.tags()) for t in others[::3] if len(t.tags()) <= _LONGEST_UNPARSED]
    yield f"{_SMALL_TREEBANK} MASC trees, parent", _f1([grammar, *coarser], dev)
    treebank = grammar.counts
    for _ in range(_ITERATIONS):
        grammar, scores = adapt(grammar, treebank, tagged[:_UNPARSED_SENTENCES])
        print(f"  log-likelihood of {len(scores)} sentences: {sum(scores):.0f}")
    yield "the same after inside-outside", _f1([grammar, *coarser], dev)


def main(corpora: Path) -> None:
    dev = dev_trees(corpora)
    for comparison in (_annotations, _inside_outside):
        for name, score in comparison(corpora, dev):
            print(f"{name:<32} F1 {100 * score:.1f}", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
