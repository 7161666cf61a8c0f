"""The likeliest words at a cursor: the language model, adapted to the document and the writer."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from syntagma.completion.blocked import is_offensive
from syntagma.completion.cursor import Cursor
from syntagma.completion.memory import Memory, Recollection
from syntagma.completion.vetting import is_sound, vetted
from syntagma.lm import LanguageModel
from syntagma.lm.words import fold
from syntagma.options import Options
from syntagma.text.prose import Kind
from syntagma.text.tokens import normalize

# For each depth of context: the most weight that the document gets, and the number of uses of the
# context at which it gets half of that. Fitted by likelihood on a sample of the dev text.
_TRUST = ((0.42, 300.0), (0.18, 0.7), (0.65, 6.0), (0.27, 0.05))
# The share of one word, among all those that the model does not know.
_UNKNOWN_SHARE = 1e-4
# A word in the user's lists is at least as likely as this, anywhere.
_OWN_PROBABILITY = 5e-5
# For a name where a small letter was typed, and for a common word where a capital was.
_OTHER_CASE = 0.1
_SPARE_CANDIDATES = 12
_COMMON = math.log(1e-4)


class Guess(NamedTuple):
    # As it is written inside a sentence.
    word: str
    # Given what has been typed of it.
    probability: float


class Predictor:
    def __init__(self, cursor: Cursor, model: LanguageModel, options: Options) -> None:
        self._model, self._dialect, self._memory = model, options.dialect, Memory(cursor)
        self._own = _by_key(options.words)
        # A capital is no sign of a name at the start of a sentence, or in a title.
        self._capital_tells = not cursor.opens_sentence and cursor.block.prose.kind != Kind.HEADING

    def guesses(self, history: Sequence[str], typed: str, count: int) -> Iterator[Guess]:
        """Words fit to suggest, best first: `count` and a few more, where there are so many."""
        prefix, wanted = fold(typed), count + _SPARE_CANDIDATES
        recalled = self._memory.recall(history, prefix, wanted)
        own = dict(_with_prefix(self._own, prefix, wanted))
        for word, (written, probability) in self._ranked(history, typed, wanted, recalled, own):
            if word in own:
                fit = None if is_offensive(written) else written
            else:
                is_writers = word in recalled.uses or self._model.is_users(word)
                fit = vetted(written, is_writers, self._dialect)
            if fit and fold(fit).startswith(prefix):
                yield Guess(fit, probability)

    def _ranked(
        self,
        history: Sequence[str],
        typed: str,
        count: int,
        recalled: Recollection,
        own: Mapping[str, str],
    ) -> list[tuple[str, Guess]]:
        """The model's, the document's and the user's candidates, each with its folded form."""
        likely, mass = self._model.likeliest(history, fold(typed), count)
        words = sorted({*likely, *recalled.uses, *own})
        log_probs = self._model.fit([[word] for word in words], history, ()).tolist()
        weights = _weights(recalled.totals)
        # Begins as the probability of the prefix, and follows each change to a word's.
        total = _adapted(mass, recalled.matching, weights)
        scored = []
        for word, log_prob in zip(words, log_probs, strict=True):
            general = math.exp(log_prob) * (1 if word in self._model else _UNKNOWN_SHARE)
            plain = _adapted(general, recalled.uses.get(word, ()), weights)
            written = own.get(word) or self._written(word, typed, history[-1], recalled)
            score = (plain + _OWN_PROBABILITY * (word in own)) * self._agreement(typed, written)
            total += score - plain
            scored.append((score, written, word))
        total = max(total, math.fsum(score for score, _, _ in scored))
        scored.sort(key=lambda each: -each[0])
        return [(word, Guess(written, score / total)) for score, written, word in scored if score]

    def _written(self, word: str, typed: str, previous: str, recalled: Recollection) -> str:
        """With the capitals that the model expects, or those that the document has given it."""
        seen = normalize(recalled.inside.get(word, ""))
        if word not in self._model:
            return seen or (word if is_sound(word) else normalize(recalled.opening.get(word, word)))
        usual = self._model.written(word, previous)
        if not seen or seen == usual:
            return usual
        if seen.islower():
            return seen if typed[:1].islower() and is_sound(seen) else usual
        if not usual.islower():
            return seen
        # A capital in a title does not make a name of a word.
        is_name = typed[0].isupper() if typed else recalled.uses[word][1] > 0
        return seen if is_name and self._model.unigram(word) < _COMMON else usual

    def _agreement(self, typed: str, written: str) -> float:
        if not typed or typed[0].isupper() == written[0].isupper():
            return 1.0
        return _OTHER_CASE if self._capital_tells or typed[0].islower() else 1.0


def _weights(totals: Sequence[float]) -> list[tuple[float, float]]:
    """For each depth: what is left for the estimate so far, and what each use adds."""
    shares = [most / (total + half) for total, (most, half) in zip(totals, _TRUST, strict=True)]
    return [(1 - share * total, share) for share, total in zip(shares, totals, strict=True)]


def _adapted(
    probability: float, uses: Sequence[float], weights: Sequence[tuple[float, float]]
) -> float:
    for depth, (kept, per_use) in enumerate(weights):
        probability = kept * probability + (per_use * uses[depth] if uses else 0)
    return probability


@lru_cache(maxsize=8)
def _by_key(words: frozenset[str]) -> list[tuple[str, str]]:
    return sorted((fold(word), word) for word in words if word)


def _with_prefix(pairs: list[tuple[str, str]], prefix: str, most: int) -> Iterator[tuple[str, str]]:
    first = bisect_left(pairs, (prefix,)) if prefix else len(pairs)
    return takewhile(lambda pair: pair[0].startswith(prefix), pairs[first : first + most])
