from itertools import permutations

import numpy as np
import pytest

import syntagma
from syntagma.discourse.coreference import chain_at, find_chains, linking
from syntagma.engines.analyzer import analyzer_for
from syntagma.evaluation.coreference import best_alignment, conll_scores
from syntagma.markup import read_document
from syntagma.options import Options

engines = pytest.mark.parametrize("engine", ["classic", "neural"])


def chains(text, engine):
    found = syntagma.analyze(text, layers=["chains"], engine=engine).chains
    return [[text[mention.start : mention.end] for mention in chain] for chain in found]


@engines
def test_pronouns_agree_with_their_antecedents_across_paragraphs(engine):
    text = "Mrs. Hale bought two old books.\n\nShe read them twice. Her brother was bored."
    assert chains(text, engine) == [["Mrs. Hale", "She", "Her"], ["two old books", "them"]]


@engines
def test_an_it_that_refers_to_nothing_is_left_out(engine):
    assert chains("The server crashed. It is important to save often.", engine) == []
    assert chains("The server crashed. It restarted at noon.", engine) == [["The server", "It"]]


@engines
def test_a_name_is_recognised_from_afar(engine):
    filler = " ".join(f"Rain fell for {hours} hours." for hours in range(2, 90))
    text = f"Maria Okafor arrived on a ship. {filler} Then Okafor spoke."
    assert ["Maria Okafor", "Okafor"] in chains(text, engine)


@engines
def test_the_chain_under_a_cursor(engine):
    document = read_document("The old ship sank. It was heavy. Nobody cared.")
    analyzer = analyzer_for(Options(engine=engine))
    for reach in (None, 2):
        chain = chain_at(document, analyzer, document.text.index("old"), reach)
        assert [document.text[slice(*each.span)] for each in chain] == ["The old ship", "It"]
    assert chain_at(document, analyzer, document.text.index("sank")) is None


def test_an_edit_scores_only_the_sentences_near_it(monkeypatch):
    text = " ".join(f"Clerk {number} found the key, and she hid it." for number in range(150))
    analyzer = analyzer_for(Options(engine="classic"))
    find_chains(read_document(text), analyzer)
    scored, sieve = [], linking.sieve_scores
    monkeypatch.setattr(linking, "sieve_scores", lambda pairs: scored.append(1) or sieve(pairs))
    find_chains(read_document(text.replace("Clerk 70 found", "Clerk 70 lost")), analyzer)
    assert 0 < len(scored) < 15


def test_scores_match_the_worked_example_of_the_reference_scorer():
    # Pradhan et al. 2014, "Scoring coreference partitions of predicted mentions".
    scores = conll_scores([(["abc", "defg"], ["ab", "cd", "fghi"])])
    assert [scores[name] for name in ("muc", "b_cubed", "ceaf_e")] == pytest.approx(
        [0.4, 0.4545, 0.52], abs=1e-3
    )


def test_the_alignment_is_the_best_one():
    generator = np.random.default_rng(0)
    for _ in range(40):
        similarity = generator.random((generator.integers(1, 5), 5)).round(1)
        rows = range(len(similarity))
        best = max(
            similarity[rows, list(order)].sum() for order in permutations(range(5), len(rows))
        )
        assert best_alignment(similarity) == pytest.approx(best)
        assert best_alignment(similarity.T) == pytest.approx(best)
