import json

import pytest

from syntagma.engines.analyzer import analyzer_for
from syntagma.errors import InputError
from syntagma.markup import read_document
from syntagma.options import Options, PatternRule
from syntagma.rules.patterns import compile_rule


def findings(text, pattern, replacement=None, chink=None, message="No"):
    (sentence,) = read_document(text, "markdown").sentences
    parsed = analyzer_for(Options(engine="classic")).parse(sentence.words)
    rule = PatternRule("mine", pattern, message, replacement, chink)
    return compile_rule(rule).check(sentence, parsed)


@pytest.mark.parametrize(
    ("text", "pattern", "replacement", "fixed"),
    [
        ("In order to run, wait.", "in order to", "to", "To run, wait."),
        ("It is very big.", "very (<JJ>)", "$1", "It is big."),
        ("Simply run it.", "simply", "", "Run it."),
        ("Run it simply.", "simply", "", "Run it."),
        ("You can simply run it.", "simply", "", "You can run it."),
        ("We don’t know.", "don't", "do not", "We do not know."),
        ("It costs 5 dollars.", "(<CD>) dollars", "$$$1", "It costs $5."),
        ("Use a tool, e.g. this one.", "e.g.", "such as", "Use a tool, such as this one."),
        ("Use Github here.", "github", "GitHub", "Use GitHub here."),
    ],
)
def test_a_replacement_fits_its_place(text, pattern, replacement, fixed):
    (found,) = findings(text, pattern, replacement)
    assert found.code == "style.custom.mine"
    assert text[: found.start] + found.suggestions[0] + text[found.end :] == fixed


def test_text_that_equals_its_replacement_is_not_flagged():
    assert findings("Use GitHub here.", "github", "GitHub") == []


def test_a_chink_leaves_the_rest_of_the_match():
    (found,) = findings("Please click here now.", "click here", chink="click", message="Not $0")
    assert (found.start, found.end, found.message) == (13, 17, "Not here")


def test_no_fix_moves_code():
    (found,) = findings("Call `run` now.", "call (<.*>)", "use $1")
    assert found.suggestions == ()


@pytest.mark.parametrize(
    ("rule", "place"),
    [
        (PatternRule("mine", "a (", "No"), "rule 'mine', pattern, column 4"),
        (PatternRule("mine", "a", "No", chink="<X1>"), "rule 'mine', chink, column 1"),
        (PatternRule("mine", "a", "No", "b $1"), "rule 'mine', replacement, column 3"),
        (PatternRule("my rule", "a", "No"), "rule 'my rule': a name"),
    ],
)
def test_a_fault_names_the_rule_the_field_and_the_column(rule, place):
    with pytest.raises(InputError, match=place):
        compile_rule(rule)


def test_a_rule_in_the_settings_is_checked_and_a_bad_one_reported(cli, tmp_path):
    (tmp_path / "syntagma.toml").write_text(
        '[[rules]]\nname = "bad"\npattern = "a <NN"\nmessage = "No"\n'
        '[[rules]]\nname = "very"\npattern = "very (<JJ>)"\nmessage = "No"\nreplacement = "$1"\n'
    )
    result = cli("check", "-", "--format", "json", stdin="It is a very big house.")
    record = json.loads(result.stdout)
    assert (record["code"], record["suggestions"]) == ("style.custom.very", ["big"])
    assert "syntagma.toml" in result.stderr
    assert "column 3" in result.stderr
