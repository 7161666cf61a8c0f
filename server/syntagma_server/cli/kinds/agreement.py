"""`syntagma evaluate agreement`."""

import argparse

from syntagma.errors import InputError
from syntagma.evaluation.agreement import LAYERS, score_agreement
from syntagma_server.cli import scoring
from syntagma_server.cli.terminal import SUCCESS

TAKES_MODEL = False


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """The two files annotate the same text, in the same order. They are
CoNLL-U, IOB2, CSV or TSV with a label and a text on each row, or lists of labels.

examples:
  syntagma evaluate agreement first.conllu second.conllu --layer deprel
  syntagma evaluate agreement first.csv second.csv --confusion"""
    parser.add_argument("--layer", choices=LAYERS, help="the column of CoNLL-U (default: upos)")
    scoring.add_confusion_argument(parser)


def evaluate(arguments: argparse.Namespace) -> int:
    if len(arguments.files) != 2:
        raise InputError(f"agreement is between two files, not {len(arguments.files)}")
    first, second = arguments.files
    scoring.report(arguments, score_agreement(first, second, arguments.layer))
    return SUCCESS
