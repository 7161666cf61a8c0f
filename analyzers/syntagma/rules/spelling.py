"""Findings for words that are not words."""

import math
import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, TypeVar

from syntagma.options import Options
from syntagma.rules.directives import directives_of
from syntagma.rules.finding import MOST_SUGGESTIONS, Finding, locate
from syntagma.spelling.accepted import Accepted
from syntagma.spelling.corrector import corrector_for
from syntagma.spelling.dialects import DIALECT_NAMES
from syntagma.spelling.screening import Doubt
from syntagma.spelling.suspects import SURE_ODDS, Suspect, SuspectFinder
from syntagma.text.document import Document
from syntagma.text.prose import Block, Prose

CODES = {
    "spelling.misspelling": "A word that is most likely a mistake for another",
    "spelling.unknown-word": "A word that may be a name or a term; needs `flag_unknown_words`",
    "spelling.dialect": "A spelling from a dialect other than the one that is set",
    "spelling.capitals": "A well-known name in small letters, or a word with two leading capitals",
}

# The log odds of a typo above which a word is flagged. A missed typo costs more than a false flag.
_THRESHOLDS = {"low": 0.0, "normal": -4.5, "high": -6.5}
# Each doubling of a word's uses in the document speaks for it, but never for a plain typo.
_ODDS_PER_DOUBLING = 3.0
_MOST_ODDS_FROM_USE = 7.5
# A word that is used more often than this is fixed unasked only on stronger evidence.
_USES_OF_A_SLIP = 2
_CACHED_CHARACTERS = 1_000_000
_ENTRY_CHARACTERS = 50
_CURLY, _STRAIGHT = (re.compile(rf"{mark}(?<=\w{mark})(?:[stdm]|re|ve|ll)\b") for mark in "’'")

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class _Memo(dict[K, V]):
    """A plain dictionary's speed, since every block and line is looked up at every keystroke."""

    def __init__(self, compute: Callable[[K], V], size: Callable[[K], int]) -> None:
        self._compute, self._size, self._load = compute, size, 0
        self._older: dict[K, V] = {}

    def __missing__(self, key: K) -> V:
        older = self._older
        value = self[key] = older[key] if key in older else self._compute(key)
        self._load += self._size(key) + _ENTRY_CHARACTERS
        return value

    def age(self, characters: int) -> None:
        """Once far more than a text this long has piled up, forget what went unused last time."""
        if self._load > _CACHED_CHARACTERS + 3 * characters:
            self._older, self._load = self.copy(), 0
            self.clear()


class _Flag(NamedTuple):
    key: str
    odds: float
    notorious: bool
    finding: Finding


class SpellingRule:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._reader: _Reader | None = None

    def check(self, document: Document, blocks: Sequence[Block] | None = None) -> list[Finding]:
        """The findings in `blocks`, or in the whole document. They are the same either way."""
        corrector, reader = corrector_for(self._options), self._reader
        if reader is None or reader.finder.corrector is not corrector:
            reader = self._reader = _Reader(SuspectFinder(corrector, self._options), self._options)
        return reader.check(document, document.blocks if blocks is None else blocks)


class _Reader:
    """What is remembered for as long as the models stay the same."""

    def __init__(self, finder: SuspectFinder, options: Options) -> None:
        self.finder, self._options = finder, options
        self._flags: _Memo[Prose, tuple[_Flag, ...]]
        self._flags = _Memo(self._flags_in, lambda prose: len(prose.text))
        self._keys: _Memo[str, tuple[str, ...]] = _Memo(self._keys_in, len)

    def check(self, document: Document, blocks: Sequence[Block]) -> list[Finding]:
        self._flags.age(len(document.text))
        accepted, flags = document.derived(_accepted_by_directives), self._flags
        findings = []
        for block in blocks:
            for flag in flags[block.prose]:
                if flag.key not in accepted and (finding := self._in_document(flag, document)):
                    findings.append(locate(finding, block, document.text))
        return findings

    def _in_document(self, flag: _Flag, document: Document) -> Finding | None:
        finding, threshold = flag.finding, _THRESHOLDS[self._options.sensitivity]
        if finding.confident or threshold < flag.odds <= threshold + _MOST_ODDS_FROM_USE:
            uses = max(document.derived(self._uses)[flag.key], 1)
            from_use = min(_ODDS_PER_DOUBLING * math.log2(uses), _MOST_ODDS_FROM_USE)
            if flag.odds - from_use <= threshold and not flag.notorious:
                if not self._options.flag_unknown_words:
                    return None
                finding = _as_unknown(finding, flag.key)
            elif uses > _USES_OF_A_SLIP and flag.odds - from_use / 2 < SURE_ODDS:
                finding = replace(finding, confident=False)
        if "'" in "".join(finding.suggestions) and document.derived(_prefers_curly):
            return replace(finding, suggestions=_curled(finding.suggestions))
        return finding

    def _uses(self, document: Document) -> Counter[str]:
        """How often each doubtful word is in the source, where code vouches for it too."""
        self._keys.age(len(document.text))
        lines = document.text.splitlines()
        return Counter(chain.from_iterable(map(self._keys.__getitem__, lines)))

    def _keys_in(self, line: str) -> tuple[str, ...]:
        words = chain.from_iterable(map(self.finder.screen.doubtful_in, line.split()))
        return tuple(word.key for word in words)

    def _flags_in(self, prose: Prose) -> tuple[_Flag, ...]:
        flags = []
        for suspect in self.finder.find(prose):
            is_typo = suspect.odds > _THRESHOLDS[self._options.sensitivity]
            if is_typo or self._options.flag_unknown_words:
                typed = prose.text[suspect.span.start : suspect.span.end]
                finding = self._finding(suspect, typed)
                finding = finding if is_typo else _as_unknown(finding, typed)
                flags.append(_Flag(suspect.key, suspect.odds, suspect.notorious, finding))
        return tuple(flags)

    def _finding(self, suspect: Suspect, typed: str) -> Finding:
        fixes = suspect.fixes[:MOST_SUGGESTIONS]
        fixes = _curled(fixes) if "’" in typed else fixes
        if suspect.doubt is Doubt.DIALECT:
            dialect = DIALECT_NAMES[self._options.dialect]
            code, message = "dialect", f"The {dialect} spelling of '{typed}' is '{fixes[0]}'"
        elif suspect.doubt is Doubt.CAPITALS:
            code, message = "capitals", f"'{typed}' is written '{fixes[0]}'"
        else:
            code, message = "misspelling", f"'{typed}' looks misspelled"
        return Finding(*suspect.span, f"spelling.{code}", message, fixes, confident=suspect.sure)


def _as_unknown(finding: Finding, typed: str) -> Finding:
    message = f"'{typed}' is not in the dictionary"
    return Finding(
        finding.start,
        finding.end,
        "spelling.unknown-word",
        message,
        finding.suggestions,
        "information",
    )


def _accepted_by_directives(document: Document) -> Accepted:
    return Accepted(directives_of(document).words)


def _prefers_curly(document: Document) -> bool:
    curly = len(_CURLY.findall(document.text)) if "’" in document.text else 0
    return curly > 0 and curly >= len(_STRAIGHT.findall(document.text))


def _curled(fixes: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(fix.replace("'", "’") for fix in fixes)
