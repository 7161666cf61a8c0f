import pytest

from benchmarks import engines

# A little under the figures in docs/models.md, since int8 arithmetic varies with the processor.
FLOORS = {
    ("neural", "ewt"): {"ewt upos": 0.968, "ewt lemma": 0.97, "ewt las": 0.89},
    ("neural", "entities"): {"uner-ewt f1": 0.765},
    ("neural", "trees"): {"ewt parseval f1": 0.855},
    ("neural", "chains"): {"ontogum conll f1": 0.57},
    ("neural", "gap"): {"gap f1": 0.675},
    ("classic", "chains"): {"ontogum conll f1": 0.5},
    ("classic", "raw"): {"raw ewt token f1": 0.98, "raw ewt sentence f1": 0.8},
}


@pytest.mark.parametrize(("engine", "measure"), FLOORS)
def test_floor(corpora, engine, measure):
    figures = engines.MEASURES[measure](corpora, engine)
    floors = FLOORS[engine, measure]
    assert {name: figures[name] for name in floors if figures[name] < floors[name]} == {}
