"""Floors on the dev data for senses, roles, tone, topics and the models that users train."""

import pytest

from benchmarks import own_models, roles, segmentation, senses, tone
from syntagma.classification.examples import read_examples
from syntagma.corpus.senses import read_senses
from syntagma.evaluation.senses import score_senses
from syntagma.options import Options


@pytest.mark.parametrize(("engine", "margin"), [("neural", 0.025), ("classic", 0.0)])
def test_senses_beat_the_first_sense(corpora, engine, margin):
    sentences = list(read_senses(corpora / senses.SEMEVAL))
    figures = score_senses(sentences, Options(engine=engine)).figures
    assert figures["accuracy_given_lemma"] > figures["first_sense_given_lemma"] + margin


@pytest.mark.parametrize(("engine", "floor"), [("neural", 0.76), ("classic", 0.66)])
def test_roles(corpora, engine, floor):
    assert roles.measure(corpora, engine, every=4).arguments.f1 > floor


def test_tone(corpora):
    assert tone.by_sign(read_examples(corpora / "sentiment/uci.dev.tsv.xz")) > 0.87
    assert min(tone.neutral_shares(corpora)) > 0.93


def test_topics_beat_an_even_split(corpora):
    _, errors = segmentation.measure(tone.real_documents(corpora))
    assert errors.pop("lexical cohesion").pk + 0.05 < min(each.pk for each in errors.values())


def test_unlabelled_text_helps_a_classifier(corpora):
    plain, *helped = (
        own_models.classifier_accuracy(corpora, "sib200-topics", name, few=True)
        for name in ("Naive Bayes", "Naive Bayes, self-training", "Naive Bayes, soft EM")
    )
    assert plain + 0.05 < min(helped)
