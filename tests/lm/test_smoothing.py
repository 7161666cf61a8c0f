import math
from collections import Counter

import numpy as np
import pytest

from syntagma.lm.perplexity import score
from syntagma.lm.smoothing import simple_good_turing
from syntagma.lm.training import SMOOTHINGS
from syntagma.lm.words import END, START


def probability(model, word, *history):
    return math.exp(model.log_prob(word, history))


def perplexity(model, sentences):
    return score(model, sentences).figures()["perplexity"]


def total(model, history):
    return np.exp(model.distribution(model.state(history), range(len(model.vocabulary)))).sum()


def histories(sentences):
    return [[], ["never", "seen"]] + [
        [START, *sentence[:length]] for sentence in sentences for length in range(6)
    ]


def ngrams(sentences, n):
    padded = [(START, *sentence, END) for sentence in sentences]
    return Counter(words[at : at + n] for words in padded for at in range(len(words) - n + 1))


@pytest.mark.parametrize("order", range(1, 6))
@pytest.mark.parametrize("smoothing", SMOOTHINGS)
def test_distributions_sum_to_one(trained, invent, smoothing, order):
    # One word; every word after every word, the unknown one included; and ordinary text.
    dense = [[a, b] for a in "ab" for b in "ab"] * 9 + [["a", "x"], ["y", "a"], ["z", "q"]]
    for sentences, least in (([["a"]], 1), (dense, 2), (invent(300, 1), 1)):
        model = trained(sentences, smoothing=smoothing, order=order, min_count=least)
        for history in histories(sentences[:5] + invent(5, 2)):
            assert total(model, history) == pytest.approx(1, abs=1e-5)


def test_worked_values_for_want_to(trained):
    # With "want", "to", the sentence end and the unknown word, there are 1,500 words.
    others = [f"w{number}" for number in range(1496)]
    sentences = [["want", "to"]] * 786 + [["want", "w0"]] * (1215 - 786) + [others]
    plain = trained(sentences, order=2, smoothing="mle")
    add_one = trained(sentences, order=2, smoothing="add-k", k=1)
    assert probability(plain, "to", "want") == pytest.approx(0.647, abs=5e-4)
    assert probability(add_one, "to", "want") == pytest.approx(0.290, abs=5e-4)


def test_kneser_ney_follows_the_formula(trained, invent):
    sentences = invent(400, 3, size=300)
    model = trained(sentences)
    counts = ngrams(sentences, 3)
    counts += Counter({gram: n for gram, n in ngrams(sentences, 2).items() if gram[0] == START})
    counts += Counter(gram[1:] for n in (2, 3) for gram in ngrams(sentences, n))

    def expected(word, context):
        lower = expected(word, context[1:]) if context else 1 / (len(model.vocabulary) - 1)
        n = Counter(count for gram, count in counts.items() if len(gram) == len(context) + 1)
        y = n[1] / (n[1] + 2 * n[2])
        discounts = [0] + [c - (c + 1) * y * n[c + 1] / n[c] for c in (1, 2, 3)]
        after = [count for gram, count in counts.items() if gram[:-1] == context]
        if not after:
            return lower
        own, freed = counts[(*context, word)], sum(discounts[min(c, 3)] for c in after)
        return (own - discounts[min(own, 3)] + freed * lower) / sum(after)

    for *context, word in ngrams(sentences[:4] + invent(4, 4), 3):
        assert probability(model, word, *context) == pytest.approx(
            expected(word, tuple(context)), rel=1e-4
        )


@pytest.mark.parametrize("smoothing", ["mle", "add-k", "witten-bell", "stupid-backoff"])
def test_agrees_with_nltk(trained, invent, smoothing):
    lm = pytest.importorskip("nltk.lm")
    sentences = invent(200, 5)
    model = trained(sentences, smoothing=smoothing, k=0.5 if smoothing == "add-k" else None)
    oracle = {
        "mle": lm.MLE(3),
        "add-k": lm.Lidstone(0.5, 3),
        "witten-bell": lm.WittenBellInterpolated(3),
        "stupid-backoff": lm.StupidBackoff(0.4, 3),
    }[smoothing]
    grams = [gram for n in (1, 2, 3) for gram in ngrams(sentences, n).elements()]
    words = sorted({gram[-1] for gram in grams} - {START})
    # START is no word to predict. NLTK reads it as unknown, and only in contexts.
    oracle.fit([[gram for gram in grams if gram != (START,)]], words)
    for context in [gram[:2] for gram in ngrams(sentences[:8], 3) if gram[0] != START]:
        theirs = np.array([oracle.score(word, context) for word in words])
        if smoothing == "stupid-backoff":
            theirs /= theirs.sum()
        ours = [probability(model, word, *context) for word in words]
        # NLTK leaves unigrams unsmoothed, where Witten-Bell here keeps a little for new words.
        slack = 2e-3 if smoothing in ("witten-bell", "stupid-backoff") else 1e-6
        assert ours == pytest.approx(theirs, abs=slack)


def test_katz_discounts_small_counts_by_good_turing(trained, invent):
    sentences = invent(1500, 6, size=200)
    model, counts = trained(sentences, order=2, smoothing="katz"), ngrams(sentences, 2)
    n = Counter(counts.values())
    large = 6 * n[6] / n[1]
    after = {gram[1]: count for gram, count in counts.items() if gram[0] == "w0"}
    assert min(after.values()) == 1 and max(after.values()) > 5
    for word, count in after.items():
        ratio = ((count + 1) * n[count + 1] / (count * n[count]) - large) / (1 - large)
        kept = count if count > 5 else count * ratio
        assert probability(model, word, "w0") == pytest.approx(kept / sum(after.values()), rel=1e-4)


def test_simple_good_turing_agrees_with_nltk():
    nltk = pytest.importorskip("nltk.probability")
    counts = np.random.default_rng(0).zipf(2.2, 3000)
    oracle = nltk.SimpleGoodTuringProbDist(nltk.FreqDist(dict(enumerate(counts.tolist()))))
    ratios = simple_good_turing(counts) / [oracle.prob(word) for word in range(len(counts))]
    assert ratios == pytest.approx(ratios[0], rel=1e-6)


@pytest.mark.parametrize("smoothing", ["kneser-ney", "interpolated", "add-k"])
def test_tuning_suits_the_held_out_text(trained, invent, smoothing):
    sentences, held_out = invent(400, 7), invent(300, 8)
    tuned = trained(sentences, held_out, smoothing=smoothing)
    mistuned = trained(sentences, sentences, smoothing=smoothing)
    untuned = trained(sentences, smoothing=smoothing, k=1 if smoothing == "add-k" else None)
    assert perplexity(tuned, held_out) < perplexity(untuned, held_out)
    assert perplexity(tuned, held_out) < 0.9 * perplexity(mistuned, held_out)


@pytest.mark.parametrize("most", [1, 500, 4000])
def test_pruning_keeps_to_its_budget_and_sums_to_one(trained, invent, most):
    model = trained(invent(1000, 9), order=4, max_ngrams=most)
    assert 0.8 * most - 1 <= sum(map(len, model.tables[1:])) <= most
    for history in histories(invent(5, 10)):
        assert total(model, history) == pytest.approx(1, abs=1e-5)


def test_pruning_and_quantising_cost_little(trained, invent):
    sentences, unseen = invent(2000, 11), invent(200, 12)
    small = trained(sentences, max_ngrams=1500, quantise=True)
    assert perplexity(small, unseen) < 1.05 * perplexity(trained(sentences), unseen)
