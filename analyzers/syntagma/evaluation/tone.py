"""Scoring the shipped tone model on labelled texts."""

from collections.abc import Sequence

from syntagma.classification.examples import Example, words_in
from syntagma.errors import InputError
from syntagma.evaluation.scores import Result, score_labels
from syntagma.semantics.tone import paragraph_tone, tone_name
from syntagma.text.sentences import split_sentences


def text_tone(text: str) -> float:
    return paragraph_tone(words_in(text[start:end]) for start, end in split_sentences(text))


def score_tone(examples: Sequence[Example]) -> Result:
    """By the score's sign, unless some label is "neutral". A score of zero has neither sign."""
    gold = [example.label.lower() for example in examples]
    if other := next(
        (each for each in gold if each not in ("positive", "negative", "neutral")), ""
    ):
        raise InputError(
            f"the shipped tone model has no label '{other}': name your own classifier with --model"
        )
    scores = [text_tone(text) for _, text in examples]
    if "neutral" not in gold:
        scores = [(score > 0) - (score < 0) for score in scores]
    return score_labels([[label] for label in gold], [[tone_name(score)] for score in scores])
