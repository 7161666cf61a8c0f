"""What a caller can choose about checking and analysis. Hashable, so it can key a cache."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from syntagma.storage.stamps import Stamp, stamp_of

EngineName = Literal["auto", "neural", "classic"]
Dialect = Literal["any", "us", "gb", "ca", "au"]
Sensitivity = Literal["low", "normal", "high"]
Severity = Literal["error", "warning", "information", "hint"]


@dataclass(frozen=True)
class UserModels:
    """Files made by `syntagma train`, used beside or in place of the shipped ones."""

    lm: Path | None = None
    # The largest share of probability that `lm` gets beside the shipped language model.
    lm_weight: float = 0.4
    spelling: Path | None = None
    tagger: Path | None = None
    entities: Path | None = None
    parser: Path | None = None
    grammar: Path | None = None
    senses: Path | None = None
    classifier: Path | None = None

    def file_stamps(self) -> tuple[Stamp, ...]:
        """Changes when one of the models is trained again."""
        return tuple(stamp_of(value) for value in vars(self).values() if isinstance(value, Path))


@dataclass(frozen=True)
class PatternRule:
    """A user's own rule: a pattern over words and tags."""

    name: str
    pattern: str
    message: str
    replacement: str | None = None
    # A pattern for the parts to cut out of each match.
    chink: str | None = None


@dataclass(frozen=True)
class Options:
    engine: EngineName = "auto"
    dialect: Dialect = "any"
    sensitivity: Sensitivity = "normal"
    flag_unknown_words: bool = False
    # Words to accept, as the user wrote them.
    words: frozenset[str] = frozenset()
    # Codes, or families such as "style" and "grammar.*". The most specific entry wins.
    enable: frozenset[str] = frozenset()
    disable: frozenset[str] = frozenset()
    severities: tuple[tuple[str, Severity], ...] = ()
    rules: tuple[PatternRule, ...] = ()
    # A grammar file that every sentence has to fit.
    controlled_grammar: Path | None = None
    wordnet_path: Path | None = None
    models: UserModels = field(default_factory=UserModels)

    def file_stamps(self) -> tuple[Stamp, ...]:
        """Changes when a file that findings depend on does."""
        grammar = self.controlled_grammar
        return *self.models.file_stamps(), stamp_of(grammar) if grammar else None
