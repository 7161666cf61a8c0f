"""A change's code, and a message that a writer understands."""

from syntagma.engines.interface import ParsedSentence
from syntagma.morphology import analyses
from syntagma.rules.grammar.from_syntax import PLURAL_WORDS, SINGULAR_WORDS, subject_of
from syntagma.rules.grammar.written import Change, Written

_DETERMINERS = frozenset("a an the this these that those".split())
_PREPOSITIONS = frozenset("of to in on at for with by from about into as".split())
_LOOK_ALIKE = ({"of", "on"}, {"as", "at"})
_FORM_NAMES = {
    "VB": "the plain form",
    "VBD": "the past tense",
    "VBN": "the past participle",
    "VBG": "the -ing form",
}

Explanation = tuple[str, str]


def explain(written: Written, change: Change, fixed: ParsedSentence) -> Explanation:
    """`fixed` is the sentence with the change made: its parse is the one to trust."""
    old, new = written.lower[change.first : change.end], change.text.lower().split()
    shown_old, shown_new = " ".join(old), " ".join(new)
    if len(old) == len(new) == 1:
        return _replacement(shown_old, shown_new, fixed, written.token(change.first))
    if "".join(old) == "".join(new):
        count = "one word" if len(new) == 1 else "two words"
        return "grammar.word-break", f"'{shown_new}' is written as {count} here"
    if len(old) == len(new):
        return "grammar.word-order", f"These words seem to be swapped: '{shown_new}'"
    if len(new) > len(old):
        return "grammar.missing-word", f"'{new[0]}' seems to be missing before '{old[0]}'"
    if old[0] == old[1]:
        return "grammar.doubled-word", f"'{old[0]}' is repeated"
    return (
        "grammar.extra-word",
        f"'{old[0] if old[1:] == new else old[1]}' does not seem to belong here",
    )


def _replacement(old: str, new: str, fixed: ParsedSentence, token: int) -> Explanation:
    tag, upos = fixed.tags.xpos[token], fixed.tags.upos[token]
    if old.replace("'", "") == new.replace("'", ""):
        needs = "needs an apostrophe" if "'" in new else "takes no apostrophe"
        return "grammar.apostrophe", f"This word {needs} here: '{new}'"
    if {old, new} <= _DETERMINERS:
        return "grammar.article", f"'{new}' fits here better than '{old}'"
    if {old, new} <= _PREPOSITIONS and {old, new} not in _LOOK_ALIKE:
        return "grammar.preposition", f"The usual preposition here is '{new}', not '{old}'"
    if _lemmas(old) & _lemmas(new):
        if upos == "NOUN" and old[-3:] != "ing" != new[-3:]:
            return _noun_number(old, fixed, token)
        if upos in ("VERB", "AUX"):
            return _verb(old, new, fixed, token)
        return "grammar.word-form", f"The form '{new}' fits here, not '{old}'"
    if old.endswith("ly") != new.endswith("ly") and old[:3] == new[:3] and tag in ("RB", "JJ"):
        wanted = "An adverb" if tag == "RB" else "An adjective"
        return "grammar.word-form", f"{wanted} is needed here: '{new}'"
    return "grammar.confused-word", f"Did you mean '{new}' rather than '{old}'?"


def _lemmas(word: str) -> set[str]:
    return {lemma for lemma, _ in analyses(word.removesuffix("n't"))}


def _noun_number(old: str, fixed: ParsedSentence, noun: int) -> Explanation:
    plural = fixed.tags.xpos[noun] == "NNS"
    causes = [
        f" after '{fixed.words[at].lower()}'"
        for at in fixed.dependents(noun, "det", "amod", "nummod")
        if fixed.words[at].lower() in (PLURAL_WORDS if plural else SINGULAR_WORDS)
    ]
    number = "plural" if plural else "singular"
    return "grammar.noun-number", f"'{old}' should be {number}{causes[0] if causes else ' here'}"


def _verb(old: str, new: str, fixed: ParsedSentence, verb: int) -> Explanation:
    tag = fixed.tags.xpos[verb]
    if tag in ("VBZ", "VBP") or new.startswith(("was", "were")):
        subject = subject_of(fixed, verb)
        named = subject is not None and fixed.words[subject].isalpha()
        whose = f"'{fixed.words[subject or 0]}'" if named else "its subject"
        return "grammar.subject-verb", f"'{old}' should be '{new}' to agree with {whose}"
    helpers = [at for at in fixed.dependents(verb, "aux", "mark") if at < verb]
    where = (
        f"after '{fixed.words[helpers[-1]].lower()}'"
        if helpers and fixed.words[helpers[-1]].isalpha()
        else "here"
    )
    return "grammar.verb-form", f"Use {_FORM_NAMES.get(tag, 'the form')} '{new}' {where}"
