import json
import logging
import zipfile
from pathlib import Path

import pytest

from syntagma.engines.analyzer import analyzer_for
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.semantics import definitions
from syntagma.semantics.definitions import definition_of
from syntagma.semantics.inventory import inventory
from syntagma.semantics.senses import sense_at, senses_of
from syntagma.semantics.synonyms import replacements

FINANCIAL, SLOPE = "bank%1:14:00::", "bank%1:17:01::"


@pytest.fixture(params=["classic", "neural"])
def options(request):
    return Options(engine=request.param)


def at_mark(marked, options):
    """The document, sentence, token index and parse at the "|" in a Markdown text."""
    document = read_document(marked.replace("|", ""), "markdown")
    sentence, index = document.token_at(marked.index("|"))
    return document, sentence, index, analyzer_for(options).parse(sentence.words)


def sense(marked, options):
    _, _, index, parsed = at_mark(marked, options)
    return sense_at(parsed, index, options)


def rewritten(marked, options):
    document, *place = at_mark(marked, options)
    text = document.text
    return [
        text[: r.start] + r.text + text[r.end :] for r in replacements(document, *place, options)
    ]


def write_wordnet(folder):
    """A made-up WordNet, with other offsets than any real one."""
    lines = [
        '00000000 17 n 01 bank 1 000 | the edge of a stream; "a muddy bank"\n',
        "00000070 14 n 02 lender 0 bank 0 000 | a keeper of money\n",
    ]
    folder.mkdir()
    (folder / "data.noun").write_bytes("".join(lines).encode())
    (folder / "index.noun").write_text(f"  1 licence\nbank n 2 0 2 0 {len(lines[0]):08} 00000000\n")
    return folder


def test_the_two_banks(options):
    assert sense("The |bank takes deposits and sells mortgages", options).key == FINANCIAL
    assert sense("We sat on the |bank of the river", options).key == SLOPE


@pytest.mark.parametrize(
    ("marked", "lemma"),
    [
        ("The children ate |ice cream.", "ice cream"),
        ("The wedding |took place in June.", "take place"),
        ("She |turned the light off.", "turn off"),
        ("It is a well-|known fact.", "well-known"),
        ("The |geese flew south.", "goose"),
    ],
)
def test_expressions_and_inflected_forms(options, marked, lemma):
    assert sense(marked, options).lemma == lemma


@pytest.mark.parametrize(
    "marked", ["|The dog barked.", "|Ada slept well.", "|bank", "Die |Bank ist nicht sehr weit."]
)
def test_no_sense_for_function_words_names_lone_words_or_other_languages(options, marked):
    assert sense(marked, options) is None


def test_a_joined_expression_is_looked_up_whole(options):
    parsed = analyzer_for(options).parse(("The", "wedding", "took_place", "today", "."))
    assert senses_of(parsed, options)[2].startswith("take_place%2")


@pytest.mark.parametrize("key", [FINANCIAL, "enormous%5:00:00:large:00", "'hood%1:15:00::"])
def test_keys_come_back_from_the_inventory(key):
    assert inventory().key(inventory().find(key)) == key


def test_definitions_are_found_by_key_in_a_folder_or_a_zip(tmp_path):
    folder = write_wordnet(tmp_path / "dict")
    with zipfile.ZipFile(tmp_path / "wordnet.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in folder.iterdir():
            archive.write(path, f"wordnet/{path.name}")
    for place in (folder, tmp_path, tmp_path / "wordnet.zip"):
        assert definition_of(FINANCIAL, place) == "a keeper of money"
        assert definition_of(SLOPE, place) == "the edge of a stream"
        assert definition_of("goose%1:05:00::", place) is None


def test_without_wordnet_there_are_synonyms_and_one_notice(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(definitions, "_usual_places", lambda: iter(()))
    options = Options(engine="classic", wordnet_path=tmp_path)
    with caplog.at_level(logging.WARNING):
        found = [sense(text, options) for text in ("She |purchased a car.", "A |car passed.")]
    assert [each.definition for each in found] == [None, None]
    assert "buy" in found[0].synonyms
    assert sum("Definitions need WordNet" in message for message in caplog.messages) == 1


def test_a_damaged_wordnet_gives_no_definition(tmp_path, caplog):
    folder = write_wordnet(tmp_path / "dict")
    (folder / "data.noun").write_text("rubbish")
    assert definition_of(FINANCIAL, folder) is None
    assert "damaged" in caplog.text


@pytest.mark.skipif(not Path("/usr/share/wordnet").is_dir(), reason="needs Debian's wordnet-base")
def test_a_satellite_is_told_apart_by_its_head_word():
    assert "large in size" in definition_of("enormous%5:00:00:large:00")


@pytest.mark.parametrize(
    ("marked", "best"),
    [
        ("She |purchased a new car.", "She bought a new car."),
        ("He is |purchasing a house.", "He is buying a house."),
        ("An |automobile passed us.", "A car passed us."),
        ("|Automobiles need fuel.", "Cars need fuel."),
        ("It was an **|enormous** mistake.", "It was a **tremendous** mistake."),
    ],
)
def test_synonyms_are_inflected_and_fit_the_article(options, marked, best):
    assert rewritten(marked, options)[0] == best


def test_another_spelling_is_no_synonym(options):
    assert "The color is bright." not in rewritten("The |colour is bright.", options)
    assert rewritten("|The colour is bright.", options) == []


def test_analyze_gives_senses_frames_and_sentiment(cli):
    arguments = "analyze", "-", "--format", "json", "--layers", "senses,frames,sentiment"
    (sentence,) = json.loads(cli(*arguments, stdin="Ada bought a lovely car.").stdout)["sentences"]
    assert sentence["tokens"][4]["sense"] == "car%1:06:00::"
    assert sentence["frames"][0]["roleset"] == "buy.01"
    assert sentence["sentiment"] > 0
