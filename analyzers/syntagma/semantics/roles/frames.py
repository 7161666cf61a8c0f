"""Who did what: each verb's PropBank roleset and arguments."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple, cast

from syntagma.engines.interface import ParsedSentence
from syntagma.semantics.roles.paths import CORE_ROLES, LabelledSpan, path_labeller, verbs_of
from syntagma.semantics.roles.tags import tagged_spans
from syntagma.semantics.scope import is_analysable

if TYPE_CHECKING:
    from syntagma.engines.neural import NeuralEngine

# The encoder's share of a span's probability. The rest is the path labeller's.
_NEURAL_SHARE = 0.5
_LEAST_PROBABILITY = 0.35
# Tagging costs a sentence's length for each verb, so a longer one is left to the path labeller.
_MOST_TAGGED_WORDS = 150


class Argument(NamedTuple):
    """Tokens `first` up to `end`. A role that starts with "C-" continues an earlier argument, and
    one with "R-" is a relative pronoun for it."""

    first: int
    end: int
    role: str
    description: str


class Frame(NamedTuple):
    predicate: int
    roleset: str
    # The roleset in plain words. Empty for a verb that PropBank lacks.
    meaning: str
    arguments: tuple[Argument, ...]
    # Whether the roleset has an ARG0, said or not.
    has_agent: bool


def frames_of(parsed: ParsedSentence) -> tuple[Frame, ...]:
    return parsed.derived(_frames)


def _frames(parsed: ParsedSentence) -> tuple[Frame, ...]:
    return tuple(_label(parsed)) if is_analysable(parsed.words) else ()


def _label(parsed: ParsedSentence) -> Iterator[Frame]:
    labeller, words = path_labeller(), parsed.words
    engine = cast("NeuralEngine", parsed.engine)
    is_neural = parsed.engine.name == "neural" and len(words) <= _MOST_TAGGED_WORDS
    for verb in verbs_of(parsed):
        roleset, probability = labeller.roleset(verb)
        if is_neural:
            probability = _mix(engine.predicate_probabilities(words)[verb.index], probability)
        if probability < 0.5:
            continue
        spans = labeller.spans(verb, roleset)
        if is_neural:
            tagged = tagged_spans(engine, words, verb.index, spans)
            spans = {span: _mix(own, spans.get(span, 0.0)) for span, own in tagged.items()}
        arguments = (Argument(*span, roleset.describe(span[2])) for span in _consistent(spans))
        has_agent = "ARG0" in roleset.roles
        yield Frame(verb.index, roleset.name, roleset.meaning, tuple(arguments), has_agent)


def _mix(neural: float, by_path: float) -> float:
    return _NEURAL_SHARE * neural + (1 - _NEURAL_SHARE) * by_path


def _consistent(spans: Mapping[LabelledSpan, float]) -> list[LabelledSpan]:
    """The likeliest spans that do not overlap, with no numbered role twice."""
    chosen: list[LabelledSpan] = []
    for first, end, role in sorted(spans, key=spans.__getitem__, reverse=True):
        if spans[first, end, role] >= _LEAST_PROBABILITY and not any(
            (first < other_end and other_first < end) or (role == other and role in CORE_ROLES)
            for other_first, other_end, other in chosen
        ):
            chosen.append((first, end, role))
    return sorted(chosen)
