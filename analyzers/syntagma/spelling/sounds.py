"""A rough pronunciation, in which "sikology" and "psychology" are the same."""

import re
from functools import lru_cache

# Tried from left to right at each position. "C" is the sound of "sh" or "ch", "0" that of "th",
# and "a" any vowel.
_RULES = (
    (r"^(?:kn|gn|pn|mn)", "n"),
    (r"^ps", "s"),
    (r"^wr|rh", "r"),
    (r"^who", "ha"),
    (r"^x", "s"),
    (r"^y(?=[aeiou])", "y"),
    (r"wh", "w"),
    (r"m[bn](?=s?$)", "m"),
    (r"gn(?=s?$|ed$|er|ing|ment)", "n"),
    (r"p+h|(?:(?<=[crt]ou)|(?<=nou)|(?<=lau))gh(?!t)|v(?=es$)", "f"),
    (r"(?<=[aeiou])gh|(?<=[aeo])w(?![aeiou])|(?<=ou)l(?=d)|(?<=a)l(?=k)|b(?=t)|(?<=s)t(?=le)", ""),
    (r"x[ct]?i(?=[ao])", "kC"),
    (r"xc(?=[eiy])|x|cc(?=[eiy])", "ks"),
    (r"sch(?=[eo])", "sk"),
    (r"(?:(?<=psy)|(?<=^te)|(?<=^me))ch|ch(?=[rln]|em|ara|ao|or[deu])", "k"),
    (r"t?ch|s+h|(?<=.)(?:s*c|s+|t)i(?=[aou]|en)|(?<=.)(?:t|s+)(?=ur[aei]|ual)", "C"),
    (r"th", "0"),
    (r"s?c(?=[eiy])|z", "s"),
    (r"que(?=s?$)|ck|c", "k"),
    (r"qu", "kw"),
    (r"q", "k"),
    (r"gue(?=s?$)|gu(?=[aei])|gh|gg", "g"),
    (r"d?g(?=[eiy])|dj", "j"),
    (r"(?<=[^aeiouyl])le(?=[sd]?$)", "al"),
    (r"(?<=[bt])re(?=s?$)", "ar"),
    (r"(?<=..[^aeiouy])e$|(?<=..[^aeiouytd])e(?=d$)|(?<=..[^aeiouyscxzgh])e(?=s$|ly$|ment)", ""),
    (r"(?<=.)h(?![aeiouy])|[^a-z]", ""),
    (r"[aeiouy]+", "a"),
)
_SPELLING = re.compile("|".join(f"({pattern})" for pattern, _ in _RULES))
_DOUBLED = re.compile(r"(.)\1+")


@lru_cache(maxsize=256)
def sound_of(letters: str) -> str:
    """The consonants of a lower-case, unaccented word, with a mark for each run of vowels."""
    sounds = _SPELLING.sub(lambda found: _RULES[(found.lastindex or 0) - 1][1], letters)
    return _DOUBLED.sub(lambda found: found[1], sounds) or "a"
