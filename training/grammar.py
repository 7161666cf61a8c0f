"""Learns how far to trust each kind of evidence of a grammar mistake, for both engines.

Evidence looks too good on sentences that its source was trained on. So this uses the halfway
encoder, which has seen no real mistake of grammar, and projects that the language model has not
read.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from syntagma.engines.analyzer import Analyzer, analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.engines.neural import NeuralEngine
from syntagma.lm import shipped_model
from syntagma.markup import read_document
from syntagma.models import shipped
from syntagma.options import Options
from syntagma.rules.grammar.evidence import FEATURES, doubt_after, rows_of
from syntagma.rules.grammar.from_head import KINDS
from syntagma.rules.grammar.proposals import proposals
from syntagma.rules.grammar.weighing import MODEL_KIND, MODEL_VERSION
from syntagma.rules.grammar.written import Change, Written
from syntagma.spelling.corrector import corrector_for
from syntagma.storage.arrays import Array, write_model
from syntagma.text.document import Sentence
from training.encoder import joint
from training.encoder.confusions import real_errors
from training.encoder.corruption import corrected
from training.encoder.errors import folder_arguments
from training.encoder.export import export
from training.manifest import stamp

_UNREAD_PROJECTS = (
    "symfony/",
    "kubernetes/",
    "elixir-lang/",
    "rust-lang/rustc",
    "yiisoft/",
    "emberjs/",
)
_TRIED = 2
_WORTH_TRYING = 0.2
# Pulls the weights of each kind of change towards those that all kinds share.
_OWN_PENALTY = 2.0
_SHARED_PENALTY = 0.1
_NEWTON_STEPS = 25


class Case(NamedTuple):
    rows: Array
    kinds: Array
    # The change that makes the sentence right; one past the last if none is needed.
    answer: int


def _texts(corpora: Path) -> Iterator[tuple[str, str]]:
    """Each sentence as it was, and as it should be; and the right one on its own."""
    for item in real_errors(corpora):
        if item["source"].startswith(_UNREAD_PROJECTS):
            right = corrected(item)["text"]
            yield right, right
            if _is_one_slip(item):
                yield item["text"], right


def _is_one_slip(item: dict[str, Any]) -> bool:
    return [edit["kind"] != "nonword" for edit in item["edits"]] == [True]


def cases(corpora: Path, analyzer: Analyzer) -> Iterator[Case]:
    read = [
        (sentences[0], wanted[0])
        for text, right in _texts(corpora)
        if len(sentences := read_document(text, "markdown").sentences) == 1
        if len(wanted := read_document(right, "markdown").sentences) == 1
    ]
    prepared = analyzer.in_bulk(sentence for sentence, _ in read)
    for sentence, (_, mended) in zip(prepared, read, strict=True):
        yield from _cases_in(sentence, mended, analyzer)


def _cases_in(sentence: Sentence, wanted: Sentence, analyzer: Analyzer) -> Iterator[Case]:
    written, model = Written(sentence, analyzer.parse(sentence.words)), shipped_model()
    for proposal in proposals(written, corrector_for(Options()), model):
        changes = list(proposal.changes)
        mends = [written.tokens_after(change) == wanted.words for change in changes]
        # In a wrong sentence, another change may be just as good a fix, so only this one counts.
        if sentence.text != wanted.text and not any(mends):
            continue
        rows, kinds = rows_of(written, proposal, model)
        if proposal.doubt > _WORTH_TRYING:
            promise = rows[:, FEATURES.index("chance")] + rows[:, FEATURES.index("gain")]
            tried = np.argsort(-promise)[:_TRIED]
            after = [_doubt_after(written, changes[at]) for at in tried]
            rows[:, -1] = max(after)
            rows[tried, -1] = after
        yield Case(rows, kinds, [*mends, True].index(True))


def _doubt_after(written: Written, change: Change) -> float:
    fixed = ParsedSentence(written.tokens_after(change), written.parsed.engine)
    return doubt_after(written, change, fixed)


def fit(taught: list[Case]) -> Array:
    """[kind, feature] weights of a softmax over each case's changes and "no mistake"."""
    width = len(FEATURES)
    # A row has its features twice: in the block that all kinds share, and in its own kind's.
    blocks = np.eye(len(KINDS) + 1)[1:] + np.eye(len(KINDS) + 1)[0]
    parts = [
        (blocks[c.kinds][:, :, None] * c.rows[:, None]).reshape(len(c.rows), -1) for c in taught
    ]
    rows = np.concatenate(parts)
    starts = np.cumsum([0, *map(len, parts)])[:-1]
    owner = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    right = np.concatenate([np.arange(len(case.rows)) == case.answer for case in taught])
    penalty = np.repeat([_SHARED_PENALTY] + [_OWN_PENALTY] * len(KINDS), width)
    weights = np.zeros(rows.shape[1])
    for step in range(_NEWTON_STEPS):
        odds = np.exp(rows @ weights)
        chances = odds / (1 + np.add.reduceat(odds, starts))[owner]
        weighted = rows * chances[:, None]
        means = np.add.reduceat(weighted, starts)
        curvature = weighted.T @ rows - means.T @ means + np.diag(penalty)
        slope = rows.T @ (right - chances) - penalty * weights
        weights += min(0.3 + step / 10, 1) * np.linalg.solve(curvature, slope)
    shared, *own = weights.reshape(-1, width)
    return np.array(shared + np.array(own), np.float32)


def main() -> None:
    given = folder_arguments(__doc__).parse_args()
    halfway = given.work / "halfway.model"
    export(given.corpora, given.pretrained, given.work / joint.HALFWAY, halfway)
    analyzers = analyzer_for(Options(engine="classic")), Analyzer(NeuralEngine(halfway))
    arrays = {each.engine.name: fit(list(cases(given.corpora, each))) for each in analyzers}
    write_model(shipped("grammar"), MODEL_KIND, MODEL_VERSION, {"features": FEATURES}, arrays)
    stamp("grammar", "training.grammar", ["errors/docs.train"])


if __name__ == "__main__":
    main()
