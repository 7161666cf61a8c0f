import json
from pathlib import Path

import nltk
import pytest

ELEPHANT = Path(__file__).parents[2] / "examples" / "elephant.pcfg"
SHOT = "i shot an elephant in my pyjamas"
TREES = """(S (NP (DT the) (NN dog)) (VP (VBD saw) (NP (DT a) (NN cat))) (. .))
(S (NP (DT a) (NN cat)) (VP (VBD slept)) (. .))
"""


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("strategy", "step"),
    [
        ("earley", "[0:7]     complete S -> NP VP •"),
        ("cky", "[0:7]     cell     S"),
        ("top-down", "[0:0]     expand   S -> NP VP"),
        ("shift-reduce", "[0:7]     reduce   S -> NP VP"),
    ],
)
def test_the_elephant(cli, strategy, step):
    result = cli("parse", "--grammar", ELEPHANT, "--strategy", strategy, "--trace", SHOT)
    on_verb, on_noun = records(result)
    assert (on_verb["probability"], on_noun["probability"]) == (0.00072, 0.000576)
    assert "(VP (VP (V shot)" in on_verb["tree"]
    assert on_verb["inside_probability"] == 0.001296
    assert step in result.stderr


def test_each_input_line_is_parsed_and_a_failure_explained(cli):
    result = cli("parse", "--grammar", ELEPHANT, "-k", 1, "-", stdin=f"i shot in\n\n{SHOT}\n")
    assert [record["line"] for record in records(result)] == [3]
    assert "line 1: no parse: at word 3, 'in' cannot come here" in result.stderr
    assert result.returncode == 1


def test_endless_parses_are_cut_short_with_a_notice(cli, tmp_path):
    (tmp_path / "g.cfg").write_bytes("\ufeffS -> S S | 'a' |\r\n".encode())
    result = cli("parse", "--grammar", "g.cfg", "a")
    assert records(result)[0] == {"tree": "(S a)", "probability": None}
    assert len(records(result)) == 100
    assert "--best" in result.stderr


def test_a_malformed_grammar_is_an_input_error(cli, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> A\nA => 'a'")
    result = cli("parse", "--grammar", "g.cfg", "a")
    assert (result.returncode, result.stderr.split(": ")[1]) == (2, "g.cfg:2")


def test_a_trained_grammar_is_scored_parsed_with_and_used_by_the_engine(cli, tmp_path):
    (tmp_path / "t.mrg").write_text(TREES.replace("NP", "THING"))
    for name in ("a.model", "b.model"):
        assert cli("train", "grammar", "t.mrg", "--output", name).returncode == 0
    assert (tmp_path / "a.model").read_bytes() == (tmp_path / "b.model").read_bytes()
    (scores,) = records(cli("evaluate", "grammar", "t.mrg", "--model=a.model", "--format=json"))
    assert scores["f1"] == 1
    assert "(THING" in cli("parse", "--grammar", "a.model", "The dog slept.").stdout
    (tmp_path / "syntagma.toml").write_text('[models]\ngrammar = "a.model"')
    assert "(THING" in cli("analyze", "-", "--format", "ptb", stdin="The dog slept.").stdout


def test_inside_outside_learns_where_phrases_attach(cli, tmp_path):
    (tmp_path / "s.txt").write_text(f"{SHOT}\nan elephant in my pyjamas shot i\nnot this\n")
    method = ["--method", "inside-outside", "--initial", ELEPHANT]
    result = cli("train", "grammar", "s.txt", *method, "--output", "new.pcfg")
    assert "2 of 3 sentences" in result.stderr
    grammar = nltk.PCFG.fromstring((tmp_path / "new.pcfg").read_text())
    (best,) = nltk.ViterbiParser(grammar).parse(SHOT.split())
    assert "(N (N elephant) (PP" in best.pformat(999)
