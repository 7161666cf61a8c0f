"""`syntagma train grammar` and `syntagma evaluate grammar`."""

import argparse
import math
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import get_args

from syntagma.corpus.trees import read_trees
from syntagma.engines.analyzer import analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.errors import InputError
from syntagma.evaluation.scores import Result
from syntagma.grammars.notation import read_grammar, write_grammar
from syntagma.grammars.parsing import best_tree
from syntagma.grammars.reestimation import reestimate, with_probabilities
from syntagma.grammars.words import words_for
from syntagma.models import shipped
from syntagma.options import EngineName, Options
from syntagma.syntax import MOST_TREE_WORDS
from syntagma.syntax.adaptation import adapt
from syntagma.syntax.annotation import Annotation
from syntagma.syntax.estimation import estimate
from syntagma.syntax.parseval import score_trees
from syntagma.syntax.pcfg import PcfgParser, load_parser
from syntagma.syntax.tree import Tree
from syntagma.syntax.treebank_grammar import is_model, load_grammars, save_grammars
from syntagma.text.decoding import read_lines
from syntagma.text.tokens import normalize, tokenize
from syntagma_server.cli import scoring
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.terminal import SUCCESS, complain, progress

# Gives a tree for a gold tree's words.
_Proposer = Callable[[Tree], Tree]

_ITERATIONS = 10
# An iteration over a treebank model is slow, and the first one makes most of the change.
_MODEL_ITERATIONS = 2
_TRAIN_EXAMPLES = """examples:
  syntagma train grammar treebank.mrg --annotation head --output grammar.model
  syntagma train grammar text.txt --method inside-outside --initial toy.cfg --output toy.pcfg"""
_EVALUATE_EXAMPLES = """examples:
  syntagma evaluate grammar dev.mrg --engine classic
  syntagma evaluate grammar dev.mrg --model parent.model --against plain.model
  syntagma evaluate grammar treebank.mrg --folds 5 --annotation head"""


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _TRAIN_EXAMPLES
    parser.add_argument(
        "--method",
        choices=("treebank", "inside-outside"),
        default="treebank",
        help="count the rules in trees (the default), or learn from a sentence on each line",
    )
    _add_estimation_arguments(parser, "with --method treebank")
    group = parser.add_argument_group("with --method inside-outside")
    group.add_argument(
        "--initial",
        type=Path,
        metavar="GRAMMAR",
        help="a grammar in NLTK's notation, or a model (default: the shipped one); "
        "the output is of the same kind",
    )
    group.add_argument(
        "--iterations",
        type=at_least(1),
        metavar="N",
        help=f"rounds of EM (default: {_ITERATIONS}; {_MODEL_ITERATIONS} for a model)",
    )


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EVALUATE_EXAMPLES
    parser.add_argument(
        "--engine", choices=("classic", "neural"), help="score a shipped engine (default: classic)"
    )
    parser.add_argument(
        "--tags",
        choices=("gold", "predicted"),
        help="parse from the trees' own tags or the classic tagger's "
        "(default: gold with --model or --folds, else predicted)",
    )
    scoring.add_scoring_arguments(parser)
    _add_estimation_arguments(parser, "with --folds")


def _add_estimation_arguments(parser: argparse.ArgumentParser, title: str) -> None:
    group = parser.add_argument_group(title)
    group.add_argument(
        "--annotation",
        choices=get_args(Annotation),
        help="split each label by its parent (the default), its head, both or neither",
    )
    group.add_argument(
        "--min-count",
        type=at_least(1),
        metavar="N",
        help="leave out rules seen fewer times, for a faster parser (default: 1)",
    )


def train(arguments: argparse.Namespace) -> int:
    if arguments.method == "treebank":
        _refuse(arguments, ("initial", "iterations"), "--method inside-outside")
        save_grammars(arguments.output, _estimated(_trees(arguments.files), arguments).grammars)
        return SUCCESS
    _refuse(arguments, ("annotation", "min_count"), "--method treebank")
    if arguments.initial and not is_model(arguments.initial):
        _train_own_grammar(arguments)
    else:
        _adapt_model(arguments)
    return SUCCESS


def evaluate(arguments: argparse.Namespace) -> int:
    trees = _trees(arguments.files)
    own_model = arguments.model or arguments.folds
    gold_tags = arguments.tags == "gold" or bool(own_model and not arguments.tags)
    if arguments.folds:

        def train_and_score(known: list[Tree], held_out: list[Tree]) -> Result:
            return _scored(held_out, _with_tags(_estimated(known, arguments), gold_tags))

        scoring.cross_validate(arguments, trees, train_and_score)
        return SUCCESS
    _refuse(arguments, ("annotation", "min_count"), "--folds")
    if arguments.engine and (arguments.model or gold_tags):
        raise InputError(
            "--engine uses its own tags and models, so it takes no --model or gold tags"
        )
    first = _engine(arguments.engine) if arguments.engine else _model(arguments.model, gold_tags)
    rival = _model(arguments.against, gold_tags) if arguments.against else None
    scoring.report(arguments, _scored(trees, first), _scored(trees, rival) if rival else None)
    return SUCCESS


def _refuse(arguments: argparse.Namespace, names: Sequence[str], needed: str) -> None:
    for name in names:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{name.replace('_', '-')} goes only with {needed}")


def _trees(files: Sequence[Path]) -> list[Tree]:
    if trees := [tree for path in files for tree in read_trees(path)]:
        return trees
    raise InputError(f"{', '.join(map(str, files))}: there are no trees")


def _estimated(trees: Sequence[Tree], arguments: argparse.Namespace) -> PcfgParser:
    annotation: Annotation = arguments.annotation or "parent"
    weighted = [(tree, 1.0) for tree in trees]
    with progress("Counting rules") as advance:
        return PcfgParser(estimate(weighted, annotation, arguments.min_count or 1, advance))


def _lines(files: Sequence[Path]) -> Iterator[str]:
    return (line for path in files for line in read_lines(path) if line.strip())


def _train_own_grammar(arguments: argparse.Namespace) -> None:
    grammar = with_probabilities(read_grammar(arguments.initial), arguments.seed)
    sentences = [words_for(grammar, line) for line in _lines(arguments.files)]
    for iteration in range(1, (arguments.iterations or _ITERATIONS) + 1):
        with progress(f"Iteration {iteration}") as advance:
            grammar, scores = reestimate(grammar, sentences, advance)
        _report_iteration(iteration, scores, len(sentences))
    write_grammar(arguments.output, grammar)


def _adapt_model(arguments: argparse.Namespace) -> None:
    grammar, *coarser = load_grammars(arguments.initial or shipped("pcfg"))
    treebank = grammar.counts
    texts = [[token.text for token in tokenize(line)] for line in _lines(arguments.files)]
    parsed = [_analysed(words, "classic") for words in texts if 0 < len(words) <= MOST_TREE_WORDS]
    sentences = [(sentence.words, sentence.tags.xpos) for sentence in parsed]
    for iteration in range(1, (arguments.iterations or _MODEL_ITERATIONS) + 1):
        with progress(f"Iteration {iteration}") as advance:
            grammar, scores = adapt(grammar, treebank, sentences, advance)
        _report_iteration(iteration, scores, len(texts))
    save_grammars(arguments.output, [grammar, *coarser])


def _report_iteration(iteration: int, scores: Sequence[float], sentences: int) -> None:
    if not scores:
        raise InputError("the initial grammar parses none of the sentences: put one on each line")
    complain(
        f"iteration {iteration}: log-likelihood {math.fsum(scores):.4f} "
        f"over the {len(scores):,} of {sentences:,} sentences that have a parse"
    )


def _analysed(words: Sequence[str], engine: EngineName) -> ParsedSentence:
    return analyzer_for(Options(engine)).parse(tuple(normalize(word) or word for word in words))


def _engine(name: EngineName) -> _Proposer:
    if analyzer_for(Options(name)).engine.name != name:
        raise InputError(f"the {name} engine cannot load, so it cannot be scored")
    return lambda gold: _analysed(gold.leaves(), name).tree


def _model(path: Path | None, gold_tags: bool) -> _Proposer:
    if path is None or is_model(path):
        return _with_tags(load_parser(path), gold_tags)
    grammar = read_grammar(path)
    return lambda gold: best_tree(grammar, gold.leaves())


def _with_tags(parser: PcfgParser, gold_tags: bool) -> _Proposer:
    def propose(gold: Tree) -> Tree:
        if gold_tags:
            return parser.parse(gold.leaves(), gold.tags())
        sentence = _analysed(gold.leaves(), "classic")
        return parser.parse(sentence.words, sentence.tags.xpos)

    return propose


def _scored(trees: Sequence[Tree], propose: _Proposer) -> Result:
    def pairs() -> Iterator[tuple[Tree, Tree]]:
        with progress("Parsing") as advance:
            for done, gold in enumerate(trees, 1):
                yield gold, propose(gold)
                advance(done, len(trees))

    return score_trees(pairs())
