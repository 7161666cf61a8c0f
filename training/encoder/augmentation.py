"""Treebank sentences, reshaped into what documents hold and treebanks lack."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from random import Random

from syntagma.text.tokens import PLACEHOLDER
from training.encoder.examples import Example

_LONGEST_HEADING = 10
_LOWER_IN_TITLES = frozenset("a an the of to in on at for with by and or as 's n't".split())


def vary(original: Example, labels: Mapping[str, Sequence[str]], random: Random) -> Example:
    """Now and then a heading, a sentence without its subject, or one with inline code."""
    if "heads" not in original.labels and not original.brackets:
        return original
    example = deepcopy(original)
    xpos = [labels["xpos"][tag] for tag in example.labels.get("xpos", ())]
    words = example.words
    if xpos and random.random() < 0.12:
        _put_code(example, xpos, labels, random)
    if xpos[:2] == ["PRP", "VBZ"] and words[1] not in ("is", "'s") and random.random() < 0.25:
        _remove(example, 0)
        words[0] = words[0].capitalize()
    if len(words) > 1 and words[-1] == "." and random.random() < 0.1:
        _remove(example, len(words) - 1)
    if len(words) <= _LONGEST_HEADING and words[-1].isalpha() and random.random() < 0.2:
        words[:] = [
            w.capitalize() if w.islower() and w not in _LOWER_IN_TITLES else w for w in words
        ]
    return example


def _put_code(
    example: Example, xpos: list[str], labels: Mapping[str, Sequence[str]], random: Random
) -> None:
    names = example.labels.get("entities", [0] * len(xpos))
    nouns = [
        index
        for index, tag in enumerate(xpos)
        if tag in ("NN", "NNP", "ADD", "PRP") and index not in example.roles
        if not any(names[max(index - 1, 0) : index + 2])
    ]
    for index in random.sample(nouns, min(len(nouns), random.choice([1, 1, 2]))):
        example.words[index] = PLACEHOLDER
        example.labels["xpos"][index] = labels["xpos"].index("NN")
        example.labels["upos"][index] = labels["upos"].index("NOUN")


def _remove(example: Example, index: int) -> None:
    """Take out a word, unless others hang from it."""
    if index + 1 in example.labels.get("heads", ()):
        return
    del example.words[index]
    for row in (*example.labels.values(), *example.roles.values()):
        del row[index]
    if "heads" in example.labels:
        example.labels["heads"] = [head - (head > index) for head in example.labels["heads"]]
    example.roles = {at - (at > index): tags for at, tags in example.roles.items() if at != index}
    moved = ((a - (a > index), b - (b > index), label) for a, b, label in example.brackets)
    example.brackets = [(start, end, label) for start, end, label in moved if start < end]
