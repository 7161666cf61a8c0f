"""Each phrase's likeliest antecedents, by either engine, and the entities that they make."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, cast

import numpy as np

from syntagma.cache import BoundedCache
from syntagma.discourse.coreference.agreement import Referent
from syntagma.discourse.coreference.candidates import Described, Place, Window, windows
from syntagma.discourse.coreference.phrases import Phrase
from syntagma.discourse.coreference.sieve import sieve_scores
from syntagma.engines.interface import ParsedSentence
from syntagma.storage.arrays import Array

if TYPE_CHECKING:
    from syntagma.engines.neural import NeuralEngine

_MOST_CHOICES = 3
# The ranker spreads its belief over an entity's mentions, so together they need only these odds.
_LEAST_LOG_ODDS = -0.4
_CACHED_SENTENCES = 12_000

# For each phrase with an antecedent: its index, and the best (candidate's index, score) pairs.
_Choices = tuple[tuple[int, tuple[tuple[int, float], ...]], ...]
_CHOICES: BoundedCache[tuple[int, ...], _Choices] = BoundedCache(_CACHED_SENTENCES)


class Link(NamedTuple):
    phrase: Place
    # Best first. A difference of scores is about a logarithm of odds.
    antecedents: list[tuple[Place, float]]


class Linking:
    def __init__(self, sentences: Sequence[ParsedSentence]) -> None:
        self._sentences = sentences
        self._described = [sentence.derived(Described) for sentence in sentences]
        self.links = [link for window in windows(self._described) for link in self._links(window)]
        self._parents: dict[Place, Place] = {}
        self._referents: dict[Place, int] = {}
        for link in sorted(self.links, key=lambda link: -link.antecedents[0][1]):
            self._follow(link)

    def phrase(self, place: Place) -> Phrase:
        return self._described[place.sentence].phrases[place.phrase]

    def fellow_arguments(self, place: Place) -> list[Place]:
        """The other subjects and objects of the verb whose subject or object this is."""
        parsed, head = self._sentences[place.sentence], self.phrase(place).head
        verb = parsed.head(head)
        arguments = [] if verb is None else parsed.dependents(verb, "nsubj", "obj", "iobj")
        return [
            Place(place.sentence, index)
            for index, phrase in enumerate(self._described[place.sentence].phrases)
            if head in arguments and phrase.head in arguments and phrase.head != head
        ]

    def entity(self, place: Place) -> Place:
        """The one mention that stands for all those of an entity."""
        while (parent := self._parents.get(place, place)) != place:
            self._parents[place] = self._parents.get(parent, parent)
            place = parent
        return place

    def entities(self) -> list[list[Place]]:
        """Those with two mentions or more, in order."""
        found = defaultdict(list)
        for place in sorted(self._parents):
            found[self.entity(place)].append(place)
        return list(found.values())

    def _follow(self, link: Link) -> None:
        """Join the best antecedent that does not make one entity both "he" and "she", or "it"."""
        own = self.entity(link.phrase)
        for antecedent, _ in link.antecedents:
            other = self.entity(antecedent)
            if shared := self._referent(own) & self._referent(other):
                self._parents[own] = self._parents[other] = other
                self._referents[other] = shared
                return

    def _referent(self, entity: Place) -> int:
        """What its third-person singular pronouns have settled about an entity."""
        if entity in self._referents:
            return self._referents[entity]
        phrase = self.phrase(entity)
        return int(phrase.referent if phrase.key in ("HE", "SHE", "IT") else Referent.ONE)

    def _links(self, window: Window) -> list[Link]:
        choices = _CHOICES.get(window.key(self._described), lambda _: self._choose(window))
        places = window.places(self._described) if choices else []
        return [
            Link(Place(window.sentence, phrase), [(places[at], score) for at, score in best])
            for phrase, best in choices
        ]

    def _choose(self, window: Window) -> _Choices:
        pairs = window.pairs(self._described)
        engine = self._sentences[window.sentence].engine
        if engine.name == "neural":
            neural = cast("NeuralEngine", engine)
            vectors = np.array([self._vector(neural, at) for at in window.places(self._described)])
            scores = neural.ranker.scores(vectors, pairs.phrase_features(), pairs.pair_features())
        else:
            scores = sieve_scores(pairs)
        scores = np.where(pairs.allowed, scores, -np.inf)
        linked = np.flatnonzero(np.logaddexp.reduce(scores, 1) > _LEAST_LOG_ODDS).tolist()
        return tuple((phrase, _best(scores[phrase])) for phrase in linked)

    def _vector(self, engine: "NeuralEngine", place: Place) -> Array:
        return engine.reading(self._sentences[place.sentence]).mention_vector(
            self.phrase(place).head
        )


def _best(scores: Array) -> tuple[tuple[int, float], ...]:
    first, *others = np.argsort(-scores, kind="stable")[:_MOST_CHOICES].tolist()
    kept = [first, *(at for at in others if scores[at] > _LEAST_LOG_ODDS - 1)]
    return tuple((at, float(scores[at])) for at in kept)
