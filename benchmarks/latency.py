"""How quickly the language server answers, and its memory, as a client on stdio sees them.

    python -m benchmarks.latency CORPORA

The documents are the first 10,000 and 100,000 words of the technical dev text, as Markdown. The
client asks for semantic tokens throughout, and works in rounds, each in another paragraph: it puts
in a misspelt word, types a letter and asks for completions, and then hovers over that sentence,
which is new to the server. At 100,000 words the rounds start with the first diagnostics, while
the analysis is still running. Timings mean something only on a quiet machine.
"""

import argparse
import os
import random
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.wire import Message, Wire
from syntagma.text.decoding import read_lines
from syntagma.text.tokens import PLACEHOLDER

_SHORT, _LONG = 10_000, 100_000
_TYPOS = "recieve seperate definately occured becuase untill beleive goverment".split()
_MISTAKE = "They was here in a hour, number {}. "
_CAPABILITIES = {
    "general": {"positionEncodings": ["utf-32"]},
    "textDocument": {"hover": {"contentFormat": ["markdown"]}},
}
# In seconds: the time between a fast typist's keys.
_KEYSTROKE = 0.05
_IDLE = 5.0


class Row(NamedTuple):
    name: str
    value: float
    unit: str
    # The most that the value should be, if there is such a figure.
    target: float | None = None


class _Document:
    """A paragraph to a line, with empty lines between."""

    def __init__(self, wire: Wire, uri: str, paragraphs: list[str]) -> None:
        self.wire, self.uri, self.version = wire, uri, 0
        self.lines = [2 * at for at, text in enumerate(paragraphs) if text[:1].isalpha()]
        self.name = {"textDocument": {"uri": uri}}
        wire.open(uri, "\n\n".join(paragraphs))

    def replace(self, line: int, start: int, end: int, text: str) -> None:
        self.version += 1
        place = {"start": _position(line, start), "end": _position(line, end)}
        params = {
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [{"range": place, "text": text}],
        }
        self.wire.notify("textDocument/didChange", params)

    def request(self, method: str, line: int, character: int) -> Message:
        reply = self.wire.request(method, self.name | {"position": _position(line, character)})
        if not reply.get("result"):
            raise RuntimeError(f"{method} gave nothing at line {line}: {reply}")
        return reply

    def await_finding(self, line: int, family: str) -> None:
        while not any(
            each["range"]["start"]["line"] == line and each["code"].startswith(family)
            for each in self.wire.diagnostics(self.uri, self.version)
        ):
            pass

    def settle(self) -> None:
        """Wait until everything is analysed."""
        self.wire.request("textDocument/semanticTokens/full", self.name)
        self.wire.request("textDocument/diagnostic", self.name)

    def close(self) -> None:
        self.wire.notify("textDocument/didClose", self.name)


def _position(line: int, character: int) -> Message:
    return {"line": line, "character": character}


def _paragraphs(corpora: Path, kind: str, words: int) -> list[str]:
    found = []
    for line in filter(None, read_lines(corpora / "text" / "dev" / f"{kind}.txt.xz")):
        found.append(line.replace(PLACEHOLDER, "`code`"))
        if (words := words - len(line.split())) <= 0:
            break
    return found


@contextmanager
def _editing(paragraphs: list[str]) -> Iterator[tuple[_Document, float]]:
    """A new server with the text open, and the seconds from its start to first diagnostics."""
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        wire = Wire(env=os.environ | {"SYNTAGMA_CONFIG_DIR": folder})
        try:
            wire.initialize(_CAPABILITIES, rootUri=Path(folder).as_uri())
            document = _Document(wire, (Path(folder) / "book.md").as_uri(), paragraphs)
            wire.ask("textDocument/semanticTokens/full", document.name)
            wire.diagnostics(document.uri, 0)
            yield document, time.perf_counter() - started
        finally:
            wire.close()


def _rounds(document: _Document, rounds: int) -> dict[str, float]:
    """The 95th percentile of each wait, in milliseconds."""
    waits: defaultdict[str, list[float]] = defaultdict(list)

    @contextmanager
    def timed(name: str) -> Iterator[None]:
        time.sleep(_KEYSTROKE)
        started = time.perf_counter()
        yield
        waits[name].append(1000 * (time.perf_counter() - started))

    chosen = random.Random(0).sample(document.lines, 2 * rounds)
    for number, (line, other) in enumerate(zip(chosen[::2], chosen[1::2], strict=True)):
        start = f"We {_TYPOS[number % len(_TYPOS)]} the "
        with timed("spelling"):
            document.replace(line, 0, 0, start + " ")
            document.await_finding(line, "spelling.")
        with timed("completion"):
            document.replace(line, len(start), len(start), "spcdm"[number % 5])
            document.request("textDocument/completion", line, len(start) + 1)
        with timed("hover"):
            document.request("textDocument/hover", line, (0, 4, len(start) - 2)[number % 3])
        with timed("grammar"):
            document.replace(other, 0, 0, _MISTAKE.format(number))
            document.await_finding(other, "grammar.")
        document.wire.ask("textDocument/semanticTokens/full", document.name)
    return {name: statistics.quantiles(times, n=20)[-1] for name, times in waits.items()}


def _latency_rows(waits: dict[str, float], when: str, slack: int) -> list[Row]:
    targets = {
        "spelling": ("Edit to spelling diagnostic", 30),
        "completion": ("Edit to completion", 10),
        "hover": ("Hover on a new sentence", 100),
        "grammar": ("Edit to grammar diagnostic", 300),
    }
    return [
        Row(f"{name}, {when}, 95th percentile", waits[key], "ms", slack * target)
        for key, (name, target) in targets.items()
    ]


def _megabytes(wire: Wire, peak: bool = False) -> float:
    """Resident memory. The peak is Linux's own record of it."""
    if not peak:
        return float(psutil.Process(wire.process.pid).memory_info().rss) / 1e6
    status = Path(f"/proc/{wire.process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def _idle_share(wire: Wire) -> float:
    process = psutil.Process(wire.process.pid)
    time.sleep(_IDLE / 2)
    process.cpu_percent()
    return float(process.cpu_percent(_IDLE))


def _churn(document: _Document, others: list[str], edits: int, files: int) -> None:
    """Type and delete letters all over the text; open other files, analyse and close them."""
    generator = random.Random(edits)
    for _ in range(edits // 10):
        line = generator.choice(document.lines)
        for at in range(5):
            document.replace(line, at, at, generator.choice("etaoinshr "))
        document.wire.diagnostics(document.uri, document.version)
        for at in reversed(range(5)):
            document.replace(line, at, at + 1, "")
    for number in range(files):
        other = _Document(document.wire, f"{document.uri}.{number}.md", others[number::files])
        other.settle()
        other.close()
    document.settle()


def _short_document(corpora: Path, rounds: int, edits: int, files: int) -> Iterator[Row]:
    paragraphs, starts = _paragraphs(corpora, "tech", _SHORT), []
    for _ in range(4):
        with _editing(paragraphs) as (_, seconds):
            starts.append(seconds)
    with _editing(paragraphs) as (document, seconds):
        start = statistics.median([*starts, seconds])
        yield Row("Process start to first diagnostics, 10,000 words, median of 5", start, "s", 1)
        document.settle()
        yield from _latency_rows(_rounds(document, rounds), "10,000 words", 1)
        document.settle()
        yield Row("Peak memory, 10,000 words", _megabytes(document.wire, peak=True), "MB", 300)
        yield Row("CPU when idle", _idle_share(document.wire), "%")
        for half, kind in enumerate(("general", "reference"), 1):
            _churn(document, _paragraphs(corpora, kind, 100 * files), edits // 2, files // 2)
            name = f"Memory after {half * edits // 2:,} edits and {half * files // 2} files"
            yield Row(name, _megabytes(document.wire), "MB", 300)


def _long_document(corpora: Path, rounds: int) -> Iterator[Row]:
    with _editing(_paragraphs(corpora, "tech", _LONG)) as (document, _):
        yield from _latency_rows(_rounds(document, rounds), "100,000 words, first analysis", 2)
        document.settle()
        yield Row("Peak memory, 100,000 words", _megabytes(document.wire, peak=True), "MB", 450)


def measure(
    corpora: Path,
    rounds: int = 60,
    edits: int = 20_000,
    files: int = 200,
    report: Callable[[Row], object] = lambda _: None,
) -> list[Row]:
    """Every row of the table. `report` sees each as soon as it is known."""
    rows = []
    for part in (_short_document(corpora, rounds, edits, files), _long_document(corpora, rounds)):
        for row in part:
            report(row)
            rows.append(row)
    return rows


def print_row(row: Row) -> None:
    target = f"(at most {row.target:g})" if row.target else ""
    print(f"{row.name:<76}{row.value:8.{2 if row.unit == 's' else 1}f} {row.unit:<3}{target}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--rounds", type=int, default=60)
    parser.add_argument("--edits", type=int, default=20_000)
    parser.add_argument("--files", type=int, default=200)
    given = parser.parse_args()
    measure(given.corpora, given.rounds, given.edits, given.files, print_row)


if __name__ == "__main__":
    main()
