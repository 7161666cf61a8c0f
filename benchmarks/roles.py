"""Span F1 of verbs' arguments on EWT dev, from the words alone: python -m benchmarks.roles CORPORA

An argument is right if its predicate, span and role all are. "C-" and "R-" spans count apart.
"""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from syntagma.corpus.props import PropSentence, read_props
from syntagma.engines.analyzer import analyzer_for
from syntagma.evaluation.scores import Matches
from syntagma.options import EngineName, Options
from syntagma.semantics.roles import Frame, frames_of

DEV = "roles/ewt.dev.props.xz"


class Scores(NamedTuple):
    arguments: Matches
    # Of the verbs that are predicates on both sides.
    roleset_accuracy: float


def score(sentences: Sequence[PropSentence], proposed: Sequence[Sequence[Frame]]) -> Scores:
    wanted, found, rolesets = set(), set(), []
    for number, (sentence, frames) in enumerate(zip(sentences, proposed, strict=True)):
        gold = {f.predicate: f for f in sentence.frames if sentence.xpos[f.predicate][:2] == "VB"}
        spans = ((verb, *span) for verb, frame in gold.items() for span in frame.spans)
        wanted |= {(number, *span) for span in spans if span[-1] not in ("V", "C-V")}
        found |= {(number, f.predicate, *each[:3]) for f in frames for each in f.arguments}
        rolesets += [f.roleset == gold[f.predicate].roleset for f in frames if f.predicate in gold]
    matches = Matches(len(wanted & found), len(found), len(wanted))
    return Scores(matches, sum(rolesets) / len(rolesets))


def measure(corpora: Path, engine: EngineName, every: int = 1) -> Scores:
    sentences = list(read_props(corpora / DEV))[::every]
    analyzer = analyzer_for(Options(engine=engine))
    return score(sentences, [frames_of(analyzer.parse(each.words)) for each in sentences])


def main(corpora: Path) -> None:
    print("engine   precision  recall    F1  rolesets")
    for engine in ("neural", "classic"):
        spans, rolesets = measure(corpora, engine)
        print(
            f"{engine:8} {spans.precision:9.1%} {spans.recall:7.1%} {spans.f1:5.1%} {rolesets:9.1%}"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
