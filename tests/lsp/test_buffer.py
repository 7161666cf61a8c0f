"""The buffer against a client that keeps its text as plain code units."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol.types import Position, Range

from syntagma_server.lsp.buffer import Buffer, change_between

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
PIECES = [*"ab \r\n\0\f\v\x85\u2028é€😀", "\r\n", "\ud83d", "\ude00"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)
POSITIONS = st.builds(Position, st.integers(0, 4), st.integers(0, 9))


def units(text, encoding):
    codec, width = CODECS[encoding]
    return len(text.encode(codec, "surrogatepass")) // width


def as_received(text, encoding):
    """JSON joins the halves of a surrogate pair."""
    codec = CODECS[encoding][0]
    return text.encode(codec, "surrogatepass").decode(codec, "surrogatepass")


def unit_at(text, position, encoding):
    parts = re.split(r"(\r\n|\r|\n)", text)
    if 2 * position.line >= len(parts):
        return units(text, encoding)
    before, line = "".join(parts[: 2 * position.line]), parts[2 * position.line]
    inside = min(position.character, units(line, encoding))
    if encoding == "utf-8":
        edges = (units(line[:end], encoding) for end in range(len(line) + 1))
        inside = max(edge for edge in edges if edge <= inside)
    return units(before, encoding) + inside


@pytest.mark.parametrize("encoding", CODECS)
@given(text=TEXTS, edits=st.lists(st.tuples(POSITIONS, POSITIONS, TEXTS), min_size=4, max_size=12))
def test_random_edits_keep_the_clients_text_and_a_fresh_index(encoding, text, edits):
    codec, width = CODECS[encoding]
    buffer = Buffer(text := as_received(text, encoding), encoding)
    for start, end, new in edits:
        first, last = sorted(width * unit_at(text, each, encoding) for each in (start, end))
        old, inserted = (each.encode(codec, "surrogatepass") for each in (text, new))
        text = (old[:first] + inserted + old[last:]).decode(codec, "surrogatepass")
        buffer, _ = buffer.edited(Range(start, end), new)
        assert buffer.text == text
        offsets = np.arange(len(text) + 1)
        assert np.array_equal(buffer.positions(offsets), Buffer(text, encoding).positions(offsets))


@pytest.mark.parametrize("encoding", CODECS)
@given(text=TEXTS)
def test_positions_count_code_units_and_lead_back_to_their_offsets(encoding, text):
    buffer = Buffer(text := as_received(text, encoding), encoding)
    for offset in range(len(text) + 1):
        if text[max(offset - 1, 0) : offset + 1] != "\r\n":
            *earlier, last = re.split(r"\r\n|\r|\n", text[:offset])
            position = buffer.range(offset, offset)["start"]
            assert position == {"line": len(earlier), "character": units(last, encoding)}
            assert buffer.offset(Position(**position)) == offset


def test_a_position_past_the_end_of_a_line_is_its_end():
    buffer, change = Buffer("abc\r\nd", "utf-16").edited(Range(*[Position(0, 99)] * 2), "X")
    assert (buffer.text, change) == ("abcX\r\nd", ((3, 4), 0))


@given(old=TEXTS, new=TEXTS)
def test_the_change_between_two_texts_turns_one_into_the_other(old, new):
    (start, end), removed = change_between(old, new)
    assert old[:start] + new[start:end] + old[start + removed :] == new
    assert not (removed and end > start and old[start] == new[start])
