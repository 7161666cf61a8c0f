"""Reads and writes grammars in NLTK's notation: `NP -> Det N [0.8] | 'i' [0.2]`."""

import logging
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path

from syntagma.errors import DataError, InputError
from syntagma.grammars.grammar import Grammar, Rule, is_terminal, terminal
from syntagma.storage.atomic import replacing
from syntagma.text.decoding import read_lines

_log = logging.getLogger("syntagma")

_PIECE = re.compile(
    r"""
      (?P<name>[\w/](?:[\w/^<>$]|-(?!>))*+)
    | (?P<arrow>->|→)
    | (?P<words>'[^']*'|"[^"]*")
    | (?P<probability>\[[^\[\]]*\])
    | (?P<bar>\|)
    | (?P<comment>\#.*)
    | (?P<continued>\\\s*+$)
    | (?P<directive>%\w*)
    | (?P<stray>\S)
    """,
    re.VERBOSE,
)
_NUMBER = re.compile(r"\[\s*+((?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?)\s*+\]")
# As in NLTK, so that three rules of 0.333 pass.
_TOLERANCE = 0.01 + 1e-9

_Piece = tuple[int, re.Match[str]]


def read_grammar(path: Path) -> Grammar:
    return grammar_from(read_lines(path), str(path))


def grammar_from(lines: Iterable[str], source: str = "grammar") -> Grammar:
    """Raises `DataError` with the line and the cause. The first rule names the start symbol."""
    start: tuple[int, str] | None = None
    rules: list[tuple[int, Rule]] = []
    for statement in _statements(lines):
        if statement[0][1].lastgroup == "directive":
            start = statement[0][0], _start_symbol(statement, source)
        else:
            rules += _rules(statement, source)
    if not rules:
        raise InputError(f"{source}: there is no rule, such as S -> NP VP")
    _check_probabilities(rules, source)
    line, symbol = start or (rules[0][0], rules[0][1].left)
    grammar = Grammar(symbol, _merged(rule for _, rule in rules))
    undefined = _undefined(rules)
    if symbol not in grammar.productive:
        cause = f"the start symbol {symbol} derives no sentence"
        raise DataError(source, line, f"{cause}: {undefined[1]}" if undefined else cause)
    if undefined:
        _log.warning("%s:%d: %s", source, *undefined)
    return grammar


def write_grammar(path: Path, grammar: Grammar) -> None:
    lines = [f"%start {grammar.start}"]
    for rule in grammar.rules:
        # NLTK reads no exponents.
        digits = "" if rule.probability is None else f" [{Decimal(repr(rule.probability)):f}]"
        lines.append(f"{rule}{digits}")
    with replacing(path) as stream:
        stream.write("\n".join([*lines, ""]).encode("utf-8", "surrogatepass"))


def _statements(lines: Iterable[str]) -> Iterator[list[_Piece]]:
    """A statement runs on after a backslash, and over a line that begins with a bar."""
    statement: list[_Piece] = []
    continued = False
    for number, line in enumerate(lines, 1):
        pieces = [piece for piece in _PIECE.finditer(line) if piece.lastgroup != "comment"]
        if statement and pieces and not continued and pieces[0].lastgroup != "bar":
            yield statement
            statement = []
        continued = bool(pieces) and pieces[-1].lastgroup == "continued"
        statement += [(number, piece) for piece in pieces if piece.lastgroup != "continued"]
    if statement:
        yield statement


def _start_symbol(statement: list[_Piece], source: str) -> str:
    if statement[0][1][0] != "%start" or [p.lastgroup for _, p in statement[1:]] != ["name"]:
        raise _fault(source, statement[0], "the only directive is %start SYMBOL")
    return statement[1][1][0]


def _rules(statement: list[_Piece], source: str) -> Iterator[tuple[int, Rule]]:
    line, left = statement[0]
    if left.lastgroup != "name":
        raise _fault(source, statement[0], "a rule begins with a symbol, as in S -> NP VP")
    if len(statement) < 2 or statement[1][1].lastgroup != "arrow":
        raise _fault(source, statement[:2][-1], f"expected '->' after {left[0][:40]}")
    right: list[str] = []
    probability = None
    for piece in statement[2:]:
        kind, text = piece[1].lastgroup, piece[1][0]
        if kind == "bar":
            yield line, Rule(left[0], tuple(right), probability)
            line, right, probability = piece[0], [], None
        elif probability is not None:
            raise _fault(source, piece, "expected '|' or the line's end after a probability")
        elif kind == "name":
            right.append(text)
        elif kind == "words":
            right += map(terminal, text[1:-1].split())
        elif kind == "probability":
            probability = _probability(piece, source)
        else:
            raise _fault(source, piece, _unexpected(text))
    yield line, Rule(left[0], tuple(right), probability)


def _probability(piece: _Piece, source: str) -> float:
    number = _NUMBER.fullmatch(piece[1][0])
    if not number or float(number[1]) > 1:
        raise _fault(source, piece, f"{piece[1][0][:40]} is not a probability from 0 to 1")
    return float(number[1])


def _unexpected(text: str) -> str:
    if text in ("'", '"', "["):
        return f"this {text} is never closed"
    if text in ("->", "→"):
        return "a second arrow: put each rule on a line of its own"
    return f"unexpected {text[:40]}: put words and punctuation in straight quotes"


def _fault(source: str, piece: _Piece, cause: str) -> DataError:
    return DataError(source, piece[0], f"column {piece[1].start() + 1}: {cause}")


def _check_probabilities(rules: list[tuple[int, Rule]], source: str) -> None:
    if all(rule.probability is None for _, rule in rules):
        return
    shares: defaultdict[str, list[float]] = defaultdict(list)
    first_lines: dict[str, int] = {}
    for line, rule in rules:
        if rule.probability is None:
            raise DataError(source, line, f"{str(rule)[:80]} has no probability, but others have")
        shares[rule.left].append(rule.probability)
        first_lines.setdefault(rule.left, line)
    for symbol, line in first_lines.items():
        if abs((total := math.fsum(shares[symbol])) - 1) > _TOLERANCE:
            raise DataError(source, line, f"the probabilities of {symbol} sum to {total:g}, not 1")


def _merged(rules: Iterable[Rule]) -> list[Rule]:
    """A rule that is written twice counts once, so that no tree is found twice."""
    merged: dict[tuple[str, tuple[str, ...]], Rule] = {}
    for rule in rules:
        earlier = merged.get((rule.left, rule.right))
        if earlier and earlier.probability is not None and rule.probability is not None:
            rule = rule._replace(probability=min(earlier.probability + rule.probability, 1.0))
        merged[rule.left, rule.right] = rule
    return list(merged.values())


def _undefined(rules: list[tuple[int, Rule]]) -> tuple[int, str] | None:
    """The line of the first symbol that has no rule, and what to say of it."""
    defined = {rule.left for _, rule in rules}
    for line, rule in rules:
        for symbol in rule.right:
            if symbol not in defined and not is_terminal(symbol):
                return line, f"{symbol[:40]} has no rule; if it is a word, put it in quotes"
    return None
