"""Scores the checker on every dev set of errors, with the scorer that gave the peers' figures.

python -m benchmarks.errors CORPORA [SET...] [--spelling] [--show]

Each item is checked as a plain-text document of its own, with default settings.
"""

import argparse
import runpy
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from syntagma.markup import language_for, read_document
from syntagma.options import Options
from syntagma.rules.checker import Checker
from syntagma.rules.finding import Finding
from syntagma.text.decoding import read_text

# The four sets of word pairs, pooled.
PAIRS = "pairs"

Summary = dict[str, Any]


@cache
def scorer(corpora: Path) -> SimpleNamespace:
    return SimpleNamespace(**runpy.run_path(str(corpora.parent / "tools" / "score_errors.py")))


def set_names(corpora: Path) -> list[str]:
    return [PAIRS, *sorted(path.name.split(".")[0] for path in corpora.glob("errors/*.dev.*"))]


def load(corpora: Path, name: str) -> list[Any]:
    paths = sorted(corpora.glob(f"errors/{'*-pairs' if name == PAIRS else name}.dev.*"))
    return [item for path in paths for item in scorer(corpora).load_gold(path)]


def checking(options: Options, spelling_only: bool = False) -> Callable[[str], list[Finding]]:
    """A function from a plain text to its findings, which remembers its answers."""
    checker = Checker(options)

    @cache
    def check(text: str) -> list[Finding]:
        document = read_document(text)
        if spelling_only:
            return checker.settle(document, checker.spelling(document))
        return checker.check(document)

    return check


def score(corpora: Path, items: Sequence[Any], findings: Iterable[Iterable[Finding]]) -> Summary:
    tool = scorer(corpora)
    flags = [[tool.Flag(f.start, f.end, f.suggestions) for f in found] for found in findings]
    return dict(tool.score(items, flags).summary())


def measure(corpora: Path, name: str, check: Callable[[str], list[Finding]]) -> dict[str, Summary]:
    """The scorer's summary of one set: for all flags, spelling's, and the confident ones."""
    items = load(corpora, name)
    found = [check(item.text) for item in items]
    spelling = [[f for f in each if f.code.startswith("spelling.")] for each in found]
    views = {
        "all": found,
        "spelling": spelling,
        "confident": [[f for f in each if f.confident] for each in found],
    }
    return {view: score(corpora, items, findings) for view, findings in views.items()}


def flags_in_documents(corpora: Path, options: Options) -> float:
    """Flags per 1,000 words of the well-edited files in `documents`, each read in its format."""
    paths = [path for path in corpora.glob("documents/*") if path.suffix != ".tsv"]
    documents = [read_document(read_text(p), language_for(str(p)) or "plaintext") for p in paths]
    flags = sum(len(Checker(options).check(document)) for document in documents)
    return 1000 * flags / sum(len(document.text.split()) for document in documents)


def _row(name: str, view: str, summary: Summary) -> str:
    rates = (summary[key] for key in ("precision", "recall", "top1", "top5", "f05"))
    cells = ["-" if rate is None else f"{100 * rate:.1f}" for rate in rates]
    noise = summary["flags_per_1000"]
    cells.append("-" if noise is None else f"{noise:.2f}")
    return f"{name:<17}{view:<10}{summary['flags']:>6}" + "".join(f"{cell:>10}" for cell in cells)


def _show_faults(corpora: Path, name: str, check: Callable[[str], list[Finding]]) -> None:
    for item in load(corpora, name):
        found = check(item.text)
        summary = score(corpora, [item], [found])
        if summary["top1"] not in (None, 1) or (found and summary["precision"] != 1):
            wanted = [f"{item.text[e.start : e.end]}>{e.right}" for e in item.edits]
            given = [f"{item.text[f.start : f.end]}>{'|'.join(f.suggestions)}" for f in found]
            print(f"  wanted {wanted}, gave {given}: {item.text}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("sets", nargs="*", metavar="SET", help="such as docs-clean (default: all)")
    parser.add_argument("--spelling", action="store_true", help="run the spelling rule alone")
    parser.add_argument("--show", action="store_true", help="print the items that went wrong")
    parser.add_argument("--engine", choices=("auto", "neural", "classic"), default="auto")
    parser.add_argument("--sensitivity", choices=("low", "normal", "high"), default="normal")
    arguments = parser.parse_intermixed_args()
    corpora = arguments.corpora.resolve()
    if unknown := set(arguments.sets) - set(set_names(corpora)):
        parser.error(f"{corpora / 'errors'} has no dev set called {', '.join(sorted(unknown))}")
    options = Options(engine=arguments.engine, sensitivity=arguments.sensitivity)
    check = checking(options, arguments.spelling)
    headings = ("precision", "found", "first", "in five", "F0.5", "per 1000")
    print(f"{'set':<17}{'flags':<16}" + "".join(f"{heading:>10}" for heading in headings))
    for name in arguments.sets or set_names(corpora):
        for view, summary in measure(corpora, name, check).items():
            if view != "all" or not arguments.spelling:
                print(_row(name, view, summary))
        if arguments.show:
            _show_faults(corpora, name, check)
    if not arguments.spelling:
        print(f"documents: {flags_in_documents(corpora, options):.2f} flags per 1,000 words")


if __name__ == "__main__":
    main()
