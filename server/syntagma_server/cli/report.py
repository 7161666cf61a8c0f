"""`syntagma report PATH...`."""

import argparse
from dataclasses import asdict, replace

from syntagma.errors import InputError
from syntagma.markup import read_document
from syntagma.report import Report, build_report
from syntagma_server.cli.inputs import STDIN, Inputs, add_input_arguments
from syntagma_server.cli.terminal import print_json, progress
from syntagma_server.drawing.report import as_html, as_markdown, as_text

_DRAWINGS = {"text": as_text, "markdown": as_markdown, "html": as_html}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--format",
        choices=(*_DRAWINGS, "json"),
        default="text",
        help="html is a page with plots, and json prints a line for each file (default: text)",
    )
    parser.add_argument(
        "--engine", choices=("auto", "neural", "classic"), help="default: as in the settings"
    )
    parser.epilog = (
        "examples:\n"
        "  syntagma report essay.md\n"
        "  syntagma report essay.md --format html > report.html\n"
        "  syntagma report docs/ --format json"
    )


def run(arguments: argparse.Namespace) -> int:
    inputs = Inputs(arguments, {"engine": arguments.engine})
    if arguments.format == "html" and len(inputs.paths) > 1:
        raise InputError(f"--format html makes one page, but there are {len(inputs.paths)} files")
    for number, (path, decoded, language, settings) in enumerate(inputs):
        with progress(path) as advance:
            report = build_report(read_document(decoded.text, language), settings.options, advance)
        if arguments.format == "json":
            print_json({"path": path} | _record(report))
            continue
        if len(inputs.paths) > 1 or (not report.title and path != STDIN):
            report = replace(report, title=path)
        print("\n" * bool(number) + _DRAWINGS[arguments.format](report), end="")
    return inputs.status


def _record(report: Report) -> dict[str, object]:
    return asdict(report) | {"readability": report.readability and report.readability._asdict()}
