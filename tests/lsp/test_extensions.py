"""What the server adds to the protocol: sentence structure, the report, and status."""

from xml.etree import ElementTree

import pytest
from pygls.uris import to_fs_path

STORY = "Ada Lovelace wrote a program.\n\nShe sent it to London. Rain fell.\n\n    some code\n"


def many_sentences(name):
    return "\n\n".join(f"{name} counted {n} sheep in field {n + 1} today." for n in range(400))


def test_the_structure_has_both_trees_and_the_chains_through_the_sentence(editor):
    text = editor.open(STORY)
    structure = text.request("syntagma/sentenceStructure", "sent", theme="dark")
    assert structure["text"] == text.under(structure["range"]) == "She sent it to London."
    for name, label in [("constituency", "VP"), ("dependencies", "nsubj"), ("svg", "nsubj")]:
        assert {"She", "London", label} <= set(ElementTree.fromstring(structure[name]).itertext())
    assert ["Ada Lovelace", "She"] in [[each["text"] for each in c] for c in structure["chains"]]


def test_the_structure_follows_the_cursor_between_words_but_not_out_of_prose(editor):
    text = editor.open(STORY)
    assert text.request("syntagma/sentenceStructure", " Rain")["text"] == "She sent it to London."
    assert text.request("syntagma/sentenceStructure", "some code") is None


@pytest.mark.parametrize(("form", "mark"), [("html", "<html"), ("markdown", "## "), ("text", "\n")])
def test_the_report_comes_in_each_format(editor, form, mark):
    content = editor.open(STORY).request("syntagma/report", format=form)["content"]
    assert "Ada Lovelace" in content and mark in content


def test_the_report_command_opens_a_file_or_says_where_it_is(editor, plain_editor):
    for each in (editor, plain_editor):
        (action,) = each.open(STORY).actions("Ada", only=["source.report"])
        call = {key: action["command"][key] for key in ("command", "arguments")}
        content = each.request("workspace/executeCommand", **call)
    with open(to_fs_path(editor.client.shown_documents[-1].uri), encoding="utf-8") as report:
        assert report.read() == content
    assert plain_editor.messages("notes.md-report.md")


def test_status_is_busy_during_long_analysis_and_then_idle(graphical_editor):
    graphical_editor.open(many_sentences("Mary"))
    reports = graphical_editor.received["syntagma/status"]
    graphical_editor.until(
        lambda: any(each.total == 400 for each in reports) and not reports[-1].busy
    )
    assert all(0 <= each.done <= each.total for each in reports)


def test_other_clients_get_standard_progress(new_editor):
    editor = new_editor({"window": {"workDoneProgress": True}})
    editor.open(many_sentences("John"))
    reports = editor.client.progress_reports
    (steps,) = editor.until(lambda: [s for s in reports.values() if s and s[-1].kind == "end"])
    assert [step.kind for step in steps[:2]] == ["begin", "report"]
    assert editor.received["syntagma/status"] == []
