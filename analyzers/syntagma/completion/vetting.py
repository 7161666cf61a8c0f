"""Which words are fit to suggest."""

from functools import lru_cache

from syntagma.completion.blocked import is_offensive
from syntagma.options import Dialect, Options
from syntagma.spelling.casing import has_inner_capital
from syntagma.spelling.lexicon import DICTIONARY, lexicon
from syntagma.spelling.model import shipped_spelling_model
from syntagma.spelling.occurrence import Clues, Occurrence
from syntagma.spelling.words import key_of, without_clitics

# A word passes for a name or a term below these log odds of a typo: the first if it is a likely
# slip for some other word, as the channel's log probability tells, and the second if not.
_ODDS_NEAR_A_WORD = -2.0
_ODDS_FAR_FROM_WORDS = 1.5
_LIKELY_SLIP = -8.0


def vetted(word: str, is_writers: bool, dialect: Dialect) -> str | None:
    """The word as it may be suggested, if at all. Only the writer's own may be off the lexicon."""
    if not word[:1].isalpha():
        return None
    if is_sound(word):
        variant = dialect != "any" and word.islower() and lexicon().variant(word, dialect)
        return variant or word
    if word.islower() and is_sound(word.capitalize()):
        return word.capitalize()
    return word if is_writers and _is_term(word) else None


@lru_cache(maxsize=10_000)
def is_sound(word: str) -> bool:
    """Whether the lexicon vouches for a word, with these capitals, and it gives no offence."""
    if word not in lexicon() or is_offensive(word):
        return False
    entry = lexicon().entry(key := key_of(word))
    listed = min(entry.size, entry.name_size) <= DICTIONARY
    return listed or not shipped_spelling_model().pairs.corrections(key)


@lru_cache(maxsize=5000)
def _is_term(word: str) -> bool:
    """Whether a word that the writer has used, and the lexicon lacks, is a name or a term."""
    # The corrector imports this package for its block list.
    from syntagma.spelling.corrector import corrector_for

    stem = without_clitics(word)
    if is_offensive(word) or shipped_spelling_model().pairs.corrections(key_of(stem)):
        return False
    if not stem.replace("'", "").isalpha() or (stem.isupper() and len(stem) < 6):
        return True
    if has_inner_capital(stem) and not stem[:2].isupper():
        return True
    occurrence = Occurrence(stem, clues=Clues(alone=False, opens_sentence=False))
    verdict = corrector_for(Options()).judge(occurrence)
    is_near = bool(verdict.fixes) and verdict.fixes[0].channel > _LIKELY_SLIP
    return verdict.odds < (_ODDS_NEAR_A_WORD if is_near else _ODDS_FAR_FROM_WORDS)
