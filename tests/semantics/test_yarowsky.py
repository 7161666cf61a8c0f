import json

import pytest

from syntagma.engines.analyzer import analyzer_for
from syntagma.errors import InputError
from syntagma.options import Options, UserModels
from syntagma.semantics.senses import sense_at
from syntagma.semantics.yarowsky import bootstrap, read_seeds

SEEDS = "term,sense,seeds,definition\nport,network,tcp,an endpoint\nport,harbour,ship,\n"
# "Proxy" and "customs" never meet a seed: they are reached through "firewall" and "cargo".
NETWORK = ["The firewall blocks a TCP port.", "A proxy opens a port in the firewall."] * 3
HARBOUR = ["The ship brought cargo to the port.", "Customs checked the cargo in the port."] * 4


def train(cli, tmp_path, output="senses.model"):
    (tmp_path / "docs").mkdir(exist_ok=True)
    mixed = [text for pair in zip(NETWORK, HARBOUR, strict=False) for text in pair]
    (tmp_path / "docs" / "all.md").write_text("\n\n".join(mixed + HARBOUR[-2:]))
    (tmp_path / "seeds.csv").write_text(SEEDS, encoding="utf-16")
    assert cli("train", "senses", "docs", "--seeds", "seeds.csv", "-o", output).returncode == 0
    return tmp_path / output


def test_training_goes_beyond_the_seeds_and_works_in_the_editor(cli, tmp_path):
    model = train(cli, tmp_path)
    assert model.read_bytes() == train(cli, tmp_path, "again.model").read_bytes()
    rows = "port\tnetwork\tOur proxy has two ports.\nport\tharbour\tCustoms closed that port.\n"
    (tmp_path / "gold.tsv").write_text(rows)
    scored = cli("evaluate", "senses", "gold.tsv", "--model", model, "--format", "json")
    assert json.loads(scored.stdout)["accuracy"] == 1

    options = Options(engine="classic", models=UserModels(senses=model))
    parsed = analyzer_for(options).parse(tuple("The proxy needs a port .".split()))
    assert sense_at(parsed, 4, options) == ("port%network", "port", (), "an endpoint")
    assert sense_at(parsed, 2, options).lemma == "need"


def test_a_damaged_model_is_reported_and_left_out(tmp_path, caplog):
    (tmp_path / "bad.model").write_text("rubbish")
    options = Options(engine="classic", models=UserModels(senses=tmp_path / "bad.model"))
    parsed = analyzer_for(options).parse(tuple("The ship left the port .".split()))
    assert sense_at(parsed, 4, options).key.startswith("port%1")
    assert "not a Syntagma model" in caplog.text


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("port,network\n", ":1: expected a term"),
        ("port,network,tcp\nport,harbour,the\n", ":2: the seeds are all stop words"),
        ("port,network,tcp\nport,network,udp\n", ":2: the sense 'network' of 'port' is listed"),
        ("port,network,tcp\nport,harbour,tcp\n", ":2: a seed is also"),
        ("port,network,tcp\n", "needs at least two"),
        ("", "lists no senses"),
    ],
)
def test_bad_seeds_are_refused(tmp_path, table, message):
    (tmp_path / "seeds.csv").write_text(table)
    with pytest.raises(InputError, match=message):
        read_seeds(tmp_path / "seeds.csv")


def test_seeds_that_the_text_lacks_are_named(tmp_path):
    (tmp_path / "seeds.csv").write_text(SEEDS)
    with pytest.raises(InputError, match="sense 'harbour'"):
        bootstrap([["a tcp port".split()]], read_seeds(tmp_path / "seeds.csv"))


def test_evaluating_the_shipped_senses(cli, tmp_path):
    rows = [
        "The\t_\tDT\t_\t_",
        "car\tcar\tNN\tcar%1:06:00::\t_",
        "left\tleave\tVB\tleave%2:30:01::\t_",
    ]
    (tmp_path / "gold.senses").write_text("\n".join(rows))
    scored = cli("evaluate", "senses", "gold.senses", "--engine", "classic", "--format", "json")
    assert json.loads(scored.stdout)["accuracy"] == 0.5
    (tmp_path / "gold.senses").write_text("The\t_\n")
    assert "gold.senses:1: expected form" in cli("evaluate", "senses", "gold.senses").stderr
