"""Lexical chains: the nouns that keep one subject going through a stretch of text."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from syntagma.engines.interface import ParsedSentence
from syntagma.retrieval.terms import term_of
from syntagma.retrieval.tfidf import idf
from syntagma.semantics.inventory import inventory

# How many sentences a chain can go unmentioned and still be taken up by the same word, and by a
# synonym, a hypernym or a hyponym.
_REPEAT_REACH = 12
_RELATION_REACH = 4
_FEWEST_LINKS = 3
# WordNet's most general nouns, such as "thing" and "act", would link everything.
_TOP_FILE = 3


@dataclass
class LexicalChain:
    lemmas: Counter[str] = field(default_factory=Counter)
    # The number of the sentence that each use is in.
    sentences: list[int] = field(default_factory=list)

    @property
    def strength(self) -> float:
        """Uses count by their rarity, and a chain of several words is worth more."""
        rarity = sum(uses * idf(term_of(lemma) or lemma) for lemma, uses in self.lemmas.items())
        return float(rarity * len(self.lemmas) ** 0.5)


def lexical_chains(sentences: Sequence[ParsedSentence]) -> list[LexicalChain]:
    """The strongest first. Each noun is taken in its commonest sense."""
    chains: list[LexicalChain] = []
    # The latest chain to have each lemma, each synset, and a hyponym of each synset.
    by_lemma: dict[str, LexicalChain] = {}
    by_synset: dict[int, LexicalChain] = {}
    by_parent: dict[int, LexicalChain] = {}
    for number, parsed in enumerate(sentences):
        for lemma in _nouns(parsed):
            synset, parent = _synsets(lemma)
            links = [(by_lemma.get(lemma), _REPEAT_REACH)]
            for related in (by_synset.get(synset), by_synset.get(parent), by_parent.get(synset)):
                links.append((related, _RELATION_REACH))
            near = (each for each, reach in links if each and number - each.sentences[-1] <= reach)
            if (chain := next(near, None)) is None:
                chains.append(chain := LexicalChain())
            chain.lemmas[lemma] += 1
            chain.sentences.append(number)
            by_lemma[lemma] = chain
            for table, key in ((by_synset, synset), (by_parent, parent)):
                if key >= 0:
                    table[key] = chain
    long = [chain for chain in chains if len(set(chain.sentences)) >= _FEWEST_LINKS]
    return sorted(long, key=lambda chain: -chain.strength)


def _nouns(parsed: ParsedSentence) -> Iterator[str]:
    for lemma, tag in zip(parsed.lemmas, parsed.tags.upos, strict=True):
        if tag == "NOUN" and term_of(lemma):
            yield lemma if lemma.isupper() else lemma.lower()


def _synsets(lemma: str) -> tuple[int, int]:
    """The synset and its hypernym, each -1 if it links nothing."""
    wordnet = inventory()
    senses = wordnet.senses(lemma.lower(), "noun")
    if not senses or wordnet.files[synset := int(wordnet.synsets[senses[0]])] == _TOP_FILE:
        return -1, -1
    return synset, wordnet.parent(synset) or -1
