"""Keystrokes that completion saves on the dev text: `python -m benchmarks.completion CORPORA`.

A word costs the letters typed until it is among five suggestions, plus one key, against its length
plus a space. Each sampled word is typed at the end of its document so far, and must be offered with
its own capitals. A phrase takes one of the five places but earns nothing.
"""

import argparse
import random
import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import NamedTuple

from syntagma.completion import complete_at
from syntagma.lm import words_of
from syntagma.lm.words import fold
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.text.decoding import read_text
from syntagma.text.spans import Span
from syntagma.text.tokens import normalize

SUGGESTIONS = 5
_LETTERS_BEFORE_PHRASE = 2


class Page(NamedTuple):
    text: str
    language: str
    # The words to type.
    words: Sequence[Span]


@dataclass
class Tally:
    words: int = 0
    keys: int = 0
    unaided_keys: int = 0

    @property
    def saved(self) -> float:
        return 1 - self.keys / self.unaided_keys


def combined(tallies: Iterable[Tally]) -> Tally:
    return Tally(*map(sum, zip(*map(astuple, tallies), strict=True)))


def page_of(text: str, language: str) -> Page:
    """With every word of its prose."""
    spans = [
        span
        for block in read_document(text, language).blocks
        for word in words_of(block.prose.text)
        if word.text[0].isalpha()
        and text[slice(*(span := block.source(word.start, word.end)))] == word.text
    ]
    return Page(text, language, spans)


def dev_pages(path: Path) -> list[Page]:
    """A corpus file has a paragraph a line, and a blank line between documents."""
    texts = (text.replace("\n", "\n\n") for text in read_text(path).split("\n\n"))
    return [
        Page(text, "plaintext", [Span(a, b) for word, a, b in words_of(text) if word[0].isalpha()])
        for text in texts
    ]


def sampled(pages: Sequence[Page], share: float, seed: int = 0) -> list[Page]:
    draw = random.Random(seed).random
    return [page._replace(words=[span for span in page.words if draw() < share]) for page in pages]


def type_pages(pages: Sequence[Page], options: Options) -> Tally:
    tally = Tally()
    for page in pages:
        document = read_document("", page.language)
        for start, end in page.words:
            word, cost = normalize(page.text[start:end]), end - start + 1
            for offset in range(start, end):
                document = read_document(page.text[:offset], page.language, document)
                offered = complete_at(document, offset, options, SUGGESTIONS)
                if any(normalize(each.text) == word for each in offered):
                    cost = offset - start + 1
                    break
            tally.words += 1
            tally.keys += cost
            tally.unaided_keys += end - start + 1
    return tally


def check_phrases(pages: Sequence[Page]) -> list[bool]:
    """Whether each phrase that is offered after a word's first letters is what the writer wrote."""
    right = []
    for page in pages:
        document = read_document("", page.language)
        for start, end in page.words:
            offset = min(start + _LETTERS_BEFORE_PHRASE, end)
            document = read_document(page.text[:offset], page.language, document)
            ahead = fold(page.text[start : end + 100])
            for each in complete_at(document, offset, Options(), SUGGESTIONS):
                if each.is_phrase:
                    right.append(bool(re.match(rf"{re.escape(fold(each.text))}\b", ahead)))
    return right


def dev_samples(corpora: Path, share: float, seed: int = 0) -> dict[str, list[Page]]:
    return {
        path.name.partition(".")[0]: sampled(dev_pages(path), share, seed)
        for path in sorted((corpora / "text" / "dev").glob("*.txt.xz"))
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--share", type=float, default=0.01, help="of the words, to sample")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--phrases", action="store_true", help="measure phrases instead")
    arguments = parser.parse_args()
    samples = dev_samples(arguments.corpora, arguments.share, arguments.seed)
    if arguments.phrases:
        pages = [page for pages in samples.values() for page in pages]
        right, words = check_phrases(pages), sum(len(page.words) for page in pages)
        print(f"{words:,} words, {len(right):,} phrases offered, {sum(right):,} right")
        return
    tallies = {name: type_pages(pages, Options()) for name, pages in samples.items()}
    print("text         words   saved")
    for name, tally in (tallies | {"all": combined(tallies.values())}).items():
        print(f"{name:10}{tally.words:8,}{tally.saved:8.1%}")


if __name__ == "__main__":
    main()
