"""Builds the classic engine's treebank grammar: `python -m training.pcfg CORPORA`."""

import sys
from pathlib import Path

from syntagma.corpus.trees import read_trees
from syntagma.models import shipped
from syntagma.syntax.estimation import estimate
from syntagma.syntax.tree import Tree
from syntagma.syntax.treebank_grammar import save_grammars
from training.manifest import stamp

# CRAFT is biomedical, and larger than the other two together.
WEIGHTS = {
    "constituency/gum.train.trees.xz": 1.0,
    "constituency/masc.train.trees.xz": 1.0,
    "constituency/craft.train.trees.xz": 0.15,
}
# Rules seen only once are three fifths of the grammar, and add little accuracy.
_LEAST_COUNT = 1.2
# CRAFT's marks of an article's layout, which are not syntax.
_LAYOUT = frozenset(["TITLE", "HEADING", "CAPTION"])
# Citations and the false starts of transcribed speech, which edited prose does not have.
_UNWANTED = frozenset(["CIT", "EDITED"])


def training_trees(corpora: Path) -> list[tuple[Tree, float]]:
    return [
        (_cleaned(tree)[0], weight)
        for name, weight in WEIGHTS.items()
        for tree in read_trees(corpora / name)
        if not any(phrase.label in _UNWANTED for _, _, phrase in tree.spans())
    ]


def _cleaned(tree: Tree) -> tuple[Tree, ...]:
    if tree.is_tag:
        return (tree,)
    children = tuple(part for child in tree.subtrees for part in _cleaned(child))
    if tree.label not in _LAYOUT:
        return (Tree("NML" if tree.label == "NX" else tree.label, children),)
    if len(children) > 1 and not children[0].is_tag and all(c.is_tag for c in children[1:]):
        # The other treebanks keep final punctuation inside the top phrase.
        return (Tree(children[0].label, children[0].children + children[1:]),)
    return children if len(children) == 1 else (Tree("FRAG", children),)


def main(corpora: Path) -> None:
    save_grammars(shipped("pcfg"), estimate(training_trees(corpora), "parent", _LEAST_COUNT))
    stamp("pcfg", "training.pcfg", list(WEIGHTS))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
