"""The units that a language model counts: written words and punctuation."""

import re

from syntagma.text.tokens import Token, normalize

# Spelled as ARPA files spell them.
START = "<s>"
END = "</s>"
UNKNOWN = "<unk>"
# Stands for every number that is too rare to have an entry of its own.
NUMBER = "<num>"

LONGEST_WORD = 60

_LETTER = r"[\w\u0300-\u036f\u00ad]"
_WORD = re.compile(
    rf"""
      [A-Za-z]++(?=[ ,])
    | (?:[A-Za-z]\.){{2,8}}+(?!\w)
    | \d++(?:[.,:/]\d++)++
    | {_LETTER}++(?:(?:['’ʼ]|\.(?=[a-z\d])){_LETTER}++)*+
    | \.{{2,}} | -{{2,}}
    | [^\s\u200b\ufeff]
    """,
    re.VERBOSE,
)
_NUMBER = re.compile(r"\d[\d.,:/]*")


def words_of(text: str) -> list[Token]:
    """Words with their clitics attached, and punctuation. A hyphen is a token of its own."""
    return [Token(found[0], *found.span()) for found in _WORD.finditer(text)]


def split_words(text: str) -> list[str]:
    """The texts of `words_of(text)`, several times sooner."""
    return _WORD.findall(text)


def fold(word: str) -> str:
    """The form that is counted: small letters, composed accents and straight quotes."""
    return normalize(word).lower()


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None
