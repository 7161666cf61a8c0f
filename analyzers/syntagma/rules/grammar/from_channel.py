"""The noisy channel's part: words that fit badly, and the look-alikes that may have been meant."""

from collections.abc import Iterator
from itertools import pairwise

from syntagma.lm import START, LanguageModel
from syntagma.morphology import analyses
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.corrector import Corrector
from syntagma.spelling.lexicon import lexicon

# How much less likely than usual (in nats) a word and the next must be, for a search to be worth
# its time. A rare word is suspect sooner, since it is the likelier slip for a common one.
_SURPRISE = 4.0
_RARE_SURPRISE = 1.5
_RARE = -10.5
_APOSTROPHE_CHANNEL = -6.0


def ill_fitting(written: Written, model: LanguageModel) -> Iterator[int]:
    words = [START, *written.words]
    usual = [model.unigram(word) for word in written.words]
    surprises = [
        usual[at - 1] - model.log_prob(words[at], words[max(at - 2, 0) : at])
        for at in range(1, len(words))
    ]
    for word, both in enumerate(pairwise([*surprises, 0.0])):
        if sum(both) > (_RARE_SURPRISE if usual[word] < _RARE else _SURPRISE):
            yield word


def look_alikes(
    written: Written, word: int, corrector: Corrector
) -> Iterator[tuple[Change, float]]:
    """Each with log P(written | meant)."""
    if not written.is_plain(word):
        return
    old = written.lower[word]
    for new, channel in corrector.neighbours(old):
        if new.islower() and {old, new} != {"a", "an"}:
            yield Change(word, word + 1, new), channel
    if old.endswith("s"):
        new = old.replace("'", "") if "'" in old else f"{old[:-1]}'s"
        owner = "'" in old or old in ("its", "lets") or (old[:-1], "NNS") in analyses(old)
        if owner and new in lexicon():
            yield Change(word, word + 1, new), _APOSTROPHE_CHANNEL
