import pytest

from syntagma.discourse.renaming import name_at, rename
from syntagma.engines.analyzer import analyzer_for
from syntagma.errors import InputError
from syntagma.markup import read_document
from syntagma.options import Options

STORY = "{} {} met Charles Babbage. She admired him. {}'s notes were long, and **{}** knew it."


@pytest.fixture(params=["classic", "neural"])
def analyzer(request):
    return analyzer_for(Options(engine=request.param))


def renamed(analyzer, marked, new):
    text = marked.replace("|", "")
    edits = rename(read_document(text, "markdown"), analyzer, marked.index("|"), new)
    for (start, end), replacement in reversed(edits):
        text = text[:start] + replacement + text[end:]
    return text


@pytest.mark.parametrize(
    ("marked", "new", "expected"),
    [
        (("|Ada", "Lovelace", "Lovelace", "Ada"), "Grace Hopper", "Grace Hopper Hopper Grace"),
        (("Ada", "Lovelace", "|Lovelace", "Ada"), "Byron", "Ada Byron Byron Ada"),
        (("Ada", "Lovelace", "Lovelace", "|Ada"), "Grace", "Grace Lovelace Lovelace Grace"),
    ],
)
def test_each_form_of_a_name_keeps_its_shape(analyzer, marked, new, expected):
    assert renamed(analyzer, STORY.format(*marked), new) == STORY.format(*expected.split())


@pytest.mark.parametrize(
    ("marked", "new", "expected"),
    [
        ("|James left. We kept James' pen.", "Tom", "Tom left. We kept Tom's pen."),
        (
            "We live in |Oxford. He is an Oxford student.",
            "Cambridge",
            "We live in Cambridge. He is a Cambridge student.",
        ),
        (
            "|Mary Smith met John Smith. Mary left.",
            "Ann Lee",
            "Ann Lee met John Smith. Ann left.",
        ),
        (
            "The |World Health Organization met. The WHO agreed.",
            "Global Care Council",
            "The Global Care Council met. The GCC agreed.",
        ),
        (
            "# Mary Smith Goes Home\n\n> We met |Mary\n> Smith and `Mary` today.",
            "Ann Lee",
            "# Ann Lee Goes Home\n\n> We met Ann\n> Lee and `Mary` today.",
        ),
        ("|Jane Doe spoke. Doe's talk was long.", "Ann Lee", "Ann Lee spoke. Lee's talk was long."),
        ("We met Dr. |Smith today.", "Jones", "We met Dr. Jones today."),
    ],
)
def test_rename(analyzer, marked, new, expected):
    assert renamed(analyzer, marked, new) == expected


def test_only_a_name_can_be_renamed(analyzer):
    document = read_document("Mary Smith's dog saw her.")
    spans = [name_at(document, analyzer, offset) for offset in (0, 10, 14, 22)]
    assert spans == [(0, 10), (0, 10), None, None]
    assert rename(document, analyzer, 22, "Ann") == []
    assert name_at(read_document(""), analyzer, 0) is None


@pytest.mark.parametrize("new", ["", " ", "...", "Ann\nLee"])
def test_an_unusable_name_is_refused(analyzer, new):
    with pytest.raises(InputError, match="new name"):
        renamed(analyzer, "We met |Mary.", new)
