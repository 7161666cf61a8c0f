import bz2
import csv
import gzip
import io
import lzma

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.corpus.conllu import read_conllu, read_parsed
from syntagma.corpus.iob import read_iob
from syntagma.corpus.tables import read_rows
from syntagma.errors import DataError


def row(number, word, head):
    return f"{number}\t{word}\t_\tX\tFW\t_\t{head}\tdep\t_\t_\n"


CONLLU = (
    "# newdoc id = first\n# text = Café's \"\n"
    + row("1-2", "Café's", "_")
    + row(1, "Café", 0)
    + row(2, "'s", 1)
    + row("2.1", "gap", "_")
    + row(3, '"', 1)
    + row(4, ",", 1)
    + "\n"
    + row(1, "#", 0)
)


def as_spreadsheet(text):
    """Rows padded to one width, with quotes round any cell that has a quote or a comma."""
    rows = [(line.split("\t") + [""] * 10)[:10] for line in text.splitlines()]
    quoted = [
        ['"' + cell.replace('"', '""') + '"' if {'"', ","} & set(cell) else cell for cell in cells]
        for cells in rows
    ]
    return "".join("\t".join(cells) + "\r\n" for cells in quoted)


SAVES = {
    "plain": str.encode,
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "spreadsheet": lambda text: as_spreadsheet(text).encode("utf-16"),
    "xz": lambda text: lzma.compress(text.encode()),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
}


@pytest.fixture
def saved(tmp_path):
    def save(data, name="data"):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return tmp_path / name

    return save


@pytest.mark.parametrize("way", SAVES)
def test_conllu_however_it_was_saved(saved, way):
    first, second = read_parsed(saved(SAVES[way](CONLLU)))
    assert (first.words, first.heads) == (("Café", "'s", '"', ","), (0, 1, 1, 1))
    assert first.comments["text"] == "Café's \""
    assert (second.words, second.document) == (("#",), "first")


@pytest.mark.parametrize("way", SAVES)
def test_iob_however_it_was_saved(saved, way):
    text = '# newdoc id = a\nZoë\tB-PER\n"\tO\n#\tO\n#tag\tB-ORG\n\n,\tO'
    assert list(read_iob(saved(SAVES[way](text)))) == [
        (("Zoë", '"', "#", "#tag"), ("B-PER", "O", "O", "B-ORG")),
        ((",",), ("O",)),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "-DOCSTART- -X- O O\n\nNew NNP I-NP I-LOC\nYork NNP I-NP I-LOC\nis VBZ I-VP O\n",
        "# text = New York is O\n1\tNew\tB-LOC\t-\t-\n2\tYork\tI-LOC\t-\tann\n3\tis\tO\t-\t-\n",
        "New B-LOC\nYork E-LOC\nis O\n",
    ],
)
def test_other_layouts_and_schemes_become_iob2(saved, text):
    assert list(read_iob(saved(text))) == [(("New", "York", "is"), ("B-LOC", "I-LOC", "O"))]


@pytest.mark.parametrize(
    ("read", "text", "line", "cause"),
    [
        (read_conllu, row(1, "a", 0) + "2 b _ X\n", 2, "10 columns"),
        (read_conllu, row(1, "a", 0) + row(1, "b", 0), 2, "blank line"),
        (read_conllu, "# c\n" + row(1, "a", "x"), 2, "HEAD is 'x'"),
        (read_conllu, row(1, "a", 2), 1, "from 0 to 1"),
        (read_conllu, row(1, "", 0), 1, "FORM is empty"),
        (read_parsed, row(1, "a", "_"), 1, "no HEAD"),
        (read_parsed, row(1, "a", 0) + row(2, "b", 0), 2, "one root"),
        (read_parsed, row(1, "a", 0) + row(2, "b", 3) + row(3, "c", 2), 2, "cycle"),
        (read_iob, "a\tO\n\nb\tPER\n", 3, "not an IOB2 tag"),
        (read_iob, "a\tO\nb\n", 2, "a word and its tag"),
        (read_rows, 'a,"b\nc"\nd,"open\n', 3, "quote"),
    ],
)
def test_a_malformed_line_is_named(saved, read, text, line, cause):
    with pytest.raises(DataError, match=cause) as caught:
        list(read(saved(text)))
    assert caught.value.line == line


CELLS = st.text('ab ,;"\n', min_size=1).map(lambda text: f"x{text}x")


@given(rows=st.lists(st.tuples(CELLS, CELLS), max_size=4), separator=st.sampled_from(",;\t"))
def test_tables_round_trip_through_the_csv_module(tmp_path_factory, rows, separator):
    rows, stream = [("label", "text"), *rows], io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(rows)
    path = tmp_path_factory.mktemp("table") / "table"
    path.write_bytes(stream.getvalue().encode("utf-8-sig"))
    assert [found.cells for found in read_rows(path)] == rows


def test_a_stray_quote_in_tsv_is_text(saved):
    rows = read_rows(saved('good\t"It works\n\nbad\tso they say"\n'))
    assert list(rows) == [(1, ("good", '"It works')), (3, ("bad", 'so they say"'))]


def test_a_declared_separator(saved):
    assert list(read_rows(saved("sep=;\r\na,b,c;d\r\n"))) == [(2, ("a,b,c", "d"))]
