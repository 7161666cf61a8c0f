import pytest

import syntagma

MISTAKES = (
    "We recieve mail every day.\n\nThe children was playing in a old garden , too. we left.\n"
)
PULLING = {"textDocument": {"diagnostic": {}}}
REFRESHING = {
    "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
    "workspace": {"diagnostics": {"refreshSupport": True}},
}


def test_the_first_push_has_the_spelling_and_the_last_all_that_the_library_finds(editor):
    text = editor.open(MISTAKES)
    assert text.flagged(text.first_push()) == ["recieve"]
    expected = syntagma.check(MISTAKES, language="markdown")
    assert any(finding.code.startswith("grammar.") for finding in expected)
    assert [(each["range"], each["code"], each["message"]) for each in text.settled()] == [
        (text.range(each.start, each.end), each.code, each.message) for each in expected
    ]


def test_a_diagnostic_links_to_its_rule_only_for_a_client_that_can_show_that(editor, plain_editor):
    linked, plain = (each.open("We recieve mail.").settled()[0] for each in (editor, plain_editor))
    assert linked["codeDescription"]["href"].endswith("rules.md#spellingmisspelling")
    assert (plain["source"], plain["severity"]) == ("syntagma", 2)
    assert "codeDescription" not in plain


def test_findings_are_cleared_when_fixed_and_when_closed(editor):
    text = editor.open("We recieve mail, and beleive it.")
    assert text.flagged() == ["recieve", "beleive"]
    text.replace("recieve", "receive")
    assert text.flagged(text.first_push()) == ["beleive"]
    text.notify("didClose")
    editor.until(lambda: text.pushes()[-1]["diagnostics"] == [])


@pytest.mark.parametrize("place", ["We ", "It rained."])
def test_untouched_sentences_keep_their_grammar_findings_in_every_push(editor, place):
    text = editor.open(
        "We came.\n\nIt rained. The children was playing in a old garden , too. we left.\n"
    )
    before = text.flagged(family="grammar")
    text.replace(place, "Then we left. " + place)
    assert before and text.flagged(text.first_push(), "grammar") == before


def test_a_mended_sentence_loses_its_finding_in_the_first_push(editor):
    text = editor.open("It rained. The children was playing outside.\n")
    assert text.flagged(family="grammar")
    text.replace("children", "child")
    assert text.first_push() == []


def test_a_word_is_not_flagged_while_it_is_typed_but_is_once_the_writer_moves_on(editor):
    text = editor.open("Every day we ")
    for key in "recieve":
        text.type(key)
        assert text.first_push() == []
    text.type(" ")
    assert text.flagged(text.first_push()) == ["recieve"]


def test_a_word_is_flagged_when_the_writer_pauses_or_saves(editor):
    paused, saved = editor.open("Every day we reciev"), editor.open("Every day we reciev")
    for text in (paused, saved):
        text.type("e")
        assert text.first_push() == []
    saved.notify("didSave")
    assert saved.flagged() == ["recieve"]
    editor.until(lambda: paused.flagged(paused.pushes()[-1]["diagnostics"]) == ["recieve"])


def test_a_pasted_word_or_a_slip_inside_one_is_flagged_at_once(editor):
    text = editor.open("They believe that we ")
    text.splice(len(text.text), len(text.text), "recieve")
    assert text.flagged(text.first_push()) == ["recieve"]
    text.splice(7, 7, "l")
    assert text.flagged(text.first_push()) == ["bellieve", "recieve"]


def test_a_sentence_is_not_faulted_until_it_is_finished(editor):
    text = editor.open("The children was playing outsid")
    text.type("e ")
    assert text.settled() == []
    text.type("today.")
    assert text.flagged(family="grammar")


def test_a_burst_of_edits_never_brings_findings_for_an_older_text(editor):
    text = editor.open("We recieve mail.")
    texts = {1: text.text}
    for _ in range(60):
        text.splice(0, 0, "Go. ")
        texts[text.version] = text.text
    text.settled()
    versions = [push["version"] for push in text.pushes()]
    assert versions == sorted(versions)
    for push in text.pushes():
        text.text = texts[push["version"]]
        assert text.flagged(push["diagnostics"]) == ["recieve"]


def test_a_whole_text_may_be_sent_in_place_of_an_edit(editor):
    text = editor.open("All is well.")
    text.rewrite("😀 We recieve")
    assert text.flagged(text.first_push()) == ["recieve"]


def test_the_language_comes_from_the_editor_or_else_from_the_name(editor):
    source = "recieve = 1  # We beleive this.\n"
    assert editor.open(source, "script", language="python").flagged() == ["beleive"]
    assert editor.open(source, "script.py", language="unheard-of").flagged() == ["beleive"]
    assert editor.open("We beleive this.", "notes.xyz", language="xyz").flagged() == ["beleive"]


def test_advice_points_to_the_passage_that_it_speaks_of_and_moves_with_it(editor):
    passage = (
        "The river floods the lower meadow every spring, and the farmers move their cattle "
        "to the hill pasture until the water has drained back into its old channel.\n\n"
    )
    text = editor.open("Go.\n\n" + 2 * passage, settings='enable = ["style.repeated-passage"]')
    assert text.flagged(family="style")
    text.replace("Go.", "Go on.\n\nStop.")
    (advice,) = text.first_push()
    assert text.under(advice["relatedInformation"][0]["location"]["range"]) == passage.strip()


def test_a_pull_that_cannot_be_repeated_waits_for_grammar_and_nothing_is_pushed(new_editor):
    editor = new_editor(PULLING)
    assert "diagnosticProvider" in editor.capabilities
    text = editor.open(MISTAKES)
    report = text.request("diagnostic")
    assert text.flagged(report["items"]) == ["recieve"]
    assert text.flagged(report["items"], "grammar")
    assert text.request("diagnostic", previousResultId=report["resultId"])["kind"] == "unchanged"
    text.replace("recieve", "receive")
    later = text.request("diagnostic", previousResultId=report["resultId"])
    assert text.flagged(later["items"]) == []
    assert text.pushes() == []


def test_a_client_that_can_pull_again_gets_spelling_first_and_is_told_of_grammar(new_editor):
    editor = new_editor(REFRESHING)
    text = editor.open(MISTAKES)
    first = text.request("diagnostic")["items"]
    assert (text.flagged(first), text.flagged(first, "grammar")) == (["recieve"], [])
    editor.until(lambda: editor.client.diagnostic_refresh_count)
    assert text.flagged(text.request("diagnostic")["items"], "grammar")
    assert text.pushes() == []
