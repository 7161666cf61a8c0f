"""How far two annotations of the same text agree: CoNLL-U, IOB2, or tables of labels."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from syntagma.classification.examples import read_examples
from syntagma.corpus.columns import read_blocks, split_cells
from syntagma.corpus.conllu import EMPTY, NO_HEAD, read_conllu
from syntagma.corpus.iob import TAG, read_iob
from syntagma.corpus.tables import read_rows
from syntagma.corpus.untagged import is_conllu
from syntagma.errors import InputError
from syntagma.evaluation.scores import Result, score_labels

# The columns of CoNLL-U that can be compared, and the fields that hold them.
LAYERS = {"upos": "upos", "xpos": "xpos", "lemma": "lemmas", "head": "heads", "deprel": "deprels"}


class _Unit(NamedTuple):
    """A sentence and its words' labels, or a text and its label."""

    text: Sequence[str]
    labels: Sequence[str]


def score_agreement(first: Path, second: Path, layer: str | None = None) -> Result:
    """The share of items with the same label, and Cohen's kappa. CoNLL-U's default is UPOS."""
    ours, theirs = _units(first, layer), _units(second, layer)
    for number, (one, other) in enumerate(zip(ours, theirs, strict=False), 1):
        if one.text != other.text:
            opening = " ".join(one.text)[:60]
            raise InputError(f"{first} and {second} differ in the text of item {number}: {opening}")
    if len(ours) != len(theirs):
        raise InputError(f"{first} has {len(ours):,} items, but {second} has {len(theirs):,}")
    result = score_labels([unit.labels for unit in ours], [unit.labels for unit in theirs])
    agreement, kappa = result.figures["accuracy"], result.figures["kappa"]
    figures = {"items": len(result.right), "agreement": agreement, "kappa": kappa}
    return replace(result, figures=figures, measure="agreement")


def _units(path: Path, layer: str | None) -> list[_Unit]:
    if _is_treebank(path):
        units = _treebank_units(path, layer or "upos")
    elif layer:
        raise InputError(f"{path} is not CoNLL-U, so it has no {layer.upper()} column")
    elif _is_iob(path):
        units = [_Unit(words, tags) for words, tags in read_iob(path)]
    else:
        units = _table_units(path)
    if not units:
        raise InputError(f"{path} has no annotations")
    return units


def _is_treebank(path: Path) -> bool:
    """A table may number its rows as well, but has fewer columns."""
    return is_conllu(path) and (".conllu" in path.suffixes or len(_first_row(path)) > 6)


def _is_iob(path: Path) -> bool:
    cells = _first_row(path)
    cells = cells if len(cells) > 1 else "".join(cells).split()
    return any(TAG.fullmatch(cell) for cell in cells[1:][-3:]) and " " not in cells[0]


def _first_row(path: Path) -> list[str]:
    rows = (split_cells(line) for block in read_blocks(path) for _, line in block)
    return next((cells for cells in rows if not cells[0].startswith("#")), [])


def _treebank_units(path: Path, layer: str) -> list[_Unit]:
    units = []
    for sentence in read_conllu(path):
        labels = getattr(sentence, LAYERS[layer])
        if layer == "head":
            # As distances: chance agreement on positions would depend on the sentences' lengths.
            labels = [
                {0: "root", NO_HEAD: EMPTY}.get(head, f"{head - word:+}")
                for word, head in enumerate(labels, 1)
            ]
        units.append(_Unit(sentence.words, labels))
    if units and all(label == EMPTY for unit in units for label in unit.labels):
        raise InputError(f"{path} has nothing in its {layer.upper()} column")
    return units


def _table_units(path: Path) -> list[_Unit]:
    rows = [row.cells for row in read_rows(path)]
    if any(len(cells) > 1 for cells in rows):
        return [_Unit([text], [label]) for label, text in read_examples(path)]
    has_header = bool(rows) and rows[0][0].lower() == "label"
    return [_Unit([], cells) for cells in rows[has_header:]]
