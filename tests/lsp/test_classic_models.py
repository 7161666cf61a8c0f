import pytest

from syntagma_server.cli.main import main

# Wrong on purpose, so that no shipped model could give the same answers.
TREEBANK = "1\tdogs\t_\tADV\tRB\t_\t0\troot\t_\t_\n2\tbark\t_\tADJ\tJJ\t_\t1\tvocative\t_\t_\n"


@pytest.fixture
def using(editor, tmp_path):
    def open_with(kind, data, *flags):
        (tmp_path / "data").write_text(data)
        assert main(["train", kind, str(tmp_path / "data"), "-o", str(tmp_path / "m"), *flags]) == 0
        return editor.open("dogs bark", settings=f'[models]\n{kind} = "m"', folder=tmp_path)

    return open_with


@pytest.mark.parametrize("method", ["memm", "hmm"])
def test_a_trained_tagger_colours_the_words(using, method):
    text = using("tagger", TREEBANK, "--method", method)
    assert text.tokens() == [("dogs", "adverb"), ("bark", "adjective")]


def test_a_trained_recogniser_finds_the_entities(using):
    assert using("entities", "dogs\tO\nbark\tB-LOC\n").tokens()[1] == ("bark", "location")


def test_a_trained_parser_draws_the_tree(using):
    assert "vocative" in using("parser", TREEBANK).hover("bark")


def test_labels_that_syntagma_has_never_seen_show_on_hover(using):
    text = using("tagger", TREEBANK.replace("ADJ\tJJ", "THING\tTH"))
    assert text.tokens() == [("dogs", "adverb")]
    assert "TH" in text.hover("bark")


def test_a_damaged_model_is_named_and_spelling_carries_on(editor, tmp_path):
    (tmp_path / "broken.model").write_text("not a model")
    settings = '[models]\ntagger = "broken.model"'
    text = editor.open("We recieve letters.", settings=settings, folder=tmp_path)
    assert text.flagged(text.first_push()) == ["recieve"]
    assert editor.until(lambda: editor.messages("broken.model is not a Syntagma model"))
