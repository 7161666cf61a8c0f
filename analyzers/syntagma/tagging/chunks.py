"""Chunking and chinking by pattern, in time linear in the sentence whatever the pattern.

A pattern becomes a Glushkov automaton, with a state for each element. A set of states is the
bits of an integer. One pass from right to left finds the longest match from every token.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from syntagma.bits import members
from syntagma.engines.interface import ParsedSentence
from syntagma.tagging.pattern_syntax import (
    Choice,
    Condition,
    Edge,
    Element,
    Node,
    PatternReader,
    Repeat,
    fold,
)


class Chunk(NamedTuple):
    """Tokens `first` up to, but not including, `end`."""

    first: int
    end: int
    # The tokens that each pair of round brackets took, or None if it took none.
    groups: tuple[tuple[int, int] | None, ...] = ()


class _Fragment(NamedTuple):
    """The states that can begin and end a part of the pattern."""

    first: int = 0
    last: int = 0
    optional: bool = True


class TagPattern:
    """A compiled pattern. Bad syntax raises `InputError`, with the column."""

    def __init__(self, text: str) -> None:
        reader = PatternReader(text)
        self.groups = reader.groups
        self._group_states = [0] * reader.groups
        self._predecessors: list[int] = []
        self._elements: dict[Element, int] = {}
        self._edges = {"^": 0, "$": 0}
        self._whole = self._build(reader.root)
        self._before = lru_cache(maxsize=2048)(self._states_before)

    def find(self, parsed: ParsedSentence, first: int, end: int) -> Iterator[Chunk]:
        """The leftmost, longest matches among tokens `first` to `end`. None overlap."""
        # The two edges are matched as if they were tokens.
        accepted = [self._edges["^"], *self._accepting(parsed, first, end), self._edges["$"]]
        done = 0
        for start, stop in enumerate(self._longest(accepted)):
            if start < done or not stop:
                continue
            path = self._path(accepted[start:stop]) if self.groups else [0] * (stop - start)
            steps = enumerate(path, first + start - 1)
            if taken := [(index, state) for index, state in steps if first <= index < end]:
                groups = (_extent(taken, states) for states in self._group_states)
                yield Chunk(taken[0][0], taken[-1][0] + 1, tuple(groups))
                done = stop

    def _accepting(self, parsed: ParsedSentence, first: int, end: int) -> list[int]:
        """For each token, the states whose element it fits."""
        words = [fold(word) for word in parsed.words[first:end]]
        accepted = [0] * len(words)
        for element, states in self._elements.items():
            fitting = list(range(first, end))
            for condition in element.conditions:
                fitting = [i for i in fitting if _holds(condition, parsed, i, words[i - first])]
            for index in fitting:
                accepted[index - first] |= states
        return accepted

    def _longest(self, accepted: list[int]) -> list[int]:
        """Where the longest match from each place stops, or 0."""
        stops = [0] * len(accepted)
        # Each state appears once, with the farthest stop that it reaches. Farthest first.
        live: list[tuple[int, int]] = []
        for place in reversed(range(len(accepted))):
            reached = [(self._before(states), stop) for states, stop in live]
            free, live = accepted[place], []
            for states, stop in [*reached, (self._whole.last, place + 1)]:
                if states & free:
                    live.append((states & free, stop))
                    free &= ~states
            stops[place] = next((stop for states, stop in live if states & self._whole.first), 0)
        return stops

    def _path(self, accepted: list[int]) -> list[int]:
        """A state, as one bit, for each token of a match. Earlier elements take all they can."""
        viable = [accepted[-1] & self._whole.last]
        for states in reversed(accepted[:-1]):
            viable.append(states & self._before(viable[-1]))
        path = [1 << next(members(viable.pop() & self._whole.first))]
        for states in reversed(viable):
            path.append(1 << next(s for s in members(states) if self._predecessors[s] & path[-1]))
        return path

    def _states_before(self, states: int) -> int:
        found = 0
        for state in members(states):
            found |= self._predecessors[state]
        return found

    def _build(self, node: Node) -> _Fragment:
        if isinstance(node, Choice):
            return self._choice(node)
        if isinstance(node, Repeat):
            return self._repeat(node)
        state = 1 << len(self._predecessors)
        self._predecessors.append(0)
        if isinstance(node, Edge):
            self._edges[node.mark] |= state
        else:
            self._elements[node] = self._elements.get(node, 0) | state
        return _Fragment(state, state, False)

    def _choice(self, choice: Choice) -> _Fragment:
        before = len(self._predecessors)
        first, last, optional = 0, 0, False
        for option in choice.options:
            part = self._joined([self._build(node) for node in option])
            first, last, optional = first | part.first, last | part.last, optional or part.optional
        if choice.group:
            self._group_states[choice.group - 1] |= (1 << len(self._predecessors)) - (1 << before)
        return _Fragment(first, last, optional)

    def _repeat(self, repeat: Repeat) -> _Fragment:
        copies = [self._build(repeat.node) for _ in range(max(repeat.most or repeat.least, 1))]
        if repeat.most is None:
            self._link(copies[-1], copies[-1])
        spare = [copy._replace(optional=True) for copy in copies[repeat.least :]]
        return self._joined(copies[: repeat.least] + spare)

    def _joined(self, parts: list[_Fragment]) -> _Fragment:
        whole = _Fragment()
        for part in parts:
            self._link(whole, part)
            whole = _Fragment(
                whole.first | (part.first if whole.optional else 0),
                part.last | (whole.last if part.optional else 0),
                whole.optional and part.optional,
            )
        return whole

    def _link(self, earlier: _Fragment, later: _Fragment) -> None:
        for state in members(later.first):
            self._predecessors[state] |= earlier.last


def chunks(
    parsed: ParsedSentence, pattern: TagPattern, chink: TagPattern | None = None
) -> Iterator[Chunk]:
    """The matches of `pattern`, less whatever `chink` matches inside each."""
    for chunk in pattern.find(parsed, 0, len(parsed.words)):
        start = chunk.first
        for gap in chink.find(parsed, chunk.first, chunk.end) if chink else ():
            if start < gap.first:
                yield Chunk(start, gap.first, chunk.groups)
            start = gap.end
        if start < chunk.end:
            yield Chunk(start, chunk.end, chunk.groups)


def _holds(condition: Condition, parsed: ParsedSentence, index: int, word: str) -> bool:
    values = condition.values
    if condition.layer == "tag":
        found = parsed.tags.xpos[index] in values or parsed.tags.upos[index] in values
    else:
        found = (word if condition.layer == "word" else fold(parsed.lemmas[index])) in values
    return found != condition.negated


def _extent(taken: list[tuple[int, int]], states: int) -> tuple[int, int] | None:
    inside = [index for index, state in taken if state & states]
    return (inside[0], inside[-1] + 1) if inside else None
