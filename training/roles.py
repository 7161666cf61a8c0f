"""Builds the role labeller over dependency paths: python -m training.roles CORPORA"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from syntagma.completion.blocked import is_offensive
from syntagma.corpus.conllu import read_conllu
from syntagma.corpus.props import Proposition, read_props
from syntagma.engines.classic import ClassicEngine
from syntagma.engines.interface import Dependencies, ParsedSentence, Tags
from syntagma.learning.features import Examples
from syntagma.learning.maxent import MaxEnt, Schedule, train_maxent
from syntagma.models import shipped
from syntagma.options import UserModels
from syntagma.semantics.roles.candidates import candidates_for
from syntagma.semantics.roles.features import Verb
from syntagma.semantics.roles.paths import KIND, NONE, VERSION, verbs_of
from syntagma.semantics.roles.rolesets import (
    FUNCTIONS,
    OTHER_ROLE,
    Role,
    Roleset,
    Rolesets,
    pack_rolesets,
)
from syntagma.storage.arrays import write_model
from syntagma.text.decoding import read_lines
from training.manifest import stamp

_TREEBANK = "dependencies/ewt.train.conllu.xz"
_PROPS = ["roles/ewt.train.props.xz", "roles/masc.train.props.xz"]
_ROLESETS = "roles/propbank.rolesets.tsv.xz"
_FEWEST_USES = 30
_LONGEST_DESCRIPTION = 40
# PropBank's descriptions run on into notes for annotators.
_NOTE = re.compile(r"\s*(?:[(\[,;:]|--| - ).*")
_JARGON = re.compile(r"\barg-?\s?[\dm]|\bamr\b", re.IGNORECASE)

Instance = tuple[Verb, Proposition | None]


def _instances(corpora: Path) -> Iterator[Instance]:
    """Every verb. A sentence has its treebank's tree if there is one, and else the parser's."""
    trees = {tree.words: tree for tree in read_conllu(corpora / _TREEBANK)}
    engine = ClassicEngine(UserModels())
    for sentence in (each for name in _PROPS for each in read_props(corpora / name)):
        parsed = ParsedSentence(sentence.words, engine)
        if tree := trees.get(sentence.words):
            parsed.tags = Tags(tree.upos, tree.xpos)
            parsed.dependencies = Dependencies(tree.heads, tree.deprels)
        propositions = {each.predicate: each for each in sentence.frames}
        yield from ((verb, propositions.get(verb.index)) for verb in verbs_of(parsed))


def _plain(description: str) -> str:
    """The description's first phrase, or nothing if that is not fit to show."""
    text = _NOTE.sub("", description).strip(" .'\"").lower()
    is_rude = any(map(is_offensive, re.findall(r"\w+", text)))
    return "" if is_rude or _JARGON.search(text) or len(text) > _LONGEST_DESCRIPTION else text


def _read_rolesets(path: Path) -> Iterator[tuple[Roleset, list[str]]]:
    """Each roleset, with the verbs that can have it."""
    for line in list(read_lines(path))[1:]:
        name, meaning, aliases, listed = line.split("\t")
        fields = (role.split(":", 2) for role in listed.split("|") if role.count(":") >= 2)
        roles = {
            role: Role(function, _plain(description) or FUNCTIONS.get(function, OTHER_ROLE))
            for role, function, description in fields
            if role[-1].isdigit()
        }
        verbs = [alias[:-2].lower() for alias in aliases.split() if alias.endswith("/v")]
        yield Roleset(name, _plain(meaning), roles), verbs


def _choices(
    listed: Sequence[tuple[Roleset, list[str]]], instances: Sequence[Instance]
) -> dict[str, list[str]]:
    uses: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for roleset, verbs in sorted(listed, key=lambda each: each[0].name.rpartition(".")[2]):
        for alias in verbs:
            uses[alias][roleset.name] = 0
    for verb, proposition in instances:
        if proposition:
            uses[verb.phrasal][proposition.roleset] += 1
    return {verb: [name for name, _ in counts.most_common()] for verb, counts in uses.items()}


def _train_predicates(instances: Sequence[Instance], rolesets: Rolesets) -> MaxEnt:
    answers = [
        f"{rolesets.choices(verb.phrasal, verb.lemma).index(gold.roleset):02}" if gold else NONE
        for verb, gold in instances
    ]
    examples = Examples.of_names(verb.features() for verb, _ in instances)
    return train_maxent(examples, answers, Schedule(least_count=2, least_weight=0.12))


def _train_arguments(instances: Sequence[Instance], rolesets: Rolesets) -> MaxEnt:
    predicates = [(verb, gold) for verb, gold in instances if gold]
    uses = Counter(role for _, gold in predicates for _, _, role in gold.spans)
    del uses["V"], uses["C-V"]
    answers: list[str] = []

    def features() -> Iterator[list[str]]:
        for verb, gold in predicates:
            roleset = rolesets.named(gold.roleset)
            roles = {span[:2]: span[2] for span in gold.spans if uses[span[2]] >= _FEWEST_USES}
            for candidate in candidates_for(verb.layout, verb.index):
                answers.append(roles.get((candidate.first, candidate.end), NONE))
                yield verb.argument_features(candidate, roleset)

    schedule = Schedule(epochs=4, rate=0.12, dropout=0.2, least_count=3, least_weight=0.17)
    return train_maxent(Examples.of_names(features()), answers, schedule)


def main(corpora: Path) -> None:
    instances = list(_instances(corpora))
    listed = list(_read_rolesets(corpora / _ROLESETS))
    choices = _choices(listed, instances)
    used = {name for names in choices.values() for name in names}
    arrays = pack_rolesets((roleset for roleset, _ in listed if roleset.name in used), choices)
    rolesets = Rolesets(arrays)
    arrays |= _train_predicates(instances, rolesets).arrays("predicates.")
    arrays |= _train_arguments(instances, rolesets).arrays("arguments.")
    write_model(shipped(KIND), KIND, VERSION, {}, arrays)
    stamp(KIND, "training.roles", [*_PROPS, _ROLESETS, _TREEBANK])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
