"""Tone on labelled sentences and on real documentation: python -m benchmarks.tone CORPORA"""

import sys
from collections.abc import Iterator
from pathlib import Path

from syntagma.classification.examples import Example, read_examples
from syntagma.evaluation.tone import score_tone, text_tone
from syntagma.markup import language_for, read_document
from syntagma.semantics.tone import paragraph_tone, sentence_tone, tone_name
from syntagma.text.decoding import read_text
from syntagma.text.document import Document, sentences_of

DYNASENT = "sentiment/dynasent.dev.tsv.xz"
# DynaSent has only a dev file, so one row in this many is kept out of training.
DYNASENT_HELD_OUT = 4


def real_documents(corpora: Path) -> Iterator[Document]:
    for path in sorted((corpora / "documents").iterdir()):
        if path.suffix != ".tsv":
            yield read_document(read_text(path), language_for(path.name) or "plaintext")


def accuracy(examples: list[Example]) -> float:
    return score_tone(examples).figures["accuracy"]


def by_sign(examples: list[Example]) -> float:
    return accuracy([each for each in examples if each.label in ("positive", "negative")])


def neutral_shares(corpora: Path) -> tuple[float, float]:
    """Of the sentences and of the paragraphs in the real documents."""
    blocks = [block for document in real_documents(corpora) for block in document.blocks]
    paragraphs = [[sentence.words for sentence in sentences_of(block)] for block in blocks]
    sentences = [tone_name(sentence_tone(words)) for each in paragraphs for words in each]
    wholes = [tone_name(paragraph_tone(each)) for each in paragraphs]
    return sentences.count("neutral") / len(sentences), wholes.count("neutral") / len(wholes)


def main(corpora: Path) -> None:
    uci = read_examples(corpora / "sentiment/uci.dev.tsv.xz")
    dynasent = read_examples(corpora / DYNASENT)[::DYNASENT_HELD_OUT]
    sentences, paragraphs = neutral_shares(corpora)
    figures = {
        "UCI dev, by sign": by_sign(uci),
        "UCI dev, right and outside the neutral band": _beyond_band(uci),
        "SST dev, by sign": by_sign(read_examples(corpora / "sentiment/sst.nc.dev.tsv.xz")),
        "DynaSent held out, by sign": by_sign(dynasent),
        "DynaSent held out, three ways": accuracy(dynasent),
        "documents, neutral sentences": sentences,
        "documents, neutral paragraphs": paragraphs,
    }
    for name, figure in figures.items():
        print(f"{name:45} {figure:.1%}")


def _beyond_band(examples: list[Example]) -> float:
    return sum(tone_name(text_tone(text)) == label for label, text in examples) / len(examples)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
