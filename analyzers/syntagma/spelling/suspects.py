"""The words of one block that may be wrong, judged without the rest of the document."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from syntagma.options import Options
from syntagma.spelling.accepted import Accepted
from syntagma.spelling.casing import match_case
from syntagma.spelling.caution import caution
from syntagma.spelling.corrector import Corrector, Verdict
from syntagma.spelling.joins import best_join, is_hyphenated_part
from syntagma.spelling.language import is_english
from syntagma.spelling.occurrence import Occurrence, occurrence_at
from syntagma.spelling.screening import Doubt, Doubtful, Screen
from syntagma.spelling.words import without_clitics
from syntagma.text.prose import Kind, Prose
from syntagma.text.spans import Span

_CHUNK = re.compile(r"\S+")
# The odds below which a word is too good to be part of its neighbour, and those of one that is.
_JOINABLE_ODDS = -6.0
_JOINED_ODDS = 4.0
# A fix is applied unasked only when both the typo and its correction are this sure.
SURE_ODDS = 5.0
_SURE_FIX = 0.97
_SURE_CHANNEL = -12.0
_HOPELESS_CHANNEL = -40.0


class Suspect(NamedTuple):
    span: Span
    key: str
    doubt: Doubt
    # The log odds that it is wrong.
    odds: float
    fixes: tuple[str, ...]
    sure: bool = False
    # A known misspelling, which is no more a term for being repeated.
    notorious: bool = False


class SuspectFinder:
    def __init__(self, corrector: Corrector, options: Options) -> None:
        self.corrector, self._dialect = corrector, options.dialect
        self._lexicon = corrector.examiner.lexicon
        self._acronyms = options.flag_unknown_words
        taught = (model.pairs for model in corrector.examiner.models[:-1])
        self._accepted = Accepted(options.words, taught)
        self.screen = Screen(self._lexicon, options.dialect)

    def find(self, prose: Prose) -> list[Suspect]:
        """In order, and apart: two halves of one word are one suspect."""
        kept: list[Suspect] = []
        for suspect in self._each(prose):
            if not kept or not kept[-1].span.overlaps(suspect.span):
                kept.append(suspect)
            elif suspect.span.start == kept[-1].span.start:
                kept[-1] = suspect
        return kept

    def _each(self, prose: Prose) -> Iterator[Suspect]:
        text, doubtful_in = prose.text, self.screen.doubtful_in
        if not any(map(doubtful_in, text.split())):
            return
        english = cache(lambda sentence: is_english(text[sentence.start : sentence.end]))
        for chunk in _CHUNK.finditer(text):
            for word in doubtful_in(chunk[0]):
                unchecked = word.doubt is Doubt.ACRONYM and not self._acronyms
                if unchecked or word.key in self._accepted:
                    continue
                place = Span(word.start, word.end).shifted(chunk.start())
                number = bisect_right(prose.sentences, place.start, key=lambda span: span.start)
                sentence = prose.sentences[number - 1]
                if english(sentence) and (suspect := self._examine(prose, sentence, place, word)):
                    yield suspect

    def _examine(self, prose: Prose, sentence: Span, place: Span, word: Doubtful) -> Suspect | None:
        text = prose.text
        occurrence = occurrence_at(text, sentence, place)
        span = Span(place.start, place.start + len(without_clitics(text[place.start : place.end])))
        if word.doubt is Doubt.DIALECT:
            return self._respelt(span, word, occurrence, prose.kind)
        if word.doubt is Doubt.CAPITALS:
            return self._capitalised(span, word, occurrence)
        if is_hyphenated_part(text, place, self._lexicon):
            return None
        verdict = self.corrector.judge(occurrence)
        fixes = self._written(verdict, occurrence.word)
        if word.doubt is Doubt.ACRONYM:
            return Suspect(span, word.key, word.doubt, -math.inf, fixes)
        if verdict.odds > _JOINABLE_ODDS and (
            join := best_join(text, place, occurrence, verdict, self.corrector.examiner)
        ):
            before, after = text[join.span.start : span.start], text[span.end : join.span.end]
            fixes = (join.text, *(before + fix + after for fix in fixes))
            return Suspect(join.span, word.key, word.doubt, max(verdict.odds, _JOINED_ODDS), fixes)
        odds = verdict.odds - caution(verdict, occurrence, self.corrector.examiner)
        if fixes and fixes[0].lower() == occurrence.word:
            return Suspect(span, word.key, Doubt.CAPITALS, odds, fixes)
        notorious = verdict.is_listed and not occurrence.looks_named
        sure = self._is_sure(verdict, occurrence)
        return Suspect(span, word.key, word.doubt, odds, fixes, sure, notorious)

    def _respelt(
        self, span: Span, word: Doubtful, occurrence: Occurrence, kind: Kind
    ) -> Suspect | None:
        clues, variant = occurrence.clues, self._lexicon.variant(word.key, self._dialect)
        capital = occurrence.word[0].isupper() and kind is not Kind.HEADING
        # No dialect respells a name, such as "Labour Party" or "Pearl Harbor".
        if not variant or (capital and (clues.before_capital or not clues.opens_sentence)):
            return None
        fix = match_case(occurrence.word, variant)
        return Suspect(span, word.key, word.doubt, math.inf, (fix,))

    def _capitalised(self, span: Span, word: Doubtful, occurrence: Occurrence) -> Suspect | None:
        clues = occurrence.clues
        if clues.quoted or clues.beside_slash or clues.in_long_compound:
            return None
        return Suspect(span, word.key, word.doubt, math.inf, (occurrence.word.capitalize(),))

    def _written(self, verdict: Verdict, typed: str) -> tuple[str, ...]:
        """The fixes in the writer's dialect and capitals."""
        texts = (fix.text for fix in verdict.fixes if fix.channel > _HOPELESS_CHANNEL)
        styled = (" ".join(self._styled(word, typed) for word in text.split()) for text in texts)
        fixes = dict.fromkeys(match_case(typed, text) for text in styled)
        return tuple(fix for fix in fixes if fix != typed)

    def _styled(self, word: str, typed: str) -> str:
        if word.islower():
            return self._lexicon.variant(word, self._dialect) or word
        # A name that is often written in small letters stays so for a writer who does that.
        keeps_small = typed.islower() and word.istitle() and "'" not in word and len(word) > 1
        return word.lower() if keeps_small and not self.screen.doubtful_in(word.lower()) else word

    def _is_sure(self, verdict: Verdict, occurrence: Occurrence) -> bool:
        if verdict.odds < SURE_ODDS or not verdict.fixes or occurrence.clues.quoted:
            return False
        best = verdict.fixes[0]
        known = all(word in self._lexicon for word in best.text.split())
        return known and best.probability > _SURE_FIX and best.channel > _SURE_CHANNEL
