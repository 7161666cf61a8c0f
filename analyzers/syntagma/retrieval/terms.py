"""The terms of a text: the stems of its words, without the stop words."""

import re
from collections.abc import Iterable
from functools import lru_cache

from syntagma.text.tokens import normalize

STOP_WORDS = frozenset(
    """
    a about above across after again against all almost along already also although always am
    among an and another any anyone anything are around as at be because been before being below
    between both but by ca can cannot could did do does doing done down during each eg either else
    enough etc even ever every everyone everything few for from further get gets got had has have
    having he hence her here hers herself him himself his how however i ie if in instead into is it
    its itself just least less let like many may me might more most mr mrs ms much must my myself
    n't neither never no none nor not nothing now of off often on once one ones only onto or other
    others otherwise our ours ourselves out over own per perhaps quite rather really same several
    shall she should since so some someone something sometimes still such than that the their theirs
    them themselves then there therefore these they this those though through thus to too toward
    towards two under unless until up upon us very via was we well were what whatever when whenever
    where whereas whether which while who whom whose why will with within without wo would yes yet
    you your yours yourself
    """.split()
)

WORD = re.compile(r"[^\W_][\w\u0300-\u036f]*+(?:['’][^\W\d_]++)*+")
_LONGEST_TERM = 40


def term_of(word: str) -> str | None:
    """The Porter stem of a word, or None for a stop word, a number or punctuation."""
    return _term_of(word) if len(word) <= _LONGEST_TERM else None


def terms_of(words: Iterable[str]) -> list[str]:
    return [term for word in words if (term := term_of(word))]


def terms_in(text: str) -> list[str]:
    return terms_of(WORD.findall(text))


@lru_cache(maxsize=30_000)
def _term_of(word: str) -> str | None:
    from snowballstemmer import stemmer

    is_plural_initials = len(word) > 2 and word.endswith("s") and word[:-1].isupper()
    lower = normalize(word[:-1] if is_plural_initials else word).lower()
    base = lower.partition("'")[0]
    if len(base) < 2 or not base[0].isalpha() or base in STOP_WORDS or lower.endswith("n't"):
        return None
    # A stemmer keeps state while it works, so threads cannot share one.
    return str(stemmer("english").stemWord(base))
