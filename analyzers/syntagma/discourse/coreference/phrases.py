"""The noun phrases of a sentence that could corefer, with OntoNotes' boundaries."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from syntagma.discourse.coreference.agreement import (
    DEMONSTRATIVES,
    PRONOUNS,
    Referent,
    referent_of,
)
from syntagma.discourse.coreference.pleonastic import is_pleonastic
from syntagma.engines.interface import ParsedSentence
from syntagma.text.tokens import PLACEHOLDER

MentionKind = Literal["pronoun", "name", "nominal"]

_PART_OF_A_PHRASE = frozenset(
    "det amod compound flat nummod nmod acl appos fixed goeswith punct advmod dep".split()
)
_PART_OF_A_NAME = ("flat", "fixed", "goeswith", "nmod:desc", "nummod", "amod", "det")
_CLOSERS = {'"': '"', "(": ")", "[": "]", "'": "'"}


class Phrase(NamedTuple):
    first: int
    end: int
    head: int
    kind: MentionKind
    referent: Referent
    entity: str | None
    # Whether this is all of "Ann and Bo", rather than just "Ann".
    is_list: bool
    # Mentions of one thing tend to share this: a pronoun's paradigm, a head, or a whole list.
    key: str


def noun_phrases(parsed: ParsedSentence) -> list[Phrase]:
    """In order, with a phrase before those inside it."""
    labels = {at: e.label for e in parsed.entities for at in range(e.first, e.end)}
    found: dict[tuple[int, int], Phrase] = {}
    for head in range(len(parsed.words)):
        if parsed.dependencies.deprels[head] in _PART_OF_A_NAME:
            continue
        for phrase in _headed_by(parsed, head, labels):
            found.setdefault((phrase.first, -phrase.end), phrase)
    return [found[span] for span in sorted(found)]


def _headed_by(parsed: ParsedSentence, head: int, labels: dict[int, str]) -> Iterator[Phrase]:
    word, upos = parsed.words[head].lower(), parsed.tags.upos[head]
    entity = labels.get(head)
    kind: MentionKind
    if upos == "PRON" and (referent := PRONOUNS.get(word) or DEMONSTRATIVES.get(word)):
        if parsed.tags.xpos[head] == "WDT" or is_pleonastic(parsed, head):
            return
        kind, key = "pronoun", word if word in DEMONSTRATIVES else str(referent.name)
        span = head, head + 1
    elif _heads_a_phrase(parsed, head, labels):
        kind = "name" if upos == "PROPN" else "nominal"
        referent = referent_of(parsed, head, entity)
        last = max([head, *parsed.dependents(head, "flat")])
        # Pieces of inline code all look alike here, so none is known to be the same as another.
        key = "" if word == PLACEHOLDER else parsed.lemmas[last].lower()
        span = _extent(parsed, head, with_conjuncts=False)
    else:
        return
    yield Phrase(*span, head, kind, referent, entity, False, key)
    if any(_is_nominal(parsed, each) for each in parsed.dependents(head, "conj")):
        first, end = _extent(parsed, head, with_conjuncts=True)
        key = " ".join(parsed.lemmas[at].lower() for at in (head, *parsed.dependents(head, "conj")))
        yield Phrase(first, end, head, "nominal", Referent.THEY, None, True, key)


def _heads_a_phrase(parsed: ParsedSentence, index: int, labels: dict[int, str]) -> bool:
    upos, relation = parsed.tags.upos[index], parsed.dependencies.deprels[index]
    governor = parsed.head(index)
    if relation == "compound" and governor is not None:
        # "the Paris office" mentions Paris; "New York" does not mention New.
        apart = parsed.tags.upos[governor] != "PROPN" or labels.get(index) != labels.get(governor)
        return upos == "PROPN" and (apart or bool(parsed.dependents(index, "flat")))
    if upos in ("ADJ", "DET", "X"):
        return relation.startswith(("nsubj", "obj"))
    if upos == "PRON":
        return parsed.tags.xpos[index] == "NN"
    return upos in ("NOUN", "PROPN") or (upos == "NUM" and labels.get(index) == "DATE")


def _is_nominal(parsed: ParsedSentence, index: int) -> bool:
    is_clause = parsed.dependents(index, "cop", "nsubj", "case")
    return parsed.tags.upos[index] in ("NOUN", "PROPN", "PRON", "NUM") and not is_clause


def _extent(parsed: ParsedSentence, head: int, with_conjuncts: bool) -> tuple[int, int]:
    first = last = head
    children = parsed.children[head]
    for side in (reversed([c for c in children if c < head]), [c for c in children if c > head]):
        for child in side:
            if not _belongs(parsed, head, child, with_conjuncts):
                break
            if parsed.dependencies.deprels[child] != "punct":
                tokens = parsed.subtree(child)
                first, last = min(first, tokens[0]), max(last, tokens[-1])
    return _trimmed(parsed, first, last + 1, head)


def _belongs(parsed: ParsedSentence, head: int, child: int, with_conjuncts: bool) -> bool:
    relation = parsed.dependencies.deprels[child].partition(":")[0]
    if relation == "conj":
        return with_conjuncts and _is_nominal(parsed, child)
    if relation == "case":
        return parsed.tags.xpos[child] == "POS"
    if relation in ("advmod", "acl"):
        return child > head and (relation == "acl" or not parsed.dependents(head, "cop"))
    return relation in _PART_OF_A_PHRASE


def _trimmed(parsed: ParsedSentence, first: int, end: int, head: int) -> tuple[int, int]:
    """Without punctuation at the edges, but for a quote or bracket whose partner is inside."""
    words, upos = parsed.words, parsed.tags.upos
    while first < head and upos[first] == "PUNCT":
        first += 1
    while end - 1 > head and upos[end - 1] == "PUNCT":
        end -= 1
    for opener, closer in _CLOSERS.items():
        inside = [word for word in words[first:end] if word in (opener, closer)]
        if len(inside) % 2 and words[end : end + 1] == (closer,):
            end += 1
        elif len(inside) % 2 and first and words[first - 1] == opener:
            first -= 1
    return first, end
