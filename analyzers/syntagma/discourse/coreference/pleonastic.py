"""The "it" that refers to nothing: "it rains", "it is clear that...", "make it easy to..."."""

from syntagma.engines.interface import ParsedSentence

_WEATHER = frozenset("rain snow hail drizzle thunder sunny cloudy windy foggy o'clock noon".split())
_SEEMING = frozenset("seem appear turn happen follow look".split())
_JUDGEMENTS = frozenset(
    "possible impossible necessary important essential likely unlikely clear obvious true certain "
    "easy hard difficult good best better useful common safe nice worth time recommend know say "
    "believe think assume expect note take".split()
)
_CLAUSES = ("csubj", "ccomp", "xcomp", "advcl", "acl")


def is_pleonastic(parsed: ParsedSentence, index: int) -> bool:
    governor = parsed.head(index)
    if parsed.words[index].lower() != "it" or governor is None:
        return False
    relation, lemma = parsed.dependencies.deprels[index], parsed.lemmas[governor].lower()
    if relation == "expl" and parsed.dependents(governor, *_CLAUSES):
        return True
    if not relation.startswith(("nsubj", "expl")):
        return False
    if lemma in _WEATHER or parsed.dependents(governor, "csubj"):
        return True
    if lemma in _SEEMING:
        return bool(parsed.dependents(governor, "ccomp"))
    return lemma in _JUDGEMENTS and any(
        parsed.words[mark].lower() in ("to", "that", "whether", "for")
        for clause in parsed.dependents(governor, *_CLAUSES)
        for mark in parsed.dependents(clause, "mark")
    )
