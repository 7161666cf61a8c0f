import json
from pathlib import Path

import pytest

from syntagma.markup import read_document
from syntagma.rules.controlled import check_sentence
from syntagma.text.pretokenized import given_sentences

EXAMPLE = Path(__file__).parents[2] / "examples" / "requirements"


def check(text, grammar=EXAMPLE / "requirements.cfg"):
    (sentence,) = read_document(text, "markdown").sentences
    return check_sentence(sentence, grammar)


def test_the_worked_example(cli):
    result = cli("check", EXAMPLE / "pump.md", "--format", "json")
    text, records = (EXAMPLE / "pump.md").read_text(), map(json.loads, result.stdout.splitlines())
    assert [(text[r["start"] : r["end"]], r["message"]) for r in records] == [
        ("should", "'should' is not in the grammar: expected 'shall'"),
        ("quickly", "'quickly' is not in the grammar: expected 'every', 'within', '.' or 'for'"),
        ("the", "'the' cannot come here: expected 'then'"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "The controller should stop the pump.",
        "The controller stop the pump.",
        "Controller shall stop the pump.",
        "The controller shall stop the pump",
        "The controller shall stop the.",
        "If the pump is running, the controller shall log the pressure.",
    ],
)
def test_every_fix_makes_the_sentence_fit(text):
    (found,) = check(text)
    assert found.suggestions
    for fix in found.suggestions:
        fixed = text[: found.start] + fix + text[found.end :]
        assert check(fixed) == []
        assert fixed[0].isupper()
        assert " ." not in fixed


def test_an_edited_grammar_is_read_again_and_a_broken_one_reported(tmp_path, caplog):
    (grammar := tmp_path / "g.cfg").write_text("S -> 'go'")
    assert check("Go.", grammar) == []
    grammar.write_text("S -> 'go' 'on'")
    assert check("Go.", grammar)[0].message == "The sentence ends too soon: expected 'on'"
    grammar.write_text("S -> 'go")
    assert check("Go.", grammar) == []
    assert "g.cfg:1" in caplog.text


def test_a_sentence_past_the_limit_is_flagged_as_unchecked():
    (sentence,) = given_sentences("a " * 1001)
    assert "Not checked" in check_sentence(sentence, EXAMPLE / "requirements.cfg")[0].message
