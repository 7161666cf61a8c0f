"""Semantic tokens for parts of speech and entities."""

import re
from collections.abc import Iterator
from itertools import count

import numpy as np
from lsprotocol import types
from numpy.typing import NDArray

from syntagma.spelling.language import is_english
from syntagma.text.document import Sentence, sentences_of
from syntagma.text.prose import Block, Prose
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER
from syntagma_server.lsp.buffer import Json, Offsets, common_ends
from syntagma_server.lsp.files import View
from syntagma_server.lsp.requests import in_steps
from syntagma_server.lsp.worker import Steps

_CLASSES = {
    "NOUN": "noun", "PROPN": "properNoun", "VERB": "verb", "AUX": "auxiliary", "ADJ": "adjective",
    "ADV": "adverb", "PRON": "pronoun", "DET": "determiner", "ADP": "adposition",
    "CCONJ": "conjunction", "SCONJ": "conjunction", "NUM": "numeral", "PART": "particle",
    "INTJ": "interjection",
}  # fmt: skip
_ENTITIES = {
    "PER": "person", "ORG": "organization", "LOC": "location", "DATE": "date", "TIME": "time",
    "MONEY": "money", "PERCENT": "percent", "QUANTITY": "quantity",
}  # fmt: skip
_OTHER_ENTITY = "entity"
_STANDARD = {
    "noun": "variable", "properNoun": "type", "verb": "function", "auxiliary": "keyword",
    "adjective": "property", "adverb": "macro", "pronoun": "parameter", "determiner": "modifier",
    "adposition": "operator", "conjunction": "keyword", "numeral": "number",
    "particle": "operator", "interjection": "string", "person": "class",
    "organization": "struct", "location": "namespace", "date": "enumMember",
    "time": "enumMember", "money": "number", "percent": "number", "quantity": "number",
    _OTHER_ENTITY: "type",
}  # fmt: skip
LEGEND = [*_STANDARD, *dict.fromkeys(_STANDARD.values())]

_NUMBERS = {name: number for number, name in enumerate(LEGEND)}
_NONE = -1
_Tables = dict[Prose, NDArray[np.int32]]
# A word is a row of four: its start and end, counted from its block's, its class and its entity.
_NO_WORDS = np.zeros((0, 4), np.int64)
_SPARE_PARAGRAPHS = 200
_WITHIN_LINE = re.compile(r"[^\r\n]+")
_result_ids = map(str, count(1))


@in_steps
def full(view: View, params: types.SemanticTokensParams) -> Steps[Json]:
    result_id, data = yield from _whole(view)
    return {"resultId": result_id, "data": data.tolist()}


@in_steps
def delta(view: View, params: types.SemanticTokensDeltaParams) -> Steps[Json]:
    earlier = view.file.tokens.answer
    result_id, data = yield from _whole(view)
    if earlier is None or earlier[0] != params.previous_result_id:
        return {"resultId": result_id, "data": data.tolist()}
    # Whole tokens are replaced, since some clients cannot splice within one.
    start, tail = (length - length % 5 for length in common_ends(earlier[1], data))
    removed, inserted = len(earlier[1]) - start - tail, data[start : len(data) - tail].tolist()
    edit = {"start": start, "deleteCount": removed, "data": inserted}
    return {"resultId": result_id, "edits": [edit] if removed or inserted else []}


@in_steps
def in_range(view: View, params: types.SemanticTokensRangeParams) -> Steps[Json]:
    span = view.file.focus = view.buffer.span(params.range)
    words = yield from _words(view, span)
    return {"data": _encode(view, words).tolist()}


def _whole(view: View) -> Steps[tuple[str, Offsets]]:
    words = yield from _words(view, Span(0, len(view.buffer.text)))
    answer = view.file.tokens.answer = next(_result_ids), _encode(view, words)
    return answer


def _words(view: View, span: Span) -> Steps[Offsets]:
    """The rows of the words in `span`, with offsets in the document."""
    blocks = view.blocks_in(span)
    if view.settings.colors.mode == "off" or not blocks:
        return _NO_WORDS
    known, tables = _remembered(view), []
    for block in blocks:
        table = known.get(block.prose)
        tables.append((yield from _table(view, block, span, known)) if table is None else table)
    words = np.concatenate(tables, dtype=np.int64)
    starts = np.repeat([block.start for block in blocks], [len(table) for table in tables])
    words[:, :2] += starts[:, None]
    inside: Offsets = words[(words[:, 0] < span.end) & (words[:, 1] > span.start)]
    return inside


def _remembered(view: View) -> _Tables:
    """The tables that this engine made, less those of paragraphs that are long gone."""
    memory, blocks = view.file.tokens, view.document.blocks
    if memory.analyzer is not view.analyzer:
        memory.analyzer, memory.by_prose = view.analyzer, {}
    if len(known := memory.by_prose) > len(blocks) + _SPARE_PARAGRAPHS:
        memory.by_prose = {each.prose: known[each.prose] for each in blocks if each.prose in known}
    return memory.by_prose


def _table(view: View, block: Block, span: Span, known: _Tables) -> Steps[NDArray[np.int32]]:
    """The rows of a block's sentences in `span`. One paragraph can be as long as a book."""
    sentences = [each for each in sentences_of(block) if each.span.overlaps(span)]
    rows: list[tuple[int, int, int, int]] = []
    for sentence in sentences:
        if sentence.words and is_english(sentence.text):
            rows.extend(_rows(view, sentence))
        yield
    table = np.array(rows, np.int32).reshape(-1, 4)
    if len(sentences) == len(block.prose.sentences):
        known[block.prose] = table
    return table


def _rows(view: View, sentence: Sentence) -> Iterator[tuple[int, int, int, int]]:
    parsed, source = view.parse(sentence), view.document.text
    entities = {
        index: _NUMBERS[_ENTITIES.get(label, _OTHER_ENTITY)]
        for first, end, label in parsed.entities
        for index in range(first, end)
    }
    block, done = sentence.block, 0
    for index, (token, upos) in enumerate(zip(sentence.tokens, parsed.tags.upos, strict=True)):
        kinds = _NUMBERS.get(_CLASSES.get(upos, ""), _NONE), entities.get(index, _NONE)
        if PLACEHOLDER in token.text or kinds == (_NONE, _NONE):
            continue
        start, end = block.prose.source(sentence.offset + token.start, sentence.offset + token.end)
        # Markup inside a word can hold a line break, and one piece of it can stand for two words.
        # A token may neither span lines nor overlap another.
        line = _WITHIN_LINE.match(source, block.start + start, block.start + end)
        if line and start >= done:
            yield start, start + len(line[0]), *kinds
            done = end


def _encode(view: View, words: Offsets) -> Offsets:
    """Five numbers for each word that the settings colour. An entity wins over its words' tags."""
    colors = view.settings.colors
    chosen = {
        "entities": [*_ENTITIES.values(), _OTHER_ENTITY],
        "classes": colors.classes,
    }.get(colors.mode, _STANDARD)
    wanted = [_NUMBERS[name] for name in chosen if name in _STANDARD]
    kinds = np.where(np.isin(words[:, 3], wanted), words[:, 3], words[:, 2])
    shown = np.isin(kinds, wanted)
    starts, ends, kinds = words[shown, 0], words[shown, 1], kinds[shown]
    if colors.standard_types:
        kinds = np.array([_NUMBERS[name] for name in _STANDARD.values()])[kinds]
    lines, characters = view.buffer.positions(starts)
    lengths = view.buffer.units(ends) - view.buffer.units(starts)
    down = np.diff(lines, prepend=0)
    across = np.where(down == 0, np.diff(characters, prepend=0), characters)
    return np.stack((down, across, lengths, kinds, np.zeros_like(kinds)), axis=1).reshape(-1)
