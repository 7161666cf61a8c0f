import pytest

from syntagma.corpus.trees import read_trees
from syntagma.errors import DataError


def read(tmp_path, text):
    (path := tmp_path / "trees.mrg").write_bytes(text.encode())
    return list(read_trees(path))


def test_the_layouts_of_treebanks_give_the_same_tree(tmp_path):
    trees = read(
        tmp_path,
        "\ufeff# a comment\r\n"
        "doc 1\t(ROOT (S (NP-SBJ (NN it)) (-LRB- -LRB-)))\r\n"
        "( (S\r\n\t(NP-SBJ-1 (NN it))\r\n\t(NP (-NONE- *T*)) (-LRB- -LRB-)) )\r\n\r\n"
        "(TOP (S (NP=2 (NN it)) \u00a0 (-LRB- -LRB-))) (S (NP (NN it)) (-LRB- -LRB-))",
    )
    assert [str(tree) for tree in trees] == ["(ROOT (S (NP (NN it)) (-LRB- -LRB-)))"] * 4
    assert trees[0].leaves() == ["it", "("]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(S (NN a)\n(S (NN b))", "lacks a '\\)'"),
        ("(S (NN a)))", "expected '\\('"),
        ("plain text", "expected '\\('"),
        ("(NP the dog)", "no tag of its own"),
        ("(S ())", "is empty"),
        ("(" * 20_000, "levels deep"),
    ],
    ids=range(6),
)
def test_a_malformed_tree_is_refused_with_its_line(tmp_path, text, cause):
    with pytest.raises(DataError, match=cause) as raised:
        read(tmp_path, f"(S (NN fine))\n{text}")
    assert raised.value.line == 2
