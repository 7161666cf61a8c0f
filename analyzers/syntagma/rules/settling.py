"""From all that the rules found to what the writer is shown."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from syntagma.options import Options
from syntagma.rules import codes
from syntagma.rules.directives import directives_of
from syntagma.rules.finding import Finding
from syntagma.text.document import Document, sentences_of
from syntagma.text.prose import Kind
from syntagma.text.spans import Span

_FINISHED = re.compile(r"""[.!?:…]["'’”)\]]*$""")
# A grammar finding this close to a misspelling is most likely its side effect.
_NEXT_DOOR = 1


def settle(
    document: Document,
    findings: Iterable[Finding],
    options: Options,
    cursor: int | None = None,
    typing: bool = True,
) -> list[Finding]:
    """The findings that are turned on and not silenced, one for each mistake, in order.

    An unfinished sentence at `cursor` is excused, and so is the word there while `typing`.
    """
    directives = directives_of(document)
    unfinished = None if cursor is None else _unfinished_sentence(document, cursor)
    shown = []
    for finding in _one_for_each_mistake(findings, options):
        if _is_spelling(finding):
            excused = typing and finding.end == cursor
        else:
            excused = bool(unfinished and unfinished.covers(finding.start))
            excused = excused or _resumes_a_sentence(document, finding)
        if excused or directives.silences(finding):
            continue
        severity = options.severities and codes.chosen_severity(finding.code, options)
        shown.append(replace(finding, severity=severity) if severity else finding)
    return sorted(shown, key=lambda finding: (finding.start, finding.end, finding.code))


def _one_for_each_mistake(findings: Iterable[Finding], options: Options) -> list[Finding]:
    """Spelling outranks grammar. Advice is about something else, so it may overlap either."""
    mistakes: list[Finding] = []
    advice: list[Finding] = []
    enabled = cache(lambda code: codes.is_enabled(code, options))
    for finding in sorted(findings, key=lambda finding: finding.start):
        if not enabled(finding.code):
            continue
        if finding.code.startswith(("style.", "grammar.controlled")):
            advice.append(finding)
        elif not mistakes or not _same_mistake(mistakes[-1], finding):
            mistakes.append(finding)
        elif _is_spelling(finding) and not _is_spelling(mistakes[-1]):
            mistakes[-1] = finding
    return mistakes + advice


def _same_mistake(earlier: Finding, later: Finding) -> bool:
    if later.start < earlier.end:
        return True
    guessed = any(not _is_spelling(each) and not each.confident for each in (earlier, later))
    mixed = _is_spelling(earlier) != _is_spelling(later)
    return mixed and guessed and later.start - earlier.end <= _NEXT_DOOR


def _is_spelling(finding: Finding) -> bool:
    return finding.code.startswith("spelling.")


def _resumes_a_sentence(document: Document, finding: Finding) -> bool:
    """Whether a paragraph opens small because it goes on from before a list, formula or code."""
    if finding.code != "grammar.capital":
        return False
    index = bisect_left(document.blocks, finding.start, key=lambda block: block.start)
    if not 0 < index < len(document.blocks) or document.blocks[index].start != finding.start:
        return False
    before = document.blocks[index - 1]
    ended = before.prose.kind is Kind.HEADING or before.prose.text.endswith((".", "!", "?"))
    return not ended or bool(document.text[before.end : finding.start].strip())


def _unfinished_sentence(document: Document, cursor: int) -> Span | None:
    """The sentence that the cursor stands at the end of, if nothing has closed it yet."""
    recent = document.text[max(cursor - 80, 0) : cursor]
    last_typed = cursor - (len(recent) - len(recent.rstrip(" \t")))
    block = document.block_at(last_typed)
    for sentence in sentences_of(block) if block else ():
        if sentence.span.end == last_typed and not _FINISHED.search(sentence.text[-8:]):
            return sentence.span
    return None
