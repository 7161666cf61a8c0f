"""The words and expressions of a sentence that WordNet has senses for."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence
from syntagma.morphology import analyses
from syntagma.semantics.inventory import Case, Pos, Usage, inventory
from syntagma.spelling.lexicon import lexicon

_PARTS_OF_SPEECH: dict[str, tuple[Pos, ...]] = {
    # After the tag's own part of speech come those that taggers and WordNet disagree over.
    "NOUN": ("noun", "adj"),
    "VERB": ("verb", "adj"),
    "ADJ": ("adj", "verb", "noun"),
    "ADV": ("adv", "adj"),
}
_IN_COMPOUNDS = frozenset({"NOUN", "ADJ", "PROPN", "VERB"})
_LONGEST_EXPRESSION = 4
_LONGEST_WORD = 80


class Target(NamedTuple):
    """Tokens `first` up to `end`, of which `head` is the one that inflects."""

    first: int
    end: int
    head: int
    senses: tuple[int, ...]


def targets_of(parsed: ParsedSentence) -> Iterator[Target]:
    """In order, and never overlapping. An expression wins over its words."""
    index = 0
    while index < len(parsed.words):
        target = None
        if len(parsed.words[index]) <= _LONGEST_WORD:
            target = _expression(parsed, index) or _word(parsed, index)
        if target:
            yield target
        index = target.end if target else index + 1


def _expression(parsed: ParsedSentence, first: int) -> Target | None:
    wordnet, upos = inventory(), parsed.tags.upos
    word, lemma = parsed.words[first].lower(), parsed.lemmas[first].lower()
    joint = "-" if parsed.words[first + 1 : first + 2] == ("-",) else "_"
    if not any(wordnet.has_prefix(start + joint) for start in {word, lemma}):
        return None
    for end in range(min(len(parsed.words), first + _LONGEST_EXPRESSION), first + 1, -1):
        words, last = [word.lower() for word in parsed.words[first:end]], end - 1
        readings: list[tuple[Sequence[str], Pos, int]] = []
        if upos[first] == "VERB":
            readings.append(([lemma, *words[1:]], "verb", first))
        if upos[last] in ("NOUN", "PROPN"):
            readings.append(([*words[:-1], parsed.lemmas[last].lower()], "noun", last))
            readings.append((words, "noun", last))
        readings += [(words, "adj", last), (words, "adv", last)]
        for parts, pos, head in readings:
            senses = wordnet.senses("_".join(parts).replace("_-_", "-"), pos)
            if senses and _is_one_unit(parsed, first, end, senses[0]):
                return Target(first, end, head, senses)
    return None


def _is_one_unit(parsed: ParsedSentence, first: int, end: int, sense: int) -> bool:
    wordnet = inventory()
    if wordnet.case(sense) != Case.LOWER and parsed.words[first].islower():
        return False
    if "-" in parsed.words[first:end]:
        return True
    if wordnet.usage(sense) != Usage.UNKNOWN:
        return wordnet.usage(sense) == Usage.ONE_UNIT
    upos, xpos = parsed.tags
    if wordnet.pos(sense) != "noun":
        return end - first > 2 or xpos[first + 1] == "RP"
    is_compound = end - first > 2 or _IN_COMPOUNDS.issuperset(upos[first:end])
    return is_compound and not _is_kind_of(sense, parsed.lemmas[end - 1].lower())


def _is_kind_of(sense: int, noun: str) -> bool:
    """A "health problem" is a problem, so its words can keep their own senses."""
    wordnet = inventory()
    own = int(wordnet.synsets[sense])
    kinds = {int(wordnet.synsets[each]) for each in wordnet.senses(noun, "noun")}
    return own in kinds or wordnet.parent(own) in kinds


def _word(parsed: ParsedSentence, index: int) -> Target | None:
    senses = _word_senses(parsed, index)
    return Target(index, index + 1, index, senses) if senses else None


def _word_senses(parsed: ParsedSentence, index: int) -> tuple[int, ...]:
    wordnet, upos = inventory(), parsed.tags.upos[index]
    word, lemma = parsed.words[index].lower(), parsed.lemmas[index].lower()
    if "_" in word.strip("_") and (senses := _joined_senses(word, upos)):
        return senses
    if upos == "PROPN":
        return _name_senses(parsed, index)
    if upos == "AUX" and lemma == "be" and "aux" not in parsed.dependencies.deprels[index]:
        return wordnet.senses(lemma, "verb")
    if upos == "VERB" and (senses := _separated_phrasal_senses(parsed, index)):
        return senses
    if _is_own_adjective(parsed, index):
        return wordnet.senses(word, "adj")
    for pos in _PARTS_OF_SPEECH.get(upos, ()):
        for form in _base_forms(word, lemma):
            if senses := wordnet.senses(form, pos):
                return _written_alike(_in_order(senses, form, pos), parsed.words[index])
    return ()


def _is_own_adjective(parsed: ParsedSentence, index: int) -> bool:
    """WordNet has entries of their own for "best", and for "frozen" before a noun."""
    tag = parsed.tags.xpos[index]
    if tag not in ("JJR", "JJS", "VBG", "VBN"):
        return False
    is_attested = inventory().frequency(parsed.words[index].lower(), "adj") > 0
    if tag.startswith("JJ"):
        return is_attested and parsed.words[index].lower() in ("better", "best", "worse", "worst")
    return is_attested and parsed.dependencies.deprels[index] == "amod"


def _base_forms(word: str, *likeliest: str) -> Iterator[str]:
    yield from (*likeliest, word)
    yield from (lemma for lemma, _ in analyses(word))


def _in_order(senses: tuple[int, ...], lemma: str, pos: Pos) -> tuple[int, ...]:
    """WordNet orders senses by American text, so "colour" takes the order of "color"."""
    wordnet = inventory()
    american = lexicon().variant(lemma, "us") if len(senses) > 1 else None
    if american is None:
        return senses
    ranks = {wordnet.synsets[each]: rank for rank, each in enumerate(wordnet.senses(american, pos))}
    return tuple(sorted(senses, key=lambda sense: ranks.get(wordnet.synsets[sense], len(ranks))))


def _written_alike(senses: tuple[int, ...], word: str) -> tuple[int, ...]:
    """A word in lower case is not a name, unless WordNet knows it as nothing else."""
    common = tuple(sense for sense in senses if inventory().case(sense) == Case.LOWER)
    return common if common and word.islower() else senses


def _joined_senses(word: str, upos: str) -> tuple[int, ...]:
    """For "took_place", as sense-tagged corpora write an expression."""
    parts = word.split("_")
    lemmas = [
        *("_".join([*parts[:-1], form]) for form in _base_forms(parts[-1])),
        *("_".join([form, *parts[1:]]) for form in _base_forms(parts[0])),
    ]
    order = (*_PARTS_OF_SPEECH.get(upos, ())[:1], *(own[0] for own in _PARTS_OF_SPEECH.values()))
    return next(filter(None, (inventory().senses(x, pos) for pos in order for x in lemmas)), ())


def _separated_phrasal_senses(parsed: ParsedSentence, verb: int) -> tuple[int, ...]:
    """For "turn the light off". The parse is read only if a particle is near."""
    if "RP" not in parsed.tags.xpos[verb + 2 : verb + 8]:
        return ()
    particles = [parsed.words[each] for each in parsed.dependents(verb, "compound:prt")]
    lemma = "_".join([parsed.lemmas[verb], *particles]).lower()
    return inventory().senses(lemma, "verb")


def _name_senses(parsed: ParsedSentence, index: int) -> tuple[int, ...]:
    """Most names are not their namesakes in WordNet, so only well-attested ones count."""
    wordnet = inventory()
    senses = tuple(
        sense
        for sense in wordnet.senses(parsed.lemmas[index].lower(), "noun")
        if wordnet.case(sense) != Case.LOWER and wordnet.counts[sense]
    )
    if not senses or any(
        first <= index < end and (label in ("PER", "ORG") or (label == "LOC" and end - first > 1))
        for first, end, label in parsed.entities
    ):
        return ()
    return senses
