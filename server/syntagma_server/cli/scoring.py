"""The flags and reports that the kinds of `syntagma evaluate` share."""

import argparse
import statistics
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from syntagma.errors import InputError
from syntagma.evaluation.folds import folds
from syntagma.evaluation.scores import Confusion, Matches, Result
from syntagma.evaluation.significance import mcnemar, permutation_test
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import print_json, printable

T = TypeVar("T")


def add_scoring_arguments(parser: argparse.ArgumentParser, rival: str = "a model file") -> None:
    """Add --against, --folds, --seed and --confusion. `rival` says what --against takes."""
    group = parser.add_mutually_exclusive_group()
    group.add_argument(
        "--against",
        type=Path,
        metavar="MODEL",
        help=f"compare with {rival}, by McNemar's test and a permutation test",
    )
    group.add_argument(
        "--folds",
        type=at_least(2),
        metavar="K",
        help="cross-validate: train K models on the files, and score each on the part left out",
    )
    parser.add_argument(
        "--seed", type=at_least(0), default=0, help="for folds and permutations (default 0)"
    )
    add_confusion_argument(parser)


def add_confusion_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--confusion", action="store_true", help="show each label's scores and the confusion matrix"
    )


def cross_validate(
    arguments: argparse.Namespace,
    items: Sequence[T],
    train_and_score: Callable[[list[T], list[T]], Result],
) -> None:
    """Carry out --folds, and print each figure's mean and the measure's spread."""
    for flag in ("model", "engine", "confusion"):
        if getattr(arguments, flag, None):
            raise InputError(f"--folds trains and scores new models, so it takes no --{flag}")
    results = [train_and_score(*fold) for fold in folds(items, arguments.folds, arguments.seed)]
    figures: dict[str, int | float] = {}
    for name, first in results[0].figures.items():
        values = [result.figures[name] for result in results if name in result.figures]
        figures[name] = sum(values) if isinstance(first, int) else statistics.fmean(values)
    measure = results[0].measure
    scores = [result.figures[result.measure] for result in results]
    spread = statistics.stdev(scores)
    if arguments.format == "json":
        print_json(figures | {"measure": measure, "folds": scores, "deviation": spread})
        return
    _print_figures([figures])
    listed = ", ".join(_shown(measure, score) for score in scores)
    print(f"\n{measure} by fold: {listed} (standard deviation {_shown(measure, spread)})")


def report(arguments: argparse.Namespace, result: Result, rival: Result | None = None) -> None:
    """Print a result, and how it compares with that of the model named by --against."""
    comparison = _compare(result, rival, arguments.seed) if rival else {}
    if arguments.format == "json":
        print_json(_record(result, arguments.confusion) | comparison)
        return
    _print_figures([result.figures, rival.figures] if rival else [result.figures])
    if comparison:
        test = comparison["mcnemar"]
        print(
            f"\ndifference in {result.measure}: {100 * comparison['difference']:+.2f}\n"
            f"McNemar's test: p = {test['p']:.3g} "
            f"({test['only_first']} right only in the first, {test['only_second']} in the second)\n"
            f"permutation test: p = {comparison['permutation']['p']:.3g}"
        )
    if arguments.confusion and result.by_label:
        _print_labels(result.by_label)
    if arguments.confusion and result.confusion:
        _print_confusion(result.confusion)


def _compare(result: Result, rival: Result, seed: int) -> dict[str, Any]:
    if result.measure != rival.measure:
        raise InputError(f"one model is scored by {result.measure}, the other by {rival.measure}")
    return {
        "against": dict(rival.figures),
        "measure": result.measure,
        "difference": result.figures[result.measure] - rival.figures[rival.measure],
        "mcnemar": mcnemar(result.right, rival.right)._asdict(),
        "permutation": {"p": permutation_test(result.shares, rival.shares, seed)},
    }


def _record(result: Result, with_confusion: bool) -> dict[str, Any]:
    record: dict[str, Any] = dict(result.figures)
    if result.by_label:
        record["labels"] = {
            label: {"precision": row.precision, "recall": row.recall, "f1": row.f1} | row._asdict()
            for label, row in result.by_label.items()
        }
    if with_confusion and result.confusion:
        record["confusion"] = {}
        for (gold, proposed), count in sorted(result.confusion.counts.items()):
            record["confusion"].setdefault(gold, {})[proposed] = count
    return record


def _shown(name: str, value: int | float | None) -> str:
    if value is None:
        return "-"
    if isinstance(value, int):
        return f"{value:,}"
    return f"{value:.3f}" if name == "kappa" else f"{100 * value:.2f}%"


def _print_figures(columns: Sequence[Mapping[str, int | float]]) -> None:
    heading = [["", "first", "second"]] if len(columns) > 1 else []
    rows = [[name, *(_shown(name, column.get(name)) for column in columns)] for name in columns[0]]
    _print_table(heading + rows)


def _print_labels(by_label: Mapping[str, Matches]) -> None:
    rows = [
        [label, *(_shown("", value) for value in (row.precision, row.recall, row.f1, row.gold))]
        for label, row in by_label.items()
    ]
    print()
    _print_table([["label", "precision", "recall", "f1", "gold"], *rows])


def _print_confusion(confusion: Confusion) -> None:
    labels = confusion.labels
    rows = [
        [gold, *(str(confusion.counts[gold, found] or ".") for found in labels)] for gold in labels
    ]
    print()
    _print_table([["gold \\ proposed", *labels], *rows])


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for name, *values in cells:
        print(name.ljust(widths[0]), *map(str.rjust, values, widths[1:]), sep="  ")
