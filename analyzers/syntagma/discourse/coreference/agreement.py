"""What a pronoun must share with its antecedent: person, number and gender."""

from enum import IntFlag
from functools import cache

from syntagma.engines.interface import ParsedSentence
from syntagma.models import shipped
from syntagma.storage.arrays import read_model

MODEL_KIND = "given-names"
MODEL_VERSION = 1


class Referent(IntFlag):
    """The pronouns that could stand for something. Two mentions agree if they share one."""

    SPEAKER = 1
    SPEAKERS = 2
    HEARER = 4
    HE = 8
    SHE = 16
    IT = 32
    THEY = 64
    SOMEONE = HE | SHE
    ONE = HE | SHE | IT


PRONOUNS = {
    word: referent
    for referent, words in {
        Referent.SPEAKER: "i me my mine myself",
        Referent.SPEAKERS: "we us our ours ourselves 's",
        Referent.HEARER: "you your yours yourself yourselves thou thee thy",
        Referent.HE: "he him his himself",
        Referent.SHE: "she her hers herself",
        Referent.IT: "it its itself",
        Referent.THEY: "they them their theirs themselves 'em",
    }.items()
    for word in words.split()
}
DEMONSTRATIVES = {
    "this": Referent.IT,
    "that": Referent.IT,
    "these": Referent.THEY,
    "those": Referent.THEY,
}

_GENDERED = dict.fromkeys(
    "mr mr. sir lord king prince duke man boy father dad son brother uncle nephew husband "
    "grandfather gentleman boyfriend guy emperor monk pope".split(),
    Referent.HE,
) | dict.fromkeys(
    "mrs mrs. ms ms. miss madam dame lady queen princess duchess woman girl mother mom mum "
    "daughter sister aunt niece wife grandmother girlfriend actress empress widow nun".split(),
    Referent.SHE,
)
_PEOPLE = frozenset(
    "person child baby friend student president judge chief minister nurse pilot chef patient "
    "client guest parent colleague boss clerk agent candidate assistant accountant attorney "
    "cousin expert guard captain coach witness victim critic poet architect secretary employee "
    "mechanic surgeon analyst cook someone somebody everyone anyone dog cat".split()
)
_GROUPS = frozenset(
    "team company government family group committee board staff band crew council party army "
    "police public organization organisation club someone somebody everyone anyone person "
    "user".split()
)
# "-er" and "-or" name people and machines alike.
_PERSON_ENDINGS = ("er", "or", "ist", "ian", "man")


def referent_of(parsed: ParsedSentence, head: int, entity: str | None) -> Referent:
    """For a noun, going by its tag, its entity type, and a title or a word such as "aunt"."""
    word = parsed.words[head].lower()
    if parsed.tags.xpos[head] in ("NNS", "NNPS") and entity != "PER":
        return Referent.THEY | Referent.IT if entity else Referent.THEY
    is_name = parsed.tags.upos[head] == "PROPN"
    titles = parsed.dependents(head, "compound", "nmod:desc") if is_name else []
    for index in (head, *titles):
        if entity in (None, "PER") and (gender := _GENDERED.get(parsed.words[index].lower())):
            return gender
    if entity == "PER":
        # A given name is only a hint, which the neural ranker can overrule.
        referent = _given_names().get(parsed.words[head], Referent.SOMEONE)
    elif word in _PEOPLE:
        referent = Referent.SOMEONE
    elif entity is None and (is_name or word.endswith(_PERSON_ENDINGS)):
        referent = Referent.ONE
    else:
        referent = Referent.IT
    return referent | Referent.THEY if entity == "ORG" or word in _GROUPS else referent


@cache
def _given_names() -> dict[str, Referent]:
    model = read_model(shipped("given-names"), MODEL_KIND, MODEL_VERSION)
    genders = {"he": Referent.HE, "she": Referent.SHE}
    return {name: gender for table, gender in genders.items() for name in model.strings(table)}
