"""Which letters of a word are capitals. Models count folded words, and keep this beside them."""

from typing import NamedTuple

import numpy as np

from syntagma.lm.corpus import Corpus
from syntagma.lm.tables import Integers, positions_in
from syntagma.lm.words import START
from syntagma.text.tokens import normalize

# After these, a capital says nothing about the word itself.
OPENERS = frozenset([START, '"', "'", ":", "."])
_MASK_BITS = 32


class Casing(NamedTuple):
    """A mask has a bit for each capital letter, the first letter's lowest."""

    masks: Integers
    # Bigram keys where the second word is mostly written otherwise, as in "United States".
    pairs: Integers
    pair_masks: Integers


def mask_of(form: str) -> int:
    if form.islower():
        return 0
    letters = normalize(form)[:_MASK_BITS]
    return sum(1 << place for place, letter in enumerate(letters) if letter.isupper())


def with_capitals(word: str, mask: int) -> str:
    if not mask:
        return word
    return "".join(c.upper() if mask >> place & 1 else c for place, c in enumerate(word))


def learn_casing(
    corpus: Corpus, numbers: Integers, size: int, bigrams: tuple[Integers, Integers] | None
) -> Casing:
    """`numbers` has each form's word, of `size` words; `bigrams` has keys and their counts."""
    masks = np.array([mask_of(form) for form in corpus.forms])
    opens = np.array([normalize(form) in OPENERS for form in corpus.forms])
    before, tokens = corpus.tokens[:-1], corpus.tokens[1:]
    inside = ~opens[before]
    votes = np.bincount(tokens[inside], minlength=len(masks))
    # A word that was seen only at the start of sentences keeps any capitals but a lone first.
    ranked = np.lexsort((-masks, votes))
    usual = np.zeros(size, np.int64)
    usual[numbers[ranked]] = np.where((votes == 0) & (masks == 1), 0, masks)[ranked]
    pairs = pair_masks = np.zeros(0, np.int64)
    if bigrams is not None:
        odd = inside & (masks != usual[numbers])[tokens]
        seen, times = np.unique(
            numbers[before[odd]].astype(np.int64) * len(masks) + tokens[odd], return_counts=True
        )
        previous, forms = np.divmod(seen, len(masks))
        keys = previous * size + numbers[forms]
        places = positions_in(bigrams[0], keys)
        mostly = (places >= 0) & (times > 2) & (2 * times > bigrams[1][places])
        pairs, firsts = np.unique(keys[mostly], return_index=True)
        pair_masks = masks[forms[mostly]][firsts]
    return Casing(usual.astype(np.uint32), pairs, pair_masks.astype(np.uint32))
