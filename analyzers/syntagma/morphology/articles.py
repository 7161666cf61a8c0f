"""The choice between "a" and "an", which goes by a word's first sound and not its first letter."""

import re
import unicodedata
from functools import cache
from typing import Literal

from syntagma.morphology.inflection import analyses, model_file

Article = Literal["a", "an"]

_FIRST_PART = re.compile(r"[A-Za-z]+|\d[\d,]*")
_CAPITALS = re.compile(r"[A-Z]+(?=s?$|[A-Z][a-z])|[a-z](?=[A-Z])")
_LETTERS_NAMED_WITH_VOWEL = "aefhilmnorsx"
_EITHER_SOUND = re.compile(
    r"herb(?!ert|ie)|histori(?:c|an)|homage|heroic|hysteri|habitual|ubunt|urdu"
)
_VOWEL_SOUND = re.compile(
    r"""heir | honest | hono(?!l) | hour | hors$ | ytt | yv | euler | oner | uber
      | up | un(?!i|anim|ary|esco) | uni(?:m(?!od)|n|d(?!i[mr])|gn|ll|ro|ss|tem)
      | (?!e[uw]|once$|one|ouija|u[b-df-hj-np-tvz][aeiouy]|ukr)[aeiou]
    """,
    re.VERBOSE,
)
# How an English word can start. Anything else is spelled out or stands for a longer word.
_SAYABLE = re.compile(
    r"(?:[^aeiouy]?|[bcfgkpsv][lr]|[dtw]r|[cgkprstwz]h|[cpt]hr|[cp]hl|s[ckmnpqtw]|s[cpt][lr]|sh[lmnr]"
    r"|sch[lmnrw]?|sph|[dt]w|thw|[gkmp]n|p[st]|mc[a-z]*)[aeiouy]"
)


def article_for(word: str) -> Article | None:
    """None where both are heard ("SQL", "herb"), or the spelling does not tell."""
    part = first_part(word)
    if not part:
        return None
    if part[0].isdigit():
        return _for_number(part)
    attested = _attested()
    return attested[part] if part in attested else by_spelling(part)


def first_part(word: str) -> str:
    """The letters or digits that are said first: "X" in "X-ray", "XML" in "XMLParser"."""
    decomposed = unicodedata.normalize("NFD", word[:40].lstrip("$£€"))
    found = _FIRST_PART.match("".join(c for c in decomposed if not unicodedata.combining(c)))
    if not found:
        return ""
    capitals = _CAPITALS.match(found[0])
    return capitals[0] if capitals else found[0]


def by_spelling(letters: str) -> Article | None:
    lower = letters.lower()
    spelled: Article = "an" if lower[0] in _LETTERS_NAMED_WITH_VOWEL else "a"
    said: Article = "an" if _VOWEL_SOUND.match(lower) else "a"
    if len(lower) == 1:
        return spelled
    if _EITHER_SOUND.match(lower):
        return None
    if spelled == said:
        return said
    if not _SAYABLE.match(lower):
        return spelled if letters.isupper() or lower[0] == "x" else None
    # Short strings may be abbreviations even in lower case: "an xor", "a uid".
    if not letters.isupper() and (lower[0] not in "ux" or len(lower) > 4 or analyses(lower)):
        return said
    is_word = len(lower) > 3 and any(lemma.islower() for lemma, _ in analyses(lower))
    return said if is_word else None


def _for_number(number: str) -> Article | None:
    digits = number.replace(",", "")
    if digits[0] == "8":
        return "an"
    if digits[0] == "0" and len(digits) > 1:
        return None
    if digits[:2] not in ("11", "18"):
        return "a"
    if len(digits) == 4:
        # "Eleven hundred", or "one thousand one hundred".
        return None if "," in number else "an"
    return "an" if len(digits) % 3 == 2 else "a"


@cache
def _attested() -> dict[str, Article | None]:
    """The words whose use in edited text differs from what their spelling suggests."""
    articles: dict[str, Article | None] = {"a": "a", "an": "an", "either": None}
    return {
        word: article
        for name, article in articles.items()
        for word in model_file().strings(f"after_{name}")
    }
