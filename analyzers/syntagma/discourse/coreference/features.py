"""Phrases as rows of numbers, and what can be said of a pair of them, for all pairs at once."""

import zlib
from collections.abc import Iterable, Sequence

import numpy as np

from syntagma.discourse.coreference.agreement import DEMONSTRATIVES, Referent
from syntagma.discourse.coreference.phrases import Phrase
from syntagma.engines.interface import ParsedSentence
from syntagma.storage.arrays import Array

FORMS = (
    *("SPEAKER", "SPEAKERS", "HEARER", "HE", "SHE", "IT", "THEY", "demonstrative"),
    *("name", "definite", "pointed", "possessed", "indefinite", "bare", "list"),
)
RELATIONS = (
    *("other", "nsubj", "nsubj:pass", "obj", "iobj", "obl", "obl:agent", "nmod", "nmod:poss"),
    *("appos", "conj", "compound", "root", "vocative", "predicate"),
)
_ENTITIES = (None, "PER", "ORG", "LOC", "DATE")
_DETERMINERS = {"the": "definite"} | dict.fromkeys(DEMONSTRATIVES, "pointed")
_CONTENT = frozenset({"NOUN", "PROPN", "ADJ", "NUM"})
_COUNTS = np.array([0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 8, 8, 9])

# `words` and `names` are sets of lemmas, a bit for each. `key`, `text` and `initials` are hashes.
ROW = np.dtype(
    [
        *((name, "i1") for name in ("form", "relation", "referent", "entity")),
        *((name, "?") for name in ("reflexive", "quoted", "modified", "in_main_clause")),
        *((name, "i4") for name in ("first", "end", "head", "governor", "clause")),
        *((name, "u4") for name in ("key", "text", "initials", "verb")),
        *((name, "u8") for name in ("words", "names")),
    ]
)


def describe(parsed: ParsedSentence, phrases: Sequence[Phrase]) -> Array:
    """A `ROW` for each phrase."""
    quotes = np.cumsum([word == '"' for word in parsed.words]) % 2
    return np.array([_row(parsed, phrase, bool(quotes[phrase.head])) for phrase in phrases], ROW)


def _row(parsed: ParsedSentence, phrase: Phrase, quoted: bool) -> tuple[int, ...]:
    head, upos = phrase.head, parsed.tags.upos
    core = sorted([head, *parsed.dependents(head, "compound", "flat", "amod", "nummod", "nmod")])
    content = [at for at in core if upos[at] in _CONTENT]
    names = [parsed.words[at] for at in content if parsed.words[at][0].isupper()]
    text = [w.lower() for w in parsed.words[phrase.first : phrase.end] if w not in ("'s", "'")]
    relation = "predicate" if parsed.dependents(head, "cop") else parsed.dependencies.deprels[head]
    governor = parsed.head(head)
    clause = _clause_of(parsed, head)
    return (
        FORMS.index(_form(parsed, phrase)),
        RELATIONS.index(relation) if relation in RELATIONS else 0,
        phrase.referent,
        _ENTITIES.index(phrase.entity) if phrase.entity in _ENTITIES else len(_ENTITIES),
        phrase.kind == "pronoun" and parsed.words[head].endswith(("self", "selves")),
        quoted,
        bool(parsed.dependents(head, "nmod", "acl")),
        parsed.head(clause) is None,
        *(phrase.first, phrase.end, head, -1 if governor is None else governor, clause),
        _hash(phrase.key),
        _hash(" ".join(text)) if phrase.key else 0,
        _hash("".join(name[0] for name in names) if len(names) > 1 else "".join(names)),
        _hash(parsed.lemmas[clause]),
        _bits(parsed.lemmas[at] for at in content),
        _bits(names if phrase.kind == "name" else ()),
    )


def _form(parsed: ParsedSentence, phrase: Phrase) -> str:
    if phrase.kind == "pronoun":
        return "demonstrative" if phrase.key in DEMONSTRATIVES else phrase.key
    if phrase.is_list or phrase.kind == "name":
        return "list" if phrase.is_list else "name"
    if determiners := parsed.dependents(phrase.head, "det"):
        return _DETERMINERS.get(parsed.words[determiners[-1]].lower(), "indefinite")
    return "possessed" if parsed.dependents(phrase.head, "nmod:poss") else "bare"


def _clause_of(parsed: ParsedSentence, index: int) -> int:
    while parsed.tags.upos[index] != "VERB" and not parsed.dependents(index, "cop"):
        if (above := parsed.head(index)) is None:
            break
        index = above
    return index


def _hash(text: str) -> int:
    return zlib.crc32(text.encode("utf-8", "replace"))


def _bits(words: Iterable[str]) -> int:
    bits = 0
    for code in map(_hash, map(str.lower, words)):
        bits |= 1 << code % 64 | 1 << code // 64 % 64
    return bits


def is_pronoun(rows: Array) -> Array:
    found: Array = rows["form"] < FORMS.index("name")
    return found


def _bucket(counts: Array) -> Array:
    buckets: Array = _COUNTS[np.minimum(np.maximum(counts, 0), len(_COUNTS) - 1)]
    return buckets


def _overlap(one: Array, other: Array) -> Array:
    """0: too little in common; 1: some; 2: `one` is within `other`; 3: the reverse; 4: equal."""
    shared = one & other
    within = 2 * (shared == one) + 3 * (shared == other)
    levels: Array = np.where(within, np.minimum(within, 4), 1) * (np.bitwise_count(shared) > 1)
    return levels


class Pairs:
    """A sentence's phrases against their candidates, the last of which are those phrases again.

    Every array is [phrase, candidate], or broadcasts to that.
    """

    def __init__(self, candidates: Array, sentences_back: Array, own: int) -> None:
        self.later = later = candidates[len(candidates) - own :, None]
        self.earlier = earlier = candidates[None]
        self.sentences_back = sentences_back[None]
        positions = np.arange(len(candidates))
        self.phrases_back = positions[len(candidates) - own :, None] - positions
        together = self.sentences_back == 0
        self.nested = (
            together & (earlier["first"] <= later["first"]) & (later["end"] <= earlier["end"])
        )
        self.same_clause = together & (later["clause"] == earlier["clause"])
        self.same_governor = together & (later["governor"] == earlier["governor"])
        self.allowed = (self.phrases_back > 0) & ~(together & (later["head"] == earlier["head"]))
        self.agree = later["referent"] & earlier["referent"] != 0
        self.same_key = (later["key"] == earlier["key"]) & (later["key"] != 0)
        self.same_text = (later["text"] == earlier["text"]) & (later["text"] != 0)
        self.same_initials = (later["initials"] == earlier["initials"]) & (later["initials"] != 0)
        self.words = _overlap(later["words"], earlier["words"])
        self.names = _overlap(later["names"], earlier["names"])

    def phrase_features(self) -> Array:
        """[candidate, feature], numbered for one table of embeddings."""
        rows = self.earlier[0]
        alike = (rows["key"] == rows["key"][:, None]) & (rows["key"] != 0)
        referent = rows["referent"] // Referent.HE
        return _numbered(
            (rows["form"], len(FORMS)),
            (rows["relation"] * 2 + rows["in_main_clause"], 2 * len(RELATIONS)),
            (referent, 16),
            (rows["entity"], len(_ENTITIES) + 1),
            (rows["reflexive"] + 2 * rows["quoted"] + 4 * rows["modified"], 8),
            (_bucket(rows["end"] - rows["first"]), 10),
            (_bucket(rows["first"]), 10),
            (_bucket(alike.sum(1)), 10),
        )

    def pair_features(self) -> Array:
        """[phrase, candidate, feature], numbered for one table of embeddings."""
        later, earlier = self.later, self.earlier
        pronoun = is_pronoun(later)
        words_back = np.where(self.sentences_back, 10, _bucket(later["first"] - earlier["end"]))
        return _numbered(
            (_bucket(self.sentences_back) * 2 + pronoun, 20),
            (_bucket(self.phrases_back // 2) * 2 + pronoun, 20),
            (words_back, 11),
            (self.nested + 2 * self.same_clause + 4 * self.same_governor + 8 * pronoun, 16),
            (self.agree + 2 * pronoun + 4 * (later["referent"] == earlier["referent"]), 8),
            (self.same_key + 2 * self.same_text + 4 * pronoun, 8),
            (self.words * 2 + self.same_key, 10),
            (self.names * 2 + self.same_initials, 10),
            (self._rank(self.same_key), 6),
            (self._rank(self.agree) * pronoun, 6),
            (
                (later["relation"] == earlier["relation"]) + 2 * (later["verb"] == earlier["verb"]),
                4,
            ),
            (later["form"].astype(int) * len(FORMS) + earlier["form"], len(FORMS) ** 2),
        )

    def _rank(self, matches: Array) -> Array:
        """1 for the nearest candidate that matches, up to 5; 0 for those that do not."""
        usable = matches & self.allowed
        ranks: Array = np.minimum(usable[:, ::-1].cumsum(1)[:, ::-1], 5) * usable
        return ranks


def _numbered(*features: tuple[Array, int]) -> Array:
    """Each feature's values, moved past those of the features before it."""
    shape = np.broadcast_shapes(*(values.shape for values, _ in features))
    numbered = np.empty((*shape, len(features)), np.int16)
    offset = 0
    for column, (values, size) in enumerate(features):
        numbered[..., column] = values
        numbered[..., column] += offset
        offset += size
    return numbered
