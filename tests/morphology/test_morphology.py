import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.morphology import analyses, inflect, lemmatize
from syntagma.morphology.articles import article_for
from syntagma.morphology.inflection import english
from syntagma.morphology.transducer import Transducer, compile_pairs


def test_worked_values():
    lexicon = english().lexicon
    assert lexicon.parse("foxes") == ["fox+N+PL", "fox+V+3SG"]
    assert lexicon.generate("goose+N+PL") == ["geese"]
    assert lexicon.generate("beg+V+PAST") == ["begged"]


WORDS = st.text("abé", max_size=4)


@given(st.dictionaries(st.tuples(WORDS.filter(bool), WORDS), st.integers(0, 5), min_size=1), WORDS)
def test_a_transducer_holds_exactly_its_pairs_in_order_of_cost(costs, other):
    machine = Transducer(compile_pairs("t", [(*pair, cost) for pair, cost in costs.items()]), "t")
    for text in {other, *(side for pair in costs for side in pair)}:
        ranked = sorted(costs, key=lambda pair: (costs[pair], pair))
        assert machine.generate(text) == [lower for upper, lower in ranked if upper == text]
        assert machine.parse(text) == [upper for upper, lower in ranked if lower == text]


def test_endings_follow_any_stem():
    machine = Transducer(
        compile_pairs("t", [("+s", "s", 1), ("y+s", "ies", 0)], as_endings=True), "t"
    )
    assert machine.parse("żories") == ["żory+s", "żorie+s"]


@pytest.mark.parametrize(
    ("upos", "xpos", "pairs"),
    [
        ("NOUN", "NNS", "box:boxes city:cities child:children leaf:leaves sheep:sheep hero:heroes"),
        ("NOUN", "NNS", "criterion:criteria API:APIs American:Americans zorpy:zorpies"),
        ("VERB", "VBD", "prefer:preferred visit:visited panic:panicked hope:hoped hop:hopped"),
        ("VERB", "VBD", "rebuild:rebuilt re-run:re-ran relay:relayed frobnicate:frobnicated"),
        ("VERB", "VBN", "write:written undergo:undergone reset:reset refactor:refactored"),
        ("VERB", "VBG", "die:dying see:seeing sing:singing argue:arguing begin:beginning"),
        ("VERB", "VBZ", "go:goes have:has try:tries be:is"),
        ("ADJ", "JJR", "good:better big:bigger happy:happier"),
    ],
)
def test_both_directions(upos, xpos, pairs):
    for lemma, form in (pair.split(":") for pair in pairs.split()):
        assert (inflect(lemma, xpos), lemmatize(form, upos, xpos)) == (form, lemma)


@pytest.mark.parametrize(
    "entry",
    [
        "saw VERB VBD see",
        "saw NOUN NN saw",
        "Leaves VERB VBZ leave",
        "n’t PART RB not",
        "me PRON PRP I",
        "States PROPN NNPS State",
        "Williams PROPN NNP Williams",
        "1,200 NUM CD 1200",
        "\ufffc NOUN NN \ufffc",
    ],
)
def test_lemmas_follow_the_tags(entry):
    *tagged, lemma = entry.split()
    assert lemmatize(*tagged) == lemma


def test_a_form_keeps_its_lemmas_capitals():
    assert [inflect(lemma, "VBD") for lemma in ("Go", "Try", "STOP")] == [
        "Went",
        "Tried",
        "STOPPED",
    ]


def test_forms_that_english_lacks():
    assert [inflect("advice", "NNS"), inflect("beautiful", "JJR"), inflect("go", "IN")] == [
        None
    ] * 3
    assert analyses("goed") == []


@given(
    st.text("as-+'İß\0\1\ud800\u0301S", min_size=1, max_size=90), st.sampled_from(["NNS", "NNPS"])
)
def test_any_string_has_a_lemma(word, xpos):
    assert lemmatize(word, "NOUN", xpos)
    assert inflect(word, xpos) != ""
    assert article_for(word) in ("a", "an", None)


@pytest.mark.parametrize(
    ("article", "words"),
    [
        ("a", "user unit European one-off house URL NASA U-turn 100 110 xylophone NULL utility"),
        ("an", "hour honest umbrella uninstalled FBI HTTP X-ray 8 11 18th 11,000 XMLParser élan"),
        ("an", "apple onerous upper mRNA $80 earth unimportant"),
        (None, "SQL herb historic ( \ufffc"),
    ],
)
def test_articles_go_by_sound(article, words):
    assert [word for word in words.split() if article_for(word) != article] == []
