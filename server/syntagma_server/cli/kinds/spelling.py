"""`syntagma train spelling` and `syntagma evaluate spelling`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from syntagma.errors import InputError
from syntagma.evaluation.scores import Result
from syntagma.options import Options
from syntagma.spelling import model
from syntagma.spelling.corrector import corrector_with
from syntagma.spelling.learning import ITERATIONS, train_spelling
from syntagma.spelling.pairs import Pair, read_pairs
from syntagma.spelling.scoring import commonest_changes, score_pairs
from syntagma.storage.arrays import Array
from syntagma_server.cli import scoring
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import SUCCESS, printable, progress

_FORMAT = "FILE is TSV or CSV. A row has a misspelling, its correction and perhaps a count."
_CHANGES_SHOWN = 5


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"""{_FORMAT}

examples:
  syntagma train spelling typos.tsv --output typos.model
  syntagma train spelling ocr-errors.csv --from-scratch --output ocr.model

To use the model, put these lines in syntagma.toml:
  [models]
  spelling = "typos.model\""""
    _add_recipe_arguments(parser, "method")


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"""{_FORMAT}

examples:
  syntagma evaluate spelling held-out.tsv
  syntagma evaluate spelling held-out.tsv --model typos.model --against ocr.model
  syntagma evaluate spelling typos.tsv --folds 5"""
    scoring.add_scoring_arguments(parser)
    _add_recipe_arguments(parser, "with --folds")


def _add_recipe_arguments(parser: argparse.ArgumentParser, title: str) -> None:
    add = parser.add_argument_group(title).add_argument
    add("--iterations", type=at_least(1), metavar="N", help=f"of EM (default: {ITERATIONS})")
    add(
        "--from-scratch",
        action="store_true",
        help="learn the edits from these pairs alone, rather than adapt the shipped ones",
    )


def train(arguments: argparse.Namespace) -> int:
    pairs = _read(arguments.files)
    model.write_spelling_model(arguments.output, _trained(pairs, arguments))
    changes = commonest_changes(pairs, _CHANGES_SHOWN)
    listed = ", ".join(f"{meant}→{typed} {count:,}" for (meant, typed), count in changes)
    print(printable(f"Commonest changes: {listed}"))
    print(printable(f"Wrote {arguments.output}: a spelling model from {len(pairs):,} pairs"))
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    pairs = _read(arguments.files)

    def train_and_score(known: list[Pair], held_out: list[Pair]) -> Result:
        return _score(held_out, model.spelling_model(_trained(known, arguments)))

    if arguments.folds:
        scoring.cross_validate(arguments, pairs, train_and_score)
    elif arguments.iterations or arguments.from_scratch:
        raise InputError("--iterations and --from-scratch are for training, so they need --folds")
    else:
        own, rival = (
            path and model.read_spelling_model(path)
            for path in (arguments.model, arguments.against)
        )
        scoring.report(arguments, _score(pairs, own), rival and _score(pairs, rival))
    return SUCCESS


def _read(paths: Sequence[Path]) -> list[Pair]:
    if pairs := [pair for path in paths for pair in read_pairs(path)]:
        return pairs
    raise InputError(f"there are no pairs in {', '.join(map(str, paths))}")


def _trained(pairs: Sequence[Pair], arguments: argparse.Namespace) -> dict[str, Array]:
    base = None if arguments.from_scratch else model.shipped_spelling_model().channel
    with progress("Training") as advance:
        return train_spelling(pairs, base, arguments.iterations or ITERATIONS, advance)


def _score(pairs: Sequence[Pair], own: model.SpellingModel | None) -> Result:
    with progress("Correcting") as advance:
        return score_pairs(corrector_with(own, Options()), pairs, advance)
