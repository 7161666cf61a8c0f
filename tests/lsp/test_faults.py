"""Whatever a client sends, every request gets a reply and the server lives on."""

import os
import subprocess
import sys

import pytest

from benchmarks.wire import Wire
from syntagma_server.lsp.routes import ROUTES

URI = "untitled:notes"
NAME = {"textDocument": {"uri": URI}}
BOOK = "\n\n".join(f"Sailor {n} tied rope {n + 1} to the mast of his ship." for n in range(3000))
ABOUT_DOCUMENTS = [
    method
    for method in ROUTES
    if method.startswith(("textDocument/", "syntagma/")) and "/did" not in method
]
PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED, CANCELLED, MODIFIED = -32002, -32800, -32801


@pytest.fixture(scope="module")
def wire(tmp_path_factory):
    wire = Wire(env=os.environ | {"SYNTAGMA_CONFIG_DIR": str(tmp_path_factory.mktemp("home"))})
    wire.initialize()
    yield wire
    wire.close()


def everything(uri, line, character):
    """Parameters that suit every request about a document."""
    position = {"line": line, "character": character}
    return {
        "textDocument": {"uri": uri},
        "position": position,
        "range": {"start": position, "end": {"line": 0, "character": 0}},
        "context": {"diagnostics": [], "includeDeclaration": True, "triggerKind": 1},
        "previousResultId": "0",
        "newName": "Grace",
    }


def edit(wire, version, text, line=0):
    place = {side: {"line": line, "character": 0} for side in ("start", "end")}
    name, changes = {"uri": URI, "version": version}, [{"range": place, "text": text}]
    wire.notify("textDocument/didChange", {"textDocument": name, "contentChanges": changes})


def replies(wire, identifiers):
    found = {}
    while len(found) < len(identifiers):
        reply = wire.until(lambda got: got.get("id") in identifiers and "method" not in got)
        assert found.setdefault(reply["id"], reply) is reply
    return [found[each] for each in identifiers]


def assert_alive(wire):
    wire.open("untitled:alive", "We recieve mail.")
    assert len(wire.diagnostics("untitled:alive", 0)) == 1


@pytest.mark.parametrize("text", ["", "Ada", "Ada slept.\n", "Das ist nicht ein Haus."])
@pytest.mark.parametrize("position", [(0, 0), (0, 2**31 - 1), (2**31 - 1, 5)])
def test_any_position_in_any_small_text_gets_a_result(wire, text, position):
    wire.open(URI, text)
    for method in ABOUT_DOCUMENTS:
        assert "result" in wire.request(method, everything(URI, *position)), method


def test_a_document_that_is_not_open_is_empty_and_not_read_from_disk(wire, tmp_path):
    (path := tmp_path / "closed.md").write_text("# We recieve mail")
    for uri in (path.as_uri(), "nonsense", "file://[", "file:///a%00b"):
        for method in ABOUT_DOCUMENTS:
            result = wire.request(method, everything(uri, 0, 3))["result"]
            lists = result.values() if isinstance(result, dict) else [result]
            assert not any(isinstance(each, list) and each for each in lists), method


def test_invalid_parameters_are_refused(wire):
    for params in (None, [], "x", {}, {"textDocument": 3}, {"textDocument": {}}):
        for method in ABOUT_DOCUMENTS:
            assert wire.request(method, params)["error"]["code"] == INVALID_PARAMS, method
    reply = wire.request("textDocument/hover", everything(URI, -1, 0))
    assert reply["error"]["code"] == INVALID_PARAMS


def test_unknown_and_repeated_requests_are_refused(wire):
    assert wire.request("textDocument/teleport", {})["error"]["code"] == NO_METHOD
    assert wire.request("initialize", {"capabilities": {}})["error"]["code"] == INVALID_REQUEST
    wire.send(id="nameless")
    assert replies(wire, ["nameless"])[0]["error"]["code"] == INVALID_REQUEST


def test_bad_notifications_and_stray_answers_are_ignored(wire):
    for method in [*(each for each in ROUTES if "/did" in each), "$/cancelRequest", "$/unheard"]:
        for params in (None, 7, {"textDocument": {"uri": "untitled:no"}, "contentChanges": 1}):
            wire.notify(method, params)
    wire.send(id=99999, result=None)
    wire.send(id=None, error="?")
    assert_alive(wire)


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (b"", PARSE_ERROR),
        (b'{"id": 1, "method": ', PARSE_ERROR),
        (b"\xff\xfe\xfd", PARSE_ERROR),
        pytest.param(b"[" * 100_000, PARSE_ERROR, id="nested"),
        (b"[1, 2]", INVALID_REQUEST),
        (b'{"id": {}, "method": "shutdown"}', INVALID_REQUEST),
    ],
)
def test_a_malformed_body_gets_an_error(wire, body, code):
    wire.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
    assert wire.until(lambda got: got.get("id", 0) is None)["error"]["code"] == code
    assert_alive(wire)


@pytest.mark.parametrize(
    "frame",
    [
        b"noise\r\n\r\n",
        b'Content-Length: many\r\n\r\n{"id": 1}',
        b"Content-Length: -5\r\n\r\n{}",
        b"Content-Length: 999999999999\r\n\r\n{}",
        b'Content-Length: 4\r\n\r\n{"longer than": "it said"}',
    ],
)
def test_reading_picks_up_after_a_malformed_frame(wire, frame):
    wire.write(frame)
    assert_alive(wire)


def test_long_work_ends_when_it_is_cancelled_or_its_text_changes_or_closes(wire):
    wire.open(URI, BOOK)
    endings = [
        (CANCELLED, lambda: wire.notify("$/cancelRequest", {"id": identifier})),
        (MODIFIED, lambda: edit(wire, 1, "Go. ")),
        (MODIFIED, lambda: wire.notify("textDocument/didClose", NAME)),
    ]
    for code, end in endings:
        identifier = wire.ask("textDocument/semanticTokens/full", NAME)
        end()
        assert replies(wire, [identifier])[0]["error"]["code"] == code
    assert_alive(wire)


def test_every_request_in_a_burst_of_edits_and_cancellations_gets_one_reply(wire):
    wire.open(URI, "Ada slept. She woke.")
    identifiers = []
    for version, method in enumerate(3 * ABOUT_DOCUMENTS, 1):
        edit(wire, version, "Go. ", line=version % 2)
        identifiers.append(wire.ask(method, everything(URI, 0, 1)))
        if version % 4 == 0:
            wire.notify("$/cancelRequest", {"id": identifiers[-1]})
    wire.notify("textDocument/didClose", NAME)
    for reply in replies(wire, identifiers):
        assert "result" in reply or reply["error"]["code"] in (CANCELLED, MODIFIED)


def test_a_request_is_answered_for_the_text_as_it_was_sent(wire):
    wire.open(URI, "Dogs bark.")
    identifier = wire.ask("textDocument/hover", everything(URI, 0, 1))
    edit(wire, 1, "Cats sleep. ")
    assert replies(wire, [identifier])[0]["result"]["contents"]["value"].startswith("Dogs")


def test_requests_outside_the_servers_life_are_refused_and_it_exits_cleanly(new_wire):
    wire = new_wire()
    assert wire.request("textDocument/hover", {})["error"]["code"] == NOT_INITIALIZED
    odd = {"general": {"positionEncodings": ["utf-7", {}]}, "textDocument": 5, "window": None}
    assert wire.initialize(odd)["capabilities"]["positionEncoding"] == "utf-16"
    assert wire.request("shutdown")["result"] is None
    assert wire.request("textDocument/hover", {})["error"]["code"] == INVALID_REQUEST
    wire.notify("exit")
    assert wire.process.wait(60) == 0


def test_the_server_exits_when_its_input_ends_in_the_middle_of_work(new_wire):
    (wire := new_wire()).initialize()
    wire.open(URI, BOOK)
    identifier = wire.ask("textDocument/semanticTokens/full", NAME)
    assert wire.close() == 1
    assert replies(wire, [identifier])[0]["error"]["code"] == CANCELLED


@pytest.mark.skipif(os.name != "posix", reason="elsewhere the end of the input has to serve")
@pytest.mark.parametrize("named_in", ["arguments", "initialize"])
def test_the_server_exits_when_its_client_dies(new_wire, named_in):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as client:
        wire = new_wire([f"--clientProcessId={client.pid}"] * (named_in == "arguments"))
        wire.initialize(processId=client.pid if named_in == "initialize" else None)
        client.kill()
    assert wire.process.wait(60) == 1
