"""Which earlier phrases a sentence's phrases are compared with.

They are all those of the last few sentences, and a few from further back that share a word. So the
work for a sentence is bounded, and an edit changes the candidates of few others.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from syntagma.discourse.coreference.features import Pairs, describe
from syntagma.discourse.coreference.phrases import Phrase, noun_phrases
from syntagma.engines.interface import ParsedSentence

_NEAR_SENTENCES = 5
_NEAR_PHRASES = 30
_FAR_PER_WORD = 3
_MOST_FAR = 30
_MOST_PHRASES = 60
# Beyond this many sentences, distance makes no further difference.
FAR = 24
# Only a name is recognised from further back than this.
_MEMORY = 60

_serials = count()


class Described:
    """A sentence's phrases, in the forms that linking needs."""

    def __init__(self, parsed: ParsedSentence) -> None:
        # Names this sentence in cache keys without keeping it alive.
        self.serial = next(_serials)
        self.phrases = noun_phrases(parsed)[:_MOST_PHRASES]
        self.rows = describe(parsed, self.phrases)
        self.lookups = [_lookups(parsed, phrase) for phrase in self.phrases]


class Place(NamedTuple):
    sentence: int
    phrase: int


class Window(NamedTuple):
    """The candidates of a sentence, in order: its own phrases come last."""

    sentence: int
    far: list[Place]
    # The near candidates are every phrase from this sentence on.
    near: int

    def places(self, described: Sequence[Described]) -> list[Place]:
        sentences = range(self.near, self.sentence + 1)
        return self.far + [Place(s, p) for s in sentences for p in range(len(described[s].phrases))]

    def key(self, described: Sequence[Described]) -> tuple[int, ...]:
        """Equal for windows whose pairs are equal."""
        far = ((described[s].serial, p, min(self.sentence - s, FAR)) for s, p in self.far)
        near = (each.serial for each in described[self.near : self.sentence + 1])
        return len(self.far), *(number for place in far for number in place), *near

    def pairs(self, described: Sequence[Described]) -> Pairs:
        near = described[self.near : self.sentence + 1]
        rows = [described[s].rows[p : p + 1] for s, p in self.far] + [each.rows for each in near]
        # Joined as bytes: numpy compares the fields of structured arrays, which is slow.
        joined = np.frombuffer(b"".join(part.tobytes() for part in rows), rows[0].dtype)
        back = np.array([self.sentence - place.sentence for place in self.places(described)])
        return Pairs(joined, np.minimum(back, FAR), len(near[-1].phrases))


def windows(described: Sequence[Described]) -> Iterator[Window]:
    """One for each sentence that has any phrase."""
    seen: dict[str, list[Place]] = defaultdict(list)
    near = 0
    for sentence, current in enumerate(described):
        while sentence - near > _NEAR_SENTENCES or (
            sum(len(each.phrases) for each in described[near + 1 : sentence]) >= _NEAR_PHRASES
        ):
            for phrase, lookups in enumerate(described[near].lookups):
                for lookup in lookups:
                    seen[lookup].append(Place(near, phrase))
            near += 1
        if current.phrases:
            far = {
                place
                for phrase, lookups in zip(current.phrases, current.lookups, strict=True)
                for lookup in lookups
                for place in seen.get(lookup, [])[-_FAR_PER_WORD:]
                if phrase.kind == "name" or sentence - place.sentence <= _MEMORY
            }
            yield Window(sentence, sorted(far)[-_MOST_FAR:], near)


def _lookups(parsed: ParsedSentence, phrase: Phrase) -> tuple[str, ...]:
    """The words under which a phrase is found again from afar."""
    if not phrase.key or phrase.key in ("IT", "this", "that", "these", "those"):
        return ()
    if phrase.kind != "name":
        return (phrase.key,)
    parts = sorted([phrase.head, *parsed.dependents(phrase.head, "flat", "compound", "amod")])
    initials = (
        "".join(parsed.words[at][0] for at in parts).lower() if len(parts) > 2 else phrase.key
    )
    return tuple({phrase.key, parsed.lemmas[phrase.head].lower(), initials})
