"""`syntagma check`, mostly called in this process so that the models load only once."""

import codecs
import io
import json
import shutil
import subprocess
import sys
import unicodedata
from dataclasses import replace

import pytest

from syntagma.markup import MOST_CHARACTERS, read_document
from syntagma.rules.finding import Finding
from syntagma_server.cli.main import main
from syntagma_server.wordlists import ignore_finding

WRONG = "The café is open.\nWe will recieve more.\n"
RIGHT = WRONG.replace("recieve", "receive")
SAVINGS = {
    "plain": str.encode,
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}


@pytest.fixture
def check(tmp_path, monkeypatch, capsysbinary):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main(["check", "--only", "spelling", *arguments])
        out, err = (
            stream.decode("utf-8", "surrogateescape") for stream in capsysbinary.readouterr()
        )
        return subprocess.CompletedProcess(arguments, status, out, err)

    return run


@pytest.fixture
def write(tmp_path):
    def write(name, content=WRONG):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_text_output_and_exit_status(check, write):
    write("a.md"), write("b.md", RIGHT)
    result = check("a.md", "b.md")
    assert result.returncode == 1
    assert result.stdout.startswith("a.md:2:9: warning: ") and '"receive"' in result.stdout
    assert check("b.md").returncode == 0


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_however_a_file_is_saved_it_is_checked_and_fixed_alike(check, write, save):
    path = write("a.md", save(WRONG))
    (record,) = records(check("a.md", "--format", "json"))
    assert (record["line"], record["column"], record["suggestions"][0]) == (2, 9, "receive")
    assert check("a.md", "--fix").returncode == 0
    assert path.read_bytes() == save(RIGHT)
    before = path.stat()
    check("a.md", "--fix")
    assert path.stat().st_ino == before.st_ino


def test_bad_files_are_named_and_the_others_still_checked(check, write):
    write("a.md"), write("b.txt", bytes(range(256))), write("c.txt", "a" * (MOST_CHARACTERS + 1))
    result = check("missing.md", "b.txt", "c.txt", "a.md")
    assert (result.returncode, len(result.stdout.splitlines())) == (2, 1)
    assert result.stderr.splitlines() == [
        "syntagma: missing.md: No such file or directory",
        "syntagma: b.txt: a binary file, not text: skipped",
        "syntagma: c.txt: over the limit of 10,000,000 characters (10 MB)",
    ]
    assert check("b.txt").returncode == 0


def test_a_folder_is_read_as_git_would_list_it(check, write):
    write(".git/info/exclude", "private.md\n")
    write(".gitignore", "build/\n*.txt\n\\\n")
    write("docs/.gitignore", "!kept.txt\n")
    write("syntagma.toml", 'exclude = ["old"]\n')
    wanted = ["a.md", ".github/b.md", "docs/kept.txt", "docs/é x/c.rst"]
    unwanted = "private.md build/d.md docs/e.txt old/f.md .cache/g.md node_modules/h.md i.dat"
    for name in wanted + unwanted.split():
        write(name)

    def paths(*given):
        return [record["path"] for record in records(check(*given, "--format", "json"))]

    assert paths(".", "a.md") == wanted
    assert paths("docs") == wanted[2:]
    assert paths("build", "i.dat", "old/f.md") == ["build/d.md", "i.dat"]


def test_standard_input(check):
    (record,) = records(check("-", "--language=md", "--format=json", stdin=b"`recieve` recieve it"))
    assert (record["path"], record["start"], record["end"]) == ("-", 10, 17)
    assert check("-", "--fix", stdin=WRONG.encode()).stdout == RIGHT


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_diff_changes_nothing_until_it_is_applied(check, write):
    filler = "".join(f"Line {number}.\n" for number in range(20))
    wrong = (WRONG + filler + WRONG + WRONG).rstrip()
    path = write("a b.md", SAVINGS["windows"](wrong))
    result = check("a b.md", "--diff")
    assert (result.returncode, path.read_bytes()) == (1, SAVINGS["windows"](wrong))
    assert result.stdout.count("@@ -") == 2
    patch = result.stdout.encode("utf-8", "surrogateescape")
    subprocess.run(["git", "apply", "-p0", "--whitespace=nowarn"], input=patch, check=True)
    assert path.read_bytes() == SAVINGS["windows"](wrong.replace("recieve", "receive"))


def test_sarif(check, write):
    write("a b.md")
    (run,) = json.loads(check("a b.md", "--format", "sarif").stdout)["runs"]
    (result,) = run["results"]
    assert result["ruleId"] == run["tool"]["driver"]["rules"][0]["id"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20b.md"},
        "region": {"startLine": 2, "startColumn": 9, "endLine": 2, "endColumn": 16},
    }


@pytest.mark.skipif(sys.platform == "win32", reason="Windows forbids such a name")
def test_a_files_name_cannot_drive_a_terminal_or_a_workflow(check, write):
    name = write("a,b\n::error::\x1b.md").name
    annotation = check(name, "--format", "github").stdout
    assert annotation.startswith("::warning file=a%2Cb%0A%3A%3Aerror%3A%3A\\x1b.md,line=2,")
    assert check(name).stdout.startswith("a,b\\n::error::\\x1b.md:2:9")


@pytest.mark.parametrize(
    ("flag", "message"),
    [
        ("--dialect=xx", "--dialect: 'xx' is not one of"),
        ("--disable=speling", "(did you mean 'spelling'?)"),
        ("--language=xx", "no language called 'xx'"),
        ("--jobs=-1", "--jobs"),
    ],
)
def test_a_bad_flag_stops_the_command(check, flag, message):
    result = check("-", flag)
    assert result.returncode == 2 and message in result.stderr


def test_a_bad_setting_is_told_once(check, write):
    write("syntagma.toml", "dialect = 1"), write("a.md"), write("b/c.md")
    result = check(".")
    assert (result.returncode, result.stderr.count("syntagma.toml: dialect: ")) == (1, 1)


def test_a_listed_word_covers_its_plural_and_possessive(check, write):
    write("a.md", "The recieve, two recieves and the recieve’s end.")
    assert check("a.md", "--flag-unknown-words").returncode == 1
    write(".syntagma-words.txt", "recieve\n")
    assert check("a.md", "--flag-unknown-words").stdout == ""


def test_an_ignored_finding_is_never_fixed(check, write):
    text = "We definately recieve more.\n"
    path = write("a.txt", text)
    (_, record) = records(check("a.txt", "--format", "json"))
    ignore_finding(path, Finding(14, 21, record["code"], ""), read_document(text))
    assert len(check("a.txt", "--fix").stdout.splitlines()) == 1
    assert path.read_text() == text


def test_fixes_that_undo_each_other_change_nothing(check, write, monkeypatch):
    flip = Finding(0, 1, "spelling.misspelling", "", confident=True)
    monkeypatch.setattr(
        "syntagma.rules.checker.Checker.spelling",
        lambda _, document: [replace(flip, suggestions=(document.text[0].swapcase(),))],
    )
    path = write("a.txt", "a cat")
    assert (check("a.txt", "--fix").returncode, path.read_text()) == (1, "a cat")


def test_several_jobs_give_the_same_output_and_spelling_loads_no_engine(check, cli, write):
    for name in "abc":
        write(f"{name}.md")
    result = cli("check", ".", "--only=spelling", "--jobs=2", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert result.stdout == check(".").stdout != ""
    assert "syntagma.rules.spelling" in result.stderr
    assert "engines.neural" not in result.stderr and "engines.classic" not in result.stderr
