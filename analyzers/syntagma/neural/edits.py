"""What the error head can say of a word, and of the gap before it.

The order of both lists is the order of the head's outputs, so changing them means retraining.
"""

from typing import NamedTuple

import numpy as np

from syntagma.storage.arrays import Array

KEEP = "keep"
DELETE = "delete"
# Another word, spelt or sounding like this one, which the noisy channel has to find.
SIMILAR = "similar"
JOIN_NEXT = "join"
SPLIT = "split"
SWAP_NEXT = "swap"

# The same word in another form. "s" is a plural or a third person singular.
FORMS = ("base", "s", "past", "participle", "ing", "adverb", "adjective", "possessive")

REPLACEMENTS = tuple(
    "a an the this these that those of to in on at for with by from as about into than then and "
    "or if is are was were be been has have had do does don't doesn't it its it's they them their "
    "there they're you your you're we our he his not no now so too two off out one once where "
    "who whose who's which what when will can may let's lets other others another any".split()
)
INSERTIONS = tuple(
    "the a an to of be is are it in on for with by as at from that and you we they have has been "
    "was will can not do this".split()
)
NOTHING = "nothing"
OTHER_WORD = "other"

WORD_EDITS = (
    KEEP,
    DELETE,
    SIMILAR,
    JOIN_NEXT,
    SPLIT,
    SWAP_NEXT,
    *(f"form:{form}" for form in FORMS),
    *(f"word:{word}" for word in REPLACEMENTS),
)
GAP_EDITS = (NOTHING, OTHER_WORD, *(f"word:{word}" for word in INSERTIONS))

_FAINTEST = 0.05
_MOST_EDITS = 3


class Suspicion(NamedTuple):
    """The token at `token` looks wrong or, if `is_gap`, a word seems to be missing before it."""

    token: int
    is_gap: bool
    probability: float
    # The likeliest edits, each with its own probability.
    edits: tuple[tuple[str, float], ...]


def suspicions(word_scores: Array, gap_scores: Array) -> tuple[Suspicion, ...]:
    """The few places worth remembering, from the head's log probabilities for a sentence."""
    found = []
    for is_gap, scores, labels in ((False, word_scores, WORD_EDITS), (True, gap_scores, GAP_EDITS)):
        for index in np.flatnonzero(scores[:, 0] < np.log1p(-_FAINTEST)).tolist():
            chances = np.exp(scores[index])
            likeliest = np.argsort(-chances[1:])[:_MOST_EDITS] + 1
            edits = tuple((labels[edit], float(chances[edit])) for edit in likeliest)
            found.append(Suspicion(index, is_gap, 1 - float(chances[0]), edits))
    return tuple(found)
