import gzip
import json
import math

import pytest

LINES = ["Restart the flux capacitor before lunch.", "The flux capacitor needs a gentle reset."]
TEXT = "\n".join(LINES * 10) + "\n"


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    return "a.txt"


def record(result):
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_training_is_deterministic_and_survives_arpa(cli, corpus, tmp_path):
    for name in ("a.model", "b.model"):
        cli("train", "lm", corpus, "--smoothing", "interpolated", "--seed", 3, "-o", name)
    assert (tmp_path / "a.model").read_bytes() == (tmp_path / "b.model").read_bytes()
    cli("train", "lm", "a.model", "-o", "a.arpa")
    cli("train", "lm", "a.arpa", "-o", "c.model")
    figures = record(cli("evaluate", "lm", corpus, "--model", "a.model", "--against", "c.model"))
    assert figures["perplexity"] == pytest.approx(figures["against"]["perplexity"], rel=1e-5)
    assert figures["perplexity"] < 2
    assert (figures["sentences"], figures["tokens"], figures["unknown"]) == (20, 170, 0)


def test_a_folder_gives_its_prose_and_not_its_code(cli, tmp_path):
    (docs := tmp_path / "docs").mkdir()
    (docs / "a.md").write_text("# Setup\n\nRun `hidden` now.\n\n```\nsecret words\n```\n", "utf-16")
    (docs / "b.txt.gz").write_bytes(gzip.compress(b"Packed away."))
    (docs / "c.txt").write_text("This sentence is long enough to have been\nwrapped by hand.\n")
    (docs / "d.txt").write_text("first line\nsecond line\n")
    cli("train", "lm", "docs", "--order", 2, "-o", "m.arpa")
    arpa = (tmp_path / "m.arpa").read_text()
    for bigram in ("setup </s>", "packed away", "been wrapped", "<s> second"):
        assert f"\t{bigram}\n" in arpa
    assert "hidden" not in arpa and "secret" not in arpa


def test_an_impossible_text_has_infinite_perplexity_in_valid_json(cli, corpus, tmp_path):
    (tmp_path / "new.txt").write_text("Lunch the zebra.")
    cli("train", "lm", corpus, "--smoothing", "mle", "-o", "m.model")
    output = cli("evaluate", "lm", "new.txt", "--model", "m.model").stdout
    figures = json.loads(output, parse_constant=pytest.fail)
    assert (figures["perplexity"], figures["unknown"]) == (math.inf, 1)


def test_folds(cli, corpus):
    figures = record(cli("evaluate", "lm", corpus, "--folds", 4, "--order", 2))
    assert len(figures["folds"]) == 4 and 1 < figures["perplexity"] < 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.txt", "--order", "6"], "from 1 to 5"),
        (["a.txt", "--k", "1"], "only to add-k"),
        (["empty.txt"], "no words"),
        (["missing.txt"], "missing.txt: No such file"),
    ],
)
def test_bad_input_leaves_the_old_model(cli, corpus, tmp_path, arguments, message):
    (tmp_path / "empty.txt").write_text("\n")
    (tmp_path / "m.model").write_text("old")
    result = cli("train", "lm", *arguments, "-o", "m.model")
    assert result.returncode == 2 and message in result.stderr
    assert (tmp_path / "m.model").read_text() == "old"


def test_complete_prints_text_and_json(cli):
    assert cli("complete", "-", "-n", 1, stdin="On the other \n").stdout == "hand\n"
    first = record(cli("complete", "Thank you very mu", "--count", 1, "--format", "json"))
    assert (first["text"], first["start"], first["end"]) == ("much", 15, 17)


def test_one_line_of_settings_adds_the_users_model(cli, corpus, tmp_path):
    cli("train", "lm", corpus, "-o", "own.model")
    assert "flux" not in cli("complete", "Restart the ").stdout
    (tmp_path / "syntagma.toml").write_text('models.lm = "own.model"\n')
    assert cli("complete", "Restart the ").stdout.splitlines()[0] == "flux"
    assert cli("complete", "Thank you very ").stdout.splitlines()[0] == "much"


def test_samples_come_from_the_model_and_repeat_with_the_seed(cli, corpus):
    cli("train", "lm", corpus, "--smoothing", "mle", "--order", 5, "-o", "m.model")
    arguments = ("complete", "--sample", "--model", "m.model", "-n", 12, "--seed", 1)
    samples = cli(*arguments).stdout
    assert set(samples.splitlines()) == set(LINES)
    assert cli(*arguments).stdout == samples
