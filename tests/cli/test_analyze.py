import json
from xml.etree import ElementTree

import pytest

from syntagma.corpus.conllu import read_parsed

TEXT = "# Notes\r\n\r\n😀 Mrs. Hale didn’t run `f(x, y)`. She\r\nslept (<b> & all).\r\n"


@pytest.fixture(autouse=True)
def sample(tmp_path):
    (tmp_path / "a.md").write_bytes(TEXT.encode("utf-8-sig"))


@pytest.mark.parametrize("engine", ["classic", "neural"])
def test_json_has_every_layer_at_source_offsets(cli, engine):
    record = json.loads(cli("analyze", "a.md", "--format", "json", "--engine", engine).stdout)
    tokens = [token for sentence in record["sentences"] for token in sentence["tokens"]]
    assert all(TEXT[token["start"] : token["end"]] == token["text"] for token in tokens)
    assert set(tokens[0]) == {*"text start end lemma upos xpos head deprel sense".split()}
    last = record["sentences"][-1]
    assert set(last) == {*"start end tokens entities tree frames sentiment".split()}
    assert last["frames"][0]["roleset"] == "sleep.01"
    assert "-LRB-" in last["tree"]
    assert [TEXT[each["start"] : each["end"]] for each in record["chains"][0]][-1] == "She"


def test_layers_leave_out_the_rest(cli):
    record = json.loads(cli("analyze", "a.md", "--format", "json", "--layers", "tags").stdout)
    assert set(record) == {"path", "sentences"}
    assert set(record["sentences"][0]["tokens"][0]) == {*"text start end lemma upos xpos".split()}


def test_pretokenized_tokens_are_taken_as_given(cli):
    given = "Do n't go.  (now) #1\n\nWe're here . Yes\n"
    done = cli("analyze", "-", "--pretokenized", "--format", "json", "--layers", "", stdin=given)
    sentences = json.loads(done.stdout)["sentences"]
    assert [[token["text"] for token in each["tokens"]] for each in sentences] == [
        ["Do", "n't", "go.", "(now)", "#1"],
        ["We're", "here", ".", "Yes"],
    ]


def test_conllu_reads_back_as_trees(cli, tmp_path):
    (tmp_path / "out.conllu").write_text(
        cli("analyze", "a.md", "--format", "conllu").stdout, "utf-8"
    )
    sentences = list(read_parsed(tmp_path / "out.conllu"))
    assert sentences[1].comments["text"] == "😀 Mrs. Hale didn’t run `f(x, y)`."
    assert sentences[1].lemmas[3:5] == ("do", "not")


def test_svg_is_one_picture_in_which_text_stays_text(cli, tmp_path):
    (tmp_path / "b.txt").write_text("Use <script> & run.")
    picture = ElementTree.fromstring(cli("analyze", "a.md", "b.txt", "--format", "svg").stdout)
    assert {"Hale", "<", "&"} <= {element.text for element in picture.iter()}


def test_text_cannot_drive_the_terminal(cli):
    done = cli("analyze", "-", stdin="The red \x1b[31m light\x07 shone.")
    assert "nsubj" in done.stdout
    assert not {"\x1b", "\x07"} & set(done.stdout)


def test_bad_input_is_named_and_the_rest_goes_on(cli):
    done = cli("analyze", "missing.md", "a.md", "--format", "ptb")
    assert (done.returncode, len(done.stdout.splitlines())) == (2, 3)
    assert "missing.md" in done.stderr
    done = cli("analyze", "a.md", "--layers", "tags,colour")
    assert (done.returncode, done.stdout) == (2, "")
    assert "no layer called 'colour'" in done.stderr


def test_an_empty_file_has_empty_results(cli):
    done = cli("analyze", "-", "--format", "json")
    assert json.loads(done.stdout) == {"path": "-", "sentences": [], "chains": []}


def test_evaluate_coreference(cli, tmp_path):
    rows = zip("Mrs. Hale left . She slept .".split(), "(1 1) - - (1) - -".split(), strict=True)
    lines = [f"d\t0\t0\t{word}\t{mark}\n" + "\n" * (word == ".") for word, mark in rows]
    (tmp_path / "gold.conll").write_text("#begin document (d)\n" + "".join(lines))
    done = cli("evaluate", "coreference", "gold.conll", "--format", "json")
    assert json.loads(done.stdout)["conll"] == 1
    (tmp_path / "gold.conll").write_text("".join(lines[1:]))
    assert (
        "gold.conll:1: mention 1 ends here" in cli("evaluate", "coreference", "gold.conll").stderr
    )
