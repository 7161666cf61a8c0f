"""Mistakes that the words alone give away: "a" or "an", doubled words, and a small "i"."""

from collections.abc import Iterator

from syntagma.morphology.articles import article_for
from syntagma.rules.finding import Finding
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.casing import match_case

# "What it is is clear", "log in in time", "very very good".
_MAY_BE_DOUBLED = frozenset("had that do is was in on her you it can out up so no many far".split())
_NEVER_DOUBLED_TAGS = frozenset({"DET", "ADP", "AUX", "CCONJ", "SCONJ", "PART", "PRON", "VERB"})
# A letter named "a" is followed by one of these.
_AFTER_A_LETTER = frozenset(
    "and or is are in as if of on at into equals after above against also until unless".split()
)
_WITH_I = frozenset("am was have had think don't didn't can't hope know want would believe".split())


def findings(written: Written) -> Iterator[Finding]:
    for word in range(len(written.words) - 1):
        if written.only_spaces_between(word, word + 1) and written.is_free(word):
            rules = _article, _doubled, _double_comparison, _small_i
            yield from filter(None, (rule(written, word) for rule in rules))


def _article(written: Written, word: int) -> Finding | None:
    old, following = written.words[word], written.words[word + 1]
    if old.lower() not in ("a", "an") or not written.is_plain(word):
        return None
    if following in _AFTER_A_LETTER or written.parsed.tags.upos[written.token(word)] != "DET":
        return None
    wanted = article_for(following)
    if wanted in (None, old.lower()):
        return None
    sound = "a vowel" if wanted == "an" else "a consonant"
    message = f"Use '{wanted}' before '{following}', which begins with {sound} sound"
    _, start, end = written.spans[word]
    fix = match_case(old, str(wanted))
    # "up an running" needs another fix, so only a sure article is changed without asking.
    return Finding(start, end, "grammar.article", message, (fix,), confident=old.lower() == "a")


def _doubled(written: Written, word: int) -> Finding | None:
    old = written.lower[word]
    if old != written.words[word + 1] or not (written.is_plain(word) and written.is_free(word + 1)):
        return None
    tags = [written.parsed.tags.upos[written.token(at)] for at in (word, word + 1)]
    if old in _MAY_BE_DOUBLED or not _NEVER_DOUBLED_TAGS.issuperset(tags):
        return None
    start, end = written.spans[word].start, written.spans[word + 1].end
    fix = written.replacement(Change(word, word + 2, old))
    # A preposition can end one phrase and begin the next.
    sure = tags[0] in ("DET", "CCONJ")
    return Finding(
        start, end, "grammar.doubled-word", f"'{old}' is repeated", (fix,), confident=sure
    )


def _double_comparison(written: Written, word: int) -> Finding | None:
    """As in "more faster than", but not "more faster cars"."""
    if written.lower[word] != "more" or written.lower[word + 2 : word + 3] not in (["than"], ["."]):
        return None
    comparative, tag = written.words[word + 1], written.parsed.tags.xpos[written.token(word + 1)]
    if tag not in ("JJR", "RBR") or comparative in ("later", "earlier", "further", "more", "less"):
        return None
    start, end = written.spans[word].start, written.spans[word + 1].end
    fix = written.replacement(Change(word, word + 2, comparative))
    message = f"'{comparative}' needs no 'more' before it"
    return Finding(start, end, "grammar.extra-word", message, (fix,))


def _small_i(written: Written, word: int) -> Finding | None:
    text, start, _ = written.spans[word]
    contracted = written.words[word] in ("i'm", "i've", "i'll", "i'd")
    if not contracted:
        # "i" is also an index and a numeral, so the verb has to show that it is the writer.
        tag = written.parsed.tags.xpos[written.token(word + 1)]
        is_subject = written.parsed.dependencies.deprels[written.token(word)].startswith("nsubj")
        speaks = written.lower[word + 1] in _WITH_I or (is_subject and tag in ("VBP", "VBD"))
        if text != "i" or not speaks:
            return None
    message, fix = "The pronoun 'I' is always a capital", f"I{text[1:]}"
    return Finding(
        start, start + len(text), "grammar.capital", message, (fix,), confident=contracted
    )
