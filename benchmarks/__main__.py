"""Prints the table of speed and memory, peers included: python -m benchmarks CORPORA

It needs Node.js 20 or newer and Aspell, and installs the other peers into --peers.
"""

import argparse
import statistics
from collections.abc import Callable, Iterator
from pathlib import Path

from platformdirs import user_cache_path

from benchmarks import latency, peers
from syntagma.text.decoding import read_lines

_RUNS = 3
_PARAGRAPHS_PER_GENRE = 150
# The formats that every peer reads.
_COMMON_SUFFIXES = (".md", ".txt")


def _medians(runs: dict[str, Callable[[], float]]) -> dict[str, float]:
    """Taken in turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[run() for run in runs.values()] for _ in range(_RUNS)]
    return dict(zip(runs, map(statistics.median, zip(*rounds, strict=True)), strict=True))


def _comparisons(corpora: Path, folder: Path) -> Iterator[tuple[str, dict[str, float]]]:
    documents = sorted(path for path in corpora.glob("documents/*") if path.suffix != ".tsv")
    spelling = {
        "Syntagma": lambda: peers.syntagma_check(documents, "--only", "spelling").seconds,
        "CSpell": lambda: peers.cspell(folder, documents).seconds,
        "Aspell": lambda: peers.aspell(documents).seconds,
    }
    yield "Spelling with suggestions, seconds", _medians(spelling)
    common = [path for path in documents if path.suffix in _COMMON_SUFFIXES]
    words = sum(len(path.read_text("utf-8").split()) for path in common)
    everything = {
        "Syntagma": lambda: words / peers.syntagma_check(common).cpu_seconds,
        "harper.js": lambda: words / peers.harper(folder, common).cpu_seconds,
    }
    yield "Spelling and grammar, words per CPU second", _medians(everything)
    paragraphs = [
        line
        for path in sorted(corpora.glob("text/dev/*.xz"))
        for line in [*filter(None, read_lines(path))][:_PARAGRAPHS_PER_GENRE]
    ]
    analysis = {
        "Syntagma": lambda: peers.tokens_per_cpu_second(None, paragraphs),
        "spaCy": lambda: peers.tokens_per_cpu_second(folder, paragraphs),
    }
    yield "Tags, entities and dependencies, tokens per CPU second", _medians(analysis)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--peers", type=Path, default=user_cache_path("syntagma-peers"))
    parser.add_argument("--only", choices=("editor", "peers"), help="one half of the table")
    arguments = parser.parse_args()
    corpora, folder = arguments.corpora.resolve(), arguments.peers.resolve()
    if arguments.only != "peers":
        latency.measure(corpora, report=latency.print_row)
    if arguments.only != "editor":
        peers.install(folder)
        for name, figures in _comparisons(corpora, folder):
            shown = (
                f"{who} {figure:,.{2 if figure < 100 else 0}f}" for who, figure in figures.items()
            )
            print(f"{name}: {', '.join(shown)}", flush=True)


if __name__ == "__main__":
    main()
