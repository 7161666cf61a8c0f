"""PropBank's senses of verbs, and what each one's roles are called in plain words."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from syntagma.storage.arrays import Array, ModelFile, pack_strings
from syntagma.storage.strings import StringTable

_MODIFIERS = {
    "ADJ": "kind",
    "ADV": "circumstance",
    "CAU": "why",
    "COM": "with whom",
    "CXN": "degree",
    "DIR": "direction",
    "DIS": "link",
    "DSP": "speech",
    "EXT": "how much",
    "GOL": "goal",
    "LOC": "where",
    "LVB": "light verb",
    "MNR": "how",
    "MOD": "modality",
    "NEG": "negation",
    "PRD": "as what",
    "PRP": "purpose",
    "PRR": "action",
    "REC": "to each other",
    "TMP": "when",
}
# By a role's function tag, for when PropBank's own description will not do.
FUNCTIONS = _MODIFIERS | {"PAG": "doer", "PPT": "thing affected"}
_NUMBERED = {"ARG0": "doer", "ARG1": "thing affected", "ARGA": "causer"}
OTHER_ROLE = "participant"


class Role(NamedTuple):
    function: str
    description: str


class Roleset(NamedTuple):
    name: str
    meaning: str
    # Empty if PropBank does not list the roleset.
    roles: Mapping[str, Role]

    @property
    def signature(self) -> str:
        """The same for all verbs whose roles have the same functions."""
        return ",".join(role[3:] + each.function for role, each in self.roles.items())

    def describe(self, role: str) -> str:
        plain = role.removeprefix("R-").removeprefix("C-")
        if plain in self.roles:
            return self.roles[plain].description
        return _NUMBERED.get(plain) or _MODIFIERS.get(plain.removeprefix("ARGM-"), OTHER_ROLE)


class Rolesets:
    def __init__(self, arrays: ModelFile | Mapping[str, Array]) -> None:
        self._rolesets, self._verbs = StringTable(arrays["rolesets"]), StringTable(arrays["verbs"])

    def named(self, name: str) -> Roleset:
        meaning, *roles = _fields(self._rolesets, name) or [""]
        parts = (role.split(":", 2) for role in roles)
        return Roleset(name, meaning, {role: Role(*rest) for role, *rest in parts})

    def choices(self, phrasal: str, lemma: str) -> list[str]:
        """The names of a verb's rolesets, the commonest first."""
        return _fields(self._verbs, phrasal) or _fields(self._verbs, lemma) or [f"{lemma}.01"]


def pack_rolesets(
    rolesets: Iterable[Roleset], choices: Mapping[str, Sequence[str]]
) -> dict[str, Array]:
    lines = (
        "\t".join([name, meaning, *(":".join([role, *each]) for role, each in roles.items())])
        for name, meaning, roles in rolesets
    )
    verbs = ("\t".join([verb, *names]) for verb, names in choices.items())
    return {"rolesets": pack_strings(sorted(lines)), "verbs": pack_strings(sorted(verbs))}


def _fields(table: StringTable, key: str) -> list[str]:
    return (table.first_with(f"{key}\t") or "").split("\t")[1:]
