import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.evaluation.tone import text_tone
from syntagma.semantics.cues import negation_scopes
from syntagma.semantics.tone import paragraph_tone, sentence_tone, tone_name


@pytest.mark.parametrize(
    ("text", "tone"),
    [
        ("The food was good.", "positive"),
        ("The food was not good.", "negative"),
        ("The manual isn’t helpful.", "negative"),
        ("This API is a terrible mess.", "negative"),
        ("Thank you for the wonderful work. We loved it.", "positive"),
        ("The meeting is on Tuesday.", "neutral"),
        ("The function returns an error if the file is missing.", "neutral"),
    ],
)
def test_tone(text, tone):
    assert tone_name(text_tone(text)) == tone


def test_a_negated_fault_is_praise():
    assert text_tone("The food was bad.") < 0 < text_tone("The food was not bad.")


def test_what_follows_but_counts_most():
    assert text_tone("It is ugly, but it is great.") > text_tone("It is great, but it is ugly.")


def test_negation_ends_with_its_clause():
    words = "it is not cheap , but not only good".split()
    assert [word for word, is_negated in negation_scopes(words) if is_negated] == ["cheap"]


@pytest.mark.parametrize("text", ["", "excellent", "Das ist nicht sehr gut und ich bin müde."])
def test_nothing_to_judge(text):
    assert text_tone(text) == 0


@given(st.lists(st.text(min_size=1) | st.sampled_from(["superb", "awful", "not", "but", "\ud800"])))
def test_scores_stay_in_range(words):
    assert -1 <= sentence_tone(words) <= 1
    assert paragraph_tone([words, words]) == pytest.approx(sentence_tone(words))
