"""Says where a sentence leaves a grammar, and what could have come there."""

from collections.abc import Sequence

from rapidfuzz import process
from rapidfuzz.distance import OSA

from syntagma.grammars.chart import Budget, Chart
from syntagma.grammars.earley import Failure, earley
from syntagma.grammars.grammar import Grammar, shown, word_of
from syntagma.grammars.words import WORD_CLASSES, Word
from syntagma.text.tokens import PLACEHOLDER

_MOST_LISTED = 12


def failure_of(grammar: Grammar, words: Sequence[Word], budget: Budget) -> Failure | None:
    return earley(Chart(grammar, words, budget))


def explain(failure: Failure, words: Sequence[Word]) -> str:
    """A sentence without its capital, such as "'ran' cannot come here: expected 'runs'"."""
    choices = [
        WORD_CLASSES[symbol].description if symbol in WORD_CLASSES else shown(symbol)
        for symbol in likeliest(failure, words, _MOST_LISTED)
    ]
    if (more := len(failure.expected) - len(choices)) > 0:
        choices.append(f"{more:,} more")
    if failure.can_end:
        choices.append("the end of the sentence")
    listed = " or ".join(filter(None, [", ".join(choices[:-1]), choices[-1]]))
    if failure.place == len(words):
        return f"the sentence ends too soon: expected {listed}"
    word = words[failure.place]
    name = "inline code" if word.text == PLACEHOLDER else f"'{word.text[:60]}'"
    fault = "cannot come here" if word.terminals else "is not in the grammar"
    return f"{name} {fault}: expected {listed}"


def likeliest(failure: Failure, words: Sequence[Word], most: int) -> list[str]:
    """Some of the expected terminals, those most like the word that is there first."""
    if failure.place == len(words):
        return list(failure.expected[:most])
    found = process.extract(
        words[failure.place].text[:60].lower(),
        [word_of(symbol).lower() for symbol in failure.expected],
        scorer=OSA.normalized_similarity,
        limit=most,
    )
    return [failure.expected[index] for _, _, index in found]
