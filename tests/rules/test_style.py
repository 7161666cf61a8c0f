from types import SimpleNamespace

import pytest

from syntagma.discourse.coreference import Mention
from syntagma.engines.analyzer import analyzer_for
from syntagma.engines.interface import Dependencies, ParsedSentence, Tags
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.rules import style

UPOS = {"DT": "DET", "IN": "ADP", "NN": "NOUN", "NNS": "NOUN", "NNP": "PROPN", "PRP": "PRON"}
UPOS |= {"WDT": "PRON", "RB": "ADV", "RP": "ADP", ".": "PUNCT"}


def fixed(text, finding):
    return text[: finding.start] + finding.suggestions[0] + text[finding.end :]


def sentence_advice(text, code, analysis=None):
    """`analysis` gives each token as TAG/head/relation. Without it, the classic engine parses."""
    (sentence,) = read_document(text).sentences
    parsed = analyzer_for(Options(engine="classic")).parse(sentence.words)
    if analysis:
        xpos, heads, deprels = zip(*(token.split("/") for token in analysis.split()), strict=True)
        engine = SimpleNamespace(
            tags=lambda _: Tags(tuple(UPOS.get(tag, "VERB") for tag in xpos), xpos),
            dependencies=lambda _: Dependencies(tuple(map(int, heads)), deprels),
            entities=lambda _: (),
        )
        parsed = ParsedSentence(sentence.words, engine)
    return list(style.sentence_advice(sentence, parsed, code.__eq__))


def document_advice(text, code):
    analyzer = analyzer_for(Options(engine="classic"))
    return list(style.document_advice(read_document(text, "markdown"), analyzer, code.__eq__))


@pytest.mark.parametrize(
    ("text", "analysis", "active"),
    [
        (
            "The report was written by Ada",
            "DT/2/det NN/4/nsubj:pass VBD/4/aux:pass VBN/0/root IN/6/case NNP/4/obl:agent",
            "Ada wrote the report",
        ),
        (
            "They are not read by him",
            "PRP/4/nsubj:pass VBP/4/aux:pass RB/4/advmod VBN/0/root IN/6/case PRP/4/obl:agent",
            "He does not read them",
        ),
        (
            "It has been turned off by users",
            "PRP/4/nsubj:pass VBZ/4/aux VBN/4/aux:pass VBN/0/root RP/4/compound:prt IN/7/case "
            "NNS/4/obl:agent",
            "Users have turned it off",
        ),
        (
            "Files can be read by us",
            "NNS/4/nsubj:pass MD/4/aux VB/4/aux:pass VBN/0/root IN/6/case PRP/4/obl:agent",
            "We can read files",
        ),
        (
            "Files are being sent by me",
            "NNS/4/nsubj:pass VBP/4/aux VBG/4/aux:pass VBN/0/root IN/6/case PRP/4/obl:agent",
            "I am sending files",
        ),
        (
            "Files that are made by Ada",
            "NNS/0/root WDT/4/nsubj:pass VBP/4/aux:pass VBN/1/acl:relcl IN/6/case NNP/4/obl:agent",
            "Files that Ada makes",
        ),
        (
            "It is enabled by default",
            "PRP/3/nsubj:pass VBZ/3/aux:pass VBN/0/root IN/5/case NN/3/obl:agent",
            None,
        ),
        ("It was sent", "PRP/3/nsubj:pass VBD/3/aux:pass VBN/0/root", None),
    ],
)
def test_a_passive_is_made_active_when_its_doer_is_named(text, analysis, active):
    (found,) = sentence_advice(text, style.PASSIVE_VOICE, analysis)
    assert (fixed(text, found) if found.suggestions else None) == active


@pytest.mark.parametrize("code", style.CODES)
def test_plain_prose_gets_no_advice(code):
    text = "Ada has written the report, and she is happy."
    assert sentence_advice(text, code) + document_advice(text, code) == []


def test_a_subject_far_from_its_verb():
    text = "The list of all the files in each of the folders on the old server is long."
    (found,) = sentence_advice(text, style.DISTANT_VERB)
    assert found.message.startswith("13 words stand between the subject 'list' and its verb 'is'")


def test_a_long_sentence_is_split_between_its_clauses():
    half = (
        "we read the first file in the old folder on the big server of the team at the end of May"
    )
    text = f"Today {half}, but {half}."
    (found,) = sentence_advice(text, style.LONG_SENTENCE)
    assert fixed(text, found) == f"Today {half}. But {half}."


def test_contractions_and_compounds_count_as_one_word():
    assert sentence_advice("It isn't a well-known fact " * 8, style.LONG_SENTENCE) == []


def test_deep_nesting_marks_the_innermost_clause():
    text = "I think that she said that he knows that we left."
    (found,) = sentence_advice(text, style.DEEP_NESTING)
    assert text[found.start : found.end] == "that we left"


def test_a_pronoun_with_two_antecedents_offers_both(monkeypatch):
    text = "A server greets the client, and its key expires."
    (sentence,) = read_document(text).sentences
    rivals = tuple(
        Mention(sentence.token_span(first, end), sentence, first, end, end - 1, kind)
        for first, end, kind in [(7, 8, "pronoun"), (0, 2, "nominal"), (3, 5, "nominal")]
    )
    monkeypatch.setattr("syntagma.rules.style.pronouns.rival_antecedents", lambda *_: [rivals])
    (found,) = document_advice(text, style.AMBIGUOUS_PRONOUN)
    assert found.message == "'its' could mean 'a server' or 'the client'"
    assert found.suggestions == ("the server's", "the client's")
    assert [text[start:end] for start, end in found.related] == ["A server", "the client"]


@pytest.mark.parametrize(
    ("text", "fixes"),
    [
        ("The colour of my neighbour's house. Color matters.", ["Colour"]),
        ("The color and flavor of the centre.", ["center"]),
        ("Pick a color, any colour.", ["color"]),
        ("The colour of the sea at Pearl Harbor, and `color`.", []),
        ("We organize by colour.", []),
        ("We organise, recognise and realize.", ["realise"]),
        ("Check the program's colour.", []),
    ],
)
def test_mixed_dialects(text, fixes):
    assert [f.suggestions[0] for f in document_advice(text, style.MIXED_DIALECTS)] == fixes


@pytest.mark.parametrize(
    ("text", "fixes"),
    [
        ("We use Github. We like GitHub, and github.com too.", ["GitHub"]),
        ("Turn Wi-Fi on. The Wi-Fi is slow, so leave WiFi.", ["Wi-Fi"]),
        ("Ask Katherine. Katherine knows, or so Katharine says.", ["Katherine"]),
        ("We met Müller, and Muller left.", ["Müller"]),
        ("Katherine Johnson met Katharine Hepburn.", []),
        ("Tell us about the US. Apple sells no apple. Restic is restic.", []),
        ("Austria and Australia, Dan and Don, Daniel and Daniela.", []),
    ],
)
def test_mixed_names(text, fixes):
    assert [f.suggestions[0] for f in document_advice(text, style.NAME_SPELLING)] == fixes


def test_advice_is_off_until_it_is_turned_on(cli, tmp_path):
    text = "The report was written by the team."
    assert cli("check", "-", stdin=text).returncode == 0
    (tmp_path / "syntagma.toml").write_text('enable = ["style"]')
    assert "The team wrote the report" in cli("check", "-", "--format=json", stdin=text).stdout
