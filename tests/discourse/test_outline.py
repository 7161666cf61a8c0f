from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.discourse.outline import outline
from syntagma.discourse.segmentation import topic_starts
from syntagma.markup import read_document

SUBJECTS = [
    "volcano magma lava crater eruption basalt ash summit slope vent geologist tremor plume",
    "violin bow concerto orchestra conductor melody rehearsal soloist tempo chord cello score",
    "compiler parser token syntax register linker optimiser grammar opcode debugger stack macro",
]


def paragraphs_about(subject):
    nouns = subject.split()
    pairs = list(pairwise(nouns * 4))
    sentences = [f"The {one} is near the {other} and the {nouns[0]}." for one, other in pairs]
    return [" ".join(sentences[start : start + 6]) for start in range(0, 42, 6)]


def titles(sections):
    return [(each.title, titles(each.children)) for each in sections]


def test_headings_nest_and_cover_their_text():
    text = "# Top\n\nIntro.\n\n### Deep `code`\n\nOne.\n\n## Next\n\nTwo.\n\n# End\n"
    top, end = sections = outline(read_document(text, "markdown"))
    assert titles(sections) == [("Top", [("Deep code", []), ("Next", [])]), ("End", [])]
    assert text[slice(*top.children[1].span)] == "## Next\n\nTwo."
    assert text[slice(*end.title_span)] == "End"


@pytest.mark.parametrize("separator", ["\n\n", " "])
def test_text_without_headings_is_split_by_subject(separator):
    parts = [separator.join(paragraphs_about(subject)) for subject in SUBJECTS]
    text = separator.join(parts)
    sections = outline(read_document(text))
    assert {text.index(part) for part in parts} <= {each.span.start for each in sections}
    for section in sections:
        subject = next(
            s for s, part in zip(SUBJECTS, parts, strict=True) if text[slice(*section.span)] in part
        )
        assert subject.split()[0] in section.title


def test_topics_go_under_a_lone_title():
    text = "\n\n".join(["# Notes", *(p for each in SUBJECTS for p in paragraphs_about(each))])
    (title,) = outline(read_document(text, "markdown"))
    assert len(title.children) >= len(SUBJECTS)


@pytest.mark.parametrize(
    "text", ["", "word", "A short note.", "Der Hund ist nicht mit der Katze im Haus.\n\n" * 200]
)
def test_nothing_to_outline(text):
    assert outline(read_document(text)) == []


@given(st.lists(st.sampled_from(["# A", "## B `c`", "#### D", "> # E", "F\n---", "text", "#"])))
def test_sections_lie_in_order_inside_their_parents(lines):
    def check(sections, start, end):
        for section in sections:
            assert start <= section.span.start <= section.title_span.start
            assert section.title_span.end <= section.span.end <= end
            check(section.children, *section.span)
            start = section.span.end

    text = "\r\n\r\n".join(lines)
    check(outline(read_document(text, "markdown")), 0, len(text))


@given(st.lists(st.sets(st.integers(0, 300).map(str), min_size=1, max_size=80), min_size=1))
def test_topics_start_at_the_first_unit_and_in_order(units):
    starts = topic_starts([sorted(unit) for unit in units], [0.0] * len(units))
    assert starts[0] == 0
    assert all(one < other < len(units) for one, other in pairwise(starts))
