"""How the formats' readers scale: on a book, after an edit, and on hostile text.

python -m benchmarks.markup CORPORA [--hostile]
"""

import argparse
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from syntagma.markup import language_for, read_document
from syntagma.text.decoding import read_text

_BOOK_WORDS = 100_000
_EDITS = 20
_LANGUAGES = "plaintext markdown mdx latex rst html asciidoc org typst git-commit python js c"
# Each is repeated without end: openers that nothing closes, and runs that nothing breaks.
_HOSTILE = [
    *"a([{<*_`$\\\"'|=-#>:~+\n\t \u0301\0",
    *("a ", "a.", "a@", "a-", "*a ", "_a ", "[a ", "![", "[[", "<a ", "{{", "{%", "a: ", "- "),
    *("/* ", "<!--", "<code>", "\\a{", "\\a[", "\\(", "#a[", "#a(", ":a:`", "http://", "`a` "),
    *("/*\n\n", "```a\n\n", "- a\n", "a\n", " a\n", "// a\n", "# a\n", ".. a\n", "\\end{a}"),
]
_HOSTILE_SIZE = 4_000
_GROWTH = 4
# Below this, a measurement is mostly noise.
_NOTICEABLE_SECONDS = 0.02


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def book_rows(documents: Path) -> Iterator[str]:
    texts: dict[str, str] = {}
    for path in sorted(documents.iterdir()):
        if language := language_for(path.name):
            texts[language] = texts.get(language, "") + read_text(path) + "\n\n"
    for language, sample in texts.items():
        text = sample * round(_BOOK_WORDS / len(sample.split()))
        read_document(sample, language)
        fresh = cpu_seconds(partial(read_document, text, language))
        document = read_document(text, language)
        places = (text.index(" the ", len(text) * step // _EDITS) for step in range(_EDITS))
        edit = statistics.median(
            cpu_seconds(partial(read_document, f"{text[:at]}s{text[at:]}", language, document))
            for at in places
        )
        words = len(text.split())
        yield f"{language:18} {words:8,} words {fresh * 1e3:6.0f} ms, an edit {edit * 1e3:4.1f} ms"


def hostile_rows() -> Iterator[str]:
    """The cases whose time grows more than twice as fast as their length."""
    for language in _LANGUAGES.split():
        read_document("Warm up.", language)
        for unit in _HOSTILE:
            text = unit * (_HOSTILE_SIZE // len(unit))
            short, long = (
                cpu_seconds(partial(read_document, f"{text * times}a", language))
                for times in (1, _GROWTH)
            )
            if long > max(2 * _GROWTH * short, _NOTICEABLE_SECONDS):
                yield f"{language:12} {unit!r:12} {short:.3f} s, then {long:.3f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--hostile", action="store_true", help="list super-linear cases instead")
    arguments = parser.parse_args()
    for row in hostile_rows() if arguments.hostile else book_rows(arguments.corpora / "documents"):
        print(row, flush=True)


if __name__ == "__main__":
    main()
