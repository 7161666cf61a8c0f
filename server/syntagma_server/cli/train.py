"""`syntagma train KIND FILE... --output MODEL`."""

import argparse
import os
from pathlib import Path
from types import ModuleType

from syntagma.errors import InputError
from syntagma_server.cli.dispatch import add_kinds, at_least

_KINDS = {
    "lm": "a language model for completion, from text",
    "spelling": "the costs of typing errors, from pairs of misspellings and corrections",
    "tagger": "a part-of-speech tagger, from CoNLL-U or untagged text",
    "entities": "an entity recogniser, from IOB2",
    "parser": "a dependency parser, from CoNLL-U",
    "grammar": "a probabilistic grammar, from trees in Penn brackets",
    "senses": "the senses of your own ambiguous terms, from text and seed words",
    "classifier": "a text classifier, from CSV or TSV",
}
_EXAMPLES = ("lm docs/ --output docs.model", "tagger train.conllu --output tagger.model")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_kinds(parser, _KINDS, _prepare, _EXAMPLES)


def _prepare(parser: argparse.ArgumentParser, kind: ModuleType) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="the data; may be compressed"
    )
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="MODEL", help="the file to write"
    )
    parser.add_argument(
        "--seed", type=at_least(0), default=0, help="the same seed gives the same model (default 0)"
    )
    parser.set_defaults(train=kind.train)
    kind.add_train_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    _check_output(arguments)
    status: int = arguments.train(arguments)
    return status


def _check_output(arguments: argparse.Namespace) -> None:
    """Refuse now what would otherwise fail, or destroy the data, only after the training."""
    output: Path = arguments.output
    if output.is_dir():
        raise InputError(f"--output {output} is a folder: name the model's file")
    if not output.parent.is_dir():
        raise InputError(f"--output {output}: there is no folder {output.parent}")
    if not os.access(output.parent, os.W_OK):
        raise InputError(f"--output {output}: the folder {output.parent} is not writable")
    if not output.exists():
        return
    if not output.is_file():
        raise InputError(f"--output {output} is not a regular file")
    lists = (value for value in vars(arguments).values() if isinstance(value, list))
    data = (path for paths in lists for path in paths if isinstance(path, Path))
    if any(path.exists() and output.samefile(path) for path in data):
        raise InputError(f"--output {output} is one of the files to train on")
