import pytest

from syntagma.engines.analyzer import analyzer_for
from syntagma.options import Options


def parse(words):
    return analyzer_for(Options(engine="classic")).parse(tuple(words))


def test_every_layer_of_a_sentence():
    parsed = parse("Ada Lovelace wrote letters in London last year .".split())
    assert parsed.tags.xpos == ("NNP", "NNP", "VBD", "NNS", "IN", "NNP", "JJ", "NN", ".")
    assert parsed.lemmas[2:4] == ("write", "letter")
    assert parsed.entities == ((0, 2, "PER"), (5, 6, "LOC"), (6, 8, "DATE"))
    assert parsed.dependencies.heads[:4] == (3, 1, 0, 3)
    assert parsed.dependencies.deprels[:4] == ("nsubj", "flat", "root", "obj")
    assert tuple(parsed.tree.leaves()) == parsed.words


def test_inline_code_is_a_noun_and_never_a_name():
    parsed = parse("\ufffc calls \ufffc with the \ufffc flag .".split())
    assert parsed.tags.upos[:3] == ("NOUN", "VERB", "NOUN")
    assert [parsed.dependencies.deprels[index] for index in (0, 2, 5)] == [
        "nsubj",
        "obj",
        "compound",
    ]
    assert parsed.entities == ()


@pytest.mark.parametrize(
    "words",
    [["."], ["x" * 200_000, "\0", "\ud800", "e" + "\u0301" * 5000, "\u00ad"], ["(", "1"] * 1500],
    ids=["one", "strange", "long"],
)
def test_hostile_sentences_get_a_tree(words):
    parsed = parse(words)
    heads, deprels = parsed.dependencies
    assert parsed.subtree(heads.index(0)) == list(range(len(words)))
    assert [index for index, name in enumerate(deprels) if name == "root"] == [heads.index(0)]
    assert all(parsed.lemmas)
    assert parsed.entities == tuple(sorted(parsed.entities))
