import itertools
import math
import random

import nltk
import pytest

from syntagma.errors import InputError
from syntagma.grammars.chart import Budget, Chart, TooHardError
from syntagma.grammars.diagnosis import failure_of
from syntagma.grammars.normal_form import normal_form
from syntagma.grammars.notation import grammar_from
from syntagma.grammars.parsing import STRATEGIES, Parses, parse
from syntagma.grammars.words import words_for

BAABA = "S -> A B | B C\nA -> B A | 'a'\nB -> C C | 'b'\nC -> A B | 'a'"
NAMES = "NP -> NP C NP [.4] | 'Mary' [.3] | 'Mindy' [.2] | 'Mark' [.1]\nC -> 'and' [1]"

every_strategy = pytest.mark.parametrize("strategy", STRATEGIES)


def parses(rules, text, strategy="earley"):
    grammar = grammar_from(rules.splitlines())
    return parse(grammar, words_for(grammar, text), strategy)


def trees(rules, text, strategy="earley", most=1000):
    found = parses(rules, text, strategy)
    return [str(each.tree) for each in found.best(most)] if found else []


def random_rules(draw, lengths):
    lines = []
    for left in "SAB":
        symbols = ["S", "A", "B", "'a'", "'b'"]
        sides = {" ".join(draw.choices(symbols, k=draw.choice(lengths))) for _ in range(3)}
        weights = {side: draw.uniform(0.2, 1) for side in sorted(sides)}
        weights[draw.choice(["'a'", "'b'"])] = 1.5
        total = sum(weights.values())
        lines += [f"{left} -> {side} [{weight / total:.15f}]" for side, weight in weights.items()]
    return "\n".join(lines)


def inside_by_iteration(grammar, words):
    """The definition: every rule over every split, again and again until nothing changes."""
    spans = list(itertools.combinations_with_replacement(range(len(words) + 1), 2))
    table = {(f"'{word}", place, place + 1): 1.0 for place, word in enumerate(words)}

    def derives(symbols, start, end):
        if not symbols:
            return float(start == end)
        firsts = ((table.get((symbols[0], start, cut)), cut) for cut in range(start, end + 1))
        return sum(first * derives(symbols[1:], cut, end) for first, cut in firsts if first)

    for start, end in sorted(spans, key=lambda span: span[1] - span[0]):
        changed = True
        while changed:
            changed = False
            for left in "SAB":
                rules = (rule for rule in grammar.rules if rule.left == left)
                total = sum(r.probability * derives(r.right, start, end) for r in rules)
                changed |= not math.isclose(total, table.get((left, start, end), 0), rel_tol=1e-11)
                table[left, start, end] = total
    return table["S", 0, len(words)]


def probability_of(tree, grammar):
    rules = {(rule.left, rule.right): rule.probability for rule in grammar.rules}
    return math.prod(
        rules[part.label, tuple(getattr(child, "label", f"'{child}") for child in part.children)]
        for _, _, part in tree.spans()
    )


@every_strategy
def test_baaba_is_derived_by_exactly_s_a_and_c(strategy):
    deriving = [s for s in "SABC" if parses(f"%start {s}\n{BAABA}", "b a a b a", strategy)]
    assert deriving == ["S", "A", "C"]


@every_strategy
def test_three_names_have_two_equal_parses(strategy):
    found = parses(NAMES, "Mary and Mindy and Mark", strategy)
    assert [math.exp(each.log_probability) for each in found.best(9)] == pytest.approx(
        [0.00096] * 2
    )
    assert math.exp(found.log_inside) == pytest.approx(0.00192)


@pytest.mark.parametrize("seed", range(25))
def test_trees_and_probabilities_equal_nltks(seed):
    draw = random.Random(seed)
    rules, words = random_rules(draw, [2, 2, 3]), draw.choices("ab", k=draw.randint(3, 6))
    oracle = nltk.PCFG.fromstring(rules)
    known = all(f"'{word}'" in rules for word in words)
    wanted = sorted(t.pformat(9999) for t in nltk.ChartParser(oracle).parse(words)) if known else []
    for strategy in STRATEGIES:
        assert sorted(trees(rules, " ".join(words), strategy, 10_000)) == wanted
    if wanted:
        (best,) = nltk.ViterbiParser(oracle).parse(words)
        ours = next(parses(rules, " ".join(words)).best(1))
        assert math.exp(ours.log_probability) == pytest.approx(best.prob())


@pytest.mark.parametrize("seed", range(60))
def test_grammars_with_empty_and_cyclic_rules_match_the_definition(seed):
    draw = random.Random(seed)
    rules, words = random_rules(draw, [0, 1, 1, 2, 3]), draw.choices("ab", k=draw.randint(0, 3))
    grammar = grammar_from(rules.splitlines())
    inside = inside_by_iteration(grammar, words)
    lists = [trees(rules, " ".join(words), strategy, 30) for strategy in STRATEGIES]
    assert all(each == lists[0] for each in lists)
    assert bool(lists[0]) == (inside > 0)
    if found := parses(rules, " ".join(words)):
        assert math.exp(found.log_inside) == pytest.approx(inside)
        best = list(found.best(30))
        scores = [math.exp(each.log_probability) for each in best]
        assert scores == pytest.approx([probability_of(each.tree, grammar) for each in best])
        assert scores == sorted(scores, reverse=True)
        assert len(set(lists[0])) == len(best)
        assert all(each.tree.leaves() == words for each in best)
        assert len(best) == 30 or sum(scores) == pytest.approx(inside)


@pytest.mark.parametrize("seed", range(10))
def test_the_normal_form_is_one_and_keeps_the_language(seed):
    rules = random_rules(random.Random(seed), [0, 1, 2, 4])
    converted = list(normal_form(grammar_from(rules.splitlines()), Budget()).rules())
    for rule in converted:
        assert [symbol.startswith("'") for symbol in rule.right] in ([True], [False, False])
    grammar = grammar_from(rules.splitlines())
    normal = type(grammar)("S", converted)
    for words in itertools.product("ab", repeat=3):
        verdicts = [bool(parse(g, words_for(g, " ".join(words)))) for g in (grammar, normal)]
        assert verdicts[0] == verdicts[1]


@every_strategy
def test_a_cycle_gives_ever_larger_trees_whose_probabilities_sum_to_one(strategy):
    assert trees("S -> S | 'a'", "a", strategy, 3) == ["(S a)", "(S (S a))", "(S (S (S a)))"]
    assert parses("S -> S [0.9] | 'a' [0.1]", "a", strategy).log_inside == pytest.approx(0)


@every_strategy
def test_hidden_left_recursion_and_empty_phrases(strategy):
    assert trees("S -> E S 'a' | 'b'\nE ->", "b a", strategy) == ["(S (E ) (S b) a)"]


@every_strategy
def test_huge_ambiguity_is_summed_without_listing_it(strategy):
    found = parses("S -> S S [0.5] | 'a' [0.5]", "a " * 40, strategy)
    catalan = math.comb(78, 39) // 40
    assert found.log_inside == pytest.approx(math.log(catalan) + 79 * math.log(0.5))
    assert len({str(each.tree) for each in found.best(50)}) == 50


def test_a_tree_may_be_deeper_than_pythons_stack():
    (tree,) = trees("S -> A 'a' | 'a'\nA -> S", "a " * 900)
    assert tree.count("(") == 1799


@every_strategy
def test_work_is_bounded(strategy):
    grammar = grammar_from(["S -> S S S | S S | S | 'a' |"])
    chart = Chart(grammar, words_for(grammar, "a " * 60), Budget(200_000))
    with pytest.raises(TooHardError, match="too long or too ambiguous"):
        STRATEGIES[strategy](chart)
        Parses(chart)


@pytest.mark.parametrize("levels", [20, 1200])
def test_a_tree_of_exponential_size_is_refused(levels):
    rules = [f"E{n} -> E{n + 1} E{n + 1}" for n in range(levels)]
    with pytest.raises(InputError, match="to show"):
        trees("\n".join(["S -> 'a' E0", *rules, f"E{levels} ->"]), "a")


def test_a_cycle_that_has_no_sum_is_refused():
    with pytest.raises(InputError, match="cycle"):
        parses("S -> S [1.0] | 'a' [0.005]", "a")


def test_failure_is_at_the_first_word_that_no_sentence_has():
    grammar = grammar_from(["S -> 'a' B | 'a' 'x' Dead | 'a'", "B -> 'b' | 'c'", "Dead -> Dead"])
    failure = failure_of(grammar, words_for(grammar, "a x y"), Budget())
    assert failure == (1, ("'b", "'c"), True)


def test_words_follow_the_grammars_own_spelling():
    rules = "S -> 'do' \"don't\" 'shut-off' 'New York' '<number>'"
    assert trees(rules, "Do don’t shut-off New York 3.5.") == ["(S Do don’t shut-off New York 3.5)"]
