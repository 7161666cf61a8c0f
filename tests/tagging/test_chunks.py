import re
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from syntagma.engines.interface import Tags
from syntagma.errors import InputError
from syntagma.tagging.chunks import TagPattern, chunks

DOG = "The/DT little/JJ yellow/JJ dog/NN barked/VBD at/IN the/DT cats/NNS ./."


def tagged(text):
    words, xpos = zip(*(pair.split("/") for pair in text.split()), strict=True)
    upos = tuple("NOUN" if tag.startswith("NN") else "X" for tag in xpos)
    lemmas = [word.removesuffix("ed") for word in words]
    return SimpleNamespace(words=words, tags=Tags(upos, xpos), lemmas=lemmas)


def found(pattern, text=DOG, chink=None):
    parsed = tagged(text)
    matches = chunks(parsed, TagPattern(pattern), chink and TagPattern(chink))
    return [" ".join(parsed.words[first:end]) for first, end, _ in matches]


@pytest.mark.parametrize(
    ("pattern", "wanted"),
    [
        ("<DT>?<JJ>*<NN.*>", ["The little yellow dog", "the cats"]),
        ("<NOUN>", ["dog", "cats"]),
        ("^ the", ["The"]),
        ("<NOUN> <.> $", ["cats ."]),
        ("the | the <JJ>{2}", ["The little yellow", "the"]),
        ("<JJ & !word=little|big> <.*>", ["yellow dog"]),
        ('<lemma=bark> "at the"', ["barked at the"]),
    ],
)
def test_chunking(pattern, wanted):
    assert found(pattern) == wanted


def test_chinking_cuts_matches_out_of_a_chunk():
    assert found("<.*>+", chink="<VBD|IN|.>+") == ["The little yellow dog", "the cats"]


def test_groups_give_their_tokens():
    (match,) = chunks(tagged(DOG), TagPattern("(<JJ>+) (big)? (<JJ>* <NN>)"))
    assert match.groups == ((1, 3), None, (3, 4))


patterns = st.recursive(
    st.sampled_from(["a ", "b "]),
    lambda inner: st.one_of(
        st.builds("{}{}".format, inner, inner),
        st.builds("({}|{})".format, inner, inner),
        st.builds("({}){}".format, inner, st.sampled_from(["?", "*", "+", "{2}", "{0,2}"])),
    ),
    max_leaves=4,
)


@settings(max_examples=200)
@given(patterns, st.text("ab", min_size=1, max_size=6))
def test_matches_are_leftmost_and_longest(pattern, letters):
    oracle, wanted, start = re.compile(pattern.replace(" ", "")), [], 0
    while start < len(letters):
        ends = [e for e in range(start + 1, len(letters) + 1) if oracle.fullmatch(letters[start:e])]
        wanted += [(start, ends[-1])] if ends else []
        start = ends[-1] if ends else start + 1
    matches = chunks(SimpleNamespace(words=tuple(letters)), TagPattern(pattern))
    assert [match[:2] for match in matches] == wanted


def test_patterns_that_make_backtracking_explode_end_on_a_long_sentence():
    sentence = "a/DT " * 20_000
    assert found("((a+)+ a*)+ b", sentence) == []
    assert len(found("a* b | a", sentence)) == 20_000


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("very (<JJ>", "column 6: this '\\(' is never closed"),
        ("a <NNN>", "column 3: 'NNN' is no Penn or universal tag"),
        ("a <NN", "column 3: this '<' has no partner"),
        ("a**", "column 3: '\\*' has nothing to repeat"),
        ("a |", "column 4: expected a word"),
        ("a{3,2}", "column 2"),
        ("(a{99}){99}", "column 1: the pattern has over 200 elements"),
        ("(" * 20_000, "nested"),
        ("", "column 1"),
    ],
    ids=range(9),
)
def test_a_bad_pattern_is_reported_with_its_column(pattern, message):
    with pytest.raises(InputError, match=message):
        TagPattern(pattern)


@settings(max_examples=200)
@given(st.text('a<>N.*()|?+{}1,^$"!=&[]\\ \0', max_size=10))
def test_any_text_is_compiled_or_refused_with_a_column(pattern):
    try:
        assert all(found(pattern))
    except InputError as error:
        assert str(error).startswith("column ")
