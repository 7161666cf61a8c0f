"""What the dependency parser looks at when it chooses a move, and when it names a relation."""

from collections.abc import Sequence

import numpy as np

from syntagma.engines.interface import Tags, Words
from syntagma.learning.features import Templates, hashed, listed
from syntagma.learning.words import ATTRIBUTES, WordClasses
from syntagma.storage.arrays import Array
from syntagma.syntax.transitions import Configuration

# A template's "s0.t" is an attribute of a place: w word, c cluster, t both tags, u UPOS.
_ATTRIBUTES = "wctu"
_WORD_COLUMNS = [ATTRIBUTES.index("word"), ATTRIBUTES.index("cluster")]
_DISTANCES = (0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7, 8)
_FARTHEST = len(_DISTANCES) - 1

# s: the stack, from the top. b: the buffer. h: head. l, r: the outermost dependents on each side,
# and m, q the next ones in. p, n: the words before and after.
_MOVE_PLACES = "s0 s1 s2 s0h s0l s0m s0r s0q s0p s0n b0 b1 b2 b3 b0l b0m b0p".split()
_MOVE_NUMBERS = "distance s0left s0right b0left headed rest".split()
MOVE_TEMPLATES = listed("""
    headed, s0.w headed, s0.t headed, s0.w s0.t, s0.c headed, b0.w, b0.t, b0.w b0.t, b0.c,
    b1.w, b1.t, b1.c, b2.w, b2.t, s1.w, s1.t headed, s0h.w, s0l.w, s0r.w, b0l.w, b0m.w,
    s0.w b0.w, s0.w b0.t headed, s0.t b0.w headed, s0.t b0.t headed, s0.c b0.c, s0.c b0.t,
    s0.t b0.c, b0.t b1.t, b0.w b1.t, b0.t b1.w, b0.t b1.t b2.t, s0.t b0.t b1.t, s0.u b0.w b1.u,
    s0.u b0.u b1.w, s0.u b0.u b1.u b2.u, b0.u b1.u b2.u b3.u, s0h.t s0.t b0.t,
    s1.t s0.t b0.t headed, s2.u s1.u s0.u b0.u,
    s1.w s0.u b0.t, s1.u s0.u b0.u b0l.w, s1.t b0.t b0l.w, s1.c b0.c,
    s0.t s0l.t b0.t, s0.t s0r.t b0.t, s0.t b0.t b0l.t, s0.t b0.u b0l.w, s0.w b0l.w, s0.c b0l.w,
    s0.u s0l.w b0.t, s0.u s0r.w b0.u, s0l.w b0l.w, s0.w b0.u b0l.t, s0h.w b0l.w, s0.u b0.u b0m.w,
    s0.t s0l.t s0m.t, s0.t s0r.t s0q.t, b0.t b0l.t b0m.t, s0.u b0.t b0l.t b0m.u,
    s0.u s0l.u b0.u b0l.u, s0.w distance, b0.w distance, s0.t b0.t distance headed,
    s0.u b0l.w distance, s0.w s0right, s0.t s0right b0.u, s0.t s0left headed, b0.t b0left s0.u,
    b0.w b0left, s0p.t s0.t b0.t, s0.t s0n.t b0.t, s0.t b0p.t b0.t, s0.u s0n.u b0p.u b0.u,
    rest b0.t headed, rest s0.t b0.u headed, s0.u b0.u b0l.u b1.t
""")

# d: the dependent, h: its head, g: the head's head. l, m, r: dependents, as above.
# a, z: the dependents of the same head before and after it.
_ARC_PLACES = "d h g dl dm dr dp dn hl hm hr a z".split()
_ARC_NUMBERS = "side distance".split()
ARC_TEMPLATES = listed("""
    side, d.w side, d.t side, d.c side, h.w side, h.t side, h.c side, d.t h.t side, d.w h.t side,
    d.u h.w side, d.w h.w, d.u h.u distance side, d.c h.u side, dl.w d.u side, dl.t d.u h.u side,
    dm.w d.u, dl.t dm.t d.u, dl.w h.w, dl.w d.w, dr.t d.u side, dp.w d.u, dn.w d.u, dp.t d.t dn.t,
    g.u h.t d.u side, a.t d.u h.u side, z.t d.u h.u side, z.w d.u h.t side, a.w d.u side,
    hl.w d.u side, hm.w d.u h.t side, hr.u d.u h.u side, d.t h.u dl.u side
""")


def describe(words: Words, tags: Tags, classes: WordClasses) -> Array:
    """`values[word, attribute]`, after a row of zeros that stands for no word."""
    values = np.zeros((len(words) + 1, len(_ATTRIBUTES)), np.uint64)
    values[1:, :2] = classes.describe(words)[:, _WORD_COLUMNS]
    values[1:, 2] = [hashed(f"{upos} {xpos}") for upos, xpos in zip(*tags, strict=True)]
    values[1:, 3] = list(map(hashed, tags.upos))
    return values


class Features:
    """Turns contexts into keys. A context is the words at some places, and then some numbers."""

    def __init__(self, templates: Sequence[str], places: list[str], numbers: list[str]) -> None:
        self.templates = templates
        names = [f"{place}.{attribute}" for place in places for attribute in _ATTRIBUTES] + numbers
        self._templates = Templates(templates, {name: at for at, name in enumerate(names)})
        self._places = len(places)

    def keys(self, values: Array, contexts: list[list[int]], starts: Array | int = 0) -> Array:
        """`starts` has the row of `values` that each context's sentence starts at."""
        table = np.array(contexts)
        words = values[table[:, : self._places] + starts].reshape(len(table), -1)
        numbers = table[:, self._places :].astype(np.uint64)
        return self._templates.keys(np.concatenate([words, numbers], axis=1))


def move_features(templates: Sequence[str]) -> Features:
    return Features(templates, _MOVE_PLACES, _MOVE_NUMBERS)


def arc_features(templates: Sequence[str]) -> Features:
    return Features(templates, _ARC_PLACES, _ARC_NUMBERS)


def move_context(state: Configuration) -> list[int]:
    third, second, top = (0, 0, *state.stack[-3:])[-3:]
    front, unread, rest = state.front, state.unread, state.length - state.unread + 1
    left, right, front_left = state.left[top], state.right[top], state.left[front]
    return [
        top, second, third, state.heads[top], *_outermost(left), *_outermost(right),
        top - 1, top + 1,
        front, unread * (rest > 0), (unread + 1) * (rest > 1), (unread + 2) * (rest > 2),
        *_outermost(front_left), front - 1,
        _DISTANCES[min(front - top, _FARTHEST)], len(left), len(right), len(front_left),
        state.heads[top] > 0, min(rest, 3),
    ]  # fmt: skip


def arc_contexts(heads: Sequence[int]) -> list[list[int]]:
    """A context for each word but the root, in order."""
    above = [0, *heads]
    left: list[list[int]] = [[] for _ in above]
    right: list[list[int]] = [[] for _ in above]
    before, after, latest = [0] * len(above), [0] * len(above), [0] * len(above)
    for word, head in enumerate(heads, 1):
        (left if word < head else right)[head].append(word)
        before[word], after[latest[head]], latest[head] = latest[head], word, word
    for dependents in left:
        dependents.reverse()
    return [
        [
            word, head, above[head], *_outermost(left[word]), _outermost(right[word])[0],
            word - 1, (word + 1) % len(above), *_outermost(left[head]), _outermost(right[head])[0],
            before[word], after[word], word < head, _DISTANCES[min(abs(word - head), _FARTHEST)],
        ]
        for word, head in enumerate(heads, 1)
        if head
    ]  # fmt: skip


def _outermost(dependents: list[int]) -> tuple[int, int]:
    if len(dependents) > 1:
        return dependents[-1], dependents[-2]
    return (dependents[0] if dependents else 0), 0
