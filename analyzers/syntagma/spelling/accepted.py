"""The words that a user has added, and the forms that those cover."""

from collections.abc import Iterable

from syntagma.spelling.pairs import KnownPairs
from syntagma.spelling.words import key_of, without_clitics, words_in

_PLURALS = (("", ""), ("s", ""), ("es", ""), ("ies", "y"))


class Accepted:
    def __init__(self, entries: Iterable[str], taught: Iterable[KnownPairs] = ()) -> None:
        """An entry of several words, such as "wind-dried", accepts each. So does a correction."""
        words = (word for entry in entries for chunk in entry.split() for word in words_in(chunk))
        self._keys = frozenset(key_of(without_clitics(word.text)) for word in words)
        self._taught = tuple(taught)

    def __contains__(self, key: str) -> bool:
        """`key` has no possessive ending."""
        stems = (key.removesuffix(end) + rest for end, rest in _PLURALS if key.endswith(end))
        return any(
            stem in self._keys or any(pairs.is_correction(stem) for pairs in self._taught)
            for stem in stems
        )
