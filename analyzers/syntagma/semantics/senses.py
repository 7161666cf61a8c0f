"""The sense of each word in its sentence."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple, cast

from syntagma.engines.interface import ParsedSentence
from syntagma.errors import ModelError
from syntagma.options import Options
from syntagma.semantics.decision_list import OwnSense, load_decision_list
from syntagma.semantics.definitions import definition_of
from syntagma.semantics.inventory import inventory
from syntagma.semantics.lesk import lesk_scores
from syntagma.semantics.notices import warn_once
from syntagma.semantics.scope import is_analysable
from syntagma.semantics.supervised import supervised_scores
from syntagma.semantics.targets import Target, targets_of
from syntagma.text.spans import Span

if TYPE_CHECKING:
    from syntagma.engines.neural import NeuralEngine

_CONTENT_WORDS = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV"})


class Sense(NamedTuple):
    # A WordNet 3.0 sense key or, for a sense of the user's own, "term%name".
    key: str
    lemma: str
    synonyms: tuple[str, ...]
    definition: str | None


def sense_at(parsed: ParsedSentence, index: int, options: Options) -> Sense | None:
    """The sense of a token, or of the expression that it is part of."""
    wordnet = inventory()
    own = _own_senses(parsed, options).get(index)
    if (choice := choice_at(parsed, index, options)) is None:
        return own and Sense(own.key, own.term, (), own.definition or own.name)
    _, sense = choice
    key = wordnet.key(sense)
    synonyms = tuple(map(wordnet.spelling, wordnet.synonyms(sense)))
    definition = (own and own.definition) or definition_of(key, options.wordnet_path)
    return Sense(key, wordnet.spelling(sense), synonyms, definition)


def senses_of(parsed: ParsedSentence, options: Options) -> tuple[str | None, ...]:
    """Each token's sense key. The content words of an expression all have the expression's."""
    keys: list[str | None] = [None] * len(parsed.words)
    for target, sense in parsed.derived(_choices):
        for index in range(target.first, target.end):
            if index == target.head or parsed.tags.upos[index] in _CONTENT_WORDS:
                keys[index] = inventory().key(sense)
    for index, own in _own_senses(parsed, options).items():
        keys[index] = own.key
    return tuple(keys)


def choice_at(parsed: ParsedSentence, index: int, options: Options) -> tuple[Target, int] | None:
    """The word or expression at a token, with its sense in the inventory."""
    for (first, end), own in _own_spans(parsed, options):
        if first <= index < end:
            sense = inventory().find(own.key)
            return None if sense is None else (Target(first, end, end - 1, (sense,)), sense)
    choices = parsed.derived(_choices)
    return next((each for each in choices if each[0].first <= index < each[0].end), None)


def choose_senses(parsed: ParsedSentence, targets: list[Target]) -> list[int]:
    """By the supervised model under the neural engine, and by Lesk under the classic one."""
    ambiguous = [target for target in targets if len(target.senses) > 1]
    if parsed.engine.name == "neural" and ambiguous:
        scores = supervised_scores(cast("NeuralEngine", parsed.engine), parsed.words, ambiguous)
    else:
        scores = [lesk_scores(parsed.words, target) for target in ambiguous]
    best = {target: int(own.argmax()) for target, own in zip(ambiguous, scores, strict=True)}
    return [target.senses[best.get(target, 0)] for target in targets]


def _choices(parsed: ParsedSentence) -> list[tuple[Target, int]]:
    targets = list(targets_of(parsed)) if is_analysable(parsed.words) else []
    return list(zip(targets, choose_senses(parsed, targets), strict=True))


def _own_senses(parsed: ParsedSentence, options: Options) -> Mapping[int, OwnSense]:
    return {index: own for span, own in _own_spans(parsed, options) for index in range(*span)}


def _own_spans(parsed: ParsedSentence, options: Options) -> list[tuple[Span, OwnSense]]:
    if options.models.senses is None or not is_analysable(parsed.words):
        return []
    try:
        return load_decision_list(options.models.senses).tag(parsed.words)
    except ModelError as error:
        warn_once(f"{error}. Using the shipped senses alone")
        return []
