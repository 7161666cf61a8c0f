from contextlib import suppress

import nltk
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from syntagma.errors import DataError, InputError
from syntagma.grammars.grammar import Rule
from syntagma.grammars.notation import grammar_from, read_grammar, write_grammar
from syntagma.grammars.parsing import STRATEGIES, parse
from syntagma.grammars.words import words_for

PIECES = ["S", "A", " ", "->", "|", "'a'", '"', "'", "[", "]", "[0.5]", "[1]", "[0]", "[1e999]"]
PIECES += ["\n", "\\", "#", "%start", "\0", "\ud800", "''", "\nS -> ", "\nA -> ", "[nan]"]


def test_the_whole_notation():
    text = """# A comment
        %start S/NP
        NP^S -> "it's" '#' \\
            | '' # another
        S/NP->NP^S '|'
            | 'x' | 'x'"""
    grammar = grammar_from(text.splitlines())
    assert grammar.start == "S/NP"
    assert grammar.rules == (
        Rule("NP^S", ("'it's", "'#")),
        Rule("NP^S", ()),
        Rule("S/NP", ("NP^S", "'|")),
        Rule("S/NP", ("'x",)),
    )


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("S -> 'a'\nNP 'b'", 2, "column 4: expected '->'"),
        ("S -> 'a", 1, "column 6: this ' is never closed"),
        ("S -> 'a' [2]", 1, "not a probability"),
        ("S -> 'a' [1]\nA -> 'b'", 2, "has no probability"),
        ("\nS -> 'a' [0.5] | 'b' [0.3]", 2, "sum to 0.8"),
        ("S -> A A -> 'a'", 1, "second arrow"),
        ("S -> dog", 1, "dog has no rule"),
        ("S -> S", 1, "derives no sentence"),
        ("%begin S\nS -> 'a'", 1, "only directive"),
    ],
)
def test_a_fault_is_reported_with_its_line(text, line, cause):
    with pytest.raises(DataError, match=cause) as raised:
        grammar_from(text.splitlines())
    assert raised.value.line == line


def test_a_symbol_without_rules_is_pointed_out(caplog):
    grammar_from(["S -> 'a'", "S -> Typo"])
    assert "grammar:2: Typo has no rule" in caplog.text


def test_a_written_grammar_reads_back_here_and_in_nltk(tmp_path):
    grammar = grammar_from(['S -> "n\'t" S [1e-7] | [0.9999999]'])
    write_grammar(path := tmp_path / "g.pcfg", grammar)
    assert read_grammar(path).rules == grammar.rules
    assert nltk.PCFG.fromstring(path.read_text()).productions()[0].prob() == 1e-7


@settings(max_examples=300)
@given(st.sampled_from(["", "S -> 'a' "]), st.lists(st.sampled_from(PIECES), max_size=12))
def test_any_text_is_read_or_refused(opening, pieces):
    with suppress(InputError):
        grammar = grammar_from("".join([opening, *pieces]).split("\n"))
        words = words_for(grammar, "a")
        assert len({bool(parse(grammar, words, strategy)) for strategy in STRATEGIES}) == 1
