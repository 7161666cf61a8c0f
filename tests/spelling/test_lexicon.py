"""The lexicon, the language test, and what the grammar rules ask of the corrector."""

import pytest

from syntagma.options import Options
from syntagma.spelling.casing import match_case
from syntagma.spelling.corrector import corrector_for
from syntagma.spelling.language import is_english
from syntagma.spelling.lexicon import lexicon


def test_the_lexicon_knows_words_names_contractions_and_common_jargon():
    for word in ("table", "Table", "London", "isn’t", "dog's", "cafe\u0301", "namespace"):
        assert word in lexicon(), word
    for word in ("tabel", "wednesday", "dont", "", "\ud800", "x" * 100_000):
        assert word not in lexicon(), word[:20]


@pytest.mark.parametrize(
    ("american", "british"),
    [
        ("color", "colour"),
        ("centered", "centred"),
        ("traveling", "travelling"),
        ("analyze", "analyse"),
        ("defense", "defence"),
        ("aluminum", "aluminium"),
        ("maneuver", "manoeuvre"),
        ("gray", "grey"),
        ("anemia", "anaemia"),
    ],
)
def test_variants_lead_both_ways(american, british):
    assert lexicon().variant(american, "gb") == british
    assert lexicon().variant(british, "us") == american
    assert lexicon().variant(british, "gb") is None


def test_canadian_spelling_takes_from_both():
    assert lexicon().dialects("colour") == {"gb", "ca", "au"}
    assert lexicon().variant("organise", "ca") == "organize"
    assert lexicon().dialects("table") == {"us", "gb", "ca", "au"}
    assert not lexicon().dialects("tabel")


@pytest.mark.parametrize(
    "sentence",
    [
        "Je ne sais pas pourquoi il est parti si tôt.",
        "El gato duerme en la cocina todas las tardes.",
        "Questo libro è molto interessante per gli studenti.",
        "Ik heb gisteren een nieuwe fiets gekocht.",
        "Huomenna menemme kauppaan ostamaan maitoa.",
        "Wczoraj poszedłem do sklepu po chleb.",
        "Lorem ipsum dolor sit amet, consectetur adipiscing elit.",
        "Это предложение написано по-русски.",
    ],
)
def test_other_languages_are_recognised(sentence):
    assert not is_english(sentence)


@pytest.mark.parametrize(
    "sentence",
    [
        "Teh qick borwn fxo jumpd ovr teh lazzy dgo.",
        "recieve seperate definately occured wierd",
        "Oyelaran, Tavrin, Nakashima and Okonkwo",
        "We had café au lait in the square.",
        "Install kubectl, minikube, helm.",
        "",
    ],
)
def test_bad_spelling_names_and_borrowed_phrases_are_english(sentence):
    assert is_english(sentence)


def test_neighbours_are_real_words_that_look_or_sound_alike():
    neighbours = corrector_for(Options()).neighbours
    assert "from" in dict(neighbours("Form"))
    assert "it's" in dict(neighbours("its"))
    assert {"there", "they're"} <= dict(neighbours("their")).keys()
    assert all(log_prob < -4 and word != "than" for word, log_prob in neighbours("than"))
    assert neighbours("猫") == neighbours("") == neighbours("a" * 1000) == []


@pytest.mark.parametrize(
    ("model", "word", "result"),
    [
        ("Teh", "the", "The"),
        ("TEH", "the", "THE"),
        ("A", "an", "An"),
        ("calfornia", "California", "California"),
        ("Ipone", "iPhone", "iPhone"),
        ("Alot", "a lot", "A lot"),
        ("Teh", "", ""),
    ],
)
def test_a_replacement_takes_the_capitals_of_what_it_replaces(model, word, result):
    assert match_case(model, word) == result
