"""Hostile texts and the stated limits, in one server under a memory cap."""

import os
import sys

import pytest

from benchmarks.wire import Wire
from syntagma.markup import MOST_CHARACTERS

resource = pytest.importorskip("resource")

MEMORY_CAP = 1_000_000_000
HOSTILE = {
    "long word": "a" * 200_000,
    "long sentence": "the cat saw a dog and " * 10_000,
    "nested brackets": "Go " + "(" * 20_000 + "deep" + ")" * 20_000,
    "nested quotes": "> " * 20_000 + "“" * 20_000 + "Deep" + "”" * 20_000,
    "combining marks": "The e" + "\u0301" * 20_000 + " is here.",
    "control characters": "A\0b \ud800 \x1b[2J \u2028 word.\f" * 500,
}


@pytest.fixture(scope="module")
def wire(tmp_path_factory):
    wire = Wire(env=os.environ | {"SYNTAGMA_CONFIG_DIR": str(tmp_path_factory.mktemp("home"))})
    if sys.platform == "linux":
        resource.prlimit(wire.process.pid, resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
    wire.initialize()
    yield wire
    wire.close()


@pytest.fixture
def messages(wire):
    shown = []
    wire.listener = lambda got: (
        got.get("method") == "window/showMessage" and shown.append(got["params"]["message"])
    )
    return shown


def at(uri, character):
    return {"textDocument": {"uri": uri}, "position": {"line": 0, "character": character}}


@pytest.mark.parametrize("kind", HOSTILE)
def test_hostile_text_is_answered_and_so_are_other_documents(wire, messages, kind):
    uri, text = f"untitled:{kind}", HOSTILE[kind]
    wire.open(uri, text)
    wire.open("untitled:other", "We recieve mail.")
    assert len(wire.diagnostics("untitled:other", 0)) == 1
    assert wire.request("textDocument/hover", at("untitled:other", 0))["result"]
    for character in (4, len(text) // 2, len(text)):
        for method in ("hover", "completion", "documentHighlight"):
            reply = wire.request(f"textDocument/{method}", at(uri, character))
            # A highlight has a range for every mention, so only it may grow with the text.
            most = 10 * len(text) if method == "documentHighlight" else 20_000
            assert len(str(reply["result"])) < most
    start = at(uri, 0) | {
        "range": {"start": at(uri, 0)["position"], "end": at(uri, 99)["position"]}
    }
    assert "data" in wire.request("textDocument/semanticTokens/range", start)["result"]
    wire.notify("textDocument/didClose", at(uri, 0))
    assert not [each for each in messages if "stopped" in each or "fault" in each]


def test_a_sentence_past_the_limit_for_trees_says_so(wire):
    wire.open("untitled:long", "The cat saw a dog and " * 20 + "left.")
    hover = wire.request("textDocument/hover", at("untitled:long", 5))["result"]["contents"]
    assert "over 80 tokens is parsed in pieces" in hover["value"]


def test_a_file_of_nothing_but_errors_is_cut_short_and_the_user_told(wire, messages):
    wire.open("untitled:errors", "We recieve teh mail becuase we beleive it.\n\n" * 400)
    assert len(wire.diagnostics("untitled:errors", 0)) == 1000
    assert [each for each in messages if "first 1,000" in each and "max_diagnostics" in each]


def test_a_document_past_the_limit_is_named_at_once_and_checked_when_it_shrinks(wire, messages):
    uri = "untitled:huge"
    wire.open(uri, "We recieve mail.\n" + "word " * (MOST_CHARACTERS // 5))
    assert wire.diagnostics(uri, 0) == []
    assert [each for each in messages if uri in each and "10 MB" in each]
    assert wire.request("textDocument/hover", at(uri, 0))["result"] is None
    place = {"start": {"line": 1, "character": 0}, "end": {"line": 2, "character": 0}}
    changes = [{"range": place, "text": ""}]
    params = {"textDocument": {"uri": uri, "version": 1}, "contentChanges": changes}
    wire.notify("textDocument/didChange", params)
    assert len(wire.diagnostics(uri, 1)) == 1
