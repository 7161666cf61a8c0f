"""The `syntagma` command. Only the module of the command that was asked for is imported."""

import argparse
import io
import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from syntagma.errors import SyntagmaError
from syntagma_server.cli.terminal import USAGE_ERROR, complain, describe

# Each module has `add_arguments(parser)` and `run(arguments)`, which gives the exit status.
COMMANDS = {
    "serve": "run the language server on standard input and output",
    "check": "find spelling and grammar mistakes in files",
    "analyze": "show tags, entities, trees, chains and the other layers",
    "complete": "show the likeliest continuations of a text",
    "report": "summarise a document: readability, key phrases, entities and tone",
    "words": "add, remove or list the words that you accept",
    "parse": "parse a sentence with your own grammar",
    "train": "make a model from your own data",
    "evaluate": "score a model on your own data",
    "doctor": "show the versions, models, settings and word lists in use",
}
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    given = list(sys.argv[1:] if argv is None else argv)
    # The arrays are small: further threads would only spin, and take cores from the editor.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    logging.basicConfig(format="syntagma: %(message)s")
    if isinstance(sys.stdout, io.TextIOWrapper):
        encoding = sys.stdout.encoding if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        arguments = _parser(given[0] if given else None).parse_args(given)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except (SyntagmaError, OSError, MemoryError) as error:
        complain(describe(error))
        return USAGE_ERROR
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    from syntagma import __version__

    parser = argparse.ArgumentParser(
        prog="syntagma",
        description="Spelling, grammar and linguistic analysis of English prose, offline.",
        epilog="Exit status: 0 for success or no findings, 1 for findings, 2 for bad input.",
    )
    parser.add_argument("--version", action="version", version=f"syntagma {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if name == chosen:
            module = import_module(f"syntagma_server.cli.{name}")
            command.set_defaults(run=module.run)
            module.add_arguments(command)
    return parser
