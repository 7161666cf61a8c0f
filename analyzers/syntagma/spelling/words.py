"""Which stretches of text are words to be spelt, as against identifiers, paths and numbers."""

import re
import unicodedata
from collections.abc import Iterator

from syntagma.text.tokens import PLACEHOLDER, Token, normalize

# A longer run of letters is data, such as a gene or a key.
LONGEST_WORD = 45

_LETTERS = r"(?:[^\W\d_]|[\u0300-\u036f\u00ad])++"
_WORD = re.compile(rf"{_LETTERS}(?:['’]{_LETTERS})*+")
_PIECE = re.compile(
    r"(?:(?!\.\.|(?<=\.)\.|(?<=\w)--|(?<=\w-)-)"  # not an ellipsis or a dash of two hyphens
    r"""[^\s,;!?"“”„«»()\[\]—–―…\u200b\ufeff\x00-\x1f])++"""
)
_PART = re.compile(r"[^-‐‑/]+")
_OPENERS = re.compile(r"(?:[^\w\-./\\@#$%&:=+<{" + PLACEHOLDER + r"]|_|--(?=[A-Z]))*+")
_CLOSERS = re.compile(r"(?:[^\w/\\=>}\u0300-\u036f" + PLACEHOLDER + r"]|_)*+")
_CODE = re.compile(r"[_\\@#$%&=+<>{}|~^:]|\.[^\W\d]|^[-/.]|/$|/.*/.*/")
_CALLED = re.compile(r"""\[\]|\((?!e?s\))(?![A-Z])[\w.]{0,40}+[^\w.]""")
_GLUED = re.compile(r"(?:[)\]]|\w[(\[])$")
_CLITICS = re.compile(r"(?:'(?:s|d|ll|re|ve)){1,3}$", re.IGNORECASE)
_LATIN = re.compile(r"[a-z'\u00df-\u024f\u1e00-\u1eff]+")
_LIGATURES = str.maketrans({"æ": "ae", "œ": "oe", "ß": "ss", "ø": "o", "ł": "l", "ı": "i"})


def words_in(chunk: str) -> Iterator[Token]:
    """The words in a run of text without spaces. Each part of "well-known" is one."""
    if chunk.isalpha():
        if len(chunk) <= LONGEST_WORD:
            yield Token(chunk, 0, len(chunk))
    elif "://" not in chunk:
        for piece in _PIECE.finditer(chunk):
            start, end = _trimmed(piece)
            if _CODE.search(chunk[start:end]) or _is_fragment(chunk, start, end):
                continue
            for part in _PART.finditer(chunk, start, end):
                if _WORD.fullmatch(part[0]) and len(normalize(part[0])) <= LONGEST_WORD:
                    yield Token(part[0], *part.span())


def without_clitics(word: str) -> str:
    """A word less its possessive or contracted verb: "Ada" for "Ada's" and "Ada’ll"."""
    clitics = _CLITICS.search(word.replace("’", "'"))
    return word[: clitics.start()] if clitics else word


def key_of(word: str) -> str:
    """The form under which the lexicon files a word."""
    if word.isascii():
        return word.lower()
    return unicodedata.normalize("NFKC", normalize(word)).lower()


def is_latin(key: str) -> bool:
    return bool(_LATIN.fullmatch(key))


def unaccented(key: str) -> str:
    if key.isascii():
        return key
    letters = unicodedata.normalize("NFKD", key.translate(_LIGATURES))
    return letters.encode("ascii", "ignore").decode()


def _trimmed(piece: re.Match[str]) -> tuple[int, int]:
    """The piece without the punctuation and emphasis marks around it."""
    opening, closing = _OPENERS.match(piece[0]), _CLOSERS.match(piece[0][::-1])
    assert opening and closing
    return piece.start() + opening.end(), piece.end() - closing.end()


def _is_fragment(chunk: str, start: int, end: int) -> bool:
    """Whether brackets make a piece part of something else, as in "[c]onsider" or "strlen()"."""
    return bool(_CALLED.match(chunk, end) or _GLUED.search(chunk, max(start - 2, 0), start))
