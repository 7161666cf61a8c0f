import errno
import os
import subprocess
import sys

import pytest

from syntagma.errors import InputError
from syntagma.markup import read_document
from syntagma.rules.finding import Finding
from syntagma_server.settings import SettingsStore
from syntagma_server.wordlists import add_words, ignore_finding, remove_words

IMPORTS = "import os, sys, pathlib; from syntagma_server.wordlists import add_words\n"


def test_a_list_keeps_its_comments_encoding_and_line_ends(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("# Ours\r\nqa\r\nqb".encode("utf-16"))
    assert add_words(path, ["qa", "café", "café"]) == ["café"]
    assert remove_words(path, ["qb", "qz"]) == ["qb"]
    assert path.read_bytes() == "# Ours\r\nqa\r\ncafé\r\n".encode("utf-16")
    assert list(tmp_path.iterdir()) == [path]


def test_a_word_that_the_code_page_lacks_makes_the_list_utf_8(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("café\n".encode("cp1252"))
    add_words(path, ["Łódź"])
    assert path.read_bytes() == "café\nŁódź\n".encode()


@pytest.mark.parametrize("word", ["", "two words", "a\nb", "#a", "\ud800", "a" * 300])
def test_what_is_no_word_is_refused(tmp_path, word):
    with pytest.raises(InputError, match="word"):
        add_words(tmp_path / "words.txt", ["qa", word])
    assert not list(tmp_path.iterdir())


def test_writers_at_once_lose_nothing(tmp_path):
    path = tmp_path / "words.txt"
    script = IMPORTS + (
        "print(flush=True); input()\n"
        "for n in range(40): add_words(pathlib.Path(sys.argv[1]), [f'{sys.argv[2]}{n}'])"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    writers = [subprocess.Popen([sys.executable, "-c", script, path, n], **pipes) for n in "ab"]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        writer.stdin.write(b"\n")
        writer.stdin.flush()
    for writer in writers:
        writer.communicate()
    assert len(set(path.read_text().split())) == 80


def test_a_death_in_mid_write_loses_nothing_and_leaves_no_lock(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("qa\n")
    script = "os.fsync = lambda _: os._exit(9); add_words(pathlib.Path(sys.argv[1]), ['qb'])"
    assert subprocess.run([sys.executable, "-c", IMPORTS + script, path]).returncode == 9
    add_words(path, ["qc"])
    assert path.read_text() == "qa\nqc\n"


@pytest.mark.parametrize("number", [errno.ENOSPC, errno.EROFS])
def test_a_full_or_read_only_disk_loses_nothing(tmp_path, monkeypatch, number):
    def fail(_):
        raise OSError(number, os.strerror(number))

    path = tmp_path / "words.txt"
    path.write_text("qa\n")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=f"cannot write .*words.txt: {os.strerror(number)}"):
        add_words(path, ["qb"])
    assert (path.read_text(), list(tmp_path.iterdir())) == ("qa\n", [path])


def finding_in(text, at):
    return Finding(at, at + 5, "spelling.misspelling", ""), read_document(text)


def test_an_ignored_finding_survives_edits_elsewhere(tmp_path):
    path, text = tmp_path / "a.txt", "It is so wierd to me now. A wierd cat."
    ignore_finding(path, *finding_in(text, 9))
    settings = SettingsStore().for_path(path)
    assert settings.is_ignored(path, *finding_in("Hello.\n\n" + text.replace("now", "too"), 17))
    assert not settings.is_ignored(path, *finding_in(text, 28))
    assert not settings.is_ignored(tmp_path / "b.txt", *finding_in(text, 9))


@pytest.mark.parametrize("content", ['{"version": 2}', '{"version": 1, "files": {"a": 1}}', "{"])
def test_a_newer_or_damaged_store_is_reported_and_left_alone(config_home, content):
    store = config_home / "ignored.json"
    store.write_text(content)
    assert "ignored.json" in SettingsStore().for_path(None).problems[0]
    with pytest.raises(InputError, match=r"ignored\.json"):
        ignore_finding(None, *finding_in("wierd", 0))
    assert store.read_text() == content
