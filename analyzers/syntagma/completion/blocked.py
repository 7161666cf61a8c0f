"""Slurs and obscenities. A writer may use them, but they are never suggested."""

import re
import unicodedata

# Matched anywhere in a word. The look-arounds spare Scunthorpe, mishit, shiitake and snigger.
_ROOTS = re.compile(
    r"fuck|(?<!^mi)(?<!^cu)shit(?!ake|zu)|(?<!s)cunt|(?<!s)nigg(?!l)|faggot|bitch|whore(?!h)"
    r"|whorehouse|a(?:ss|rse)(?:hole|wipe)|cocksuck|dickhead|(?<!s)wank|(?:blow|hand|rim)job"
    r"|god+amn?|jizz|dildo|^slut|^porn|^twat|bollock|gangbang|cumshot"
)
# Matched with the regular endings.
_STEMS = (
    "arse badass bastard bugger bullcrap crap damn douche douchebag dumbass fag fart fatass "
    "jackass jerkoff piss poof retard shag skank smartass spaz turd"
)
# Matched alone, or with -s or -es: with other endings many are innocent words.
_NOUNS = (
    "abo ass asshat ballsack beaner bellend bimbo blackamoor boner boob boobie bulldyke chinaman "
    "chinamen chink chinky choad clit cock coolie coon coont cum cumming dago dammit damnit darkey "
    "darkie darky dick dickwad dyke fcuk fuk fuking golliwog gook gyp gypped gyppo gypsies "
    "gypsy halfbreed hebe hentai homo honkey honkie honky hooker horny hottentot injun jap jewess "
    "jigaboo kaffir kafir kike knobhead kraut ladyboy lesbo libtard midget milf minge mongoloid "
    "mulatto muzzie negress negro negroid nig nigra nutsack octoroon paki peckerwood pickaninnies "
    "pickaninny pikey polack poofter poontang prick pussies pussy quadroon quim raghead redskin "
    "sambo schlong scumbag sheeny shemale sodomite spastic spic spick spik squaw stfu tard tit "
    "tittie titty tosser towelhead trannie tranny wetback whitey wog wop wtf yid zipperhead"
)
_WORDS = re.compile(
    rf"(?:{_STEMS.replace(' ', '|')})[pgz]?(?:e?[sd]|ing?|ers?|e?r?y|ier|iest|ly)?"
    rf"|(?:{_NOUNS.replace(' ', '|')})(?:e?s)?"
)
# Ordinary words that those patterns also make.
_INNOCENT = frozenset("craped crapes japes spices spikes".split())
_PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")


def is_offensive(word: str) -> bool:
    """In any case and with any accents, and also as a part of a compound or an identifier."""
    plain = unicodedata.normalize("NFKD", word[:200]).encode("ascii", "ignore").decode()
    parts = {plain.lower(), *map(str.lower, _PART.findall(plain))} - _INNOCENT
    return any(_ROOTS.search(part) or _WORDS.fullmatch(part) for part in parts)
