import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.text.sentences import LONGEST_SENTENCE, split_sentences
from syntagma.text.tokens import join_clitics, tokenize

TEXTS = st.text(st.sampled_from(list("abAB .,'’-!?\"(\n1é\u0301\ufffc😀\ud800\0@:/")), max_size=60)


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("I can't, and she won’t.", "I ca n't , and she wo n’t ."),
        ("Ada's well-known e-mail", "Ada 's well - known e-mail"),
        ("Dr. Lee paid $1,200.50 (15%).", "Dr. Lee paid $ 1,200.50 ( 15 % ) ."),
        ("See https://example.org/a?b=1.", "See https://example.org/a?b=1 ."),
        ("It took 15ms in the U.S. on the 3rd", "It took 15 ms in the U.S. on the 3rd"),
        ("We cannot edit app.yml...", "We can not edit app.yml ..."),
        ("the dogs' cafe\u0301 👩‍🔬", "the dogs ' cafe\u0301 👩‍🔬"),
    ],
)
def test_tokens_follow_the_treebanks(sentence, tokens):
    assert [token.text for token in tokenize(sentence)] == tokens.split(" ")


@pytest.mark.parametrize(
    "sentences",
    [
        ["Dr. Lee met J. R. Smith at 3 p.m. on Friday.", "They talked."],
        ["Use a tool, e.g. Black.", "See Fig. 2."],
        ["“Really?” she asked.", "“Yes!”", "He left."],
        ["We sell pens, ink, etc.", "The shop is small."],
        ["1. Open the file.", "\ufffc is then read."],
        ["It works. :)"],
    ],
)
def test_sentences(sentences):
    text = " ".join(sentences)
    assert [text[start:end] for start, end in split_sentences(text)] == sentences


def test_clitics_join_again():
    words = join_clitics(tokenize("She shouldn't've gone"))
    assert [(first, word.text) for first, word in words] == [
        (0, "She"),
        (1, "shouldn't've"),
        (4, "gone"),
    ]


@given(TEXTS)
def test_nothing_but_space_is_lost(text):
    tokens = [
        (start, token)
        for start, end in split_sentences(text)
        for token in tokenize(text[start:end])
    ]
    assert all(token.text == text[at + token.start : at + token.end] for at, token in tokens)
    assert "".join(token.text for _, token in tokens) == "".join(text.split())


def test_an_endless_sentence_is_cut_between_words():
    text = "and so on, " * 2000
    parts = [text[start:end] for start, end in split_sentences(text)]
    assert max(map(len, parts)) <= LONGEST_SENTENCE
    assert " ".join(parts) == text.strip()


def test_so_is_one_without_spaces():
    text = "(" * 9000 + "x" * 3000 + ")"
    parts = [text[start:end] for start, end in split_sentences(text)]
    assert "".join(parts) == text
    assert max(len(tokenize(part)) for part in parts) <= LONGEST_SENTENCE
