"""ARPA files, in which KenLM, SRILM and others exchange back-off models. Logarithms are base 10."""

import math
import re
from array import array
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.errors import DataError, InputError
from syntagma.lm.casing import Casing
from syntagma.lm.model import Estimated, NgramModel
from syntagma.lm.tables import Floats, Integers, Table, positions_in
from syntagma.lm.words import END, START, UNKNOWN
from syntagma.storage.atomic import replacing
from syntagma.text.decoding import read_lines

_LN_10 = math.log(10)
# By convention, the logarithm of zero.
_IMPOSSIBLE = -99.0
_LINES_AT_ONCE = 50_000
_MOST_ORDER = 10
_COMPRESSORS = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}
_COUNT = re.compile(r"ngram\s+(\d{1,2})\s*=\s*(\d{1,12})")
_FIELD = re.compile(r"[^ \t]+")

_Lines = Iterator[tuple[int, str]]


class _Section(NamedTuple):
    # A row of word numbers for each n-gram.
    words: Integers
    log_probs: Floats
    backoffs: Floats
    lines: Integers


def is_arpa(path: Path) -> bool:
    name = path.with_suffix("") if path.suffix in _COMPRESSORS else path
    return name.suffix.lower() == ".arpa"


def write_arpa(
    model: NgramModel, path: Path, progress: Callable[[int, int], None] = lambda done, total: None
) -> None:
    """A name that ends in .gz, .xz or .bz2 is compressed."""
    with replacing(path) as stream:
        chunks = (text.encode("utf-8", "surrogatepass") for text in _text_of(model, progress))
        if path.suffix == ".gz":
            # Without a name or a time in its header, the same model gives the same bytes.
            with import_module("gzip").GzipFile("", "wb", 6, stream, mtime=0) as packed:
                packed.writelines(chunks)
        elif path.suffix in _COMPRESSORS:
            with import_module(_COMPRESSORS[path.suffix]).open(stream, "wb") as packed:
                packed.writelines(chunks)
        else:
            stream.writelines(chunks)


def _text_of(model: NgramModel, progress: Callable[[int, int], None]) -> Iterator[str]:
    size, done, total = len(model.vocabulary), 0, sum(map(len, model.tables))
    words = np.array([model.vocabulary[number] for number in range(size)], object)
    yield "\\data\\\n"
    yield from (f"ngram {n}={len(table)}\n" for n, table in enumerate(model.tables, 1))
    keys: list[Integers] = []
    for n, packed in enumerate(model.tables, 1):
        table = packed.unpacked()
        keys.append(table.keys)
        yield f"\n\\{n}-grams:\n"
        for first in range(0, len(packed), _LINES_AT_ONCE):
            places = rows = np.arange(first, min(first + _LINES_AT_ONCE, len(packed)))
            columns = [_base_10(table.backoffs[rows])] if n < model.order else []
            for level in reversed(keys):
                places, last = np.divmod(level[places], size)
                columns.insert(0, words[last].tolist())
            line = "{:.7g}\t" + " ".join(["{}"] * n) + "\t{:.7g}" * (n < model.order) + "\n"
            yield "".join(map(line.format, _base_10(table.log_probs[rows]), *columns))
            progress(done := done + len(rows), total)
    yield "\n\\end\\\n"


def _base_10(logs: Floats) -> list[float]:
    return list(np.maximum(logs.astype(np.float64) / _LN_10, _IMPOSSIBLE).tolist())


def read_arpa(path: Path) -> Estimated:
    """Words keep their case. Without an entry for UNKNOWN, unknown words have no probability."""
    lines = ((n, text) for n, line in enumerate(read_lines(path), 1) if (text := line.strip(" \t")))
    numbers: dict[str, int] = {}
    sections = list(_sections(path, lines, numbers))
    for marker in (START, END):
        if marker not in numbers:
            raise InputError(f"{path}: there is no unigram for {marker}")
    if UNKNOWN not in numbers:
        numbers[UNKNOWN] = len(numbers)
        sections[0] = _with_rows(sections[0], np.array([[numbers[UNKNOWN]]]), -np.inf)
    words = sorted(numbers)
    places = np.argsort([numbers[word] for word in words]).astype(np.int32)
    sections = [section._replace(words=places[section.words]) for section in sections]
    tables = _tables(path, sections, len(words))
    casing = Casing(np.zeros(len(words), np.uint32), np.zeros(0, np.int64), np.zeros(0, np.uint32))
    meta = {"smoothing": "imported", "cased": any(word != word.lower() for word in words)}
    return Estimated(words, tables, tables[0].log_probs, casing, meta)


def _sections(path: Path, lines: _Lines, numbers: dict[str, int]) -> Iterator[_Section]:
    number = next((number for number, line in lines if line == "\\data\\"), None)
    if number is None:
        raise InputError(f"{path}: not an ARPA file, for it has no \\data\\ line")
    sizes: list[int] = []
    while found := _COUNT.fullmatch((heading := _next(path, lines))[1]):
        if int(found[1]) != len(sizes) + 1 or len(sizes) == _MOST_ORDER:
            raise DataError(
                path, heading[0], f"orders must count up from 1, to {_MOST_ORDER} at most"
            )
        sizes.append(int(found[2]))
    if not sizes:
        raise DataError(path, heading[0], "expected 'ngram 1=COUNT'")
    for n, size in enumerate(sizes, 1):
        _expect(path, heading, f"\\{n}-grams:")
        yield _section(path, lines, n, size, numbers)
        heading = _next(path, lines)
    _expect(path, heading, "\\end\\")


def _next(path: Path, lines: _Lines) -> tuple[int, str]:
    if (line := next(lines, None)) is None:
        raise InputError(f"{path}: the file is cut short: it has no \\end\\ line")
    return line


def _expect(path: Path, line: tuple[int, str], heading: str) -> None:
    if line[1] != heading:
        raise DataError(path, line[0], f"expected {heading} here, going by the header's counts")


def _section(path: Path, lines: _Lines, n: int, size: int, numbers: dict[str, int]) -> _Section:
    words, values, places = array("i"), array("d"), array("q")
    for _ in range(size):
        number, line = _next(path, lines)
        fields = _FIELD.findall(line)
        if len(fields) not in (n + 1, n + 2):
            cause = (
                f"expected one of {size} {n}-grams: a log probability, words, perhaps a back-off"
            )
            raise DataError(path, number, cause)
        try:
            log_prob, backoff = float(fields[0]), float(fields[-1]) if fields[n + 1 :] else 0.0
            if n == 1:
                numbers.setdefault(fields[1], len(numbers))
            words.extend(map(numbers.__getitem__, fields[1 : n + 1]))
        except ValueError:
            raise DataError(path, number, "a log probability or back-off is not a number") from None
        except KeyError as error:
            raise DataError(path, number, f"{error} is not among the unigrams") from None
        if not (log_prob <= 1e-5 and backoff < -_IMPOSSIBLE):
            raise DataError(path, number, "a log probability or back-off is out of range")
        values.extend((log_prob, backoff))
        places.append(number)
    logs = np.array(values).reshape(-1, 2)
    logs = np.where(logs <= _IMPOSSIBLE, -np.inf, logs * _LN_10)
    return _Section(np.array(words).reshape(-1, n), logs[:, 0], logs[:, 1], np.array(places))


def _with_rows(section: _Section, rows: Integers, log_prob: float) -> _Section:
    zeros = np.zeros(len(rows), int)
    return _Section(
        np.concatenate([section.words, rows]),
        np.append(section.log_probs, zeros + log_prob),
        np.append(section.backoffs, zeros),
        np.append(section.lines, zeros),
    )


def _tables(path: Path, sections: list[_Section], size: int) -> list[Table]:
    """Pruning tools drop n-grams that longer ones begin or end with. Those are put back."""
    tables: list[Table] = []
    while len(tables) < len(sections):
        n = len(tables)
        rows = sections[n].words
        contexts = _find(tables, rows[:, :-1], size)
        suffixes = _find(tables, rows[:, 1:], size)
        missing = np.concatenate([rows[contexts < 0, :-1], rows[suffixes < 0, 1:]])
        if len(missing):
            sections[n - 1] = _with_rows(sections[n - 1], np.unique(missing, axis=0), np.nan)
            tables.pop()
            continue
        log_probs = sections[n].log_probs
        if tables:
            implied = tables[-1].backoffs[contexts] + tables[-1].log_probs[suffixes]
            log_probs = np.where(np.isnan(log_probs), implied, log_probs)
        keys = contexts * size + rows[:, -1]
        ranked = np.argsort(keys, kind="stable")
        if len(repeats := ranked[1:][np.diff(keys[ranked]) == 0]):
            raise DataError(path, int(sections[n].lines[repeats].min()), "this n-gram comes twice")
        backoffs = sections[n].backoffs[ranked] if n + 1 < len(sections) else np.zeros(0)
        tables.append(Table(keys[ranked], log_probs[ranked], backoffs))
    return tables


def _find(tables: list[Table], rows: Integers, size: int) -> Integers:
    places: Integers = np.zeros(len(rows), np.int64)
    for table, words in zip(tables, rows.T, strict=True):
        places = positions_in(table.keys, places * size + words)
    return places
