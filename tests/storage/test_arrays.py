import random

import numpy as np
import pytest

from syntagma.errors import ModelError
from syntagma.storage.arrays import pack_strings, read_model, write_model
from syntagma.storage.atomic import replacing


@pytest.fixture
def path(tmp_path):
    arrays = {
        "table": np.arange(6.0).reshape(2, 3),
        "none": np.zeros(0),
        "words": pack_strings(["é", ""]),
    }
    write_model(tmp_path / "a.model", "toy", 2, {"order": 3}, arrays)
    return tmp_path / "a.model"


def test_a_model_comes_back_whole(path):
    model = read_model(path, "toy", 2)
    assert model["table"].tolist() == [[0, 1, 2], [3, 4, 5]]
    assert (model.meta, model.strings("words"), model["none"].size) == ({"order": 3}, ["é", ""], 0)


def test_another_kind_or_a_newer_format_is_refused(path):
    with pytest.raises(ModelError, match="'toy' model, but a 'lm' model is needed"):
        read_model(path, "lm", 2)
    with pytest.raises(ModelError, match="version 2, newer than"):
        read_model(path, "toy", 1)


def test_damage_is_refused_or_harmless(path):
    whole, generator = path.read_bytes(), random.Random(0)
    for at in range(len(whole)):
        altered = whole[:at] + bytes([whole[at] ^ generator.randrange(1, 256)]) + whole[at + 1 :]
        for content in (whole[:at], altered):
            path.write_bytes(content)
            try:
                table = read_model(path)["table"].tolist()
            except ModelError as error:
                assert path.name in str(error)
            else:  # only the padding after the header goes unchecked
                assert (whole[at], table) == (0, [[0, 1, 2], [3, 4, 5]])


def test_a_failed_write_leaves_the_old_file(path):
    before = path.read_bytes()
    with pytest.raises(OSError, match="No space"), replacing(path) as stream:
        stream.write(b"half")
        raise OSError(28, "No space left on device")
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]
