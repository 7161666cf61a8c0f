"""Real-word mistakes by the noisy channel alone, for the engine that has no error head."""

from collections.abc import Iterator

from syntagma.lm import LanguageModel
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.corrector import Corrector

# A word that its context makes this much less likely than usual (in nats) is worth a search.
_SURPRISE = 3.0


def changes(
    written: Written, corrector: Corrector, model: LanguageModel
) -> Iterator[tuple[Change, float]]:
    """Look-alikes of the words that fit badly, each with log P(typed | meant)."""
    for word in range(len(written.words)):
        if not written.is_plain(word):
            continue
        left, old, _, right = written.in_context(Change(word, word + 1, ""))
        pair = [*old, *right[:1]]
        if model.fit([pair], left, [])[0] < sum(map(model.unigram, pair)) - _SURPRISE:
            for new, channel in corrector.neighbours(written.lower[word]):
                if new.islower():
                    yield Change(word, word + 1, new), channel
