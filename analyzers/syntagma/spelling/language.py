"""Telling an English sentence, however badly spelt, from one in another language."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from syntagma.spelling.lexicon import COMMON, lexicon
from syntagma.spelling.words import LONGEST_WORD, is_latin, key_of, unaccented

# Frequent words of other languages that are not, or hardly ever, English words or their typos.
FOREIGN_WORDS = frozenset(
    """
    der das und ist nicht ein eine einen einem einer ich wir sie es zu mit auf für von dem des im
    sich auch nach bei aus sind wird werden haben dass oder aber wie noch zum zur bis bitte sehr
    le la les un une du de et est je tu il elle nous vous ils ne pas que qui dans sur avec pour ce
    cette ces au aux mais ou où sont très suis être avons avez mon mes votre notre leur à ça
    el los las una unos y en del por para con se su sus lo al como más pero está están muy yo este
    esta hay mi gracias di che non della delle degli gli nel nella sono è questo questa anche più
    um uma os da dos das não em na ao você eu com mais são ele ela muito
    het een van ik niet zijn op voor naar ook maar wij hij dit bij deze wordt heeft
    och att är det jag som på inte med för av og ikke er jeg til har
    jest nie się że jak czy jsem jsou ve bir bu için ile çok ja ei että ovat az egy hogy nem și
    cu este yang dan ini itu dengan untuk tidak saya ang mga kwa ya wa
    ut sed cum quod quae sunt qui enim atque nec ipsum amet
    """.split()
)
_FUNCTION_WORDS = frozenset(
    """
    the of and that it with this are be from by or not you have has had which but they we she his
    their there were would can should what when who how if your our its been than then these those
    to is for at on as
    """.split()
)
_WORD = re.compile(rf"(?<![^\W\d_])[^\W\d_]{{1,{LONGEST_WORD}}}(?![^\W\d_])")
_FEWEST_WORDS = 2
_MOST_WORDS = 60


def is_english(sentence_text: str) -> bool:
    """False only on good evidence: a list of names or terms counts as English."""
    words = _WORD.findall(sentence_text[: 40 * _MOST_WORDS])[:_MOST_WORDS]
    keys = [key_of(word) for word in words]
    english = sum(key in _FUNCTION_WORDS for key in keys)
    if len(keys) < _FEWEST_WORDS or english > 0.3 * len(keys):
        return True
    foreign = sum(key in FOREIGN_WORDS or not key.isascii() for key in keys)
    strange = [key for key in keys if key in FOREIGN_WORDS or not _is_usual(key)]
    if foreign > english and len(strange) >= 0.5 * len(keys):
        return len(strange) < 2
    if english > 0.1 * len(keys) or len(strange) < max(3, 0.7 * len(keys)):
        return True
    # Misspellings lie near English words, and the words of other languages mostly do not.
    tried = [key for key in strange if len(key) > 3][:8]
    named = sum(not word.islower() for word in words)
    return named > 0.7 * len(words) or 2 * sum(map(_is_near_english, tried)) >= len(tried)


def _is_usual(key: str) -> bool:
    entry = lexicon().entry(key)
    return entry.size <= COMMON or (entry.is_word and entry.lower_case_uses >= 20)


@lru_cache(maxsize=4096)
def _is_near_english(key: str) -> bool:
    if not is_latin(key) or not (letters := unaccented(key)):
        return False
    if lexicon().entry(key).is_word:
        return True
    nearest = (match.written for match in lexicon().index.near(letters, 3))
    return any(_is_usual(w) and OSA.distance(w, letters) <= 1 + len(key) // 7 for w in nearest)
