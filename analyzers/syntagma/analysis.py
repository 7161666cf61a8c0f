"""A document's analysis as plain data. Offsets count code points in the source text.

A field of a layer that was not asked for is None.
"""

from dataclasses import dataclass

LAYERS = ("tags", "entities", "dependencies", "tree", "chains", "senses", "frames", "sentiment")


@dataclass(frozen=True, slots=True)
class Extent:
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class AnalyzedToken:
    text: str
    start: int
    end: int
    lemma: str | None = None
    upos: str | None = None
    xpos: str | None = None
    # Counts from 1 in the sentence; 0 is the root.
    head: int | None = None
    deprel: str | None = None
    # A WordNet 3.0 sense key.
    sense: str | None = None


@dataclass(frozen=True, slots=True)
class NamedEntity:
    start: int
    end: int
    label: str


@dataclass(frozen=True, slots=True)
class Argument:
    start: int
    end: int
    role: str


@dataclass(frozen=True, slots=True)
class Predication:
    predicate: Extent
    roleset: str
    arguments: tuple[Argument, ...]


@dataclass(frozen=True, slots=True)
class AnalyzedSentence:
    start: int
    end: int
    tokens: tuple[AnalyzedToken, ...]
    entities: tuple[NamedEntity, ...] | None = None
    # In Penn Treebank brackets.
    tree: str | None = None
    frames: tuple[Predication, ...] | None = None
    # From -1 to 1.
    sentiment: float | None = None


@dataclass(frozen=True, slots=True)
class Analysis:
    sentences: tuple[AnalyzedSentence, ...]
    chains: tuple[tuple[Extent, ...], ...] | None = None
