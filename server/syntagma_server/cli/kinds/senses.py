"""`syntagma train senses` and `syntagma evaluate senses`."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from syntagma.corpus.senses import read_senses
from syntagma.errors import InputError
from syntagma.evaluation.scores import Result
from syntagma.evaluation.senses import read_sense_examples, score_own_senses, score_senses
from syntagma.lm.sources import read_sentences
from syntagma.options import EngineName, Options
from syntagma.semantics.decision_list import load_decision_list
from syntagma.semantics.yarowsky import Words, bootstrap, read_seeds
from syntagma.text.tokens import normalize
from syntagma_server.cli import scoring
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.kinds.lm import text_files
from syntagma_server.cli.terminal import SUCCESS, printable, progress

_ENGINES = ("neural", "classic")


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seeds",
        required=True,
        type=Path,
        metavar="TABLE",
        help="CSV or TSV with a row for each sense: term, sense, seed words, optional definition",
    )
    parser.epilog = (
        "FILE is plain text, a document in any supported format, or a folder. It needs no labels.\n"
        "A table of seeds:\n"
        "  term,sense,seeds,definition\n"
        "  port,network,tcp socket,a numbered endpoint of a connection\n"
        "  port,harbour,ship cargo,a place where ships dock\n\n"
        "example:\n"
        "  syntagma train senses docs/ --seeds seeds.csv --output senses.model"
    )


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--engine", choices=_ENGINES, help="classic is Lesk (default: neural)")
    parser.add_argument(
        "--against",
        metavar="RIVAL",
        help="compare with another model file or, without --model, with the engine named",
    )
    parser.add_argument("--seed", type=at_least(0), default=0, help="for permutations (default 0)")
    scoring.add_confusion_argument(parser)
    parser.epilog = (
        "With --model, FILE is CSV or TSV with a term, its sense and a sentence on each row.\n"
        "Without, it has a word a line: form, lemma, part of speech, WordNet keys and a note.\n\n"
        "examples:\n"
        "  syntagma evaluate senses held-out.csv --model senses.model --confusion\n"
        "  syntagma evaluate senses semeval.senses --engine neural --against classic"
    )


def train(arguments: argparse.Namespace) -> int:
    if arguments.output.exists() and arguments.output.samefile(arguments.seeds):
        raise InputError(f"--output {arguments.output} is the table of seeds")
    seeds = read_seeds(arguments.seeds)
    with progress("Bootstrapping") as advance:
        model = bootstrap(_documents(arguments.files), seeds, advance)
    model.save(arguments.output)
    print(printable(f"Wrote {arguments.output}: {len(model):,} rules for {len(seeds)} senses"))
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    if arguments.model is None:
        if arguments.against not in (None, *_ENGINES):
            raise InputError("without --model, --against takes an engine: neural or classic")
        if arguments.confusion:
            raise InputError("WordNet has too many senses for --confusion: it needs --model")
        result = _score_shipped(arguments.files, arguments.engine or "auto")
        rival = arguments.against and _score_shipped(arguments.files, arguments.against)
    else:
        if arguments.engine:
            raise InputError("a model of your own senses uses no engine: leave out --engine")
        result = _score_own(arguments.files, arguments.model)
        rival = arguments.against and _score_own(arguments.files, Path(arguments.against))
    if not result.right:
        raise InputError(f"{arguments.files[0]} has no words with senses to score")
    scoring.report(arguments, result, rival or None)
    return SUCCESS


def _score_shipped(paths: list[Path], engine: EngineName) -> Result:
    sentences = [sentence for path in paths for sentence in read_senses(path)]
    with progress("Scoring") as advance:
        return score_senses(sentences, Options(engine=engine), advance)


def _score_own(paths: list[Path], model: Path) -> Result:
    examples = (example for path in paths for example in read_sense_examples(path))
    return score_own_senses(examples, load_decision_list(model))


def _documents(paths: list[Path]) -> Iterator[Iterator[Words]]:
    for path in (path for given in paths for path in text_files(given)):
        yield ([*map(normalize, words)] for words in read_sentences(path))
