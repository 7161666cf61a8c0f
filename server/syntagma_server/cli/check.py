"""`syntagma check`: findings for files, folders or standard input."""

import argparse
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from syntagma.errors import InputError
from syntagma_server.cli.checking import Outcome, outcomes
from syntagma_server.cli.inputs import STDIN, Input, Inputs, add_input_arguments
from syntagma_server.cli.outputs import FORMATS, Output, located, print_text
from syntagma_server.cli.terminal import FINDINGS, SUCCESS, complain, progress
from syntagma_server.settings.layers import Layer
from syntagma_server.wordlists.updating import save

_EXAMPLES = """\
examples:
  syntagma check README.md docs/
  syntagma check . --only spelling --jobs 4 --format github
  syntagma check --diff docs/
  syntagma check --fix docs/
  git log -1 --format=%B | syntagma check - --language git-commit

Exit status: 0 for no findings, 1 for findings, 2 for bad input."""
_STEPS_A_FILE = 1000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    add_input_arguments(parser)
    parser.add_argument("--format", choices=FORMATS, default="text", help="json is JSON Lines")
    parser.add_argument(
        "-j", "--jobs", type=int, default=1, metavar="N", help="files at a time; 0 for one a core"
    )
    parser.add_argument(
        "--fix",
        action="store_true",
        help="apply the confident fixes and report the rest; with -, print the fixed text",
    )
    parser.add_argument(
        "--diff", action="store_true", help="print what --fix would change, and write nothing"
    )
    settings = parser.add_argument_group("settings (these override the files)")
    settings.add_argument("--engine", metavar="NAME", help="auto, neural or classic")
    settings.add_argument("--dialect", metavar="NAME", help="any, us, gb, ca or au")
    settings.add_argument("--sensitivity", metavar="LEVEL", help="low, normal or high")
    settings.add_argument(
        "--flag-unknown-words",
        action=argparse.BooleanOptionalAction,
        help="flag every unknown word, not just the likely typos",
    )
    for flag, meaning in (
        ("--enable", "turn on rules or families, such as style or style.passive-voice"),
        ("--disable", "turn off rules or families"),
        ("--only", "run no other rules; --only spelling is much the quickest"),
    ):
        settings.add_argument(
            flag,
            action="extend",
            type=lambda listed: listed.replace(",", " ").split(),
            default=[],
            metavar="CODE,...",
            help=meaning,
        )


def run(arguments: argparse.Namespace) -> int:
    if arguments.jobs < 0:
        raise InputError("--jobs cannot be negative")
    if arguments.diff and arguments.format != "text":
        raise InputError(f"--diff cannot be combined with --format {arguments.format}")
    if arguments.fix and STDIN in arguments.paths and len(arguments.paths) > 1:
        raise InputError("--fix prints standard input when fixed, so give no other path with -")
    inputs, output = Inputs(arguments, _overrides(arguments)), Output(arguments.format)
    # Standard output then carries a diff or the fixed text, and findings would spoil it.
    taken = arguments.diff or (arguments.fix and STDIN in arguments.paths)
    files = findings = fixes = 0
    for file, outcome in _checked(inputs, arguments):
        files, findings, fixes = files + 1, findings + len(outcome.findings), fixes + outcome.fixes
        for found in located(file.path, outcome.text, outcome.findings):
            if taken:
                print_text(found, sys.stderr)
            else:
                output.add(found)
    if not taken:
        output.close(complete=inputs.status == SUCCESS)
    if fixes or (arguments.format == "text" and sys.stderr.isatty()):
        sys.stdout.flush()
        complain(_summary(files, findings, fixes, arguments.diff))
    return inputs.status or (FINDINGS if findings or (fixes and arguments.diff) else SUCCESS)


def _overrides(arguments: argparse.Namespace) -> dict[str, Any]:
    """The settings that the flags stand for. Unlike a file's, a bad one stops the command."""
    names = ("engine", "dialect", "sensitivity", "flag_unknown_words", "enable", "disable")
    overrides = {name: getattr(arguments, name) for name in names}
    for flag, value in [*overrides.items(), ("only", arguments.only)]:
        layer = Layer(flag, Path()).read({"enable" if flag == "only" else flag: value})
        if layer.problems:
            raise InputError(f"--{flag}: {layer.problems[0].cause}")
    if arguments.only:
        overrides["enable"] = arguments.enable + arguments.only
        overrides["disable"] = [*arguments.disable, "*"]
    return overrides


def _checked(inputs: Inputs, arguments: argparse.Namespace) -> Iterator[tuple[Input, Outcome]]:
    """Each file's outcome, once its fixes are delivered."""
    total, done = len(inputs.paths), 0
    jobs = max(min(arguments.jobs or os.cpu_count() or 1, total), 1)
    with progress("Checking") as move:

        def advance(share: float) -> None:
            move(round((done + share) * _STEPS_A_FILE), total * _STEPS_A_FILE)

        for file, outcome in outcomes(inputs, arguments.fix or arguments.diff, jobs, advance):
            done += 1
            advance(0)
            if isinstance(outcome, InputError):
                inputs.fail(outcome)
                continue
            try:
                _deliver(file, outcome, arguments)
            except BrokenPipeError:
                raise
            except (InputError, OSError) as error:
                inputs.fail(error)
            else:
                yield file, outcome


def _deliver(file: Input, outcome: Outcome, arguments: argparse.Namespace) -> None:
    old = file.decoded
    if arguments.diff:
        if outcome.fixes:
            from syntagma_server.cli.diffs import print_diff

            print_diff(file.path, old, outcome.text)
    elif arguments.fix and file.path == STDIN:
        sys.stdout.buffer.write(old.encode(outcome.text))
    elif outcome.fixes:
        path = Path(file.path)
        if not path.is_file() or path.read_bytes() != old.encode(old.text):
            raise InputError(f"{file.path}: changed while it was being checked, so it is not fixed")
        save(path, old.encode(outcome.text))


def _summary(files: int, findings: int, fixes: int, previewed: bool) -> str:
    def count(number: int, noun: str) -> str:
        return f"{number:,} {noun}{'' if number == 1 else 's'}"

    remaining = f"{count(findings, 'finding')} in {count(files, 'file')}"
    if not fixes:
        return remaining
    return f"{'would fix' if previewed else 'fixed'} {count(fixes, 'mistake')}, leaving {remaining}"
