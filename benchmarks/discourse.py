"""Connectives, lexical chains and repeated passages: python -m benchmarks.discourse CORPORA"""

import random
import re
import sys
from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise
from pathlib import Path
from statistics import fmean

from benchmarks.tone import real_documents
from syntagma.corpus.conllu import TreebankSentence, read_conllu
from syntagma.discourse.connectives import connectives_of
from syntagma.discourse.lexical_chains import lexical_chains
from syntagma.engines.analyzer import Analyzer, analyzer_for
from syntagma.evaluation.scores import Matches
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.rules.repetition import repeated_passages
from syntagma.text.prose import Kind
from training.terms import documents_in

# The relations of GUM's rhetorical trees that each of ours covers, by their start.
_GUM_RELATIONS = {
    "addition": ("joint-list", "joint-other", "elaboration"),
    "alternative": ("joint-disjunction", "adversative-antithesis", "adversative-contrast"),
    "concession": ("adversative",),
    "condition": ("contingency",),
    "contrast": ("adversative",),
    "example": ("elaboration", "explanation-evidence"),
    "exception": ("adversative",),
    "purpose": ("purpose",),
    "reason": ("causal", "explanation"),
    "restatement": ("restatement", "elaboration", "explanation"),
    "result": ("causal", "explanation"),
    "sequence": ("joint-sequence", "context-circumstance"),
    "similarity": ("mode-manner", "joint-list"),
    "time": ("context-circumstance", "joint-sequence"),
}
_RELATION = re.compile(r"(?:Discourse=|;)([a-z-]+)(?:_m)?:\d+->[^;|]*")
_MARKER = re.compile(r"(?:dm|orphan)-[^-+]+-(\d+)")
# A planted copy has one word in this many replaced.
_CHANGED_EVERY = 12


def connectives(corpora: Path, analyzer: Analyzer) -> tuple[Matches, float]:
    """Against GUM's discourse markers: which words are cues, and how many get a fitting name."""
    fitting: list[bool] = []
    proposed = gold = 0
    treebank = read_conllu(corpora / "dependencies/gum.dev.conllu.xz")
    for _, group in groupby(treebank, lambda sentence: sentence.document):
        sentences = list(group)
        markers = _markers(sentences)
        gold += len(markers)
        starts = accumulate((len(sentence.words) for sentence in sentences), initial=1)
        for start, sentence in zip(starts, sentences, strict=False):
            for first, end, relation in connectives_of(analyzer.parse(sentence.words)):
                proposed += 1
                if names := [n for at in range(first, end) for n in markers.get(start + at, ())]:
                    fitting.append(any(n.startswith(_GUM_RELATIONS[relation]) for n in names))
    return Matches(len(fitting), proposed, gold), fmean(fitting)


def _markers(sentences: list[TreebankSentence]) -> dict[int, list[str]]:
    """The relations that each marker signals, by its first word's number in the document."""
    markers: dict[int, list[str]] = {}
    for misc in (each for sentence in sentences for each in sentence.misc):
        for relation in _RELATION.finditer(misc):
            for number in _MARKER.findall(relation[0]):
                markers.setdefault(int(number), []).append(relation[1])
    return markers


def chain_links(corpora: Path, analyzer: Analyzer) -> tuple[float, float]:
    """How many links span a gap between sentences, on average: at a heading, and elsewhere."""
    spanning: dict[bool, list[int]] = {True: [], False: []}
    for document in real_documents(corpora):
        parses, opens_section, after_heading = [], [], False
        for sentence in document.sentences:
            if sentence.block.prose.kind != Kind.HEADING and sentence.words:
                parses.append(analyzer.parse(sentence.words))
                opens_section.append(after_heading)
            after_heading = sentence.block.prose.kind == Kind.HEADING
        links = [pair for chain in lexical_chains(parses) for pair in pairwise(chain.sentences)]
        for gap in range(1, len(parses)):
            spanning[opens_section[gap]].append(sum(one < gap <= other for one, other in links))
    return fmean(spanning[True]), fmean(spanning[False])


def planted_repeats(corpora: Path) -> tuple[float, float]:
    """The share of altered copies that are found, and of real paragraphs that are flagged."""
    found = [
        any(each.start == start for each in repeated_passages(read_document(text)))
        for text, start in _with_copies(corpora)
    ]
    documents = list(real_documents(corpora))
    flagged = sum(len(repeated_passages(document)) for document in documents)
    return fmean(found), flagged / sum(len(document.blocks) for document in documents)


def _with_copies(corpora: Path) -> Iterator[tuple[str, int]]:
    """Each document with an altered copy of one paragraph at its end, and where that starts."""
    chance = random.Random(0)
    for paragraphs in documents_in(corpora / "text/dev/reference.txt.xz"):
        if long := [each.split() for each in paragraphs if len(each.split()) >= 40]:
            words, others = chance.choice(long), " ".join(paragraphs).split()
            for index in chance.sample(range(len(words)), len(words) // _CHANGED_EVERY):
                words[index] = chance.choice(others)
            text = "".join(f"{paragraph}\n\n" for paragraph in paragraphs)
            yield text + " ".join(words), len(text)


def main(corpora: Path) -> None:
    analyzer = analyzer_for(Options())
    cues, fitting = connectives(corpora, analyzer)
    print(f"connectives: precision {cues.precision:.1%}, recall {cues.recall:.1%}")
    print(f"connectives: {fitting:.1%} of those found have a fitting relation")
    at_heading, elsewhere = chain_links(corpora, analyzer)
    print(f"lexical chains: {at_heading:.1f} links cross a heading, {elsewhere:.1f} another gap")
    found, flagged = planted_repeats(corpora)
    print(f"repeated passages: {found:.1%} of copies found, {flagged:.1%} of real blocks flagged")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
