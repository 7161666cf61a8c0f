"""`syntagma parse --grammar FILE TEXT`."""

import argparse
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from syntagma.errors import InputError
from syntagma.grammars.chart import Budget
from syntagma.grammars.diagnosis import explain, failure_of
from syntagma.grammars.grammar import Grammar
from syntagma.grammars.notation import read_grammar
from syntagma.grammars.parsing import STRATEGIES, parse
from syntagma.grammars.words import words_for
from syntagma.syntax import MOST_TREE_WORDS
from syntagma.syntax.pcfg import PcfgParser, load_parser
from syntagma.syntax.tree import Tree
from syntagma.syntax.treebank_grammar import is_model
from syntagma.text.decoding import decode
from syntagma.text.tokens import normalize, tokenize
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import FINDINGS, SUCCESS, complain, print_json, printable

_DEFAULT_BEST = 100
_DEFAULT_READINGS = 5
_MOST_BEST = 10_000
_EXAMPLES = """examples:
  syntagma parse --grammar elephant.pcfg "i shot an elephant in my pyjamas"
  syntagma parse --grammar toy.cfg --strategy cky --trace --format text "b a a b a"
  syntagma parse --best 3 "She saw the man with a telescope."

A grammar has a rule on each line, as in  NP -> Det N [0.8] | 'i' [0.2]
The exit status is 1 if a sentence has no parse."""


class _Reading(NamedTuple):
    tree: Tree
    # Natural logarithms, or None for a grammar without probabilities.
    log_probability: float | None
    log_inside: float | None


class _NoParseError(Exception):
    """A sentence outside the grammar."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    parser.add_argument(
        "text", nargs="+", metavar="TEXT", help="a sentence, or - to read one from each input line"
    )
    parser.add_argument(
        "--grammar",
        type=Path,
        metavar="FILE",
        help="a CFG or PCFG in NLTK's notation, or a model from `syntagma train grammar` "
        "(default: the shipped treebank grammar)",
    )
    parser.add_argument(
        "--strategy", choices=STRATEGIES, help="all find the same parses (default: earley)"
    )
    parser.add_argument(
        "-k",
        "--best",
        type=at_least(1),
        metavar="K",
        help=f"print at most K parses (default: {_DEFAULT_BEST}; {_DEFAULT_READINGS} for a model)",
    )
    parser.add_argument(
        "--trace", action="store_true", help="show the chart as it fills, on standard error"
    )
    parser.add_argument(
        "--format",
        choices=("json", "text"),
        default="json",
        help="json (the default) prints a line for each parse; text draws the trees",
    )


def run(arguments: argparse.Namespace) -> int:
    grammar = _grammar(arguments)
    status = SUCCESS
    for line, text in _sentences(arguments.text):
        try:
            if isinstance(grammar, Grammar):
                readings = _parses(grammar, text, arguments)
            else:
                readings = _treebank_parses(grammar, text, arguments.best or _DEFAULT_READINGS)
            for rank, reading in enumerate(readings, 1):
                (_print_record if arguments.format == "json" else _draw)(reading, rank, line)
        except _NoParseError as error:
            complain(f"{f'line {line}: ' if line else ''}no parse: {error}")
            status = FINDINGS
    return status


def _grammar(arguments: argparse.Namespace) -> Grammar | PcfgParser:
    if (arguments.best or 0) > _MOST_BEST:
        raise InputError(f"--best can be at most {_MOST_BEST:,}")
    if arguments.grammar and not is_model(arguments.grammar):
        return read_grammar(arguments.grammar)
    if arguments.trace or arguments.strategy not in (None, "cky"):
        raise InputError(
            "--strategy and --trace need a --grammar in NLTK's notation: a treebank model is "
            "always parsed by CKY"
        )
    return load_parser(arguments.grammar)


def _sentences(given: list[str]) -> list[tuple[int | None, str]]:
    """Each sentence, with its line if it comes from standard input."""
    if given != ["-"]:
        return [(None, " ".join(given))]
    lines = enumerate(decode(sys.stdin.buffer.read(), "standard input").text.splitlines(), 1)
    return [(number, line) for number, line in lines if line.strip()]


def _parses(grammar: Grammar, text: str, arguments: argparse.Namespace) -> Iterator[_Reading]:
    words = words_for(grammar, text)
    trace = _print_trace if arguments.trace else None
    if not (parses := parse(grammar, words, arguments.strategy or "earley", trace)):
        failure = failure_of(grammar, words, Budget())
        assert failure
        where = f"at word {failure.place + 1}, " if failure.place < len(words) else ""
        raise _NoParseError(where + explain(failure, words))
    for count, found in enumerate(parses.best(arguments.best or _DEFAULT_BEST + 1)):
        if count == _DEFAULT_BEST and not arguments.best:
            complain(f"there are more than {count} parses: ask for more with --best")
        else:
            yield _Reading(*found, parses.log_inside)


def _treebank_parses(parser: PcfgParser, text: str, most: int) -> Iterator[_Reading]:
    from syntagma.engines.analyzer import analyzer_for
    from syntagma.options import Options

    written = [token.text for token in tokenize(text)]
    if not 0 < len(written) <= MOST_TREE_WORDS:
        raise InputError(
            f"a treebank model takes 1 to {MOST_TREE_WORDS} words, not {len(written):,}"
        )
    words = tuple(normalize(word) or word for word in written)
    xpos = analyzer_for(Options(engine="classic")).parse(words).tags.xpos
    if not (readings := parser.readings(words, xpos, most)):
        raise _NoParseError(f"the grammar has no tree over the tags {' '.join(xpos)}")
    log_inside = parser.log_inside(words, xpos)
    for tree, share in readings:
        yield _Reading(tree.with_leaves(written), log_inside + math.log(share), log_inside)


def _print_trace(line: str) -> None:
    print(printable(line), file=sys.stderr)


def _print_record(reading: _Reading, rank: int, line: int | None) -> None:
    record: dict[str, object] = {"tree": str(reading.tree), "probability": None}
    if reading.log_probability is not None and reading.log_inside is not None:
        record |= {
            "probability": _probability(reading.log_probability),
            "inside_probability": _probability(reading.log_inside),
            "log_probability": reading.log_probability,
            "log_inside_probability": reading.log_inside,
        }
    print_json(record | ({"line": line} if line else {}))


def _draw(reading: _Reading, rank: int, line: int | None) -> None:
    from syntagma_server.drawing.text import constituency

    heading = f"line {line}, parse {rank}" if line else f"parse {rank}"
    if reading.log_probability is not None and reading.log_inside is not None:
        share = math.exp(reading.log_probability - reading.log_inside)
        heading += (
            f": probability {_probability(reading.log_probability):.4g}, {share:.1%} of the "
            f"inside probability {_probability(reading.log_inside):.4g}"
        )
    drawn = constituency(reading.tree).split("\n")
    print(heading, *map(printable, [str(reading.tree), *drawn]), "", sep="\n")


def _probability(logarithm: float) -> float:
    """Rounded, so that 0.00072 does not show the error that its logarithm carries."""
    return float(f"{math.exp(min(logarithm, 700)):.13g}")
