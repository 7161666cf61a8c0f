"""`syntagma train classifier` and `syntagma evaluate classifier`."""

import argparse
from pathlib import Path

from syntagma.classification.classifier import load_classifier
from syntagma.classification.examples import Example, read_examples, read_text_column
from syntagma.classification.training import Method, Recipe, train_classifier
from syntagma.errors import InputError
from syntagma.evaluation.scores import Result
from syntagma.evaluation.tone import score_tone
from syntagma.text.decoding import read_lines
from syntagma_server.cli import scoring
from syntagma_server.cli.terminal import SUCCESS, printable, progress


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    _add_recipe_arguments(parser)
    parser.epilog = (
        "FILE is CSV or TSV with a label and a text on each row.\n\n"
        "examples:\n"
        "  syntagma train classifier tickets.csv --output tickets.model\n"
        "  syntagma train classifier few.tsv --method naive-bayes --unlabelled many.txt \\\n"
        "      --strategy soft-em --output topics.model"
    )


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    _add_recipe_arguments(parser)
    scoring.add_scoring_arguments(parser)
    parser.epilog = (
        "Without --model or --folds, the shipped tone model is scored, on the labels positive,\n"
        "negative and neutral. --method, --unlabelled and --strategy apply to --folds.\n\n"
        "examples:\n"
        "  syntagma evaluate classifier held-out.csv --model tickets.model --confusion\n"
        "  syntagma evaluate classifier tickets.csv --folds 5 --method naive-bayes"
    )


def _add_recipe_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=("maxent", "naive-bayes"),
        help="default: maxent, or naive-bayes with soft-em",
    )
    parser.add_argument(
        "--unlabelled",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="texts without labels: one a line, or a CSV or TSV file's text column; repeatable",
    )
    parser.add_argument(
        "--strategy",
        choices=("self-training", "soft-em"),
        help="how to learn from --unlabelled (default: self-training)",
    )
    for column in ("label", "text"):
        parser.add_argument(
            f"--{column}-column",
            metavar="NAME",
            help=f"a heading, or a number from 1 (default: the column headed '{column}')",
        )


def train(arguments: argparse.Namespace) -> int:
    recipe, examples, unlabelled = _recipe(arguments), _examples(arguments), _unlabelled(arguments)
    with progress("Training") as advance:
        classifier = train_classifier(examples, recipe, unlabelled, advance)
    classifier.save(arguments.output)
    learned = f"{len(classifier.model.labels)} labels from {len(examples):,} examples"
    more = f" and {len(unlabelled):,} unlabelled texts" if unlabelled else ""
    print(printable(f"Wrote {arguments.output}: {learned}{more}"))
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    examples = _examples(arguments)
    if arguments.folds:
        recipe, unlabelled = _recipe(arguments), _unlabelled(arguments)
        scoring.cross_validate(
            arguments,
            examples,
            lambda seen, held_out: train_classifier(seen, recipe, unlabelled).score(held_out),
        )
        return SUCCESS
    if arguments.method or arguments.unlabelled or arguments.strategy:
        raise InputError("--method, --unlabelled and --strategy train new models, so need --folds")
    rival = _score(examples, arguments.against) if arguments.against else None
    scoring.report(arguments, _score(examples, arguments.model), rival)
    return SUCCESS


def _score(examples: list[Example], model: Path | None) -> Result:
    return load_classifier(model).score(examples) if model else score_tone(examples)


def _recipe(arguments: argparse.Namespace) -> Recipe:
    if arguments.strategy and not arguments.unlabelled:
        raise InputError(f"--strategy {arguments.strategy} needs texts to learn from: --unlabelled")
    usual: Method = "naive-bayes" if arguments.strategy == "soft-em" else "maxent"
    return Recipe(arguments.method or usual, arguments.strategy or "self-training", arguments.seed)


def _examples(arguments: argparse.Namespace) -> list[Example]:
    columns = arguments.label_column, arguments.text_column
    examples = [example for path in arguments.files for example in read_examples(path, *columns)]
    if not examples:
        raise InputError(f"{arguments.files[0]} has a header but no examples")
    return examples


def _unlabelled(arguments: argparse.Namespace) -> list[str]:
    texts: list[str] = []
    for path in arguments.unlabelled:
        if {".csv", ".tsv"}.intersection(map(str.lower, path.suffixes)):
            found = read_text_column(path, arguments.text_column)
        else:
            found = [line for line in read_lines(path) if line.strip()]
        if not found:
            raise InputError(f"{path} has no text")
        texts += found
    return texts
