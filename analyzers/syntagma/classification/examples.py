"""Labelled texts from a table, and the features that a classifier sees in a text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from syntagma.corpus.tables import Row, read_rows
from syntagma.errors import DataError, InputError
from syntagma.learning.features import Examples
from syntagma.retrieval.terms import term_of
from syntagma.semantics.cues import NEGATED, negation_scopes
from syntagma.text.tokens import normalize, tokenize

# The feature that every text has. Its weights are the labels' priors.
BIAS = ""

_LABEL_NAMES = ("label", "class", "category", "sentiment", "topic")
_TEXT_NAMES = ("text", "sentence", "document", "content", "review", "message")
_LONGEST_LABEL = 100
_TELLING_STOP_WORDS = frozenset("not no never nothing but too very ! ?".split())


class Example(NamedTuple):
    label: str
    text: str


def words_in(text: str) -> list[str]:
    return [normalize(token.text) or token.text for token in tokenize(text)]


def features_of(texts: Iterable[str]) -> Examples:
    """Each text's distinct stems. One that is negated is a feature of its own."""
    return Examples.of_names(map(_features, texts))


def _features(text: str) -> list[str]:
    names = [BIAS]
    for word, is_negated in negation_scopes(words_in(text)):
        if stem := word if word in _TELLING_STOP_WORDS else term_of(word):
            names.append(NEGATED * is_negated + stem)
    return list(dict.fromkeys(names))


def read_examples(
    path: Path, label_column: str | None = None, text_column: str | None = None
) -> list[Example]:
    """A column is given by its heading or its number from 1, or else is worked out."""
    rows = _table(path)
    label = _column(path, rows[0], label_column, _LABEL_NAMES)
    text = _column(path, rows[0], text_column, _TEXT_NAMES)
    width = len(rows[0].cells)
    if width < 2 or (width > 2 and None in (label, text)):
        cause = "expected two columns, or columns with the headings 'label' and 'text'"
        raise DataError(path, rows[0].line, cause)
    if text is None:
        text = _longer_column(rows) if label is None else 1 - label
    label = 1 - text if label is None else label
    if label == text:
        raise InputError(f"{path}: the label and the text cannot be the same column")
    headings = {*_LABEL_NAMES, *_TEXT_NAMES, *filter(None, (label_column, text_column))}
    has_header = _has_header(rows, label, {each.lower() for each in headings if not each.isdigit()})
    return [_example(path, row, label, text) for row in rows[has_header:]]


def read_text_column(path: Path, text_column: str | None = None) -> list[str]:
    """The texts of a table that has a heading for them, whatever else it holds."""
    header, *rows = _table(path)
    text = _column(path, header, text_column, _TEXT_NAMES)
    if text is None:
        raise DataError(path, header.line, "expected a column with the heading 'text'")
    return [row.cells[text] for row in rows if row.cells[text]]


def _table(path: Path) -> list[Row]:
    rows = list(read_rows(path))
    if not rows:
        raise InputError(f"{path} is empty")
    width = len(rows[0].cells)
    for row in rows:
        if len(row.cells) < width or any(row.cells[width:]):
            raise DataError(path, row.line, f"expected {width} cells, but found {len(row.cells)}")
    return rows


def _column(path: Path, first: Row, chosen: str | None, usual: Sequence[str]) -> int | None:
    headings = [cell.lower() for cell in first.cells]
    if chosen is None:
        return next((headings.index(name) for name in usual if name in headings), None)
    numbers = [str(number) for number in range(1, len(headings) + 1)]
    for names in (headings, numbers):
        if chosen.lower() in names:
            return names.index(chosen.lower())
    raise DataError(path, first.line, f"there is no column '{chosen}'")


def _longer_column(rows: Sequence[Row]) -> int:
    return max((1, 0), key=lambda column: sum(len(row.cells[column]) for row in rows))


def _has_header(rows: Sequence[Row], label: int, headings: set[str]) -> bool:
    """A first row is a header if it has a known heading, or a label of its own and no sentence."""
    first = rows[0].cells
    if headings.intersection(cell.lower() for cell in first):
        return sum(row.cells[label] == first[label] for row in rows) == 1
    uses = Counter(row.cells[label] for row in rows)
    others_repeat = len(uses) > 2 and list(uses.values()).count(1) == 1
    return uses[first[label]] == 1 and others_repeat and all(" " not in cell for cell in first)


def _example(path: Path, row: Row, label: int, text: int) -> Example:
    example = Example(" ".join(row.cells[label].split()), row.cells[text])
    if not example.label or not example.text:
        raise DataError(path, row.line, f"the {'text' if example.label else 'label'} is empty")
    if len(example.label) > _LONGEST_LABEL:
        raise DataError(path, row.line, "the label is as long as a text: are the columns swapped?")
    return example
