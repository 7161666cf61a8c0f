"""The codes of findings: what each means, and whether it is turned on."""

from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path

from syntagma.options import Options, Severity

CUSTOM_FAMILY = "style.custom"

_GRAMMAR = {
    "grammar.confused-word": "A real word written for another that looks or sounds like it",
    "grammar.subject-verb": "A verb that does not agree with its subject",
    "grammar.noun-number": "A singular noun where a plural is needed, or the reverse",
    "grammar.article": "The wrong article or demonstrative, such as 'a' before a vowel sound",
    "grammar.verb-form": "The wrong form of a verb",
    "grammar.word-form": "An adjective for an adverb, or the reverse",
    "grammar.missing-word": "A small word that has been left out",
    "grammar.extra-word": "A word that does not belong",
    "grammar.doubled-word": "The same word twice in a row",
    "grammar.word-order": "Two words in the wrong order",
    "grammar.word-break": "One word written as two, or two as one",
    "grammar.preposition": "The wrong preposition",
    "grammar.apostrophe": "A missing or stray apostrophe",
    "grammar.capital": "A missing capital letter",
    "grammar.spacing": "A missing or stray space beside punctuation",
    "grammar.controlled": "A sentence outside the grammar that is set for its file",
}


@cache
def catalogue() -> dict[str, str]:
    """Every built-in code, with a line on what it finds."""
    from syntagma.rules import spelling, style

    repeated = {"style.repeated-passage": "A paragraph that nearly repeats another"}
    return spelling.CODES | _GRAMMAR | style.CODES | repeated


def describe(code: str) -> str:
    return catalogue().get(code, "One of your own rules")


def is_known(code: str) -> bool:
    """Whether this names a code or a family of codes. Any name may be one of the user's rules."""
    name = _bare(code)
    return name.startswith(CUSTOM_FAMILY) or any(name in _families(known) for known in catalogue())


@lru_cache(maxsize=512)
def is_enabled(code: str, options: Options) -> bool:
    """The most specific mention wins, and `disable` wins a tie. Built-in advice starts off."""
    if code == "style.mixed-dialects" and options.dialect != "any":
        return False  # it goes by the document's majority, which the setting overrules
    disabled, enabled = set(map(_bare, options.disable)), set(map(_bare, options.enable))
    for family in _families(code):
        if family in disabled or family in enabled:
            return family not in disabled
    return not code.startswith("style.") or code.startswith(CUSTOM_FAMILY)


def any_enabled(family: str, options: Options) -> bool:
    return any(code.startswith(f"{family}.") and is_enabled(code, options) for code in catalogue())


@lru_cache(maxsize=512)
def chosen_severity(code: str, options: Options) -> Severity | None:
    chosen = {_bare(family): severity for family, severity in options.severities}
    return next((chosen[family] for family in _families(code) if family in chosen), None)


@lru_cache(maxsize=512)
def documentation_uri(code: str) -> str:
    """The code's entry in the copy of docs/rules.md that is installed with the package."""
    here = Path(__file__).resolve()
    installed = here.with_name("rules.md")
    page = installed if installed.exists() else here.parents[3] / "docs" / "rules.md"
    heading = CUSTOM_FAMILY if code.startswith(CUSTOM_FAMILY) else code
    return f"{page.as_uri()}#{heading.replace('.', '')}"


def _bare(family: str) -> str:
    return family.removesuffix("*").removesuffix(".")


def _families(code: str) -> Iterator[str]:
    """The code "a.b", then "a", then "", which is what "*" names."""
    while code:
        yield code
        code = code.rpartition(".")[0]
    yield ""
