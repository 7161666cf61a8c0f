"""The KIND of `syntagma train` and `syntagma evaluate`, imported only when it is named."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from types import ModuleType
from typing import Any


class _KindParser(argparse.ArgumentParser):
    """Gets its arguments when it is about to parse."""

    prepare: Callable[[argparse.ArgumentParser, ModuleType], None]
    kind: str

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        self.prepare(self, import_module(f"syntagma_server.cli.kinds.{self.kind}"))
        return super().parse_known_args(args, namespace)


def add_kinds(
    parser: argparse.ArgumentParser,
    summaries: Mapping[str, str],
    prepare: Callable[[argparse.ArgumentParser, ModuleType], None],
    examples: Sequence[str],
) -> None:
    """`prepare` is called with the chosen kind's parser and its module under `kinds`."""
    parser.epilog = "examples:\n" + "\n".join(f"  {parser.prog} {line}" for line in examples)
    kinds = parser.add_subparsers(
        dest="kind", metavar="KIND", required=True, parser_class=_KindParser
    )
    for kind, summary in summaries.items():
        command = kinds.add_parser(
            kind,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        command.prepare, command.kind = prepare, kind


def at_least(least: int) -> Callable[[str], int]:
    """An argument type for whole numbers from `least` up."""

    def convert(text: str) -> int:
        if not text.isdecimal() or len(text) > 18 or int(text) < least:
            raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from {least} up")
        return int(text)

    return convert
