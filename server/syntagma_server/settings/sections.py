"""The settings as the rest of the program sees them: typed, merged, and with their defaults."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from syntagma.options import Options
from syntagma.rules.finding import Finding
from syntagma.text.document import Document
from syntagma_server.wordlists.ignored import Ignored, fingerprint, name_of

ColorMode = Literal["all", "entities", "classes", "off"]

TOKEN_TYPES = tuple(
    "noun properNoun verb auxiliary adjective adverb pronoun determiner adposition conjunction "
    "numeral particle interjection person organization location date time money percent quantity "
    "entity".split()
)


@dataclass(frozen=True)
class Colors:
    mode: ColorMode = "all"
    # The token types that the mode "classes" shows.
    classes: tuple[str, ...] = ()
    standard_types: bool = False


@dataclass(frozen=True)
class Hover:
    card: bool = True
    sense: bool = True
    roles: bool = True
    connective: bool = True
    tone: bool = True
    label: bool = True
    chain: bool = True
    trees: bool = True
    ambiguity: bool = True


@dataclass(frozen=True)
class Completion:
    enabled: bool = True
    next_word: bool = True
    phrases: bool = True
    count: int = 10


@dataclass(frozen=True)
class Hints:
    pronouns: bool = False


@dataclass(frozen=True)
class Settings:
    options: Options = field(default_factory=Options)
    colors: Colors = Colors()
    hover: Hover = Hover()
    completion: Completion = Completion()
    hints: Hints = Hints()
    max_diagnostics: int = 1000
    # Whether the file that these are the settings for matches `exclude`.
    excluded: bool = False
    # What was wrong with the settings or word lists, as messages for the user.
    problems: tuple[str, ...] = ()
    # The settings files and word lists that were read.
    sources: tuple[Path, ...] = ()
    # The nearest syntagma.toml, or pyproject.toml with a [tool.syntagma] table.
    project_file: Path | None = None
    # The folder whose word list takes new words. None for an unsaved file outside any workspace.
    workspace: Path | None = None
    ignored: Ignored = field(default_factory=dict, hash=False)

    def is_ignored(self, path: Path | None, finding: Finding, document: Document) -> bool:
        known = self.ignored.get(name_of(path)) if self.ignored else None
        return known is not None and fingerprint(finding, document) in known
