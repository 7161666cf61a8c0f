"""The library's three functions. What they need is imported, and loaded, on the first call."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from syntagma.analysis import LAYERS, Analysis
from syntagma.options import EngineName, Options
from syntagma.rules.finding import Finding

if TYPE_CHECKING:
    from syntagma.completion import Completion


def check(
    text: str, language: str = "plaintext", *, options: Options | None = None
) -> list[Finding]:
    """The mistakes in `text`, in order. `language` names its markup, such as "markdown"."""
    from syntagma.markup import read_document
    from syntagma.rules.checker import checker_for

    return checker_for(options or Options()).check(read_document(text, language))


def analyze(
    text: str,
    language: str = "plaintext",
    *,
    layers: Iterable[str] = LAYERS,
    engine: EngineName | None = None,
    pretokenized: bool = False,
    options: Options | None = None,
) -> Analysis:
    """The sentences and tokens of `text`, with the layers asked for and no work on the others.

    With `pretokenized`, each line is a sentence whose tokens are separated by single spaces.
    """
    from syntagma.layers import analyze_sentences, read_sentences

    options = options or Options()
    if engine:
        options = replace(options, engine=engine)
    return analyze_sentences(text, read_sentences(text, language, pretokenized), layers, options)


def complete(
    text: str, language: str = "plaintext", *, count: int = 5, options: Options | None = None
) -> "list[Completion]":
    """The likeliest ends of the last word of `text` or, after a space, the likeliest next words."""
    from syntagma.completion import complete_at
    from syntagma.markup import read_document

    return complete_at(read_document(text, language), len(text), options or Options(), count)
