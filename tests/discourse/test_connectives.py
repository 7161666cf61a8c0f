import pytest

from syntagma.discourse.connectives import MEANINGS, relation_at
from syntagma.engines.analyzer import analyzer_for
from syntagma.markup import read_document
from syntagma.options import Options


@pytest.mark.parametrize("engine", ["classic", "neural"])
@pytest.mark.parametrize(
    ("marked", "relation"),
    [
        ("We left |because it rained.", "reason"),
        ("|However, the plan failed.", "contrast"),
        ("We will go |if it stops.", "condition"),
        ("We will go even |if it rains.", "concession"),
        ("As a |result, prices fell.", "result"),
        ("It rained, |so we stayed at home.", "result"),
        ("The soup is |so hot.", None),
        ("|Since it is late, we should go.", "reason"),
        ("He has lived here |since he was a boy.", "time"),
        ("He has lived here |since May.", None),
        ("She bought bread |and butter.", None),
        ("I wonder |if he knows.", None),
        ("|However", None),
    ],
)
def test_relation(engine, marked, relation):
    sentence, index = read_document(marked.replace("|", "")).token_at(marked.index("|"))
    found = relation_at(analyzer_for(Options(engine=engine)).parse(sentence.words), index)
    assert found == relation
    assert found is None or found in MEANINGS
