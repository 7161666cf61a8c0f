"""What the tagger, entities and parser kinds share: reading files, and choosing what to score."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar

from syntagma.engines.analyzer import Analyzer, analyzer_for
from syntagma.errors import InputError
from syntagma.evaluation.scores import Result
from syntagma.options import EngineName, Options
from syntagma_server.cli import scoring
from syntagma_server.cli.terminal import printable, progress

T = TypeVar("T")
U = TypeVar("U")

_ENGINES: tuple[Literal["classic", "neural"], ...] = ("classic", "neural")


def read_all(paths: Sequence[Path], read: Callable[[Path], Iterable[T]]) -> list[T]:
    sentences: list[T] = []
    for path in paths:
        if not (found := list(read(path))):
            raise InputError(f"{path} has no sentences")
        sentences += found
    return sentences


def over_each(work: Callable[[T], U], sentences: Sequence[T]) -> list[U]:
    results = []
    with progress("Analysing") as advance:
        for done, sentence in enumerate(sentences):
            advance(done, len(sentences))
            results.append(work(sentence))
    return results


def announce(path: Path, model: str, sentences: int) -> None:
    print(printable(f"Wrote {path}: {model}, from {sentences:,} sentences"))


def given(arguments: argparse.Namespace, *flags: str) -> dict[str, Any]:
    """The values of those of `flags` that are on the command line."""
    return {flag: value for flag in flags if (value := getattr(arguments, flag))}


def refuse(arguments: argparse.Namespace, flags: Sequence[str], needed: str) -> None:
    for flag in given(arguments, *flags):
        raise InputError(f"--{flag} applies only with {needed}")


def add_engine_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--engine", choices=_ENGINES, help="score a shipped engine (default: the most accurate)"
    )
    scoring.add_scoring_arguments(parser, "a model file, or the engine classic or neural")


def report(arguments: argparse.Namespace, score: Callable[[Path | Analyzer], Result]) -> None:
    """Score --model or --engine, and --against. `score` takes a model's path or an engine."""
    if arguments.model and arguments.engine:
        raise InputError("give --model or --engine; --against compares one with the other")
    rival = None
    if against := arguments.against:
        engine = next((name for name in _ENGINES if against == Path(name)), None)
        rival = score(_analyzer(engine) if engine and not against.is_file() else against)
    scoring.report(
        arguments, score(arguments.model or _analyzer(arguments.engine or "auto")), rival
    )


def _analyzer(name: EngineName) -> Analyzer:
    analyzer = analyzer_for(Options(engine=name))
    if name not in ("auto", analyzer.engine.name):
        raise InputError(f"the {name} engine cannot load, so it cannot be scored")
    return analyzer
