"""`syntagma train entities` and `syntagma evaluate entities`."""

import argparse
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from syntagma.corpus.iob import read_iob
from syntagma.engines.analyzer import Analyzer
from syntagma.engines.interface import Entity
from syntagma.evaluation.annotations import score_entities
from syntagma.evaluation.scores import Result
from syntagma.tagging.entities import (
    EPOCHS,
    NAME_LABELS,
    Recogniser,
    load_recogniser,
    train_recogniser,
)
from syntagma.tagging.memm import Labelled
from syntagma_server.cli import annotated, scoring
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import SUCCESS, progress


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """FILE has a word and its IOB2 tag on each line, and a blank line after
each sentence.

example:
  syntagma train entities train.iob2 --output entities.model"""
    _add_epochs(parser)


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """An engine is scored on PER, ORG, LOC and any other labels that FILE has.

examples:
  syntagma evaluate entities dev.iob2 --engine classic --confusion
  syntagma evaluate entities dev.iob2 --model entities.model --against neural
  syntagma evaluate entities train.iob2 --folds 5"""
    annotated.add_engine_arguments(parser)
    _add_epochs(parser)


def _add_epochs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--epochs", type=at_least(1), metavar="N", help=f"passes in training (default: {EPOCHS})"
    )


def train(arguments: argparse.Namespace) -> int:
    sentences = annotated.read_all(arguments.files, read_iob)
    _trained(sentences, arguments).save(arguments.output)
    model = f"a recogniser of {len(_labels(sentences))} types of entity"
    annotated.announce(arguments.output, model, len(sentences))
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    gold = annotated.read_all(arguments.files, read_iob)
    if arguments.folds:
        scoring.cross_validate(
            arguments, gold, lambda known, held_out: _score(held_out, _trained(known, arguments))
        )
    else:
        annotated.refuse(arguments, ["epochs"], "--folds")
        annotated.report(arguments, partial(_score, gold))
    return SUCCESS


def _trained(sentences: Sequence[Labelled], arguments: argparse.Namespace) -> Recogniser:
    with progress("Training") as advance:
        return train_recogniser(sentences, arguments.epochs or EPOCHS, arguments.seed, advance)


def _labels(sentences: Sequence[Labelled]) -> set[str]:
    return {tag[2:] for _, tags in sentences for tag in tags if tag.startswith("B-")}


def _score(gold: Sequence[Labelled], source: Path | Analyzer | Recogniser) -> Result:
    model = load_recogniser(source) if isinstance(source, Path) else source
    scored = _labels(gold).union(NAME_LABELS)

    def find(sentence: Labelled) -> Sequence[Entity]:
        if isinstance(model, Recogniser):
            return model.find(sentence[0])
        return [entity for entity in model.parse(sentence[0]).entities if entity.label in scored]

    return score_entities(gold, annotated.over_each(find, gold))
