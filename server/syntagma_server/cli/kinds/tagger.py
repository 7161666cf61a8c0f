"""`syntagma train tagger` and `syntagma evaluate tagger`."""

import argparse
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from syntagma.corpus.conllu import TreebankSentence, read_tagged
from syntagma.corpus.untagged import has_tags, read_untagged
from syntagma.engines.analyzer import Analyzer
from syntagma.engines.interface import Tags, Words
from syntagma.errors import InputError
from syntagma.evaluation.annotations import score_tags
from syntagma.evaluation.scores import Result
from syntagma.tagging import methods
from syntagma.tagging.tagger import EPOCHS, Tagger, from_treebank, load_tagger
from syntagma_server.cli import annotated, scoring
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import SUCCESS, progress

_RECIPE_FLAGS = ("method", "epochs", "order", "iterations", "states")


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """FILE is CoNLL-U with UPOS, XPOS or both. An HMM also takes untagged text.

examples:
  syntagma train tagger train.conllu --output tagger.model
  syntagma train tagger train.conllu --method hmm --order 1 --output hmm.model
  syntagma train tagger few.conllu --method hmm --untagged book.txt --output hmm.model
  syntagma train tagger book.txt --method hmm --states 12 --output classes.model"""
    _add_recipe_arguments(parser, "method")


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """examples:
  syntagma evaluate tagger dev.conllu --engine classic --confusion
  syntagma evaluate tagger dev.conllu --model memm.model --against hmm.model
  syntagma evaluate tagger train.conllu --folds 5 --method hmm"""
    annotated.add_engine_arguments(parser)
    parser.add_argument(
        "--layer", choices=Tags._fields, help="the tags to compare and detail (default: upos)"
    )
    _add_recipe_arguments(parser, "with --folds")


def _add_recipe_arguments(parser: argparse.ArgumentParser, title: str) -> None:
    add = parser.add_argument_group(title).add_argument
    add("--method", choices=("memm", "hmm"), help="(default: memm, or hmm with any of its flags)")
    add("--epochs", type=at_least(1), metavar="N", help=f"a MEMM's passes (default: {EPOCHS})")
    add("--order", type=int, choices=(1, 2), help="how many tags back an HMM looks (default: 2)")
    add(
        "--untagged",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="text, or CoNLL-U whose tags are ignored, to re-estimate an HMM on by Baum-Welch",
    )
    add(
        "--iterations",
        type=at_least(1),
        metavar="N",
        help=f"rounds of Baum-Welch (default: {methods.ITERATIONS}; "
        f"{methods.ITERATIONS_FROM_CHANCE} with --states)",
    )
    add(
        "--states",
        type=at_least(2),
        metavar="N",
        help="with only untagged text: find N classes of word from a random start, "
        "rather than start from the shipped tagger's tags",
    )
    add("--pretokenized", action="store_true", help="untagged text has a sentence a line, split")


def train(arguments: argparse.Namespace) -> int:
    treebanks = [path for path in arguments.files if has_tags(path) and not arguments.states]
    texts = [path for path in arguments.files if path not in treebanks] + arguments.untagged
    recipe = _recipe(arguments, texts)
    tagged, untagged = annotated.read_all(treebanks, read_tagged), _untagged(arguments, texts)
    tagger, likelihoods = _trained(tagged, untagged, recipe)
    tagger.save(arguments.output)
    for number, likelihood in enumerate(likelihoods, 1):
        print(f"Baum-Welch round {number}: log likelihood {likelihood:,.1f}")
    name = "a MEMM" if recipe.method == "memm" else f"an HMM of order {recipe.order}"
    model = f"{name} with {len(tagger.model.labels)} tags"
    annotated.announce(arguments.output, model, len(tagged) + len(untagged))
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    gold = annotated.read_all(arguments.files, read_tagged)
    if not arguments.folds:
        annotated.refuse(arguments, [*_RECIPE_FLAGS, "untagged", "pretokenized"], "--folds")
        annotated.report(arguments, partial(_score, gold, arguments.layer))
        return SUCCESS
    recipe = _recipe(arguments, arguments.untagged)
    untagged = _untagged(arguments, arguments.untagged)

    def train_and_score(known: list[TreebankSentence], held_out: list[TreebankSentence]) -> Result:
        return _score(held_out, arguments.layer, _trained(known, untagged, recipe).tagger)

    scoring.cross_validate(arguments, gold, train_and_score)
    return SUCCESS


def _recipe(arguments: argparse.Namespace, texts: Sequence[Path]) -> methods.Recipe:
    hmm_flags = ("order", "untagged", "iterations", "states")
    method = arguments.method or ("hmm" if annotated.given(arguments, *hmm_flags) else "memm")
    if method == "memm":
        annotated.refuse(arguments, hmm_flags, "--method hmm")
        for path in texts:
            raise InputError(f"{path}:1: not CoNLL-U with tags. For plain text, use --method hmm")
    else:
        annotated.refuse(arguments, ["epochs"], "--method memm")
    if not texts:
        annotated.refuse(arguments, ["iterations", "states", "pretokenized"], "untagged text")
    flags = annotated.given(arguments, *_RECIPE_FLAGS)
    flags["method"] = method
    return methods.Recipe(seed=arguments.seed, **flags)


def _untagged(arguments: argparse.Namespace, paths: Sequence[Path]) -> list[Words]:
    return annotated.read_all(paths, partial(read_untagged, pretokenized=arguments.pretokenized))


def _trained(
    tagged: Sequence[TreebankSentence], untagged: Sequence[Words], recipe: methods.Recipe
) -> methods.Trained:
    with progress("Training") as advance:
        return methods.train_tagger(from_treebank(tagged), untagged, recipe, advance)


def _score(
    gold: Sequence[TreebankSentence], layer: str | None, source: Path | Analyzer | Tagger
) -> Result:
    model = load_tagger(source) if isinstance(source, Path) else source

    def tag(sentence: TreebankSentence) -> Tags:
        words = sentence.words
        return model.tag(words) if isinstance(model, Tagger) else model.parse(words).tags

    return score_tags(gold, annotated.over_each(tag, gold), layer)
