"""Cuts a sentence into the words of a grammar."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from syntagma.grammars.grammar import Grammar, terminal
from syntagma.tagging.pattern_syntax import fold
from syntagma.text.tokens import PLACEHOLDER, Token, tokenize


class WordClass(NamedTuple):
    description: str
    pattern: re.Pattern[str]


# Terminals that stand for any word of a kind, since no grammar can list every name and number.
WORD_CLASSES = {
    terminal("<number>"): WordClass("a number", re.compile(r"\d[\d.,]*")),
    terminal("<name>"): WordClass("a name", re.compile(r"[A-ZÀ-ÖØ-Þ].*")),
    terminal("<code>"): WordClass("inline code", re.compile(PLACEHOLDER)),
    terminal("<word>"): WordClass("any word", re.compile(r"\w.*")),
}
_FINAL_MARKS = (".", "!", "?")
_MOST_JOINED = 12


class Word(NamedTuple):
    text: str
    start: int
    end: int
    # Those of the grammar's terminals that the word can be.
    terminals: tuple[str, ...]


def words_for(grammar: Grammar, text: str) -> list[Word]:
    """Tokens, joined again where the grammar has "don't" or "shut-off" as one word.

    A final full stop, question or exclamation mark is left out if the grammar has none.
    """
    tokens, words, first = tokenize(text), [], 0
    while first < len(tokens):
        last = _last_joined(grammar, text, tokens, first)
        start, end = tokens[first].start, tokens[last].end
        words.append(Word(text[start:end], start, end, terminals_for(grammar, text[start:end])))
        first = last + 1
    is_punctuated = any(terminal(mark) in grammar.terminals for mark in _FINAL_MARKS)
    if len(words) > 1 and words[-1].text in _FINAL_MARKS and not is_punctuated:
        words.pop()
    return words


def _last_joined(grammar: Grammar, text: str, tokens: Sequence[Token], first: int) -> int:
    longest = first
    for last in range(first + 1, min(first + _MOST_JOINED, len(tokens))):
        if tokens[last - 1].end != tokens[last].start:
            break
        if fold(text[tokens[first].start : tokens[last].end]) in grammar.caseless_terminals:
            longest = last
    return longest


def terminals_for(grammar: Grammar, word: str) -> tuple[str, ...]:
    """Case counts only where the grammar has the word exactly as it is written."""
    exact = terminal(word)
    listed = [exact] if exact in grammar.terminals else grammar.caseless_terminals.get(fold(word))
    classes = [
        symbol
        for symbol, kind in WORD_CLASSES.items()
        if symbol in grammar.terminals and kind.pattern.fullmatch(word)
    ]
    return (*(listed or ()), *classes)
