"""`syntagma train lm` and `syntagma evaluate lm`."""

import argparse
import json
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from syntagma.errors import InputError
from syntagma.evaluation.folds import folds
from syntagma.evaluation.significance import permutation_test
from syntagma.lm import shipped_model, training
from syntagma.lm.arpa import is_arpa
from syntagma.lm.corpus import encode
from syntagma.lm.files import load_model, save_model
from syntagma.lm.model import NgramModel
from syntagma.lm.perplexity import Scored, score
from syntagma.lm.sources import COMPRESSED, language_of, read_sentences
from syntagma.text.decoding import BinaryFileError
from syntagma_server.cli.dispatch import at_least
from syntagma_server.cli.folders import files_in
from syntagma_server.cli.terminal import SUCCESS, complain, printable, progress

_RECIPE_FLAGS = ("order", "smoothing", "min_count", "k", "max_ngrams")


def add_train_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """FILE is text, Markdown or another known format, or a folder of them.

examples:
  syntagma train lm docs/ --output docs.model
  syntagma train lm corpus.txt.xz --order 5 --smoothing katz --output katz.model
  syntagma train lm kenlm.arpa --output imported.model    import an ARPA file
  syntagma train lm docs.model --output docs.arpa.gz      export one"""
    _add_recipe_arguments(parser)
    parser.add_argument(
        "--held-out",
        type=Path,
        action="append",
        metavar="FILE",
        help="tune kneser-ney, interpolated or add-k on this text; may be repeated "
        "(default: kneser-ney is not tuned, and the others set some sentences aside)",
    )


def add_evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = """Prints one line of JSON. A model may also be an ARPA file.

examples:
  syntagma evaluate lm held-out.txt --model docs.model
  syntagma evaluate lm held-out.txt --model katz.model --against kneser-ney.model
  syntagma evaluate lm docs/ --folds 5 --smoothing witten-bell --order 2"""
    group = parser.add_mutually_exclusive_group()
    group.add_argument(
        "--against", type=Path, metavar="MODEL", help="compare with this one, by a permutation test"
    )
    group.add_argument(
        "--folds",
        type=at_least(2),
        metavar="K",
        help="cross-validate: train K models, with the flags below, and score each on the rest",
    )
    parser.add_argument(
        "--seed", type=at_least(0), default=0, help="for folds and permutations (default 0)"
    )
    _add_recipe_arguments(parser)


def _add_recipe_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--smoothing", choices=training.SMOOTHINGS, help="(default kneser-ney)")
    parser.add_argument(
        "--order", type=int, metavar="N", help=f"from 1 to {training.MOST_ORDER} (default 3)"
    )
    parser.add_argument(
        "--min-count", type=at_least(1), metavar="N", help="rarer words are unknown (default 1)"
    )
    parser.add_argument("--k", type=float, help="what add-k adds to each count (default: tuned)")
    parser.add_argument(
        "--max-ngrams",
        type=at_least(1),
        metavar="N",
        help="prune a kneser-ney model to so many n-grams, not counting unigrams",
    )
    parser.add_argument(
        "--pretokenized",
        action="store_true",
        help="each line is a sentence, and white space alone separates its tokens",
    )


def train(arguments: argparse.Namespace) -> int:
    if any(is_arpa(path) or path.suffix == ".model" for path in arguments.files):
        if len(arguments.files) > 1 or _recipe_flags(arguments) or arguments.held_out:
            raise InputError("a model is converted as it is: give one file, and only --output")
        model = load_model(arguments.files[0])
    else:
        model = _trained(arguments)
    with progress("Writing") as advance:
        save_model(model, arguments.output, advance)
    sizes = ", ".join(f"{len(table):,} {n}-grams" for n, table in enumerate(model.tables, 1))
    print(printable(f"Wrote {arguments.output}: {sizes}"))
    return SUCCESS


def _trained(arguments: argparse.Namespace) -> NgramModel:
    recipe = training.Recipe(**_recipe_flags(arguments), seed=arguments.seed)
    if arguments.held_out and (recipe.smoothing not in training.TUNED or recipe.k is not None):
        raise InputError("--held-out tunes only kneser-ney, interpolated, and add-k without --k")
    held_out = encode(_sentences(arguments.held_out, arguments)) if arguments.held_out else None
    corpus = encode(_sentences(arguments.files, arguments))
    with progress("Counting") as advance:
        return NgramModel(training.train(corpus, recipe, held_out, advance).packed())


def evaluate(arguments: argparse.Namespace) -> int:
    if arguments.folds:
        _print(_cross_validated(arguments))
        return SUCCESS
    if flags := _recipe_flags(arguments):
        raise InputError(f"--{next(iter(flags)).replace('_', '-')} applies only with --folds")
    model = load_model(arguments.model) if arguments.model else shipped_model()
    if arguments.against:
        rival, sentences = (
            load_model(arguments.against),
            list(_sentences(arguments.files, arguments)),
        )
        _print(_compared(score(model, sentences), score(rival, sentences), arguments.seed))
    else:
        _print(score(model, _sentences(arguments.files, arguments)).figures())
    return SUCCESS


def _compared(first: Scored, second: Scored, seed: int) -> dict[str, Any]:
    ours, theirs = first.figures(), second.figures()
    if ours["unknown"] != theirs["unknown"]:
        complain("the models know different words, so their perplexities are not comparable")
    if ours["impossible"] or theirs["impossible"]:
        complain("a model gives some words no probability, so there is no permutation test")
        return ours | {"against": theirs}
    return ours | {
        "against": theirs,
        "difference": ours["perplexity"] - theirs["perplexity"],
        "permutation": {"p": permutation_test(first.by_sentence(), second.by_sentence(), seed)},
    }


def _cross_validated(arguments: argparse.Namespace) -> dict[str, Any]:
    if arguments.model:
        raise InputError("--folds trains and scores new models, so it takes no --model")
    recipe = training.Recipe(**_recipe_flags(arguments), seed=arguments.seed)
    sentences = list(_sentences(arguments.files, arguments))
    scores = [
        score(NgramModel(training.train(encode(seen), recipe).packed()), unseen).figures()[
            "perplexity"
        ]
        for seen, unseen in folds(sentences, arguments.folds, arguments.seed)
    ]
    spread = statistics.stdev(scores) if max(scores) < math.inf else None
    return {"perplexity": statistics.fmean(scores), "folds": scores, "deviation": spread}


def _print(record: Mapping[str, Any]) -> None:
    # JSON has no word for infinity, but its readers take this number for it.
    print(json.dumps(record).replace("Infinity", "1e999"))


def _recipe_flags(arguments: argparse.Namespace) -> dict[str, Any]:
    return {
        name: value for name in _RECIPE_FLAGS if (value := getattr(arguments, name)) is not None
    }


def _sentences(given: Sequence[Path], arguments: argparse.Namespace) -> Iterator[list[str]]:
    paths = [path for each in given for path in text_files(each)]
    with progress("Reading") as advance:
        for done, path in enumerate(paths):
            # With one file there is no fraction to show, and the bar only pulses.
            if len(paths) > 1:
                advance(done, len(paths))
            try:
                yield from read_sentences(path, arguments.pretokenized)
            except BinaryFileError as error:
                if path in given:
                    raise
                complain(f"{error}: skipped")


def text_files(path: Path) -> list[Path]:
    """A file itself, or those in a folder that are in a known format, compressed or not."""
    if not path.is_dir():
        return [path]
    found = [Path(name) for name in files_in(str(path), _raise)]
    found += (each for each in sorted(path.rglob("*.*.*")) if _is_packed_text(each))
    if not found:
        raise InputError(f"{path}: no text files in this folder")
    return found


def _is_packed_text(path: Path) -> bool:
    return path.suffix in COMPRESSED and language_of(path) is not None and path.is_file()


def _raise(error: OSError) -> None:
    raise error
