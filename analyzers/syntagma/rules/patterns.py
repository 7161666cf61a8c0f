"""Users' own rules: a pattern over words and tags, a message and perhaps a replacement."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from syntagma.engines.interface import ParsedSentence
from syntagma.errors import InputError
from syntagma.options import PatternRule
from syntagma.rules.codes import CUSTOM_FAMILY
from syntagma.rules.finding import Finding
from syntagma.rules.style.wording import advice, capitalised
from syntagma.tagging.chunks import TagPattern, chunks
from syntagma.text.document import Sentence
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

_NAME = re.compile(r"\w[\w-]*")
_REFERENCE = re.compile(r"\$([$0-9])")
_LONGEST_QUOTE = 80
_LONGEST_GROUP = 1000


@dataclass(frozen=True)
class CompiledRule:
    rule: PatternRule
    pattern: TagPattern
    chink: TagPattern | None

    @property
    def code(self) -> str:
        return f"{CUSTOM_FAMILY}.{self.rule.name}"

    def check(self, sentence: Sentence, parsed: ParsedSentence) -> list[Finding]:
        """Offsets count from the start of `sentence.text`."""
        text, tokens = sentence.text, sentence.tokens
        opening = next((token.start for token in tokens if token.text[:1].isalnum()), 0)
        findings: list[Finding] = []
        for chunk in chunks(parsed, self.pattern, self.chink):
            groups = [
                Span(tokens[group[0]].start, tokens[group[1] - 1].end) if group else Span(0, 0)
                for group in ((chunk.first, chunk.end), *chunk.groups)
            ]
            findings += self._findings(text, groups, opens=groups[0].start == opening)
        return findings

    def _findings(self, text: str, groups: list[Span], opens: bool) -> Iterator[Finding]:
        start, end = groups[0]
        message = _filled(self.rule.message, text, groups, _LONGEST_QUOTE)
        finding = advice(start, end, self.code, message.replace(PLACEHOLDER, "…"))
        if self.rule.replacement is None:
            yield finding
            return
        old = text[start:end]
        fix = " ".join(_filled(self.rule.replacement, text, groups, _LONGEST_GROUP).split())
        capitalise = opens and old[0].isupper()
        if not fix:
            start, end, fix = _removal(text, start, end, capitalise)
        elif capitalise:
            fix = capitalised(fix)
        # Code cannot be moved or dropped by rewriting the prose around it.
        if PLACEHOLDER in old + fix or any(b - a > _LONGEST_GROUP for a, b in groups):
            yield finding
        elif fix != old:
            yield replace(finding, start=start, end=end, suggestions=(fix,))


@lru_cache(maxsize=1024)
def compile_rule(rule: PatternRule) -> CompiledRule:
    """Raises `InputError` that names the rule, the field and the column of a fault."""
    if not _NAME.fullmatch(rule.name):
        raise InputError(f"rule '{rule.name}': a name has only letters, digits, '-' and '_'")
    pattern = _compiled(rule, "pattern", rule.pattern)
    for field, template in (("message", rule.message), ("replacement", rule.replacement or "")):
        for reference in _REFERENCE.finditer(template):
            if reference[1] != "$" and int(reference[1]) > pattern.groups:
                raise InputError(
                    f"rule '{rule.name}', {field}, column {reference.start() + 1}: the pattern "
                    f"has no group {reference[1]}; write $$ for a dollar sign"
                )
    chink = None if rule.chink is None else _compiled(rule, "chink", rule.chink)
    return CompiledRule(rule, pattern, chink)


def _compiled(rule: PatternRule, field: str, text: str) -> TagPattern:
    try:
        return TagPattern(text)
    except InputError as error:
        raise InputError(f"rule '{rule.name}', {field}, {error}") from None


def _filled(template: str, text: str, groups: list[Span], longest: int) -> str:
    def value(reference: re.Match[str]) -> str:
        if reference[1] == "$":
            return "$"
        start, end = groups[int(reference[1])]
        return text[start : min(end, start + longest)]

    return _REFERENCE.sub(value, template)


def _removal(text: str, start: int, end: int, capitalise: bool) -> tuple[int, int, str]:
    """An edit that deletes `start:end` and leaves neither two spaces nor a small first letter."""
    if not text.startswith(" ", end):
        return start - text.endswith(" ", 0, start), end, ""
    if capitalise and text[end + 1 : end + 2].islower():
        return start, end + 2, text[end + 1].upper()
    return start, end + 1, ""
