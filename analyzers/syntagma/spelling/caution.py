"""False flags are not all alike: some annoy a writer more, and so need stronger evidence."""

from syntagma.spelling.corrector import Examiner, Verdict
from syntagma.spelling.lexicon import Lexicon
from syntagma.spelling.occurrence import Occurrence
from syntagma.spelling.words import key_of

# Each is in log odds.
_NAME = 2.5
_NEAR_A_KNOWN_NAME = 1.5
# That one name is a letter away from another means little, unless the other is well known.
_NEAR_AN_OBSCURE_NAME = 8.0
_NAME_IN_SMALL_LETTERS = 4.5
_COINAGE = 3.5
_FOREIGN_PHRASE = 3.5

_SOURCES_OF_A_KNOWN_NAME = 6
# The log probability of about two slips.
_DISTANT = -12.0


def caution(verdict: Verdict, occurrence: Occurrence, examiner: Examiner) -> float:
    """How much to take from the log odds of a typo before deciding whether to flag it."""
    word, best = occurrence.word, verdict.fixes[0] if verdict.fixes else None
    total = _FOREIGN_PHRASE * (occurrence.clues.foreign_words > 1)
    if best is None:
        return total + _NAME * word[0].isupper()
    if word[0].isupper():
        return total + _for_capital(best.text, examiner.lexicon)
    if best.text.lower() == word:
        return total + _NAME_IN_SMALL_LETTERS
    coined = examiner.analysis(key_of(word)).formation.is_transparent
    return total + _COINAGE * (coined and (" " in best.text or best.channel < _DISTANT))


def _for_capital(fix: str, lexicon: Lexicon) -> float:
    if fix.islower():
        return _NAME
    entry = lexicon.entry(key_of(fix))
    known = entry.is_word_or_name and entry.sources >= _SOURCES_OF_A_KNOWN_NAME
    # A name that the corpus lacks is one of the user's own.
    return _NEAR_A_KNOWN_NAME if known or not entry.uses else _NEAR_AN_OBSCURE_NAME
