"""`syntagma train parser` and `syntagma evaluate parser`."""

import argparse
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from syntagma.corpus.conllu import TreebankSentence, read_parsed
from syntagma.engines.analyzer import Analyzer
from syntagma.engines.interface import Dependencies, Tags
from syntagma.errors import InputError
from syntagma.evaluation.annotations import score_dependencies
from syntagma.evaluation.scores import Result
from syntagma.syntax.arc_eager import DependencyParser, load_dependency_parser
from syntagma.syntax.parser_training import EPOCHS, for_parsing, train_parser
from syntagma.tagging.tagger import from_treebank, held_out_tags, load_tagger
from syntagma_server.cli import annotated, scoring
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import SUCCESS, progress


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """FILE is CoNLL-U with HEAD and DEPREL. Missing tags are predicted.

example:
  syntagma train parser train.conllu --output parser.model"""
    _add_recipe_arguments(parser, "method")


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """examples:
  syntagma evaluate parser dev.conllu --engine classic
  syntagma evaluate parser dev.conllu --model parser.model --tagger tagger.model --against classic
  syntagma evaluate parser train.conllu --folds 5 --tags gold"""
    annotated.add_engine_arguments(parser)
    parser.add_argument(
        "--tags",
        choices=("gold", "predicted"),
        help="what a classic parser reads: the file's tags, or a tagger's (the default)",
    )
    parser.add_argument(
        "--tagger",
        type=Path,
        metavar="MODEL",
        help="predicts those tags (default: the shipped one)",
    )
    _add_recipe_arguments(parser, "with --folds")


def _add_recipe_arguments(parser: argparse.ArgumentParser, title: str) -> None:
    add = parser.add_argument_group(title).add_argument
    add("--epochs", type=at_least(1), metavar="N", help=f"passes in training (default: {EPOCHS})")
    add(
        "--jackknife",
        action="store_true",
        help="learn from the tags of taggers trained on the rest of the data, mistakes included",
    )


def train(arguments: argparse.Namespace) -> int:
    sentences = annotated.read_all(arguments.files, read_parsed)
    parser = _trained(sentences, arguments)
    parser.save(arguments.output)
    model = f"a parser with {len({parser.root_relation, *parser.relations.labels})} relations"
    annotated.announce(arguments.output, model, len(sentences))
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    gold = annotated.read_all(arguments.files, read_parsed)
    if arguments.tags == "gold":
        annotated.refuse(arguments, ["tagger"], "--tags predicted")
    if arguments.folds:
        scoring.cross_validate(
            arguments,
            gold,
            lambda known, held_out: _score(held_out, arguments, _trained(known, arguments)),
        )
    else:
        annotated.refuse(arguments, ["epochs", "jackknife"], "--folds")
        annotated.report(arguments, partial(_score, gold, arguments))
    return SUCCESS


def _trained(
    sentences: Sequence[TreebankSentence], arguments: argparse.Namespace
) -> DependencyParser:
    tags: Sequence[Tags | None] = [None] * len(sentences)
    if arguments.jackknife:
        with progress("Tagging") as advance:
            tags = held_out_tags(from_treebank(sentences), arguments.seed, advance)
    parsed = list(map(for_parsing, sentences, tags))
    with progress("Training") as advance:
        return train_parser(parsed, arguments.epochs or EPOCHS, arguments.seed, advance)


def _score(
    gold: Sequence[TreebankSentence],
    arguments: argparse.Namespace,
    source: Path | Analyzer | DependencyParser,
) -> Result:
    if isinstance(source, Analyzer):
        if arguments.tags != "gold" and not arguments.tagger:
            trees = annotated.over_each(lambda one: source.parse(one.words).dependencies, gold)
            return score_dependencies(gold, trees)
        if source.engine.name != "classic":
            raise InputError("the neural engine reads no tags: choose --model or --engine classic")
        parser = load_dependency_parser()
    else:
        parser = load_dependency_parser(source) if isinstance(source, Path) else source
    tagger = None if arguments.tags == "gold" else load_tagger(arguments.tagger)

    def parse(sentence: TreebankSentence) -> Dependencies:
        words, tags, _ = for_parsing(sentence, tagger.tag(sentence.words) if tagger else None)
        return parser.parse(words, tags)

    return score_dependencies(gold, annotated.over_each(parse, gold))
