"""`syntagma evaluate coreference`."""

import argparse

from syntagma.corpus.coreference import read_coreference
from syntagma.engines.analyzer import analyzer_for
from syntagma.errors import InputError
from syntagma.evaluation.coreference import score_chains
from syntagma.options import Options
from syntagma_server.cli import scoring
from syntagma_server.cli.terminal import SUCCESS, progress

TAKES_MODEL = False


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """FILE is in the CoNLL-2012 layout. Its tokens are used, not its mentions.

example:
  syntagma evaluate coreference dev.conll --engine classic"""
    parser.add_argument(
        "--engine", choices=("neural", "classic"), help="default: the most accurate one that loads"
    )
    parser.set_defaults(confusion=False)


def evaluate(arguments: argparse.Namespace) -> int:
    documents = [document for path in arguments.files for document in read_coreference(path)]
    if not documents:
        raise InputError(f"{arguments.files[0]} holds no sentences")
    analyzer = analyzer_for(Options(engine=arguments.engine or "auto"))
    with progress("Resolving") as advance:
        scoring.report(arguments, score_chains(documents, analyzer, advance))
    return SUCCESS
