"""The three coreference corpora as questions: which candidates may this phrase be linked to?"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from syntagma.corpus.coreference import AnnotatedDocument, read_coreference
from syntagma.corpus.gap import Passage, read_gap
from syntagma.discourse.coreference.candidates import Described, Place, windows
from syntagma.discourse.coreference.phrases import Phrase
from syntagma.engines.interface import ParsedSentence, Words
from syntagma.engines.neural import NeuralEngine
from syntagma.markup import read_document
from syntagma.storage.arrays import Array
from syntagma.text.tokens import normalize

DATA = ["coreference/ontogum.train", "coreference/litbank.train", "coreference/gap.train"]
# LitBank marks only people, places and the like, and has its own view of nominals.
_WEIGHTS = {"ontogum": 1.0, "litbank": 0.35, "gap": 2.0}

# Whether a phrase and a candidate corefer, or None where the corpus does not say.
_Judge = Callable[[Place, Place], bool | None]


@dataclass
class Questions:
    """Those of one sentence. The last three arrays have a row for each pair that is judged."""

    # The rows of the document's vectors that the candidates have.
    candidates: Array
    phrase_features: Array
    # The indices among the candidates of the later phrase and of the earlier.
    pairs: Array
    pair_features: Array
    right: Array


@dataclass
class Lesson:
    vectors: Array
    sentences: list[Questions]
    weight: float


class _Read:
    def __init__(self, sentences: Sequence[Words], engine: NeuralEngine) -> None:
        self.parsed = [ParsedSentence(words, engine) for words in sentences]
        self.described, vectors = [], []
        for parsed in self.parsed:
            self.described.append(Described(parsed))
            heads = [phrase.head for phrase in self.described[-1].phrases]
            vectors.append(engine.vectors(parsed.words)[heads].astype(np.float16))
        self.vectors = np.concatenate(vectors)
        self.phrases = {
            Place(sentence, index): phrase
            for sentence, described in enumerate(self.described)
            for index, phrase in enumerate(described.phrases)
        }

    def lesson(self, judge: _Judge, asked: Callable[[Place], bool], weight: float) -> Lesson:
        rows = {place: row for row, place in enumerate(self.phrases)}
        sentences = []
        for window in windows(self.described):
            places = window.places(self.described)
            own = len(places) - len(self.described[window.sentence].phrases)
            if not any(map(asked, places[own:])):
                continue
            pairs = window.pairs(self.described)
            judged = [
                (later, earlier, answer)
                for later, earlier in np.argwhere(pairs.allowed).tolist()
                if asked(places[own + later])
                if (answer := judge(places[own + later], places[earlier])) is not None
            ]
            if judged:
                later, earlier, right = np.array(judged).T
                sentences.append(
                    Questions(
                        np.array([rows[place] for place in places]),
                        pairs.phrase_features(),
                        np.stack([own + later, earlier], 1),
                        pairs.pair_features()[later, earlier],
                        right.astype(bool),
                    )
                )
        return Lesson(self.vectors, sentences, weight)


def lessons(corpora: Path, engine: NeuralEngine) -> Iterator[Lesson]:
    for name in ("ontogum", "litbank"):
        for document in read_coreference(corpora / f"coreference/{name}.train.conll.xz"):
            yield _from_document(document, name, engine)
    for passage in read_gap(corpora / "coreference/gap.train.tsv.xz"):
        yield _from_passage(passage, engine)


def _from_document(document: AnnotatedDocument, corpus: str, engine: NeuralEngine) -> Lesson:
    read = _Read([tuple(map(normalize, words)) for words in document.sentences], engine)
    entity_of = {}
    for entity, mentions in document.entities.items():
        for sentence, first, end in mentions:
            phrases = read.described[sentence].phrases
            if (index := _matching(read.parsed[sentence], phrases, first, end)) is not None:
                entity_of[Place(sentence, index)] = entity

    def asked(place: Place) -> bool:
        phrase = read.phrases[place]
        is_person = phrase.kind == "name" or phrase.key in ("HE", "SHE", "THEY")
        return corpus == "ontogum" or (place in entity_of and is_person)

    def judge(later: Place, earlier: Place) -> bool:
        return later in entity_of and entity_of[later] == entity_of.get(earlier)

    return read.lesson(judge, asked, _WEIGHTS[corpus])


def _matching(parsed: ParsedSentence, phrases: list[Phrase], first: int, end: int) -> int | None:
    """The phrase with a mention's head that comes closest to its span."""
    heads = [at for at in range(first, end) if parsed.head(at) not in range(first, end)]
    found = [index for index, phrase in enumerate(phrases) if phrase.head in heads[:1]]
    return min(found, key=lambda index: abs(phrases[index].end - end), default=None)


def _from_passage(passage: Passage, engine: NeuralEngine) -> Lesson:
    sentences = read_document(passage.text).sentences
    read = _Read([sentence.words for sentence in sentences], engine)
    pronoun, answers = None, {}
    for place, phrase in read.phrases.items():
        head = sentences[place.sentence].token_span(phrase.head, phrase.head + 1)
        if head.overlaps(passage.pronoun):
            pronoun = place
        for span, refers in passage.names:
            if head.overlaps(span) and not phrase.is_list:
                answers[place] = refers
    meant = {
        word
        for span, refers in passage.names
        if refers
        for word in passage.text[span.start : span.end].lower().split()
    }
    has_antecedent = any(refers and pronoun and at < pronoun for at, refers in answers.items())

    def judge(later: Place, earlier: Place) -> bool | None:
        if later != pronoun:
            return answers[later] if earlier == pronoun and not has_antecedent else None
        phrase = read.phrases[earlier]
        if earlier in answers or not has_antecedent:
            return answers.get(earlier)
        # Another mention of the same name, or another such pronoun, may be as good an answer.
        return None if phrase.key in meant or phrase.key == read.phrases[later].key else False

    return read.lesson(judge, lambda place: place == pronoun or place in answers, _WEIGHTS["gap"])
