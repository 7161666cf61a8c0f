import pytest

from syntagma.learning.features import Examples
from syntagma.learning.maxent import MaxEnt, Schedule, train_maxent
from syntagma.storage.arrays import read_model, write_model


def test_probabilities_match_the_data_and_survive_saving(tmp_path):
    features = [["rain"]] * 400 + [["sun", "warm"]] * 400 + [[]]
    labels = ["in"] * 300 + ["out"] * 501
    model = train_maxent(Examples.of_names(features), labels, Schedule(epochs=30, dropout=0))
    write_model(tmp_path / "m", "test", 1, {}, model.arrays("part."))
    loaded = MaxEnt.from_file(read_model(tmp_path / "m"), "part.")
    rain, sun, unseen = loaded.probabilities([["rain"], ["warm", "sun"], ["fog"]])
    assert loaded.labels == ("in", "out")
    assert rain == pytest.approx([0.75, 0.25], abs=0.03)
    assert sun[1] > 0.98
    assert unseen == pytest.approx([0.5, 0.5])


def test_one_label_needs_no_weights():
    model = train_maxent(Examples.of_names([["a"]]), ["only"], Schedule())
    assert model.probabilities([["a"], []]).tolist() == [[1], [1]]
