import json
import subprocess
import sys

import pytest

from syntagma_server.cli.main import main

SENTENCES = [
    f"the/DET/DT/2/det {noun}/NOUN/NN/3/nsubj {verb}/VERB/VBZ/0/root{rest}"
    for noun in ("dog", "cat", "fox")
    for verb in ("sleeps", "runs")
    for rest in ("", " well/ADV/RB/3/advmod")
]
IOB = "take\tO\naspirin\tB-DRUG\nnow\tO\n\nwe\tO\nsell\tO\nfolic\tB-DRUG\nacid\tI-DRUG\n\n" * 3


def conllu(sentences):
    return "\n".join(
        "".join(
            "{}\t{}\t_\t{}\t{}\t_\t{}\t{}\t_\t_\n".format(number, *token.split("/"))
            for number, token in enumerate(sentence.split(), 1)
        )
        for sentence in sentences
    )


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command in this process, among sample files. Gives its output, or else its error."""
    monkeypatch.chdir(tmp_path)
    files = {
        "gold.conllu": conllu(SENTENCES),
        "other.conllu": conllu(SENTENCES).replace("ADV\tRB", "NOUN\tNN").replace("advmod", "obj"),
        "upos.conllu": conllu(["dogs/VERB/_/0/root bark/INTJ/_/1/dep"]),
        "drugs.iob2": IOB,
        "text.md": "# Pets\n\nThe dog sleeps. The bird sings well. Run `make` now.\n",
        "empty": "",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")

    def call(command, status=0):
        assert main(command.split()) == status
        output, error = capsys.readouterr()
        return error if status else json.loads(output) if "json" in command else output

    return call


@pytest.mark.parametrize(
    ("kind", "data", "flags", "measure"),
    [
        ("tagger", "gold.conllu", "", "xpos"),
        ("tagger", "gold.conllu", "--method hmm --order 1", "xpos"),
        ("tagger", "gold.conllu", "--method hmm", "xpos"),
        ("tagger", "gold.conllu", "--untagged text.md", "xpos"),
        ("entities", "drugs.iob2", "", "f1"),
        ("parser", "gold.conllu", "", "las"),
        ("parser", "gold.conllu", "--jackknife", "las"),
    ],
)
def test_a_model_learns_its_data_and_the_seed_fixes_it(run, tmp_path, kind, data, flags, measure):
    for name in "ab":
        run(f"train {kind} {data} {flags} --seed 3 --output {name}")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert run(f"evaluate {kind} {data} --model a --format json")[measure] == 1
    folded = run(f"evaluate {kind} {data} {flags} --folds 3 --format json")
    assert len(folded["folds"]) == 3
    assert folded[measure] > 0.6


def test_training_needs_no_pytorch_and_no_hash_seed(run, tmp_path):
    script = (
        "import sys; sys.modules['torch'] = None; from syntagma_server.cli.main import main\n"
        "for kind in 'tagger', 'parser': main(['train', kind, 'gold.conllu', '-o', kind])"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
    for kind in ("tagger", "parser"):
        run(f"train {kind} gold.conllu -o again")
        assert (tmp_path / "again").read_bytes() == (tmp_path / kind).read_bytes()


def test_an_hmm_from_untagged_text_alone(run):
    assert "Baum-Welch round 3" in run("train tagger text.md --method hmm -o shipped")
    assert run("evaluate tagger gold.conllu --model shipped --format json")["upos"] > 0.7
    run("train tagger gold.conllu --states 5 --order 1 -o classes")
    assert run("evaluate tagger gold.conllu --model classes --format json")["many_to_one"] > 0.7


def test_two_models_are_compared(run):
    run("train tagger gold.conllu -o good")
    run("train tagger other.conllu -o bad")
    command = "evaluate tagger gold.conllu --model bad --against good --confusion"
    result = run(f"{command} --format json")
    assert (result["upos"], result["against"]["upos"]) == (36 / 42, 1)
    assert result["mcnemar"] == {"only_first": 0, "only_second": 6, "p": pytest.approx(2 / 64)}
    assert result["permutation"]["p"] == 2 / 64
    assert result["confusion"]["ADV"] == {"NOUN": 6}
    assert result["labels"]["NOUN"]["precision"] == 12 / 18
    assert "McNemar's test: p = 0.031" in run(command)


def test_attachment_scores_against_a_shipped_engine(run):
    run("train parser other.conllu -o m")
    result = run(
        "evaluate parser gold.conllu --model m --against classic --tags gold --format json"
    )
    assert (result["uas"], result["las"], result["against"]["las"]) == (1, 36 / 42, 1)


def test_an_engines_dates_do_not_count_against_data_without_them(run, tmp_path):
    (tmp_path / "names").write_text("We O\nflew O\nto O\nLondon B-LOC\nyesterday O\n")
    assert run("evaluate entities names --engine classic --format json")["f1"] == 1


def test_a_missing_layer_is_not_scored_but_is_filled_in_for_analysis(run, tmp_path):
    run("train tagger upos.conllu -o m")
    assert "xpos" not in run("evaluate tagger gold.conllu --model m --format json")
    (tmp_path / "syntagma.toml").write_text('[models]\ntagger = "m"')
    (tmp_path / "a.txt").write_text("dogs bark")
    token = run("analyze a.txt --layers tags --format json")["sentences"][0]["tokens"][0]
    assert (token["upos"], token["xpos"]) == ("VERB", "NNS")


@pytest.mark.parametrize(
    ("suffix", "layout"),
    [("txt", "{1}\n"), ("csv", "text number {0},{1}\r\n"), ("iob2", "w{0}\tB-{1}\n")],
)
def test_kappa(run, tmp_path, suffix, layout):
    for name, labels in (("a", "Y" * 25 + "N" * 25), ("b", "Y" * 20 + "N" * 20 + "Y" * 10)):
        rows = (layout.format(*row) for row in enumerate(labels))
        (tmp_path / f"{name}.{suffix}").write_text("".join(rows))
    result = run(f"evaluate agreement a.{suffix} b.{suffix} --format json")
    assert (result["agreement"], result["kappa"]) == pytest.approx((0.7, 0.4))


def test_agreement_on_a_column_of_conllu(run):
    command = "evaluate agreement gold.conllu other.conllu --format json --layer"
    assert [run(f"{command} {layer}")["agreement"] for layer in ("head", "deprel")] == [1, 36 / 42]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("train parser drugs.iob2 -o m", "drugs.iob2:1: CoNLL-U has 10 columns"),
        ("train entities gold.conllu -o m", "gold.conllu:1: '_' is not an IOB2 tag"),
        ("train tagger text.md -o m", "--method hmm"),
        ("train tagger gold.conllu --method memm --order 1 -o m", "--order applies only"),
        ("train entities empty -o m", "no sentences"),
        ("train tagger absent.conllu -o m", "absent.conllu"),
        ("train tagger gold.conllu -o gold.conllu", "one of the files"),
        ("train tagger gold.conllu -o nowhere/m", "no folder"),
        ("evaluate tagger gold.conllu --model text.md", "not a Syntagma model"),
        ("evaluate tagger gold.conllu --folds 13", "cannot be split"),
        ("evaluate tagger gold.conllu --method hmm", "only with --folds"),
        ("evaluate agreement gold.conllu upos.conllu", "differ in the text of item 1"),
        ("evaluate agreement gold.conllu", "two files"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(run, tmp_path, command, cause):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert cause in run(command, status=2)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_damaged_model_or_one_of_another_kind_is_refused(run, tmp_path):
    run("train entities drugs.iob2 -o m")
    assert "'parser' model is needed" in run("evaluate parser gold.conllu --model m", status=2)
    (tmp_path / "m").write_bytes((tmp_path / "m").read_bytes()[:-100])
    assert "damaged" in run("evaluate entities drugs.iob2 --model m", status=2)
