"""What every engine gives for a sentence. Positions are token indices, counted from 0."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar, cast

from syntagma.cache import lazy

if TYPE_CHECKING:
    from syntagma.syntax.tree import Tree

T = TypeVar("T")
Words = tuple[str, ...]


class Tags(NamedTuple):
    upos: tuple[str, ...]
    xpos: tuple[str, ...]


class Entity(NamedTuple):
    """Tokens `first` up to, but not including, `end`."""

    first: int
    end: int
    label: str


class Dependencies(NamedTuple):
    # As in CoNLL-U, a head counts from 1, and 0 is the root.
    heads: tuple[int, ...]
    deprels: tuple[str, ...]


class Attachment(NamedTuple):
    # Counts from 1, and 0 is the root.
    head: int
    deprel: str
    probability: float


class Ambiguity(NamedTuple):
    """The token at `word` could nearly as well hang from another head."""

    word: int
    chosen: Attachment
    rival: Attachment


class Engine(Protocol):
    name: str

    def tags(self, sentence: "ParsedSentence") -> Tags: ...
    def entities(self, sentence: "ParsedSentence") -> tuple[Entity, ...]: ...
    def dependencies(self, sentence: "ParsedSentence") -> Dependencies: ...
    def tree(self, sentence: "ParsedSentence") -> "Tree": ...
    def ambiguities(self, sentence: "ParsedSentence") -> tuple[Ambiguity, ...]: ...


class ParsedSentence:
    """The layers of one sentence, each worked out when it is first read and then kept."""

    def __init__(self, words: Words, engine: Engine) -> None:
        self.words = words
        self.engine = engine
        self._derived: dict[object, Any] = {}

    def derived(self, compute: Callable[["ParsedSentence"], T], known: T | None = None) -> T:
        """`compute(self)`, unless that is already `known`, kept for as long as the sentence is."""
        if compute not in self._derived:
            self._derived[compute] = compute(self) if known is None else known
        return cast(T, self._derived[compute])

    def has_derived(self, compute: Callable[["ParsedSentence"], object]) -> bool:
        return compute in self._derived

    @lazy
    def tags(self) -> Tags:
        return self.engine.tags(self)

    @lazy
    def lemmas(self) -> tuple[str, ...]:
        from syntagma.morphology import lemmatize

        return tuple(map(lemmatize, self.words, *self.tags))

    @lazy
    def entities(self) -> tuple[Entity, ...]:
        return self.engine.entities(self)

    @lazy
    def dependencies(self) -> Dependencies:
        return self.engine.dependencies(self)

    @lazy
    def tree(self) -> "Tree":
        return self.engine.tree(self)

    @lazy
    def ambiguities(self) -> tuple[Ambiguity, ...]:
        return self.engine.ambiguities(self)

    @lazy
    def children(self) -> tuple[tuple[int, ...], ...]:
        """The indices of each token's dependents, in order."""
        found: list[list[int]] = [[] for _ in self.words]
        for index, head in enumerate(self.dependencies.heads):
            if head:
                found[head - 1].append(index)
        return tuple(map(tuple, found))

    def head(self, index: int) -> int | None:
        """The index of a token's head, or None for the root."""
        head = self.dependencies.heads[index]
        return head - 1 if head else None

    def dependents(self, index: int, *deprels: str) -> list[int]:
        """The dependents with one of `deprels`. "nsubj" also matches "nsubj:pass"."""
        labels = self.dependencies.deprels
        return [
            child
            for child in self.children[index]
            if labels[child] in deprels or labels[child].partition(":")[0] in deprels
        ]

    def subtree(self, index: int) -> list[int]:
        """A token and all that hangs from it, in order."""
        found = [index]
        for token in found:
            found.extend(self.children[token])
        return sorted(found)
