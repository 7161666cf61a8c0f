import bz2
import codecs
import gzip
import lzma
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.errors import InputError
from syntagma.text.decoding import BinaryFileError, decode, read_lines, read_text

TEXT = "The café’s open.\r\nIt costs €5.\n"
SAVED = [
    TEXT.encode(),
    codecs.BOM_UTF8 + TEXT.encode(),
    codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"),
    codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    codecs.BOM_UTF32_LE + TEXT.encode("utf-32-le"),
    TEXT.encode("utf-16-le"),
    TEXT.encode("utf-16-be"),
    TEXT.encode("cp1252"),
    TEXT[:12].encode() + TEXT[12:].encode("cp1252"),
]


@pytest.mark.parametrize("data", SAVED)
def test_every_encoding_gives_the_same_text_and_is_kept(data, tmp_path):
    decoded = decode(data, "a.txt")
    assert decoded.text == TEXT
    assert decoded.encode(TEXT) == data
    (tmp_path / "a.txt").write_bytes(data)
    assert list(read_lines(tmp_path / "a.txt")) == TEXT.splitlines()


@given(st.lists(st.sampled_from([b"a", b" ", b"\n", b"\xe9", b"\x81", b"\xc3", "é’".encode()])))
def test_bytes_outside_an_edit_are_kept(pieces):
    data = b"teh " + b"".join(pieces)
    decoded = decode(data, "a.txt")
    assert decoded.encode(decoded.text.replace("teh", "then")) == data.replace(b"teh", b"then")


@pytest.mark.parametrize("data", [random.Random(0).randbytes(500), b"%PDF-1.7\n", b"\0" * 64])
def test_binary_files_are_refused(data):
    with pytest.raises(BinaryFileError, match=r"a\.bin"):
        decode(data, "a.bin")


def test_a_stray_nul_is_still_text():
    assert decode(b"One\0 two", "a.txt").text == "One\0 two"


def test_cut_off_utf_16_is_named():
    with pytest.raises(InputError, match=r"a\.txt: not valid UTF-16"):
        decode(SAVED[2][:-1], "a.txt")


@pytest.mark.parametrize("module", [lzma, gzip, bz2])
def test_compressed_files(module, tmp_path):
    path, packed = tmp_path / "a", module.compress("one\ftwo\u2028\rthree".encode())
    path.write_bytes(packed)
    assert list(read_lines(path)) == ["one\ftwo\u2028", "three"]
    path.write_bytes(packed[:-9])
    with pytest.raises(InputError, match="damaged compressed file"):
        read_text(path)
