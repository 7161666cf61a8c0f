"""The spelling rule: text in, flagged words and their fixes out."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.completion.blocked import is_offensive
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.rules.spelling import CODES, SpellingRule


def findings(text, language="plaintext", **options):
    return SpellingRule(Options(**options)).check(read_document(text, language))


def flagged(text, **options):
    return [text[found.start : found.end] for found in findings(text, **options)]


def fixed(text, **options):
    for found in reversed(findings(text, **options)):
        text = text[: found.start] + found.suggestions[0] + text[found.end :]
    return text


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("This is IMPORTNAT for you.", "This is IMPORTANT for you."),
        ("We like Calfornia's beaches.", "We like California's beaches."),
        ("It dosn’t matter.", "It doesn’t matter."),
        ("It's late and im tired.", "It's late and I'm tired."),
        ("THe meeting is on wednesday.", "The meeting is on Wednesday."),
        ("The implemen tation is slow.", "The implementation is slow."),
        ("Please read th ebook first.", "Please read the book first."),
        ("Thanks alot for the help.", "Thanks a lot for the help."),
        ("She teached us and we thinked.", "She taught us and we thought."),
        ("She teaches jeografy at skool.", "She teaches geography at school."),
        ("It has read/wrtie access.", "It has read/write access."),
        ("Wait...dont go--itt is (realy) so.", "Wait...don't go--it is (really) so."),
        ("Thats a great name.", "That's a great name."),
        ("It was re\u00adcieved today.", "It was received today."),
    ],
)
def test_fixes(text, result):
    assert fixed(text) == result


@pytest.mark.parametrize(
    "text",
    [
        "The cafe\u0301 serves a nai\u0308ve re\u0301sume\u0301 of hyphen\u00adation.",
        "An old-fashioned hyphen-\nation of the ﬁrst para-\ngraph.",
        "Pass --no-verfy to strlen() in ./src/utl or $HOMEDR, says @octocatt.",
        "[C]onsider the file(s), and the entry(ies).",
        "The colour and the color were analysed and analyzed.",
        "Dr. Adeyinka Olumide flew from Tromsø to Ouagadougou with the QZXT team.",
        "The tokenizers deduplicate prefetchable subexpressions.",
        "The Greek word λόγος and the Chinese 猫 stay as they are.",
        "The agentless rulebase is dumpable, and the lockscreens are unskippable.",
        "Nous avons mangé une pomme dans le jardin.",
    ],
)
def test_good_text_is_left_alone(text):
    assert flagged(text) == []


def test_a_dialect_flags_the_others_but_not_names():
    text = "The Labour Party likes the colour gray."
    assert fixed(text, dialect="us") == "The Labour Party likes the color gray."
    assert fixed(text, dialect="gb") == "The Labour Party likes the colour grey."
    assert [found.code for found in findings(text, dialect="us")] == ["spelling.dialect"]


def test_fixes_are_in_the_chosen_dialect():
    assert fixed("It is odd behavour.", dialect="us") == "It is odd behavior."
    assert fixed("It is odd behavour.", dialect="au") == "It is odd behaviour."


def test_a_setting_flags_every_unknown_word():
    text = "We met Oyelaran at QZXT and recieved a gift."
    found = findings(text, flag_unknown_words=True)
    assert [(text[each.start : each.end], each.code) for each in found] == [
        ("Oyelaran", "spelling.unknown-word"),
        ("QZXT", "spelling.unknown-word"),
        ("recieved", "spelling.misspelling"),
    ]
    assert [each.confident for each in found] == [False, False, True]


def test_an_added_word_covers_its_possessive_plural_and_capitals():
    text = "Wrod's wrods and the WROD libary have libaries, but not a wrodd."
    words = frozenset({"wrod", "Libary"})
    assert flagged(text, words=words, flag_unknown_words=True) == ["wrodd"]


def test_an_added_word_is_suggested():
    words = frozenset({"frobnicator"})
    assert fixed("Start the frobnictor now.", words=words) == "Start the frobnicator now."


def test_use_in_the_document_speaks_for_a_term_but_not_for_a_plain_typo():
    sentence = "All data is stored in a restic repository, where we recieve it.\n\n"
    assert flagged(sentence) == ["restic", "recieve"]
    assert flagged(sentence * 40) == ["recieve"] * 40


def test_a_word_that_the_writer_keeps_using_is_not_fixed_unasked():
    sentence = "They moved to Austrailia, where we recieve it.\n\n"
    assert [found.confident for found in findings(sentence)] == [True, True]
    assert [found.confident for found in findings(sentence * 9)][:2] == [False, True]


def test_offensive_words_are_accepted_but_never_suggested():
    found = findings("What the fukc is this shiit, you bastrd? It is shit.")
    assert len(found) == 3
    assert not any(is_offensive(fix) for each in found for fix in each.suggestions)


def test_a_fix_keeps_markup_inside_the_word():
    assert fixed("It is **un**likley.", language="markdown") == "It is **un**likely."


@pytest.mark.parametrize(
    "text",
    ["x" * 200_000, "a" + "\u0301" * 20_000, "('" * 20_000 + "a", "a-" * 50_000, "teh " * 400],
    ids=["long word", "marks", "brackets", "hyphens", "only errors"],
)
def test_hostile_text(text):
    assert len(findings(text)) == text.count("teh")


PIECES = ["teh", "wrod", "tation", "implemen", "vals", "the", "Ada", "'s", "é", "\u0301", "\ud800"]
PIECES += [" ", " ", " ", "-", ".", "\n", "\n\n", "’", "\0", "İ", "ß", "ǅ", "\u00ad", "*", "²"]
RULE = SpellingRule(Options())


@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_findings_are_well_formed_and_the_same_block_by_block(text):
    document = read_document(text)
    found = SpellingRule(Options()).check(document)
    assert found == [each for block in document.blocks for each in RULE.check(document, [block])]
    for each in found:
        assert 0 <= each.start < each.end <= len(text)
        assert each.code in CODES
        assert text[each.start : each.end] not in each.suggestions
        assert len(set(each.suggestions)) == len(each.suggestions) <= 5
