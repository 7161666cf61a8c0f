"""Word lists: a word a line, and `#` before a comment."""

import re
from collections.abc import Iterable
from pathlib import Path

from syntagma.errors import InputError
from syntagma.text.decoding import read_text
from syntagma.text.tokens import normalize
from syntagma_server.wordlists.updating import update

_COMMENT = re.compile(r"(?<![^\s\ufeff])#[^\r\n]*")
_WORD = re.compile(r"[^\s\ufeff\u200b\x00\x1a]+")
_LONGEST_WORD = 200


def words_in(text: str) -> list[str]:
    return [normalize(word) for word in _WORD.findall(_COMMENT.sub("", text))]


def read_words(path: Path) -> tuple[str, ...]:
    return tuple(words_in(read_text(path)))


def add_words(path: Path, words: Iterable[str]) -> list[str]:
    """Append the words that the list does not have yet, and give them."""
    wanted = dict.fromkeys(map(_checked, words))
    added: list[str] = []

    def append(text: str) -> str:
        present = set(words_in(text))
        added.extend(word for word in wanted if word not in present)
        unfinished = added and text and not text.endswith("\n")
        return text + ("\n" if unfinished else "") + "".join(f"{word}\n" for word in added)

    update(path, append)
    return added


def remove_words(path: Path, words: Iterable[str]) -> list[str]:
    """Take words out of the list, and give those that were in it."""
    unwanted = {normalize(word.strip()) for word in words}
    removed: dict[str, None] = {}

    def without(line: str) -> str:
        listed = words_in(line)
        if unwanted.isdisjoint(listed):
            return line
        removed.update(dict.fromkeys(word for word in listed if word in unwanted))
        kept = [word for word in listed if word not in unwanted]
        return " ".join(kept + _COMMENT.findall(line)) + "\n" if kept else ""

    if path.exists():
        update(path, lambda text: "".join(map(without, text.splitlines(keepends=True))))
    return list(removed)


def _checked(word: str) -> str:
    word = word.strip()
    if len(word) > _LONGEST_WORD:
        raise InputError(f"a word in a list can have at most {_LONGEST_WORD} characters")
    if words_in(word) != [normalize(word)] or not normalize(word).isprintable() or not word:
        raise InputError(f"{word!r} is not a single word")
    return normalize(word)
