"""What a sentence's tone is read from: its words, negated or not, and its pairs of words."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

NEGATED = "¬"

_NEGATIONS = frozenset(
    "not no never none nothing nobody neither nor without hardly barely scarcely".split()
)
# "Not only" and "no doubt" deny nothing.
_EMPHATIC = frozenset({("not", "only"), ("no", "doubt"), ("no", "wonder"), ("nothing", "but")})
_CONTRASTS = frozenset({"but", "however", "yet", "nevertheless", "unfortunately"})
_CONCESSIONS = frozenset({"although", "though", "despite", "while", "whereas"})
_SCOPE_ENDS = _CONTRASTS | _CONCESSIONS | {"and", "because", "until", "unless"}
_PAUSES = frozenset(",;:.!?()—–")
_LONGEST_SCOPE = 7
# What is conceded, or comes before "but", is not the writer's point.
_ASIDE_WEIGHT = 0.4


def cues_of(words: Sequence[str]) -> dict[str, float]:
    """Each cue with its weight. A word within reach of a negation is prefixed by `NEGATED`."""
    lower = _folded(words)
    weights = list(_weights(lower))
    cues: dict[str, float] = {}
    for index, (word, is_negated) in enumerate(negation_scopes(words)):
        pair = [f"{lower[index - 1]} {word}"] if index else []
        for cue in (NEGATED * is_negated + word, *pair):
            cues[cue] = max(weights[index], cues.get(cue, 0.0))
    scale = (len(words) + 4) ** -0.5
    return {cue: weight * scale for cue, weight in cues.items()}


def negation_scopes(words: Sequence[str]) -> Iterator[tuple[str, bool]]:
    """Each word in lower case, and whether a negation earlier in its clause reaches it."""
    reach = 0
    for word, following in pairwise([*_folded(words), ""]):
        if word in _SCOPE_ENDS or _is_pause(word):
            reach = 0
        yield word, reach > 0
        negates = word in _NEGATIONS and (word, following) not in _EMPHATIC
        reach = _LONGEST_SCOPE if negates else reach - 1


def _folded(words: Sequence[str]) -> list[str]:
    return ["not" if word in ("n't", "nt") else word for word in map(str.lower, words)]


def _is_pause(word: str) -> bool:
    return word[:1] in _PAUSES or word == "--"


def _weights(words: list[str]) -> Iterator[float]:
    turn = max((index for index, word in enumerate(words) if word in _CONTRASTS), default=0)
    if turn >= len(words) - 2:
        turn = 0
    conceded = False
    for index, word in enumerate(words):
        conceded = word in _CONCESSIONS or (conceded and not _is_pause(word))
        yield _ASIDE_WEIGHT if index < turn or conceded else 1.0
