"""Coreference chains: the noun phrases of a document that mention the same thing."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from syntagma.discourse.coreference.candidates import Described, Place
from syntagma.discourse.coreference.linking import Link, Linking
from syntagma.discourse.coreference.phrases import MentionKind
from syntagma.engines.analyzer import Analyzer
from syntagma.text.document import Document, Sentence, sentences_of
from syntagma.text.spans import Span

# Two antecedents are rivals if their scores are closer than this.
_CLOSE_SCORES = 0.5
_THIRD_PERSON = ("HE", "SHE", "IT", "THEY")


class Mention(NamedTuple):
    # In the document.
    span: Span
    sentence: Sentence
    # Token indices in the sentence.
    first: int
    end: int
    head: int
    kind: MentionKind


Chain = tuple[Mention, ...]


class _Resolution:
    def __init__(self, sentences: Iterable[Sentence], analyzer: Analyzer) -> None:
        read = [(each, words) for each in sentences if (words := each.words)]
        self.sentences = [sentence for sentence, _ in read]
        self.linking = Linking([analyzer.parse(words) for _, words in read])
        self.entities = self.linking.entities()

    def mention(self, place: Place) -> Mention:
        sentence = self.sentences[place.sentence]
        first, end, head, kind, *_ = self.linking.phrase(place)
        return Mention(sentence.token_span(first, end), sentence, first, end, head, kind)

    def chains(self) -> list[Chain]:
        return [tuple(map(self.mention, entity)) for entity in self.entities]

    def chain_of(self, sentence: Sentence, phrases: list[int]) -> Chain | None:
        """That of the first of these phrases to have one."""
        index = self.sentences.index(sentence)
        for phrase in phrases:
            for entity in self.entities:
                if Place(index, phrase) in entity:
                    return tuple(map(self.mention, entity))
        return None


def link_sentences(sentences: Sequence[Sentence], analyzer: Analyzer) -> list[Chain]:
    """The chains of two mentions or more, in order of their first."""
    return _Resolution(sentences, analyzer).chains()


def find_chains(document: Document, analyzer: Analyzer) -> list[Chain]:
    return document.derived(_resolver(analyzer)).chains()


def chain_at(
    document: Document, analyzer: Analyzer, offset: int, reach: int | None = None
) -> Chain | None:
    """The chain of the mention under a cursor, within `reach` sentences each way if that is set."""
    if (found := document.token_at(offset)) is None:
        return None
    sentence, token = found
    if not (phrases := _phrases_over(analyzer, sentence, token)):
        return None
    if reach is None:
        return document.derived(_resolver(analyzer)).chain_of(sentence, phrases)
    return _Resolution(_around(document, sentence, reach), analyzer).chain_of(sentence, phrases)


def rival_antecedents(
    document: Document, analyzer: Analyzer
) -> list[tuple[Mention, Mention, Mention]]:
    """Each pronoun that two different things fit about equally well, with those two."""
    resolution = document.derived(_resolver(analyzer))
    linking, mention = resolution.linking, resolution.mention
    return [
        (mention(link.phrase), mention(link.antecedents[0][0]), mention(rival))
        for link in linking.links
        if (rival := _rival(linking, link))
    ]


def _rival(linking: Linking, link: Link) -> Place | None:
    pronoun = linking.phrase(link.phrase)
    (best, score), *others = link.antecedents
    if pronoun.key not in _THIRD_PERSON or linking.phrase(best).kind == "pronoun":
        return None
    rivals = [place for place, other in others if score - other < _CLOSE_SCORES]
    # The scores favour a subject, but a reader of "Tom told John that he was late" cannot be sure.
    if pronoun.key in ("HE", "SHE"):
        rivals += [place for place in linking.fellow_arguments(best) if place < link.phrase]
    return next(
        (
            place
            for place in rivals
            if linking.phrase(place).referent & pronoun.referent
            and linking.entity(place) != linking.entity(best)
        ),
        None,
    )


@lru_cache(maxsize=3)
def _resolver(analyzer: Analyzer) -> Callable[[Document], _Resolution]:
    """One function for each analyzer, since a document remembers results by their function."""
    return lambda document: _Resolution(document.sentences, analyzer)


def _phrases_over(analyzer: Analyzer, sentence: Sentence, token: int) -> list[int]:
    """The phrases that a token is the head of or a close modifier in, innermost first."""
    parsed = analyzer.parse(sentence.words)
    phrases = parsed.derived(Described).phrases
    heads = [token]
    while parsed.dependencies.deprels[heads[-1]].startswith(
        ("flat", "compound", "det", "amod", "nmod:desc", "nummod", "case", "appos")
    ):
        heads.append(parsed.dependencies.heads[heads[-1]] - 1)
    over = [at for at, p in enumerate(phrases) if p.head in heads and p.first <= token < p.end]
    return sorted(over, key=lambda at: phrases[at].end - phrases[at].first)


def _around(document: Document, sentence: Sentence, reach: int) -> Iterator[Sentence]:
    blocks = document.blocks
    index = bisect_right(blocks, sentence.block.start, key=lambda block: block.start) - 1
    own = list(sentences_of(sentence.block))
    at = own.index(sentence)
    earlier = (s for b in reversed(blocks[:index]) for s in reversed(list(sentences_of(b))))
    later = (s for block in blocks[index + 1 :] for s in sentences_of(block))
    yield from reversed(list(islice(chain(reversed(own[:at]), earlier), reach)))
    yield from islice(chain(own[at:], later), reach + 1)
