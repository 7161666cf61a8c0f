import re
from pathlib import Path

import pytest

import syntagma
from syntagma import Options
from syntagma.markup import read_document
from syntagma.rules.checker import checker_for

RULES = Path(__file__).parents[2] / "docs" / "rules.md"
# What the examples in the docs need, beyond the default settings.
SETTINGS = {
    "spelling.unknown-word": Options(flag_unknown_words=True),
    "spelling.dialect": Options(dialect="us"),
    "style.passive-voice": Options(enable=frozenset({"style"})),
}


def documented_examples():
    for section in RULES.read_text("utf-8").split("\n### ")[1:]:
        for row in re.finditer(r"^\| (.*)\*\*(.+)\*\*(.*?) \|(.*)\|$", section, re.M):
            yield section.partition("\n")[0], *row.groups()


def fixed(text, language="markdown", **choices):
    for finding in reversed(syntagma.check(text, language, options=Options(**choices))):
        text = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
    return text


@pytest.mark.parametrize(("code", "before", "flagged", "after", "fix"), list(documented_examples()))
def test_the_examples_in_the_docs(code, before, flagged, after, fix):
    text = before + flagged + after
    [finding] = syntagma.check(text, options=SETTINGS.get(code))
    assert (finding.code, text[finding.start : finding.end]) == (code, flagged)
    if fix.strip():
        assert finding.suggestions[0] == fix.strip()
        assert syntagma.check(before + fix.strip() + after, options=SETTINGS.get(code)) == []


@pytest.mark.parametrize("engine", ["classic", "neural"])
@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("She ate a apple.", "She ate an apple."),
        ("It is an useful tool.", "It is a useful tool."),
        ("Many platform were built.", "Many platforms were built."),
        ("They has a plan.", "They have a plan."),
        ("We could of won the game.", "We could have won the game."),
        ("She has went home.", "She has gone home."),
        ("Then i think we left.", "Then I think we left."),
        ("We came,saw and left.", "We came, saw and left."),
        ("> Open the\n> the file.", "> Open the file."),
        ("Open the **the file** now.", "Open **the file** now."),
    ],
)
def test_both_engines_fix(engine, wrong, right):
    assert fixed(wrong, engine=engine) == right


@pytest.mark.parametrize("engine", ["classic", "neural"])
@pytest.mark.parametrize(
    "text",
    [
        "He had had enough, and said that that was that.",
        "If it were easy, we would ask that it be done.",
        "A number of users have asked for an SQL driver, an hour ago.",
        "Let a and b be integers, and let i be an index.",
        "Pass a `int` or an `Foo` to `bar` `baz`.",
        "# Install package on server\n\n- add support for proxy\n- fix typo",
        "| Name | Meaning |\n| --- | --- |\n| size | number of item in list |",
        "If you run\n\n```sh\nls\n```\n\nthe files are listed.",
        "Nous avons de la chance , il a un ami et elle a une amie.",
    ],
)
def test_both_engines_leave_alone(engine, text):
    assert syntagma.check(text, "markdown", options=Options(engine=engine)) == []


def test_a_message_names_the_cause():
    [finding] = syntagma.check("Many platform were built last year.")
    assert finding.message == "'platform' should be plural after 'many'"


def test_a_fix_keeps_the_writers_capitals_and_apostrophes():
    assert fixed("Its going to rain, and we’re late.") == "It’s going to rain, and we’re late."


def test_the_sentence_being_typed_is_excused():
    checker, document = checker_for(Options()), read_document("They has a plan. She ate a apple ")
    found = checker.grammar(document)
    assert len(checker.settle(document, found)) == 2
    assert [each.start for each in checker.settle(document, found, len(document.text))] == [5]


def test_a_code_can_be_turned_off():
    text = "They has a plan. She ate a apple."
    options = Options(disable=frozenset({"grammar"}), enable=frozenset({"grammar.article"}))
    assert [each.code for each in syntagma.check(text, options=options)] == ["grammar.article"]
