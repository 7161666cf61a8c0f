import shutil

import pytest

import syntagma
from syntagma.engines.analyzer import Analyzer
from syntagma.engines.neural import NeuralEngine
from syntagma.errors import ModelError
from syntagma.markup import read_document
from syntagma.models import shipped


@pytest.fixture(scope="module")
def engine():
    return NeuralEngine()


def tokens_of(text, language="markdown"):
    [sentence] = syntagma.analyze(text, language, engine="neural").sentences
    return {token.text: token for token in sentence.tokens}


def test_every_layer_of_a_plain_sentence():
    text = "Ada Lovelace wrote the first program in London."
    [sentence] = syntagma.analyze(text, engine="neural").sentences
    assert [(t.upos, t.head, t.deprel) for t in sentence.tokens[:3]] == [
        ("PROPN", 3, "nsubj"),
        ("PROPN", 1, "flat"),
        ("VERB", 0, "root"),
    ]
    assert [(text[e.start : e.end], e.label) for e in sentence.entities] == [
        ("Ada Lovelace", "PER"),
        ("London", "LOC"),
    ]
    assert sentence.tree.startswith("(ROOT (S (NP (NNP Ada) (NNP Lovelace)) (VP (VBD wrote) (NP")


def test_what_documents_have_and_treebanks_lack():
    assert tokens_of("# Getting Started With Your Project")["Project"].upos == "NOUN"
    assert tokens_of("- Install the package")["Install"].xpos == "VB"
    assert tokens_of("Returns the number of items.")["Returns"].xpos == "VBZ"
    code = tokens_of("Call `open(path)` before reading.")["`open(path)`"]
    assert (code.upos, code.head, code.deprel) == ("NOUN", 1, "obj")


def test_a_sentence_reads_the_same_alone_and_in_a_batch(engine):
    nouns = "dog cat bank river program tree window market".split()
    document = read_document(" ".join(f"The {a} saw an {b} near it." for a in nouns for b in nouns))
    alone, together = Analyzer(engine), Analyzer(engine)
    for sentence in together.in_bulk(document.sentences):
        one, other = (engine.reading(each.parse(sentence.words)) for each in (alone, together))
        assert one[:3] == other[:3]
        assert [s.probability for s in one.suspicions] == pytest.approx(
            [s.probability for s in other.suspicions], abs=0.02
        )


def test_a_sentence_longer_than_the_window_is_one_tree(engine):
    words = tuple(("the cat chased a mouse , and " * 70 + "then it slept .").split())
    parsed = Analyzer(engine).parse(words)
    heads = parsed.dependencies.heads
    assert heads.count(0) == 1
    assert parsed.subtree(heads.index(0)) == list(range(len(words)))
    assert parsed.tree.leaves() == list(words)
    assert parsed.tags.upos[-2] == "VERB"


def test_rival_attachments_come_with_probabilities(engine):
    analyzer = Analyzer(engine)
    sentences = [
        f"They {verb} the {thing} {place} ."
        for verb in ("saw", "discussed", "photographed", "checked")
        for thing in ("man", "plans", "boxes")
        for place in ("with the telescope", "on the hill", "in the office", "from the ship")
    ]
    found = [each for text in sentences for each in analyzer.parse(tuple(text.split())).ambiguities]
    assert found
    for word, chosen, rival in found:
        assert (word, {chosen.head, rival.head}) == (6, {2, 4})
        assert chosen.probability / 2 <= rival.probability <= 1 - chosen.probability + 1e-6
    assert analyzer.parse(("The", "cat", "slept", ".")).ambiguities == ()


def test_a_damaged_graph_is_refused(tmp_path):
    shutil.copy(shipped("encoder"), tmp_path)
    (tmp_path / "encoder.onnx").write_bytes(b"half a file")
    with pytest.raises(ModelError, match=r"encoder\.onnx is damaged"):
        NeuralEngine(tmp_path / "encoder.model")


def test_without_onnxruntime_the_classic_engine_carries_on(cli, tmp_path):
    (tmp_path / "onnxruntime.py").write_text("raise ImportError('no build for this platform')")
    for name in ("a.txt", "b.txt"):
        (tmp_path / name).write_text("The cat slept.")
    done = cli("analyze", "a.txt", "b.txt", "--format", "ptb", env={"PYTHONPATH": str(tmp_path)})
    assert (done.returncode, done.stdout.count("(NP (DT The) (NN cat))")) == (0, 2)
    assert done.stderr.count("no build for this platform") == 1
