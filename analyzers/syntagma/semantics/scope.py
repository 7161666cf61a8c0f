"""Which sentences have a meaning to analyse."""

from collections.abc import Sequence

from syntagma.spelling.language import is_english


def is_analysable(words: Sequence[str]) -> bool:
    """A word on its own has no context, and the models know only English."""
    return len(words) > 1 and is_english(" ".join(words[:200]))
