"""What the style rules share in making messages and fixes."""

from syntagma.engines.interface import ParsedSentence
from syntagma.rules.finding import Finding
from syntagma.text.tokens import PLACEHOLDER

_LONGEST_QUOTE = 60


def advice(start: int, end: int, code: str, message: str, *fixes: str) -> Finding:
    return Finding(start, end, code, message, fixes, "information")


def quoted(text: str) -> str:
    """The writer's words for a message: in quotes, short, and with a mark where code stands."""
    short = text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
    return f"'{short.replace(PLACEHOLDER, '…')}'"


def capitalised(text: str) -> str:
    """`text` as it opens a sentence. A name such as "iPhone" stays as it is."""
    return text[0].upper() + text[1:] if text.partition(" ")[0].islower() else text


def uncapitalised(text: str, parsed: ParsedSentence, first: int) -> str:
    """`text`, which begins with the token at `first`, as it stands inside a sentence."""
    word = parsed.words[first]
    is_name = parsed.tags.upos[first] == "PROPN" or word[1:] != word[1:].lower()
    return text if is_name or word == "I" else text[0].lower() + text[1:]
