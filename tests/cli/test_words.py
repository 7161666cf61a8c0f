import json


def test_add_list_and_remove(cli, tmp_path, config_home):
    (tmp_path / ".git").mkdir()
    (below := tmp_path / "a b é").mkdir()
    assert cli("words", "add", "Qb", "qa").returncode == 0
    cli("words", "add", "--workspace", "-", stdin="qc\nqd\n", cwd=below)
    assert (config_home / "words.txt").read_text() == "Qb\nqa\n"
    assert (tmp_path / ".syntagma-words.txt").read_text() == "qc\nqd\n"
    assert "qz" in cli("words", "remove", "qd", "qz").stderr
    assert cli("words", "list").stdout == "qa\nQb\nqc\n"
    listed = cli("words", "list", "--workspace", "--format", "json").stdout
    assert json.loads(listed) == {"word": "qc", "path": str(tmp_path / ".syntagma-words.txt")}


def test_a_home_that_cannot_be_written_is_named(cli, tmp_path):
    (tmp_path / "file").touch()
    result = cli("words", "add", "qa", env={"SYNTAGMA_CONFIG_DIR": str(tmp_path / "file" / "a")})
    assert result.returncode == 2
    assert result.stderr.startswith(f"syntagma: cannot write {tmp_path / 'file'}")
