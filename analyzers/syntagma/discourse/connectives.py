"""The discourse relation that a cue word signals, with syntax to tell its uses apart."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence

MEANINGS = {
    "addition": "adds a point of the same kind",
    "alternative": "offers another possibility",
    "concession": "grants a point that does not change the outcome",
    "condition": "says what must hold for the rest to be true",
    "contrast": "sets two points against each other",
    "example": "gives an instance of the point before",
    "exception": "says what the point does not cover",
    "purpose": "says what something is for",
    "reason": "says why",
    "restatement": "puts the point again, more exactly or more briefly",
    "result": "says what follows from the point before",
    "sequence": "says what comes first and what next",
    "similarity": "likens two points",
    "time": "says when",
}

# Cues that are connectives wherever they stand.
_ALWAYS = {
    "addition": "additionally, also, furthermore, in addition, moreover, what is more",
    "alternative": "alternatively, instead, or else, otherwise, rather than",
    "concession": "admittedly, albeit, although, despite, even if, even so, even though, "
    "in spite of, nevertheless, nonetheless, though",
    "condition": "as long as, in case, in that case, provided that, so long as, unless",
    "contrast": "by contrast, conversely, in contrast, on the contrary, on the other hand, whereas",
    "example": "e.g., for example, for instance, such as",
    "exception": "apart from, except",
    "purpose": "in order for, in order that, in order to, so as to, so that",
    "reason": "because, due to, given that, now that, owing to",
    "restatement": "i.e., in conclusion, in fact, in other words, in particular, in short, "
    "in summary, namely",
    "result": "accordingly, as a consequence, as a result, consequently, for that reason, "
    "for this reason, hence, thereby, therefore, thus",
    "sequence": "afterward, afterwards, lastly, subsequently, thereafter",
    "similarity": "as if, as though, in the same way, likewise",
    "time": "as soon as, at the same time, in the meantime, meanwhile, until, whenever",
}
# Cues that count only when they open a subordinate clause.
_SUBORDINATING = {
    "condition": "assuming, if, provided",
    "reason": "as, since",
    "sequence": "after, before, once",
    "time": "when, while, whilst",
}
# Cues that count only between clauses, or at the start of a sentence.
_COORDINATING = {"addition": "and, nor", "alternative": "or", "contrast": "but, yet"}
# Cues that count only at the start of a clause.
_OPENING = {
    "addition": "besides",
    "concession": "still",
    "contrast": "yet",
    "restatement": "indeed, overall, specifically, that is",
    "result": "so",
    "sequence": "finally, first, firstly, later, next, second, secondly, third, thirdly",
    "similarity": "similarly",
}
_ADVERBIAL = {"contrast": "however", "sequence": "then"}
_CLAUSE_EDGES = frozenset({",", ";", ":", "(", '"', "-", "--", "—", "–", "and", "but"})
_LONGEST_CUE = 4


class Connective(NamedTuple):
    first: int
    end: int
    relation: str


def relation_at(parsed: ParsedSentence, index: int) -> str | None:
    """The relation that the token signals, alone or as part of a phrase."""
    found = parsed.derived(connectives_of)
    return next((each.relation for each in found if each.first <= index < each.end), None)


def connectives_of(parsed: ParsedSentence) -> tuple[Connective, ...]:
    found: list[Connective] = []
    for first in range(len(parsed.words) if len(parsed.words) > 1 else 0):
        if not found or first >= found[-1].end:
            found.extend(list(_readings(parsed, first))[:1])
    return tuple(found)


def _readings(parsed: ParsedSentence, first: int) -> Iterator[Connective]:
    """The longest first."""
    for end in range(min(first + _LONGEST_CUE, len(parsed.words)), first, -1):
        cue = " ".join(parsed.words[first:end]).lower()
        for relations, applies in _CUES:
            if cue in relations and applies(parsed, first, end):
                yield Connective(first, end, _refined(parsed, first, cue) or relations[cue])


def _subordinates(parsed: ParsedSentence, first: int, end: int) -> bool:
    clause, deprels = parsed.head(first), parsed.dependencies.deprels
    if clause is None or clause < first or deprels[first] not in ("mark", "advmod"):
        return False
    if parsed.words[first].lower() == "as" and not _is_full_clause(parsed, clause):
        return False  # "as shown", "as follows"
    return deprels[clause].partition(":")[0] in ("advcl", "conj", "root")


def _is_full_clause(parsed: ParsedSentence, head: int) -> bool:
    return bool(parsed.dependents(head, "nsubj", "csubj", "expl"))


def _coordinates(parsed: ParsedSentence, first: int, end: int) -> bool:
    conjunct = parsed.head(first)
    if conjunct is None or parsed.dependencies.deprels[first] != "cc":
        return False
    contrasts = parsed.words[first].lower() in ("but", "yet")
    return contrasts or first == 0 or _is_full_clause(parsed, conjunct)


def _opens(parsed: ParsedSentence, first: int, end: int) -> bool:
    if first and parsed.words[first - 1].lower() not in _CLAUSE_EDGES:
        return False
    if parsed.words[end : end + 1] == (",",):
        return True
    head = parsed.head(first)
    if head is None or end - first > 1 or parsed.tags.upos[first] not in ("ADV", "SCONJ"):
        return False
    return head > first + 1 or parsed.tags.upos[head] == "VERB"


def _is_adverbial(parsed: ParsedSentence, first: int, end: int) -> bool:
    """Not "however large" or "since then"."""
    upos = parsed.tags.upos
    if parsed.words[first].lower() == "then":
        return first == 0 or upos[first - 1] not in ("ADP", "DET")
    return upos[end : end + 1] not in (("ADJ",), ("ADV",))


def _refined(parsed: ParsedSentence, index: int, cue: str) -> str | None:
    """The other relation of an ambiguous cue, where tense or an earlier word shows it."""
    if cue == "then":
        earlier = parsed.words[max(index - 60, 0) : index]
        return "result" if any(word.lower() == "if" for word in earlier) else None
    clause = parsed.head(index) if cue in ("since", "as", "while", "whilst") else None
    if clause is None:
        return None
    main = parsed.head(clause)
    is_past = "VBD" in _verb_tags(parsed, clause)
    if cue == "since":
        is_perfect = main is not None and any(
            parsed.lemmas[each] == "have" for each in parsed.dependents(main, "aux")
        )
        return "time" if is_past and is_perfect else None
    if cue == "as":
        return "time" if is_past and parsed.words[index - 1] != "," else None
    is_ongoing = is_past or "VBG" in _verb_tags(parsed, clause)
    is_set_off = index == 0 or parsed.words[index - 1] == ","
    return "contrast" if is_set_off and not is_ongoing else None


def _verb_tags(parsed: ParsedSentence, head: int) -> set[str]:
    return {parsed.tags.xpos[each] for each in (head, *parsed.dependents(head, "aux", "cop"))}


def _by_cue(table: dict[str, str]) -> dict[str, str]:
    return {cue: relation for relation, cues in table.items() for cue in cues.split(", ")}


_CUES: list[tuple[dict[str, str], Callable[[ParsedSentence, int, int], bool]]] = [
    (_by_cue(_ALWAYS), lambda parsed, first, end: True),
    (_by_cue(_SUBORDINATING), _subordinates),
    (_by_cue(_COORDINATING), _coordinates),
    (_by_cue(_OPENING), _opens),
    (_by_cue(_ADVERBIAL), _is_adverbial),
]
