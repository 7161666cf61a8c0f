from collections import Counter

import pytest

from syntagma.markup import read_document
from syntagma.retrieval.keyphrases import candidates_in, key_phrases
from syntagma.retrieval.terms import terms_in
from syntagma.retrieval.tfidf import cosine, idf, vector
from syntagma.rules.repetition import repeated_passages

PASSAGE = (
    "The garbage collector walks the heap, marks every reachable object, and then sweeps the "
    "unmarked memory back into the allocator's free lists during a short pause."
)
OTHER = "Volcanic islands rise where magma pushes through the oceanic crust and cools into basalt."


def test_terms_are_stems_without_stop_words():
    assert terms_in("The runner's PRs weren't running in 2020") == ["runner", "pr", "run"]


def test_rare_terms_weigh_more():
    assert idf("use") < idf("volcano") <= idf("qzxv")


def test_cosine():
    one, other = (vector(Counter(terms_in(text))) for text in (PASSAGE, OTHER))
    assert cosine(one, one) == pytest.approx(1)
    assert cosine(one, other) == cosine(one, vector({})) == 0


def test_a_repeated_phrase_wins_over_its_parts():
    phrases = [["Garbage", "collector"], ["garbage", "collectors"], ["new", "thing"]]
    found = key_phrases((each for words in phrases for each in candidates_in(words)), 2)
    assert [each[:2] for each in found] == [("garbage collectors", 2), ("thing", 1)]


def test_each_near_duplicate_points_at_the_original():
    copy = PASSAGE.replace("short", "brief")
    text = "\n\n".join([PASSAGE, OTHER, copy, "See above.", "See above.", PASSAGE])
    findings = repeated_passages(read_document(text, "markdown"))
    assert [text[each.start : each.end] for each in findings] == [copy, PASSAGE]
    assert {each.related for each in findings} == {((0, len(PASSAGE)),)}


def test_the_advice_is_off_until_turned_on(cli, tmp_path):
    (tmp_path / "a.md").write_text(f"{PASSAGE}\n\n{PASSAGE}\n")
    assert "repeated-passage" not in cli("check", "a.md").stdout
    (tmp_path / "syntagma.toml").write_text('enable = ["style.repeated-passage"]')
    assert "repeated-passage" in cli("check", "a.md").stdout
