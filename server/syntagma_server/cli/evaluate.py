"""`syntagma evaluate KIND FILE... --model MODEL`."""

import argparse
from pathlib import Path
from types import ModuleType

from syntagma_server.cli.dispatch import add_kinds

_KINDS = {
    "lm": "the perplexity of a language model on text",
    "spelling": "how often the right correction is suggested, on pairs",
    "tagger": "the accuracy of tags and lemmas, on CoNLL-U",
    "entities": "precision, recall and F of entities, on IOB2",
    "parser": "attachment scores, on CoNLL-U",
    "grammar": "PARSEVAL scores, on trees in Penn brackets",
    "senses": "the accuracy of word senses",
    "classifier": "accuracy, precision, recall and F of a classifier, on CSV or TSV",
    "coreference": "MUC, B-cubed, CEAF and CoNLL scores of chains",
    "agreement": "Cohen's kappa between two annotations of the same text",
}
_EXAMPLES = (
    "lm held-out.txt --model docs.model",
    "tagger dev.conllu --model memm.model --against hmm.model",
    "agreement first.conllu second.conllu",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_kinds(parser, _KINDS, _prepare, _EXAMPLES)


def _prepare(parser: argparse.ArgumentParser, kind: ModuleType) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="the gold data; may be compressed"
    )
    if getattr(kind, "TAKES_MODEL", True):
        parser.add_argument(
            "--model", type=Path, help="a file from `syntagma train` (default: the shipped model)"
        )
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="json prints one line"
    )
    parser.set_defaults(evaluate=kind.evaluate)
    kind.add_evaluate_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    status: int = arguments.evaluate(arguments)
    return status
