"""Rules for unknown words, learned from how known words with the same ending inflect."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from syntagma.morphology.inflection import shared_start

_LONGEST_ENDING = 6
_LEAST_SUPPORT = 3


def learn_endings(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str, int]]:
    """From (given, wanted) words: (ending, its replacement, cost). A longer ending costs less."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for given, wanted in pairs:
        stem = shared_start(given, wanted)
        for start in range(max(len(given) - _LONGEST_ENDING, 1), stem + 1):
            votes[given[start:]][wanted[start:]] += 1
    rules: dict[str, str] = {}
    for ending in sorted(votes, key=len):
        replacement, support = votes[ending].most_common(1)[0]
        inherited = _apply(rules, ending)
        if support >= _LEAST_SUPPORT and support > votes[ending][inherited]:
            rules[ending] = replacement
            yield ending, replacement, _LONGEST_ENDING - len(ending)


def _apply(rules: dict[str, str], word: str) -> str:
    for start in range(len(word) + 1):
        if word[start:] in rules:
            return word[:start] + rules[word[start:]]
    return "?"
