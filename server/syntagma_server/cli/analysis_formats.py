"""The ways that `syntagma analyze` prints an analysis."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from itertools import pairwise
from typing import NamedTuple

from syntagma.analysis import Analysis, AnalyzedSentence, Argument, Extent, NamedEntity
from syntagma.corpus.trees import parse_tree
from syntagma_server.cli.terminal import print_json, printable
from syntagma_server.drawing import svg
from syntagma_server.drawing import text as drawn

_EMPTY = "_"


class AnalyzedFile(NamedTuple):
    path: str
    text: str
    analysis: Analysis
    layers: frozenset[str]

    def quote(self, span: Extent | NamedEntity | Argument | AnalyzedSentence) -> str:
        return _one_line(self.text[span.start : span.end])


def _one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def write_json(file: AnalyzedFile) -> None:
    def plain(value: object) -> object:
        if isinstance(value, tuple):
            return [plain(each) for each in value]
        if not is_dataclass(value):
            return value
        return {
            field.name: plain(content)
            for field in fields(value)
            if (content := getattr(value, field.name)) is not None
            or (field.name == "sense" and "senses" in file.layers)
        }

    record = {"path": file.path, "sentences": plain(file.analysis.sentences)}
    if file.analysis.chains is not None:
        record["chains"] = plain(file.analysis.chains)
    print_json(record)


def write_brackets(file: AnalyzedFile) -> None:
    for sentence in file.analysis.sentences:
        print(printable(sentence.tree or ""))


def write_conllu(file: AnalyzedFile) -> None:
    for number, sentence in enumerate(file.analysis.sentences, 1):
        if number == 1:
            print(f"# newdoc id = {printable(file.path)}")
        tokens = sentence.tokens
        # What lies between two tokens is white space, markup, or both.
        spaced = [any(map(str.isspace, file.text[a.end : b.start])) for a, b in pairwise(tokens)]
        forms = [_one_line(token.text) or _EMPTY for token in tokens]
        text = "".join(form + " " * space for form, space in zip(forms, [*spaced, 0], strict=True))
        print(f"# sent_id = {printable(file.path).replace(' ', '_')}-{number}\n# text = {text}")
        for index, token in enumerate(tokens):
            notes = [
                f"NER={'B' if token.start == entity.start else 'I'}-{entity.label}"
                for entity in sentence.entities or ()
                if entity.start <= token.start < entity.end
            ]
            notes += [f"Sense={token.sense}"] * bool(token.sense)
            notes += ["SpaceAfter=No"] * (index < len(spaced) and not spaced[index])
            lemma = token.lemma and _one_line(token.lemma)
            cells = [index + 1, forms[index], lemma, token.upos, token.xpos, None, token.head]
            cells += [token.deprel, None, "|".join(notes)]
            print(*(_EMPTY if cell in (None, "") else cell for cell in cells), sep="\t")
        print()


def write_text(file: AnalyzedFile) -> None:
    line_starts = [0, *(found.end() for found in re.finditer(r"\r\n?|\n", file.text))]
    for sentence in file.analysis.sentences:
        line = bisect_right(line_starts, sentence.start)
        heading = f"{printable(file.path)}:{line}: {file.quote(sentence)}"
        print(heading, *filter(None, _sections(file, sentence)), sep="\n\n", end="\n\n")
    if file.analysis.chains:
        print("Chains")
        for chain in file.analysis.chains:
            mentions = (f"{file.quote(m)} ({bisect_right(line_starts, m.start)})" for m in chain)
            print(f"  {', '.join(mentions)}")


def _sections(file: AnalyzedFile, sentence: AnalyzedSentence) -> Iterator[str]:
    if sentence.tree:
        yield drawn.constituency(parse_tree(sentence.tree))
    if "dependencies" in file.layers:
        yield drawn.dependencies(*_dependency_columns(sentence))
    elif "tags" in file.layers or not file.layers:
        tagged = ((token.text, token.upos) for token in sentence.tokens)
        yield printable(" ".join("/".join(filter(None, pair)) for pair in tagged))
    notes = {
        "Entities": [f"{file.quote(each)} ({each.label})" for each in sentence.entities or ()],
        "Senses": [printable(token.sense) for token in sentence.tokens if token.sense],
        "Frames": [
            f"{printable(frame.roleset)}("
            + ", ".join(f"{each.role}: {file.quote(each)}" for each in frame.arguments)
            + ")"
            for frame in sentence.frames or ()
        ],
        "Tone": [] if sentence.sentiment is None else [f"{sentence.sentiment:+.2f}"],
    }
    yield "\n".join(f"{title}: {'; '.join(items)}" for title, items in notes.items() if items)


def _dependency_columns(
    sentence: AnalyzedSentence,
) -> tuple[list[str], list[str], list[int], list[str]]:
    tokens = sentence.tokens
    return (
        [token.text for token in tokens],
        [token.upos or "" for token in tokens],
        [token.head or 0 for token in tokens],
        [token.deprel or "" for token in tokens],
    )


class Picture:
    """One SVG for every file, since two in a row would be no SVG at all."""

    def __init__(self) -> None:
        self._trees: list[str] = []

    def add(self, file: AnalyzedFile) -> None:
        for sentence in file.analysis.sentences:
            if sentence.tree:
                self._trees.append(svg.constituency(parse_tree(sentence.tree)))
            if "dependencies" in file.layers:
                self._trees.append(svg.dependencies(*_dependency_columns(sentence)))

    def write(self) -> None:
        print(svg.stack(self._trees))
