from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.engines.analyzer import analyzer_for
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.semantics.roles import frames_of, logical_form

ENGINES = ["classic", "neural"]
pytestmark = pytest.mark.parametrize("engine", ENGINES)


def parse(text, engine):
    return analyzer_for(Options(engine=engine)).parse(read_document(text).sentences[0].words)


def forms(text, engine, **referents):
    parsed = parse(text, engine)
    return [
        logical_form(frame, parsed, lambda index: referents.get(parsed.words[index]))
        for frame in frames_of(parsed)
    ]


def test_roles_are_named_in_plain_words(engine):
    (frame,) = frames_of(parse("On Monday, Ada bought a book.", engine))
    assert (frame.predicate, frame.roleset, frame.meaning) == (4, "buy.01", "purchase")
    assert [tuple(each) for each in frame.arguments] == [
        (0, 2, "ARGM-TMP", "when"),
        (3, 4, "ARG0", "buyer"),
        (5, 7, "ARG1", "thing bought"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The house was sold.", ["sell(_, The house)"]),
        ("The book was written by Ada.", ["write(Ada, The book)"]),
        ("The sky is blue.", ["be(The sky, blue)"]),
        ("Ada can't read the letter.", ["¬can(read(Ada, the letter))"]),
        ("Ada wants to buy a car.", ["want(Ada, to buy a car)", "buy(Ada, a car)"]),
        ("I know the man who sold it.", ["know(I, the man who sold it)", "sell(the man, it)"]),
    ],
)
def test_logical_forms(engine, text, expected):
    assert forms(text, engine) == expected


def test_pronouns_are_resolved(engine):
    assert forms("She sold his car.", engine, She="Ada", his="Tom") == ["sell(Ada, Tom's car)"]


@pytest.mark.parametrize("text", ["Run", "Ich habe das nicht mit der Katze gesehen."])
def test_a_lone_word_or_another_language_has_no_frames(engine, text):
    assert frames_of(parse(text, engine)) == ()


def test_a_very_long_sentence_is_labelled_to_its_end(engine):
    parsed = parse("the cat saw a dog and " * 40 + "we bought a book", engine)
    assert frames_of(parsed)[-1].roleset == "buy.01"


@given(
    st.lists(st.sampled_from('the dog is was gave to who not up , " ( ) saw'.split()), min_size=1)
)
def test_arguments_never_overlap_each_other_or_their_verb(engine, words):
    for frame in frames_of(analyzer_for(Options(engine=engine)).parse(tuple(words))):
        spans = sorted([(frame.predicate, frame.predicate + 1), *(a[:2] for a in frame.arguments)])
        assert all(0 <= first < end <= len(words) for first, end in spans)
        assert all(one[1] <= other[0] for one, other in pairwise(spans))
