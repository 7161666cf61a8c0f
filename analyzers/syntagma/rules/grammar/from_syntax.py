"""Rules over tags and dependencies: agreement, and the verb forms that auxiliaries call for."""

from collections.abc import Iterator

from syntagma.engines.interface import ParsedSentence
from syntagma.morphology import analyses, inflect
from syntagma.rules.grammar.written import Change, Written

PLURAL_WORDS = frozenset(
    "these those many several both various multiple numerous few two three four five six".split()
)
SINGULAR_WORDS = frozenset("a an this that each every another".split())
_SINGULAR_PRONOUNS = frozenset("he she it this each one everyone everybody someone nobody".split())
_PLURAL_PRONOUNS = frozenset("we they you these those".split())
# Nouns that take either number: by dialect, by what follows them, or by having one form.
_EITHER_NUMBER = frozenset(
    "team staff committee government group family company board council crew band police people "
    "public majority minority number lot couple variety range series species means data media "
    "criteria rest half percent none kind sort type pair set total portion part plenty host dozen "
    "bunch handful remainder proportion fraction subset following personnel faculty youth".split()
)
_TO_SINGULAR = {"are": "is", "were": "was", "aren't": "isn't", "weren't": "wasn't"} | {
    "don't": "doesn't",
    "haven't": "hasn't",
}
_TO_PLURAL = {singular: plural for plural, singular in _TO_SINGULAR.items()}
_WITH_I = {"is": "am", "are": "am", "has": "have", "does": "do", "doesn't": "don't"}
_MODALS_BEFORE_HAVE = frozenset("could should would must might couldn't shouldn't wouldn't".split())

_SURE = 3
_OPENING_TAGS = frozenset({"DT", "PRP$", "JJ", "NN", "NNS", "NNP", "IN"})
_PLAIN_CAUSES = _MODALS_BEFORE_HAVE | frozenset(
    "i he she we they has have had can will did didn't doesn't don't can't won't many".split()
)
_CONTRACTIONS = {"its": "it's", "your": "you're", "their": "they're", "whose": "who's"}
_POSSESSIVES = {contraction: possessive for possessive, contraction in _CONTRACTIONS.items()}
_PARTICLES = ("up", "out", "in", "down", "back", "off", "over", "around")


def changes(written: Written) -> Iterator[tuple[Change, int]]:
    """Each with its rule's strength, which is more than 1 where the parse can hardly be wrong."""
    parsed = written.parsed
    for word in range(len(written.words)):
        token = written.token(word)
        tag = parsed.tags.xpos[token]
        if new := _contraction(written, word) or _phrasal_verb(written, word):
            yield Change(word, word + 1, new), _SURE
            continue
        if tag in ("NN", "NNS"):
            new = _noun_after_determiner(parsed, token)
        elif tag.startswith("VB"):
            new = _after_auxiliary(parsed, token) or _agreeing_verb(written, word)
        else:
            new = _fixed_pair(written, word)
        if new and new != written.lower[word] and written.is_plain(word):
            yield Change(word, word + 1, new), _strength(written, word)


def _strength(written: Written, word: int) -> int:
    parsed, token = written.parsed, written.token(word)
    if word and written.lower[word - 1] in _PLAIN_CAUSES:
        return _SURE
    if parsed.tags.xpos[token] in ("NN", "NNS"):
        # A noun that ends a simple phrase: "these old dish", but not "these dish racks".
        ends_phrase = parsed.tags.upos[token + 1 : token + 2] in (("PUNCT",), ("ADP",), ("AUX",))
        first = min(parsed.dependents(token, "det"), default=None)
        is_simple = first is not None and set(parsed.tags.xpos[first + 1 : token]) <= {"JJ"}
        return _SURE if ends_phrase and is_simple and parsed.words[first or 0] != "that" else 1
    # A subject that opens the sentence, with at most an "of" phrase between it and its verb.
    subject = subject_of(parsed, token)
    if subject is None or subject > token or not _OPENING_TAGS.issuperset(parsed.tags.xpos[:token]):
        return 1
    is_plain = all(parsed.words[at] == "of" for at in range(token) if parsed.tags.xpos[at] == "IN")
    bare_name = subject == 0 and parsed.tags.xpos[0] == "NNS"
    return _SURE if is_plain and not bare_name else 1


def subject_of(parsed: ParsedSentence, verb: int) -> int | None:
    """The subject that a finite verb or auxiliary agrees with."""
    head = parsed.head(verb)
    is_helper = parsed.dependencies.deprels[verb].startswith(("aux", "cop"))
    clause = head if is_helper and head is not None else verb
    return next(iter(parsed.dependents(clause, "nsubj")), None)


def _agreeing_verb(written: Written, word: int) -> str | None:
    parsed, verb, old = written.parsed, written.token(word), written.lower[word]
    subject, tag = subject_of(parsed, verb), parsed.tags.xpos[verb]
    if subject is None or parsed.dependents(subject, "conj", "nummod", "appos"):
        return None
    clause = parsed.head(subject) or 0
    helpers = parsed.dependents(clause, "aux", "cop")
    if min([*helpers, clause]) != verb or (
        subject > verb and not parsed.dependents(clause, "expl")
    ):
        return None
    # "If it were so" and "we ask that it be so" are subjunctives.
    if tag == "VB" or (old.startswith("were") and parsed.dependencies.deprels[clause] != "root"):
        return None
    if parsed.words[subject] == "I":
        return _WITH_I.get(old) or (inflect(parsed.lemmas[verb], "VB") if tag == "VBZ" else None)
    plural = _is_plural(parsed, subject)
    if plural and (tag == "VBZ" or old in _TO_PLURAL):
        return _TO_PLURAL.get(old) or inflect(parsed.lemmas[verb], "VB")
    if plural is False and (tag == "VBP" or old in _TO_SINGULAR):
        return _TO_SINGULAR.get(old) or inflect(parsed.lemmas[verb], "VBZ")
    return None


def _is_plural(parsed: ParsedSentence, noun: int) -> bool | None:
    word, tag = parsed.words[noun].lower(), parsed.tags.xpos[noun]
    if word in _SINGULAR_PRONOUNS or word in _PLURAL_PRONOUNS:
        return word in _PLURAL_PRONOUNS
    if tag == "NNP" and any(e.label == "PER" and e.first <= noun < e.end for e in parsed.entities):
        return False
    if noun and not parsed.words[noun].islower():
        return None  # a name, such as that of the Requests library
    readings = {reading for _, reading in analyses(word)} & {"NN", "NNS"}
    if word in _EITHER_NUMBER or readings != {tag} or word.endswith("ics"):
        return None
    return tag == "NNS"


def _noun_after_determiner(parsed: ParsedSentence, noun: int) -> str | None:
    plural = _is_plural(parsed, noun)
    is_modifier = parsed.dependencies.deprels[noun] in ("compound", "nmod:poss")
    if plural is None or is_modifier or parsed.dependents(noun, "conj"):
        return None
    before = [at for at in parsed.dependents(noun, "det", "amod", "nummod") if at < noun]
    words = {parsed.words[at].lower() for at in before if parsed.words[at + 1] != "-"}
    if not plural and words & PLURAL_WORDS and not words & (SINGULAR_WORDS | {"the"}):
        return inflect(parsed.lemmas[noun], "NNS")
    counted = parsed.dependents(noun, "nummod") or words & (PLURAL_WORDS | {"couple", "dozen"})
    if plural and words & SINGULAR_WORDS and not counted:
        return parsed.lemmas[noun]
    return None


def _after_auxiliary(parsed: ParsedSentence, verb: int) -> str | None:
    helpers = [at for at in parsed.dependents(verb, "aux") if at < verb]
    if not helpers or parsed.dependencies.deprels[helpers[-1]] != "aux":
        return None
    helper, word = helpers[-1], parsed.words[verb].lower()
    if any(parsed.tags.upos[at] not in ("ADV", "PART", "PRON") for at in range(helper + 1, verb)):
        return None
    if parsed.tags.xpos[helper] == "MD" or parsed.lemmas[helper] == "do":
        wanted = "VB"
    elif parsed.lemmas[helper] == "have":
        wanted = "VBN"
    else:
        return None
    readings = [(lemma, tag) for lemma, tag in analyses(word) if tag.startswith("VB")]
    if not readings or any(tag == wanted for _, tag in readings) or word == "got":
        return None
    return inflect(readings[0][0], wanted)


def _phrasal_verb(written: Written, at: int) -> str | None:
    """The noun is "setup", but the verb is "set up"."""
    word, is_verb = written.lower[at], written.parsed.tags.xpos[written.token(at)] in ("VB", "VBP")
    if not (is_verb and word.endswith(_PARTICLES) and written.is_plain(at)):
        return None
    if any(tag == "VB" for _, tag in analyses(word)):
        return None
    parts = ((word.removesuffix(particle), particle) for particle in _PARTICLES)
    return next((f"{stem} {end}" for stem, end in parts if (stem, "VB") in analyses(stem)), None)


def _contraction(written: Written, word: int) -> str | None:
    """A possessive needs a noun after it, and "they're" cannot begin a subject."""
    old, following = written.lower[word], written.lower[word + 1 : word + 3]
    if len(following) < 2 or not written.is_plain(word) or not written.is_free(word + 1):
        return None
    if old in _CONTRACTIONS:
        no_noun = following[0] in ("a", "an", "the", "been") or following == ["going", "to"]
        return _CONTRACTIONS[old] if no_noun else None
    begins_subject = word == 0 and following[1] in ("is", "are", "was", "were", "has", "have")
    is_noun = any(tag in ("NN", "NNS") for _, tag in analyses(following[0]))
    return _POSSESSIVES.get(old) if begins_subject and is_noun else None


def _fixed_pair(written: Written, word: int) -> str | None:
    if not word or word + 1 == len(written.words):
        return None
    before, here, after = written.lower[word - 1 : word + 2]
    if here == "of" and before in _MODALS_BEFORE_HAVE and after != "course":
        return "have"
    compares = written.parsed.tags.xpos[written.token(word - 1)] in ("JJR", "RBR")
    return "than" if here == "then" and (compares or before in ("rather", "other")) else None
