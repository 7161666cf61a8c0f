from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.completion import complete_at
from syntagma.completion.blocked import is_offensive
from syntagma.completion.index import Indexer
from syntagma.completion.sampling import sample
from syntagma.lm import shipped_model
from syntagma.lm.words import fold
from syntagma.markup import read_document
from syntagma.options import Options


def completions(text, language="markdown", count=5, **options):
    """The cursor is at the "‸", or else at the end."""
    offset = text.index("‸") if "‸" in text else len(text)
    document = read_document(text.replace("‸", ""), language)
    return complete_at(document, offset, Options(**options), count)


def offered(text, language="markdown", **options):
    return [each.text for each in completions(text, language, **options)]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("Thank you very mu", "much"),
        ("On the other ", "hand"),
        ("On the other   ", "hand"),
        ("On the other\n", "hand"),
        ("On the other \r\n", "hand"),
        ("> On the other\n> ", "hand"),
        ("On the *other* ‸\n\nMore text.", "hand"),
        ("On the _other ha", "hand"),
        ("It is a well-kn", "known"),
        ("", "The"),
        ("The other\n\n", "The"),
        ("- ", "The"),
        ("It works. Howe", "However"),
        ("THIS IS VERY IMPORTA", "IMPORTANT"),
        ("She flew to lond", "London"),
        ("It is written in Javas", "JavaScript"),
        ("He lives in New ", "York"),
        ("# Advanced Troubleshooting\n\nIt needs some troubles", "troubleshooting"),
        ("I don’", "don’t"),
        ("It’s late and I didn", "didn’t"),
        ("It's late and I didn", "didn't"),
    ],
)
def test_first_suggestion(text, first):
    assert offered(text)[0] == first


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("python", "x = 1  # On the other "),
        ("python", 'def f():\n    """On the other ‸"""\n'),
        ("latex", "On the \\emph{other} "),
        ("latex", "On the \\emph{other ha‸}"),
        ("html", "<p>On the other ‸</p>"),
        ("plaintext", "On the other ha"),
    ],
)
def test_prose_in_other_formats(language, text):
    assert offered(text, language)[0] == "hand"


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("markdown", "Run `git com‸` now."),
        ("markdown", "Run `git ‸` now."),
        ("markdown", "Run `git com"),
        ("markdown", "```\nthe quick bro‸\n```\n"),
        ("markdown", "```\nfirst\n\n‸\n```\n"),
        ("markdown", "Text.\n\n```python\nimport "),
        ("markdown", "Text.\n\n```python\nimport coll"),
        ("markdown", "Text.\n\n    indented co"),
        ("markdown", "See https://example.com/inter"),
        ("markdown", "See https://"),
        ("markdown", "See [the guide](inter"),
        ("markdown", "See <a hr"),
        ("plaintext", "Write to ada@exam"),
        ("plaintext", "Open /usr/loc"),
        ("plaintext", "Open config.ya"),
        ("plaintext", "Pass --verb"),
        ("plaintext", "It is done."),
        ("latex", "So $x + al‸$ holds."),
        ("latex", "So \\sec"),
        ("python", "import coll"),
        ("python", "# A comment.\n"),
        ("python", ""),
    ],
)
def test_nothing_outside_prose(language, text):
    assert offered(text, language) == []


def test_quoted_speech_begins_with_a_capital():
    assert all(word[0].isupper() for word in offered('He said, "'))


def test_a_phrase_only_when_very_likely():
    assert [(each.text, each.is_phrase) for each in completions("I live in the Unit")[:2]] == [
        ("United", False),
        ("United States", True),
    ]
    assert not any(each.is_phrase for each in completions("I saw the "))
    assert "United States" not in offered("I live in the Unit‸ States.")


def test_the_rest_of_the_word_is_replaced_only_if_it_belongs():
    assert completions("Thank you very mu‸ch.")[0].end == len("Thank you very much")
    assert completions("Thank you very mu‸indeed.")[0].end == len("Thank you very mu")


def test_the_document_teaches_names_terms_and_what_follows_what():
    notes = "We met Zorblatt at the amber gateway.\n\nThen Zorblatt shut the amber gateway.\n\n"
    assert offered(notes + "I asked Zo")[0] == "Zorblatt"
    assert offered(notes + "Open the amber ")[0] == "gateway"
    assert offered("I asked Zo‸\n\n" + notes)[0] == "Zorblatt"
    assert "Zorblatt" in offered(notes + "Nothing happened here. " * 3000 + "I asked Zorb")
    assert offered("The frobnicator is slow.\n\nStop the fro")[0] == "frobnicator"
    assert "Zorblatt" not in offered("I asked Zorb")


def test_the_users_words_are_offered_as_written():
    assert offered("We use fluxo", words=frozenset(["FluxoMatic"]))[0] == "FluxoMatic"


def test_the_dialect_is_kept():
    assert "colour" in (british := offered("My favourite col", dialect="gb"))
    assert "color" not in british


@pytest.mark.parametrize(
    "word",
    "recieve seperate definately Occured enviroment confguration wiht fucking Bullshit".split(),
)
def test_no_misspelling_or_obscenity_even_from_the_document(word):
    text = f"We saw the {word} again.\n\n" * 5 + "We saw the "
    for length in (0, 2, len(word) - 1):
        assert word.lower() not in " ".join(offered(text + word[:length], count=30)).lower()


def test_the_block_list_covers_forms_and_spares_the_innocent():
    blocked = "FUCKED motherfucker shitty bitches asses pissing crappy retarded dick's big-ass"
    spared = "class assess Scunthorpe cocktail Dickens title spicy snigger shiitake Niger swanky"
    assert all(map(is_offensive, blocked.split()))
    assert not any(map(is_offensive, spared.split()))


def test_samples_hold_no_markers():
    samples = [sample(shipped_model(), "The server", Random(seed)) for seed in range(5)]
    assert len(set(samples)) == 5
    assert not any(mark in "".join(samples) for mark in ("<unk>", "<num>", "s>", "\ufffc"))


PIECES = ["the", "Th", "é", "e\u0301", "İ", " ", " ", "\n", "\r\n", *"`*_.'’-😀\0\ud800\ufffc"]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.data())
def test_completions_extend_what_is_typed(text, data):
    offset = data.draw(st.integers(0, len(text)))
    found = complete_at(read_document(text, "markdown"), offset, Options(), 5)
    assert len({each.text for each in found}) == len(found) <= 5
    for each in found:
        assert each.start <= offset <= each.end <= len(text)
        assert fold(each.text).startswith(fold(text[each.start : offset]))
        assert 0 < each.probability <= 1


def test_hostile_text():
    assert offered("a" * 200_000, "plaintext") == []
    assert offered("e" + "\u0301" * 5000, "plaintext") == []
    assert offered("so on and " * 20_000, "plaintext")[0] == "so"
    assert offered("a" * 200_000 + " and on the other ", "plaintext")[0] == "hand"


def test_a_patched_index_equals_a_fresh_one():
    draw, indexer = Random(0), Indexer()
    passages = ["One two.", "Three", "", "Four five six. Seven", "é 😀"]
    parts = [f"Part {number}." for number in range(150)]
    for _ in range(60):
        parts = list(parts)
        for at in draw.choices(range(len(parts) + 1), k=2):
            parts[at : at + draw.randrange(3)] = draw.choices(passages, k=draw.randrange(3))
        patched, fresh = indexer.index(parts), Indexer().index(parts)
        assert [list(column) for column in patched] == [list(column) for column in fresh]
