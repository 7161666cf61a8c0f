"""Input that is already split: a sentence a line, with a space between tokens."""

import re

from syntagma.text.document import Sentence
from syntagma.text.prose import Block, Prose, Run
from syntagma.text.tokens import Token


def given_sentences(text: str) -> list[Sentence]:
    sentences = []
    for line in re.finditer(r"[^\r\n]+", text):
        if line[0].strip():
            tokens = tuple(Token(word[0], *word.span()) for word in re.finditer("[^ ]+", line[0]))
            prose = Prose(line[0], (Run(0, 0, len(line[0]), verbatim=True),))
            sentences.append(Sentence(Block(line.start(), prose), 0, line[0], tokens))
    return sentences
