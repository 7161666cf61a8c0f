"""`syntagma complete TEXT`."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path
from random import Random

from syntagma.completion import complete_at
from syntagma.completion.sampling import sample
from syntagma.errors import InputError
from syntagma.lm import LanguageModel, language_model
from syntagma.lm.files import load_model
from syntagma.markup import read_document
from syntagma.text.decoding import decode
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import SUCCESS, complain, print_json, printable
from syntagma_server.settings import SettingsStore

_COMPLETIONS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """examples:
  syntagma complete "Thank you for your pat"    finish the last word
  syntagma complete "On the other "             after a space, predict the next word
  syntagma complete --sample --seed 7 --model docs.model "The server\""""
    parser.add_argument(
        "text", nargs="?", metavar="TEXT", help="the text so far, or - for standard input"
    )
    parser.add_argument(
        "-n", "--count", type=at_least(1), help=f"how many (default {_COMPLETIONS}, or 1 sample)"
    )
    parser.add_argument(
        "--model",
        type=Path,
        help="use this model or ARPA file alone (default: the shipped one, with any in settings)",
    )
    parser.add_argument(
        "--language", default="plaintext", metavar="NAME", help="the markup (default plaintext)"
    )
    parser.add_argument(
        "--sample", action="store_true", help="draw the rest of the sentence at random"
    )
    parser.add_argument("--seed", type=at_least(0), help="the same seed gives the same samples")
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="json prints a line for each"
    )


def run(arguments: argparse.Namespace) -> int:
    text = _text(arguments)
    settings = SettingsStore().for_path(Path("-"))
    for problem in settings.problems:
        complain(problem)
    options = settings.options
    model = load_model(arguments.model) if arguments.model else language_model(options.models)
    if arguments.sample:
        _print_samples(model, text, arguments)
        return SUCCESS
    document = read_document(text, arguments.language)
    for each in complete_at(document, len(text), options, arguments.count or _COMPLETIONS, model):
        if arguments.format == "json":
            print_json(asdict(each))
        else:
            print(printable(each.text))
    return SUCCESS


def _text(arguments: argparse.Namespace) -> str:
    if arguments.text is None and not arguments.sample:
        raise InputError("give the TEXT to complete, or --sample")
    if arguments.text != "-":
        return arguments.text or ""
    if sys.stdin is None:
        raise InputError("standard input is closed")
    # `echo` adds a line end that is no part of the text.
    text = decode(sys.stdin.buffer.read(), "standard input").text
    return text.removesuffix("\n").removesuffix("\r")


def _print_samples(model: LanguageModel, text: str, arguments: argparse.Namespace) -> None:
    random = Random(arguments.seed)
    for _ in range(arguments.count or 1):
        continuation = sample(model, text, random)
        if arguments.format == "json":
            print_json({"text": continuation})
        else:
            print(printable(continuation))
