from benchmarks.completion import combined, dev_samples, type_pages
from syntagma.lm import shipped_model
from syntagma.lm.perplexity import score
from syntagma.lm.sources import read_sentences
from syntagma.options import Options


def test_keystrokes_saved(corpora):
    samples = dev_samples(corpora, share=0.003).values()
    assert combined(type_pages(pages, Options()) for pages in samples).saved >= 0.62


def test_the_shipped_models_perplexity(corpora):
    sentences = read_sentences(corpora / "text" / "dev" / "fiction.txt.xz")
    assert score(shipped_model(), sentences).figures()["perplexity"] < 190
