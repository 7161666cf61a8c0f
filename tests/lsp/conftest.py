"""Editors for tests: pytest-lsp's client behind blocking calls, and a bare one for bad input."""

import asyncio
import os
import re
import sys
from collections import defaultdict
from contextlib import suppress

import pytest
from lsprotocol import converters, types
from pytest_lsp import make_test_lsp_client

from benchmarks.wire import Wire

PATIENCE = 60
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
CAPABLE = {
    "textDocument": {
        "publishDiagnostics": {"codeDescriptionSupport": True, "relatedInformation": True},
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
    },
    "workspace": {
        "applyEdit": True,
        "semanticTokens": {"refreshSupport": True},
        "inlayHint": {"refreshSupport": True},
    },
    "window": {"showDocument": {"support": True}},
}
CONVERTER = converters.get_converter()


class Editor:
    """Messages pass through lsprotocol's types both ways, so a malformed answer fails a test."""

    def __init__(self, folders, capabilities, options=None, configuration=None, home=None):
        self.folders, self.home = folders, home or folders.mktemp("home")
        self.loop, self.client = asyncio.new_event_loop(), make_test_lsp_client()
        self.client.set_configuration(configuration, section="syntagma")
        # lsprotocol takes a code action that has a command for a bare command.
        self.client.protocol._converter.register_structure_hook(
            types.Command | types.CodeAction,
            lambda action, _: CONVERTER.structure(action, types.CodeAction),
        )
        self.received = defaultdict(list)
        for method in (
            types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS,
            types.WORKSPACE_APPLY_EDIT,
            types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
            types.WORKSPACE_INLAY_HINT_REFRESH,
            "syntagma/status",
        ):
            self.client.protocol.fm.add_builtin_feature(method, self._recorder(method))
        command = sys.executable, "-m", "syntagma_server", "serve", "--stdio"
        environment = os.environ | {"SYNTAGMA_CONFIG_DIR": str(self.home)}
        self.run(self.client.start_io(*command, env=environment))
        params = {"capabilities": capabilities, "initializationOptions": options}
        started = self.client.initialize_session(
            CONVERTER.structure(params, types.InitializeParams)
        )
        self.capabilities = CONVERTER.unstructure(self.run(started))["capabilities"]

    def _recorder(self, method):
        def record(params):
            self.received[method].append(params if "/status" in method else _plain(params))
            return {"applied": True} if method == types.WORKSPACE_APPLY_EDIT else None

        return record

    def run(self, awaitable):
        return self.loop.run_until_complete(asyncio.wait_for(awaitable, PATIENCE))

    def until(self, condition):
        async def poll():
            while not (result := condition()):
                await asyncio.sleep(0.01)
            return result

        return self.run(poll())

    def request(self, method, **params):
        return _plain(
            self.run(self.client.protocol.send_request_async(method, _typed(method, params)))
        )

    def notify(self, method, **params):
        self.client.protocol.notify(method, _typed(method, params))

    def open(self, text, name="notes.md", settings=None, language="markdown", folder=None):
        """In a folder of its own, where `settings` become syntagma.toml."""
        folder = folder or self.folders.mktemp("project")
        if settings is not None:
            (folder / "syntagma.toml").write_text(settings, encoding="utf-8")
        return Text(self, folder / name, text, language)

    def messages(self, containing):
        return [each.message for each in self.client.messages if containing in each.message]

    def stop(self):
        self.run(self.client.shutdown_session())
        self.run(self.client.stop())
        self.loop.close()


def _typed(method, params):
    known = types.METHOD_TO_TYPES.get(method)
    return CONVERTER.structure(params, known[2]) if known else params


def _plain(data):
    """JSON data again. pygls gives the result of a custom request as named tuples."""
    if hasattr(data, "_asdict"):
        return {key: _plain(value) for key, value in data._asdict().items()}
    return (
        list(map(_plain, data)) if isinstance(data, list | tuple) else CONVERTER.unstructure(data)
    )


class Text:
    """An open document, with the client's own copy of its text."""

    def __init__(self, editor, path, text, language):
        self.editor, self.path, self.uri, self.text = editor, path, path.as_uri(), text
        self.version = 1
        self.codec, self.width = CODECS[editor.capabilities["positionEncoding"]]
        item = {"uri": self.uri, "languageId": language, "version": 1, "text": text}
        editor.notify(types.TEXT_DOCUMENT_DID_OPEN, textDocument=item)

    def position(self, offset):
        *earlier, last = re.split(r"\r\n|\r|\n", self.text[:offset])
        units = len(last.encode(self.codec, "surrogatepass")) // self.width
        return {"line": len(earlier), "character": units}

    def offset(self, position):
        start = [0, *(m.end() for m in re.finditer(r"\r\n|\r|\n", self.text))][position["line"]]
        units = position["character"]
        data = self.text[start : start + units].encode(self.codec, "surrogatepass")
        return start + len(data[: units * self.width].decode(self.codec, "surrogatepass"))

    def range(self, start, end):
        return {"start": self.position(start), "end": self.position(end)}

    def under(self, place):
        return self.text[self.offset(place["start"]) : self.offset(place["end"])]

    def splice(self, start, end, new):
        self._change({"range": self.range(start, end), "text": new})
        self.text = self.text[:start] + new + self.text[end:]

    def replace(self, old, new):
        self.splice(start := self.text.index(old), start + len(old), new)

    def rewrite(self, text):
        self._change({"text": text})
        self.text = text

    def type(self, keys):
        for key in keys:
            self.splice(len(self.text), len(self.text), key)

    def _change(self, change):
        self.version += 1
        name = {"uri": self.uri, "version": self.version}
        self.editor.notify(
            types.TEXT_DOCUMENT_DID_CHANGE, textDocument=name, contentChanges=[change]
        )

    def edited(self, workspace_edit):
        """The text with the edit applied."""
        text = self.text
        edits = workspace_edit["changes"][self.uri]
        for edit in sorted(edits, key=lambda edit: -self.offset(edit["range"]["start"])):
            start, end = (self.offset(edit["range"][side]) for side in ("start", "end"))
            text = text[:start] + edit["newText"] + text[end:]
        return text

    def notify(self, method):
        self.editor.notify(f"textDocument/{method}", textDocument={"uri": self.uri})

    def request(self, method, at=None, **params):
        """`at` is an offset, or the text that the cursor stands at the start of."""
        if at is not None:
            params["position"] = self.position(self.text.index(at) if isinstance(at, str) else at)
        method = method if method.startswith("syntagma/") else f"textDocument/{method}"
        return self.editor.request(method, textDocument={"uri": self.uri}, **params)

    def pushes(self):
        received = self.editor.received[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS]
        return [each for each in received if each["uri"] == self.uri]

    def first_push(self):
        """The first diagnostics for the present version."""
        found = self.editor.until(
            lambda: [p for p in self.pushes() if p["version"] == self.version]
        )
        return found[0]["diagnostics"]

    def settled(self):
        """What has been pushed once all the analysis is done, which a pull waits for."""
        while (pulled := self.request("diagnostic")["items"]) != self.request("diagnostic")[
            "items"
        ]:
            pass
        assert self.pushes()[-1] == {
            "uri": self.uri,
            "version": self.version,
            "diagnostics": pulled,
        }
        return pulled

    def flagged(self, diagnostics=None, family="spelling"):
        diagnostics = self.settled() if diagnostics is None else diagnostics
        return [
            self.under(each["range"]) for each in diagnostics if each["code"].startswith(family)
        ]

    def actions(self, at, **context):
        place = self.range(start := self.text.index(at), start)
        return self.request("codeAction", range=place, context={"diagnostics": [], **context})

    def hover(self, at):
        found = self.request("hover", at)
        return found and found["contents"]["value"]

    def tokens(self, data=None):
        """Each token's text and type."""
        data = self.request("semanticTokens/full")["data"] if data is None else data
        legend = self.editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        found, line, character = [], 0, 0
        for down, across, length, kind, _ in zip(*[iter(data)] * 5, strict=True):
            line, character = line + down, across + (0 if down else character)
            ends = [{"line": line, "character": character + each} for each in (0, length)]
            found.append((self.under({"start": ends[0], "end": ends[1]}), legend[kind]))
        return found


@pytest.fixture(scope="session")
def shared_editor(tmp_path_factory):
    """Gives one running editor for each kind of client, since a server takes a second to start."""
    editors = {}

    def get(capabilities, options=None):
        key = repr((capabilities, options))
        if key not in editors:
            editors[key] = Editor(tmp_path_factory, capabilities, options)
        return editors[key]

    yield get
    for editor in editors.values():
        editor.stop()


def _borrowed(editor):
    yield editor
    for uri in {push["uri"] for push in editor.received[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS]}:
        editor.notify(types.TEXT_DOCUMENT_DID_CLOSE, textDocument={"uri": uri})
    editor.request(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, textDocument={"uri": "untitled:none"})
    editor.received.clear()
    editor.client.messages.clear()


@pytest.fixture
def editor(shared_editor):
    """A capable client that uses UTF-16, and has diagnostics pushed."""
    yield from _borrowed(shared_editor(CAPABLE))


@pytest.fixture
def plain_editor(shared_editor):
    """A client that declares nothing but UTF-8."""
    yield from _borrowed(shared_editor({"general": {"positionEncodings": ["utf-8", "utf-16"]}}))


@pytest.fixture
def graphical_editor(shared_editor):
    """A client that uses UTF-32, and asks for images and status."""
    capabilities = CAPABLE | {"general": {"positionEncodings": ["utf-32"]}}
    options = {"client": {"svg": True, "theme": "dark", "status": True}}
    yield from _borrowed(shared_editor(capabilities, options))


@pytest.fixture
def new_editor(tmp_path_factory):
    editors = []

    def start(*args, **kwargs):
        editors.append(Editor(tmp_path_factory, *args, **kwargs))
        return editors[-1]

    yield start
    for editor in editors:
        editor.stop()


@pytest.fixture
def new_wire():
    wires = []

    def start(*args, **kwargs):
        wires.append(Wire(*args, **kwargs))
        return wires[-1]

    yield start
    for wire in wires:
        with suppress(OSError):
            wire.close()
