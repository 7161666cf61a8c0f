"""`syntagma train spelling`, `syntagma evaluate spelling`, and a trained model at work."""

import json

import pytest

from syntagma.errors import DataError
from syntagma.spelling.pairs import Pair, read_pairs

# A scanner that reads "m" as "rn".
TAUGHT = "time some home name game came form team small money summer family member moment".split()
UNSEEN = "mat more make lamp mind mile dome meal".split()


def scanned(words):
    return "".join(f"{word.replace('m', 'rn', 1)}\t{word}\t3\n" for word in words)


def test_a_trained_model_learns_the_writers_kind_of_mistake(cli, tmp_path):
    (tmp_path / "train.tsv").write_text(scanned(TAUGHT))
    (tmp_path / "test.tsv").write_text(scanned(UNSEEN))
    for name in ("own.model", "again.model"):
        assert cli("train", "spelling", "train.tsv", "--output", name).returncode == 0
    assert (tmp_path / "own.model").read_bytes() == (tmp_path / "again.model").read_bytes()
    shipped, own = (
        json.loads(cli("evaluate", "spelling", "test.tsv", "--format", "json", *flags).stdout)
        for flags in ([], ["--model", "own.model"])
    )
    assert own["pairs"] == len(UNSEEN)
    assert own["first"] >= 0.75 > shipped["first"]


def test_one_setting_puts_the_model_to_work_and_a_damaged_one_is_reported(cli, tmp_path):
    (tmp_path / "pairs.csv").write_bytes("wrong;right\r\nfrobber;Zyxtel\r\n".encode("utf-16"))
    assert cli("train", "spelling", "pairs.csv", "--output", "own.model").returncode == 0
    (tmp_path / "syntagma.toml").write_text(
        'disable = ["grammar"]\n[models]\nspelling = "own.model"\n'
    )
    (tmp_path / "a.txt").write_text("We recieve the frobber from Zyxtel.")

    def first_fixes(result):
        return [json.loads(line)["suggestions"][0] for line in result.stdout.splitlines()]

    assert first_fixes(cli("check", "a.txt", "--format", "json")) == ["receive", "Zyxtel"]
    (tmp_path / "own.model").write_bytes((tmp_path / "own.model").read_bytes()[:-100])
    result = cli("check", "a.txt", "--format", "json")
    assert "own.model is damaged" in result.stderr
    assert first_fixes(result)[0] == "receive"


def test_cross_validation_from_scratch(cli, tmp_path):
    (tmp_path / "pairs.tsv").write_text(scanned(TAUGHT + UNSEEN))
    flags = "--folds", 2, "--from-scratch", "--format", "json"
    record = json.loads(cli("evaluate", "spelling", "pairs.tsv", *flags).stdout)
    assert len(record["folds"]) == 2
    assert record["first_five"] >= 0.75


def test_nothing_to_learn_is_an_error_and_writes_no_model(cli, tmp_path):
    (tmp_path / "pairs.tsv").write_text("same\tSame\n")
    result = cli("train", "spelling", "pairs.tsv", "--output", "own.model")
    assert (result.returncode, "no pair" in result.stderr) == (2, True)
    assert not (tmp_path / "own.model").exists()


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("lonely", "expected a misspelling"),
        ("a\tb\tmany", "not a positive number"),
        ("a\tb\tnan", "not a positive number"),
        ("a" * 500 + "\tb", "letters"),
        ("a\x01\tb", "control character"),
    ],
)
def test_a_malformed_row_is_refused_with_its_line(tmp_path, row, cause):
    (tmp_path / "pairs.tsv").write_text(f"teh\tthe\n{row}\n")
    with pytest.raises(DataError, match=rf"pairs\.tsv:2: .*{cause}"):
        list(read_pairs(tmp_path / "pairs.tsv"))


def test_a_header_and_empty_cells_are_passed_over(tmp_path):
    (tmp_path / "pairs.csv").write_text("Typo,Fix,Count\nteh,the,2\nalot,a lot,\n")
    assert list(read_pairs(tmp_path / "pairs.csv")) == [
        Pair("teh", "the", 2),
        Pair("alot", "a lot"),
    ]
