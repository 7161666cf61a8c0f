"""The extension's package.json keeps step with the server."""

import json
from functools import reduce
from pathlib import Path

import pytest

from syntagma import __version__
from syntagma.markup import LANGUAGES, language_for
from syntagma_server.lsp.tokens import LEGEND
from syntagma_server.settings import Settings, layers
from syntagma_server.settings.sections import TOKEN_TYPES
from syntagma_server.settings.values import snake_case

EXTENSION = Path(__file__).parents[2] / "client-vscode"
MANIFEST = json.loads((EXTENSION / "package.json").read_text(encoding="utf-8"))
CONTRIBUTES = MANIFEST["contributes"]
CONTRIBUTED = {
    snake_case(name.removeprefix("syntagma.")): schema
    for group in CONTRIBUTES["configuration"]
    for name, schema in group["properties"].items()
}


def test_every_setting_is_contributed_with_a_description():
    known = {*layers.SCALARS, *layers.LISTS, *layers._TABLES, "severity"}
    assert CONTRIBUTED.keys() - {"path", "python", "trace.server"} == known
    assert all(schema["markdownDescription"] for schema in CONTRIBUTED.values())


@pytest.mark.parametrize("key", layers.SCALARS)
def test_the_default_shown_is_the_servers_and_every_choice_is_accepted(key):
    schema, settings, path = CONTRIBUTED[key], Settings(), key.split(".")
    default = reduce(getattr, path, settings if hasattr(settings, path[0]) else settings.options)
    assert schema["default"] == ("" if default is None else default)
    limits = [schema[limit] for limit in ("minimum", "maximum") if limit in schema]
    for value in schema.get("enum", limits):
        assert layers.SCALARS[key](value, Path()) == value


def test_every_language_wakes_the_extension():
    ids = [event.removeprefix("onLanguage:") for event in MANIFEST["activationEvents"]]
    assert {language_for(None, language_id) for language_id in ids} == set(LANGUAGES)


def test_every_token_type_is_declared_and_has_a_fallback_colour():
    declared = [token["id"] for token in CONTRIBUTES["semanticTokenTypes"]]
    assert declared == list(TOKEN_TYPES) == LEGEND[: len(declared)]
    assert declared == list(CONTRIBUTES["semanticTokenScopes"][0]["scopes"])
    assert declared == CONTRIBUTED["colors.classes"]["items"]["enum"]


def test_the_version_is_the_servers():
    assert MANIFEST["version"] == __version__


def test_the_lock_file_names_no_registry():
    lock = json.loads((EXTENSION / "package-lock.json").read_text(encoding="utf-8"))
    assert [name for name, package in lock["packages"].items() if "resolved" in package] == []
