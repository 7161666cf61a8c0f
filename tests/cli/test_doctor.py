import json


def test_a_sound_installation(cli, tmp_path):
    (tmp_path / ".syntagma-words.txt").write_text("qa\nqb\n")
    (tmp_path / "syntagma.toml").write_text('dialect = "british"\nengine = "classic"')
    result = cli("doctor", "--format", "json")
    report = json.loads(result.stdout)
    assert (result.returncode, report["problems"]) == (0, [])
    assert report["files"][str(tmp_path / ".syntagma-words.txt")] == "in use"
    assert (report["settings"]["dialect"], report["settings"]["words"]) == ("gb", 2)
    assert report["settings"]["engine_in_use"] == "classic"
    assert "lm.model" in report["models"] and "numpy" in report["versions"]


def test_damaged_settings_and_models_are_named(cli, tmp_path):
    (tmp_path / "mine.model").write_text("not a model")
    (tmp_path / "syntagma.toml").write_text(
        'engine = "classic"\ndialect = 1\nmodels.lm = "mine.model"'
    )
    result = cli("doctor")
    problems = result.stdout.partition("Problems\n")[2]
    assert result.returncode == 1
    assert "dialect: 1 is not one of" in problems
    assert "mine.model is not a Syntagma model" in problems
