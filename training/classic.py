"""Trains the classic engine's tagger, entity recogniser and parser.

python -m training.classic CORPORA [--only MODEL]

It needs the word-classes model.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from syntagma.corpus.conllu import TreebankSentence, read_parsed
from syntagma.corpus.iob import read_iob
from syntagma.models import shipped
from syntagma.syntax.parser_training import for_parsing, train_parser
from syntagma.tagging.entities import NAME_LABELS, train_recogniser
from syntagma.tagging.iob import entities_from, tags_from
from syntagma.tagging.memm import Labelled
from syntagma.tagging.tagger import from_treebank, held_out_tags, train_memm_tagger
from syntagma.text.tokens import PLACEHOLDER
from training.manifest import stamp

TREEBANKS = ["dependencies/ewt.train.conllu.xz", "dependencies/gum.train.conllu.xz"]
# WikiGold's PER, ORG and LOC are drawn much as Universal NER's are.
_ENTITIES = ["entities/uner-ewt.train.iob2.xz", "entities/wikigold.train.iob2.xz"]
# Rarer pairs of UPOS and XPOS are slips, or the halves of a word typed with a space in it.
_LEAST_LABEL_COUNT = 10
_CODE_CHANCE = {"PROPN": 0.12, "NOUN": 0.02}
_UNPUNCTUATED_CHANCE = 0.08


def read_treebanks(corpora: Path) -> list[TreebankSentence]:
    """Made a little more like documentation, with inline code and lines that lack a full stop."""
    chance = random.Random(0)
    sentences = [sentence for name in TREEBANKS for sentence in read_parsed(corpora / name)]
    counts = Counter(pair for one in sentences for pair in zip(one.upos, one.xpos, strict=True))
    return [
        _with_code(_unpunctuated(one) if chance.random() < _UNPUNCTUATED_CHANCE else one, chance)
        for one in sentences
        if min(counts[pair] for pair in zip(one.upos, one.xpos, strict=True)) >= _LEAST_LABEL_COUNT
    ]


def _unpunctuated(one: TreebankSentence) -> TreebankSentence:
    if one.words[-1] != "." or len(one.words) in one.heads or not one.heads[-1]:
        return one
    layers = ("words", "upos", "xpos", "heads", "deprels")
    return replace(one, **{layer: getattr(one, layer)[:-1] for layer in layers})


def _with_code(one: TreebankSentence, chance: random.Random) -> TreebankSentence:
    """Some singular nouns, and names of one word, become placeholders."""
    words, upos, xpos = list(one.words), list(one.upos), list(one.xpos)
    for index, tag in enumerate(one.upos):
        is_alone = (
            "PROPN" not in one.upos[max(index - 1, 0) : index] + one.upos[index + 1 : index + 2]
        )
        if is_alone and xpos[index] in ("NN", "NNP") and chance.random() < _CODE_CHANCE.get(tag, 0):
            words[index], upos[index], xpos[index] = PLACEHOLDER, "NOUN", "NN"
    return replace(one, words=tuple(words), upos=tuple(upos), xpos=tuple(xpos))


def _read_entities(corpora: Path) -> Iterator[Labelled]:
    for name in _ENTITIES:
        for words, tags in read_iob(corpora / name):
            kept = (entity for entity in entities_from(tags) if entity.label in NAME_LABELS)
            yield words, tags_from(kept, len(words))


def build_tagger(corpora: Path) -> list[str]:
    train_memm_tagger(from_treebank(read_treebanks(corpora))).save(shipped("tagger"))
    return TREEBANKS


def build_entities(corpora: Path) -> list[str]:
    train_recogniser(list(_read_entities(corpora))).save(shipped("entities"))
    return _ENTITIES


def build_parser(corpora: Path) -> list[str]:
    sentences = read_treebanks(corpora)
    tags = held_out_tags(from_treebank(sentences))
    train_parser(list(map(for_parsing, sentences, tags))).save(shipped("parser"))
    return TREEBANKS


def main() -> None:
    builders = {"tagger": build_tagger, "entities": build_entities, "parser": build_parser}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--only", choices=builders)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else builders:
        stamp(name, "training.classic", builders[name](arguments.corpora))


if __name__ == "__main__":
    main()
