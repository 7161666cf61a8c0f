"""The word lists that a project already keeps for cSpell or Harper. They are never written."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from syntagma.errors import InputError
from syntagma.text.decoding import read_text
from syntagma_server.wordlists.watching import Watch
from syntagma_server.wordlists.words import read_words, words_in

_HARPER = ".harper-dictionary.txt"
_CSPELL = (
    "cspell.json",
    ".cspell.json",
    "cSpell.json",
    "cspell.jsonc",
    "cspell.config.json",
    ".vscode/cspell.json",
)
_MOST_IMPORTS = 20
_STRING = r'("(?:[^"\\\n]|\\.)*+"?)'
_COMMENT = re.compile(rf"{_STRING}|//[^\r\n]*|/\*(?s:.*?)(?:\*/|\Z)")
_LAST_COMMA = re.compile(rf"{_STRING}|,(?=\s*+[\]}}])")


def words_of_peers(folder: Path, watch: Watch) -> Iterator[str]:
    # Harper may add a word's flags after a slash.
    yield from (word.partition("/")[0] for word in watch.load(folder / _HARPER, read_words) or ())
    configs = [folder / name for name in _CSPELL if watch.exists(folder / name)][:1]
    for path in configs:
        config = watch.load(path, _read_config) or {}
        imports = [path.parent / name for name in _strings(config.get("import"))]
        if len(configs) < _MOST_IMPORTS:
            configs += [file for file in imports if ".json" in file.suffix and file not in configs]
        for entry in _entries(config, path.parent, watch):
            # cSpell ignores case. It forbids a word with "!", and marks compounds with "*" or "+".
            if not entry.startswith("!") and (word := entry.strip("~*+")):
                yield from (word, word.lower())


def _entries(config: dict[str, Any], folder: Path, watch: Watch) -> Iterator[str]:
    for key in ("words", "ignoreWords", "userWords"):
        yield from words_in("\n".join(_strings(config.get(key))))
    definitions = config.get("dictionaryDefinitions")
    used = _strings(config.get("dictionaries"))
    for definition in definitions if isinstance(definitions, list) else ():
        if isinstance(definition, dict) and definition.get("name") in used:
            yield from words_in("\n".join(_strings(definition.get("words"))))
            for name in _strings(definition.get("path")):
                if ".trie" not in name:
                    yield from watch.load(folder / name, read_words) or ()


def _read_config(path: Path) -> dict[str, Any]:
    """cSpell's JSON may have comments and trailing commas."""
    text = read_text(path)
    for extra in (_COMMENT, _LAST_COMMA):
        text = extra.sub(lambda found: found[1] or re.sub(r"\S", " ", found[0]), text)
    try:
        config = json.loads(text if text.strip() else "{}")
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
    if not isinstance(config, dict):
        raise InputError(f"{path}: not a JSON object")
    return config


def _strings(value: object) -> list[str]:
    items = value if isinstance(value, list) else [value]
    return [item for item in items if isinstance(item, str)]
