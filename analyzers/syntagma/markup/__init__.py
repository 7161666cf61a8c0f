"""Which spans of a file are prose: a module per format, each with a `FORMAT`."""

from functools import cache
from importlib import import_module

from syntagma.errors import InputError
from syntagma.markup.languages import LANGUAGES, LEXERS, language_for, language_named
from syntagma.markup.parts import Format, read_in_parts
from syntagma.text.document import Document

__all__ = ["LANGUAGES", "MOST_CHARACTERS", "known_language", "language_for", "read_document"]

MOST_CHARACTERS = 10_000_000

_MODULES = {"plaintext": "plain", "restructuredtext": "rst", "git-commit": "commit"}


def read_document(
    text: str, language: str = "plaintext", previous: Document | None = None
) -> Document:
    """Find the prose in `text`.

    Given the document as it was before an edit, only the text around the edit is read again,
    and the blocks that have not changed keep their `Prose` objects.
    """
    language = known_language(language)
    if len(text) > MOST_CHARACTERS:
        raise InputError(
            f"the text has {len(text):,} characters, and the limit is {MOST_CHARACTERS:,} (10 MB)"
        )
    return read_in_parts(text, language, _format(language), previous)


def known_language(name: str) -> str:
    """The LSP id for any of a language's names. Raises `InputError` if there is none."""
    if language := language_named(name):
        return language
    raise InputError(f"there is no language called '{name}': choose from {', '.join(LANGUAGES)}")


@cache
def _format(language: str) -> Format:
    if language in LEXERS:
        from syntagma.markup.code import Code

        return Code(language)
    if language == "mdx":
        from syntagma.markup.markdown import MDX

        return MDX
    format_: Format = import_module(f"{__name__}.{_MODULES.get(language, language)}").FORMAT
    return format_
