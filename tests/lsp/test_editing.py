"""Whole workflows: a real document, and random edits in each encoding."""

import random
from pathlib import Path

import pytest

START = (
    "# Notes\n\nAda wrote teh first program. She was proud of it.\r\n\r\n"
    "- We recieve mail 😀 every day.\r- The children was playing.\n\n```\ncode\n```\n\nThe end.\n"
)
PIECES = [*"ae .\n\r\0\f\u2028é😀`*#", "\r\n", "\n\n", "\ud800 ", " beleive ", "```\n", " a apple "]


def test_all_four_features_work_on_a_real_document_as_it_is_edited(editor):
    page = Path(__file__).parents[2] / "docs" / "protocol.md"
    text = editor.open(page.read_text(encoding="utf-8"))
    assert text.flagged() == []
    text.replace(
        "## Settings\n", "Grace Hopper wrote a compilre. She loved it very \n\n## Settings\n"
    )
    assert text.flagged(text.first_push()) == ["compilre"]
    assert text.edited(text.actions("compilre")[0]["edit"]) == text.text.replace("ilre", "iler")
    assert {("Hopper", "person"), ("loved", "verb")} <= set(text.tokens())
    line = text.position(text.text.index("Grace"))["line"] + 1
    assert f"line {line}: Grace Hopper · **She**" in text.hover("She loved")
    items = text.request("completion", text.text.index("very \n") + 5)["items"]
    assert "much" in [item["label"] for item in items[:3]]


@pytest.mark.parametrize("client", ["plain_editor", "editor", "graphical_editor"])
def test_random_edits_give_what_a_fresh_open_gives(request, client):
    editor, generator = request.getfixturevalue(client), random.Random(client)
    text = editor.open(START)
    for _ in range(8):
        for _ in range(12):
            # No position lies between the two characters of a CRLF.
            places = [
                at for at in range(len(text.text) + 1) if text.text[at - 1 : at + 1] != "\r\n"
            ]
            first = generator.randrange(len(places))
            last = min(first + generator.choice([0, 0, 1, 6]), len(places) - 1)
            text.splice(places[first], places[last], generator.choice(PIECES))
            if generator.random() < 0.3:
                text.first_push()
        text.notify("didSave")
        fresh = editor.open(text.text)
        assert text.settled() == fresh.settled()
        assert text.tokens() == fresh.tokens()
        assert text.request("documentSymbol") == [
            each
            | ({"location": each["location"] | {"uri": text.uri}} if "location" in each else {})
            for each in fresh.request("documentSymbol")
        ]
