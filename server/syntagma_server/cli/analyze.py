"""`syntagma analyze`: tags, entities, trees, chains and the other layers of files."""

import argparse
from collections.abc import Callable
from typing import NamedTuple

from syntagma.analysis import LAYERS
from syntagma.errors import InputError
from syntagma.layers import analyze_sentences, chosen_layers, read_sentences
from syntagma_server.cli import analysis_formats as formats
from syntagma_server.cli.analysis_formats import AnalyzedFile
from syntagma_server.cli.inputs import Inputs, add_input_arguments
from syntagma_server.cli.terminal import progress


class _Format(NamedTuple):
    write: Callable[[AnalyzedFile], None]
    # The layers that it shows unless --layers chooses.
    layers: tuple[str, ...]
    # It has nothing to show without one of these.
    needs: tuple[str, ...] = ()


_EXAMPLES = """examples:
  syntagma analyze notes.md
  syntagma analyze --format json --layers tags,entities docs/
  echo "Ada slept ." | syntagma analyze --pretokenized --format conllu -
  syntagma analyze --format svg --layers tree sentence.txt > tree.svg"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--format",
        choices=("text", "json", "conllu", "ptb", "svg"),
        default="text",
        help="text draws the trees; json prints one line a file (default: text)",
    )
    parser.add_argument(
        "--layers",
        metavar="LIST",
        help=f"any of {','.join(LAYERS)} (default: all that the format can show)",
    )
    parser.add_argument(
        "--engine",
        choices=("auto", "neural", "classic"),
        help="what scores the analyses (default: the most accurate one that loads)",
    )
    parser.add_argument(
        "--pretokenized",
        action="store_true",
        help="each line is one sentence, its tokens separated by single spaces",
    )
    parser.epilog = _EXAMPLES


def run(arguments: argparse.Namespace) -> int:
    picture = formats.Picture()
    chosen = {
        "text": _Format(formats.write_text, LAYERS),
        "json": _Format(formats.write_json, LAYERS),
        "conllu": _Format(formats.write_conllu, ("tags", "entities", "dependencies")),
        "ptb": _Format(formats.write_brackets, ("tree",), needs=("tree",)),
        "svg": _Format(picture.add, ("tags", "tree", "dependencies"), ("tree", "dependencies")),
    }[arguments.format]
    layers = chosen_layers(chosen.layers if arguments.layers is None else arguments.layers)
    if chosen.needs and layers.isdisjoint(chosen.needs):
        raise InputError(f"--format {arguments.format} needs the layer {' or '.join(chosen.needs)}")
    inputs = Inputs(arguments, {"engine": arguments.engine})
    for path, decoded, language, settings in inputs:
        sentences = read_sentences(decoded.text, language, arguments.pretokenized)
        with progress(path) as advance:
            analysis = analyze_sentences(decoded.text, sentences, layers, settings.options, advance)
        chosen.write(AnalyzedFile(path, decoded.text, analysis, layers))
    if arguments.format == "svg":
        picture.write()
    return inputs.status
