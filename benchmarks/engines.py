"""An engine's accuracy on the dev sets: python -m benchmarks.engines CORPORA [--engine classic]

Figures use the corpora's own tokens, except those marked "raw" and GAP, which start from text.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path

import syntagma
from syntagma.analysis import Extent
from syntagma.corpus.conllu import TreebankSentence, read_parsed
from syntagma.corpus.coreference import read_coreference
from syntagma.corpus.gap import read_gap
from syntagma.corpus.iob import read_iob
from syntagma.corpus.trees import read_trees
from syntagma.engines.analyzer import analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.evaluation.annotations import score_dependencies, score_entities, score_tags
from syntagma.evaluation.coreference import score_chains
from syntagma.evaluation.scores import Matches
from syntagma.options import EngineName, Options
from syntagma.syntax.parseval import score_trees
from syntagma.tagging.entities import NAME_LABELS
from syntagma.text.spans import Span
from syntagma.text.tokens import normalize

Figures = dict[str, float]


def _parse(words: Sequence[str], engine: EngineName) -> ParsedSentence:
    return analyzer_for(Options(engine=engine)).parse(tuple(map(normalize, words)))


def treebank(corpora: Path, engine: EngineName, name: str = "ewt") -> Figures:
    gold = list(read_parsed(corpora / f"dependencies/{name}.dev.conllu.xz"))
    parsed = [_parse(sentence.words, engine) for sentence in gold]
    tags = score_tags(gold, [sentence.tags for sentence in parsed]).figures
    arcs = score_dependencies(gold, [sentence.dependencies for sentence in parsed]).figures
    figures = {**tags, **arcs}
    return {f"{name} {key}": figures[key] for key in ("upos", "xpos", "lemma", "uas", "las")}


def entities(corpora: Path, engine: EngineName) -> Figures:
    gold = list(read_iob(corpora / "entities/uner-ewt.dev.iob2.xz"))
    found = [
        [e for e in _parse(words, engine).entities if e.label in NAME_LABELS] for words, _ in gold
    ]
    return {"uner-ewt f1": score_entities(gold, found).figures["f1"]}


def trees(corpora: Path, engine: EngineName) -> Figures:
    gold = read_trees(corpora / "constituency/ewt.nc.dev.trees.xz")
    pairs = [(tree, _parse(tree.leaves(), engine).tree.with_leaves(tree.leaves())) for tree in gold]
    return {"ewt parseval f1": score_trees(pairs).figures["f1"]}


def chains(corpora: Path, engine: EngineName) -> Figures:
    documents = list(read_coreference(corpora / "coreference/ontogum.dev.conll.xz"))
    result = score_chains(documents, analyzer_for(Options(engine=engine)))
    return {"ontogum conll f1": result.figures["conll"]}


def gap(corpora: Path, engine: EngineName) -> Figures:
    """A name is chosen if a mention in the pronoun's chain holds it or lies within it."""

    def aligned(mention: Extent, span: Span) -> bool:
        return (mention.start - span.start) * (mention.end - span.end) <= 0

    answers = []
    for text, pronoun, names in read_gap(corpora / "coreference/gap.dev.tsv.xz"):
        found = syntagma.analyze(text, layers=["chains"], engine=engine).chains or ()
        chain = next((chain for chain in found if Extent(*pronoun) in chain), ())
        answers += [(right, any(aligned(m, span) for m in chain)) for span, right in names]
    gold, chosen = zip(*answers, strict=True)
    return {"gap f1": Matches(answers.count((True, True)), sum(chosen), sum(gold)).f1}


def raw_text(corpora: Path, engine: EngineName) -> Figures:
    """As in the CoNLL 2018 task: EWT's paragraphs go in as text, and units match by their spans."""
    totals = {unit: [0, 0, 0] for unit in ("sentence f1", "token f1", "las")}
    for paragraph in _paragraphs(corpora):
        text = " ".join(sentence.comments["text"] for sentence in paragraph)
        analysis = syntagma.analyze(text, layers=["dependencies"], engine=engine)
        gold = _units([[*zip(s.words, s.heads, s.deprels, strict=True)] for s in paragraph])
        ours = _units(
            [[(t.text, t.head or 0, t.deprel or "") for t in s.tokens] for s in analysis.sentences]
        )
        for total, wanted, found in zip(totals.values(), gold, ours, strict=True):
            counts = len(wanted & found), len(found), len(wanted)
            total[:] = map(sum, zip(total, counts, strict=True))
    return {f"raw ewt {unit}": Matches(*total).f1 for unit, total in totals.items()}


def _paragraphs(corpora: Path) -> Iterator[list[TreebankSentence]]:
    paragraph: list[TreebankSentence] = []
    for sentence in read_parsed(corpora / "dependencies/ewt.dev.conllu.xz"):
        if paragraph and any(key.startswith(("newpar", "newdoc")) for key in sentence.comments):
            yield paragraph
            paragraph = []
        paragraph.append(sentence)
    yield paragraph


def _units(sentences: list[list[tuple[str, int, str]]]) -> list[set[object]]:
    """Sentences, tokens and labelled arcs, placed by counting characters other than spaces."""
    units: list[set[object]] = [set(), set(), set()]
    position = 0
    for sentence in sentences:
        edges = [
            *accumulate((len("".join(word.split())) for word, _, _ in sentence), initial=position)
        ]
        spans = [None, *pairwise(edges)]
        units[0].add((position, edges[-1]))
        units[1].update(spans[1:])
        for span, (_, head, deprel) in zip(spans[1:], sentence, strict=True):
            units[2].add((span, spans[head], deprel.partition(":")[0]))
        position = edges[-1]
    return units


MEASURES: dict[str, Callable[[Path, EngineName], Figures]] = {
    "ewt": treebank,
    "gum": lambda corpora, engine: treebank(corpora, engine, "gum"),
    "entities": entities,
    "trees": trees,
    "chains": chains,
    "gap": gap,
    "raw": raw_text,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--engine", choices=("neural", "classic"), default="neural")
    parser.add_argument("--only", nargs="+", choices=MEASURES, default=list(MEASURES))
    arguments = parser.parse_args()
    for name in arguments.only:
        for measure, figure in MEASURES[name](arguments.corpora, arguments.engine).items():
            print(f"{measure:22} {100 * figure:.1f}", flush=True)


if __name__ == "__main__":
    main()
