import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

import nltk
import numpy as np
import pytest

from syntagma.errors import ModelError
from syntagma.syntax import MOST_TREE_WORDS
from syntagma.syntax.adaptation import adapt
from syntagma.syntax.chart import Chart
from syntagma.syntax.cky import tree_from_spans
from syntagma.syntax.estimation import estimate
from syntagma.syntax.parseval import score_trees
from syntagma.syntax.pcfg import PcfgParser, load_parser
from syntagma.syntax.tree import Tree
from syntagma.syntax.treebank_grammar import Counts, save_grammars

PP = "(PP (IN with) (NP (DT a) (NN hat)))"
TREEBANK = [
    f"(ROOT (S (NP (PRP I)) (VP (VP (VBD saw) (NP (DT a) (NN dog))) {PP})))",
    f"(ROOT (S (NP (PRP I)) (VP (VBD saw) (NP (NP (DT a) (NN cat)) {PP}))))",
    f"(ROOT (S (NP (NP (DT a) (NN dog)) {PP}) (VP (VBD saw) (NP (PRP me)))))",
]
WORDS = "I saw a dog with a hat with a hat".split()
TAGS = "PRP VBD DT NN IN DT NN IN DT NN".split()


def tree(text):
    def convert(node):
        return node if isinstance(node, str) else Tree(node.label(), tuple(map(convert, node)))

    return convert(nltk.Tree.fromstring(text))


def trained(annotation, texts=TREEBANK):
    return estimate([(tree(text), 1.0) for text in texts], annotation)


def test_brackets_escape_whatever_would_break_them():
    odd = Tree("S", (Tree("NFP", (":)",)), Tree("SYM", ("\\",)), Tree("NN", ("a\u00a0b",))))
    assert nltk.Tree.fromstring(str(odd)).leaves() == [":-RRB-", "\\", "a_b"]
    assert str(odd.with_leaves("xyz")) == "(S (NFP x) (SYM y) (NN z))"


@pytest.mark.parametrize("length", [1, 2, 5, 9])
def test_span_cky_finds_the_best_bracketing(length):
    scores = np.random.default_rng(length).normal(size=(length + 1, length + 1))

    @cache
    def best(start, end):
        halves = (best(start, cut) + best(cut, end) for cut in range(start + 1, end))
        return scores[start, end] + max(halves, default=0)

    found = tree_from_spans(scores, lambda *_: ("X",), ["w"] * length, ["NN"] * length)
    total = sum(scores[start, end] for start, end, part in found.spans() if part.label == "X")
    assert total == pytest.approx(best(0, length))


def test_parseval_worked_value():
    def nested(labels):
        return tree(
            "(ROOT " + "".join(f"({x} " for x in labels) + "(NN w)" + ")" * (len(labels) + 1)
        )

    figures = score_trees([(nested("ABCDEFGHI"), nested("ABCDEFGWXYZ"))]).figures
    rates = [round(100 * figures[name], 1) for name in ("precision", "recall", "f1")]
    assert rates == [63.6, 77.8, 70.0]


def test_parseval_follows_evalb():
    gold = tree("(ROOT (S (VP (VB Give) (PRT (RP up))) (. !)))")
    same = tree("(ROOT (S (VP (NN Give) (ADVP (RB up)) (X (NN !)))))")
    doubled = tree("(ROOT (S (VP (VP (VB Give) (PRT (RP up)))) (. !)))")
    assert score_trees([(gold, same)]).figures["exact_match"] == 1
    assert score_trees([(gold, doubled)]).figures["precision"] == 3 / 4
    left, right = tree("(S (X (A a) (A b)) (A c))"), tree("(S (A a) (X (A b) (A c)))")
    assert score_trees([(left, right), (left, left)]).figures["no_crossing"] == 0.5


@pytest.mark.parametrize("annotation", ["none", "parent", "head", "both"])
def test_a_grammar_is_a_distribution_and_gives_its_one_tree_back(annotation):
    text = "(ROOT (S (RB So) (, ,) (NP (NP (PRP I))) (VP (VBD ran) (RB off) (RB fast)) (. .)))"
    grammar = trained(annotation, [text] * 10)[0]
    totals = np.bincount(grammar.branches[0], grammar.branch_probabilities, len(grammar.labels))
    totals += np.bincount(grammar.emissions[1], grammar.emission_probabilities, len(totals))
    assert totals == pytest.approx(1)
    assert str(PcfgParser([grammar]).parse(tree(text).leaves(), tree(text).tags())) == text


def test_head_annotation_learns_which_preposition_goes_where():
    texts = [TREEBANK[0], TREEBANK[1].replace("with", "of")] * 10
    parser = PcfgParser(trained("head", texts))
    for gold in map(tree, texts[:2]):
        assert parser.parse(gold.leaves(), gold.tags()) == gold


def test_readings_equal_nltks_for_the_plain_grammar():
    oracles = [nltk.Tree.fromstring(text) for text in TREEBANK]
    for each in oracles:
        for place in each.treepositions("leaves"):
            each[place] = each[place[:-1]].label()
        each.collapse_unary(collapsePOS=True, collapseRoot=True)
    rules = [rule for each in oracles for rule in each.productions()]
    oracle = nltk.InsideChartParser(nltk.induce_pcfg(nltk.Nonterminal("ROOT+S"), rules))
    wanted = sorted((each.prob() for each in oracle.parse(TAGS)), reverse=True)
    parser = PcfgParser(trained("none"))
    readings = parser.readings(WORDS, TAGS, 50)
    assert len(wanted) == 5
    assert [share for _, share in readings] == pytest.approx([p / sum(wanted) for p in wanted])
    assert readings[0][0] == parser.parse(WORDS, TAGS)


def test_expected_counts_cover_the_sentence_and_em_raises_the_likelihood():
    grammar = trained("none")[0]
    treebank = grammar.counts
    counts = Counts(*(np.zeros_like(array) for array in vars(treebank).values()))
    Chart(grammar, WORDS, TAGS, np.add).add_expected_counts(counts)
    assert [array.sum() for array in vars(counts).values()] == pytest.approx([1, 9, 10])
    objectives = []
    for _ in range(5):
        of_trees = treebank.branch @ np.log(grammar.branch_probabilities)
        of_trees += treebank.emission @ np.log(grammar.emission_probabilities)
        grammar, scores = adapt(grammar, treebank, [(WORDS, TAGS)] * 3)
        objectives.append(of_trees + math.fsum(scores))
    assert all(later > earlier for earlier, later in pairwise(objectives))


def test_a_sentence_outside_the_grammar_gets_its_phrases():
    found = PcfgParser(trained("parent")).parse(["me", "a", "dog"], ["PRP", "DT", "NN"])
    assert str(found) == "(ROOT (FRAG (PRP me) (NP (DT a) (NN dog))))"


def test_a_tag_that_the_treebank_lacks_does_not_stop_the_parse():
    words, tags = ["I", "see", "me"], ["PRP", "VBP", "PRP"]
    found = PcfgParser(trained("none")).parse(words, tags)
    assert str(found) == "(ROOT (S (NP (PRP I)) (VP (VBP see) (NP (PRP me)))))"
    own = "(ROOT (S (Who I) (Does (Verb see) (Who me))))"
    assert str(PcfgParser(trained("parent", [own])).parse(words, tags)) == own


def test_a_treebank_of_single_words():
    parser = PcfgParser(trained("parent", ["(ROOT (NP (NN Title)))"]))
    assert str(parser.parse(["Index"], ["NN"])) == "(ROOT (NP (NN Index)))"
    assert parser.parse(["a", "b"], ["NN", "NN"]).leaves() == ["a", "b"]


def test_a_long_sentence_is_parsed_in_pieces():
    words, tags = [*WORDS, ";"] * MOST_TREE_WORDS, [*TAGS, ":"] * MOST_TREE_WORDS
    found = PcfgParser(trained("none")).parse(words, tags)
    assert (found.leaves(), found.tags()) == (words, tags)


def test_the_shipped_grammar_gives_rival_readings():
    readings = load_parser().readings(WORDS[:7], TAGS[:7], 2)
    assert {str(found) for found, _ in readings} == {
        f"(ROOT (S (NP (PRP I)) (VP (VBD saw) (NP (DT a) (NN dog)) {PP})))",
        f"(ROOT (S (NP (PRP I)) (VP (VBD saw) (NP (NP (DT a) (NN dog)) {PP}))))",
    }
    assert 0.5 < sum(share for _, share in readings) <= 1


def test_a_model_whose_tables_disagree_is_refused(tmp_path):
    grammar = trained("none")[0]
    save_grammars(path := tmp_path / "g.model", [replace(grammar, branches=grammar.branches + 99)])
    with pytest.raises(ModelError, match="damaged"):
        load_parser(path)
