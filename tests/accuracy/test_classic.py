from benchmarks.engines import entities, treebank


def test_tags_lemmas_and_dependencies(corpora):
    figures = treebank(corpora, "classic")
    assert figures["ewt upos"] >= 0.955
    assert figures["ewt lemma"] >= 0.974
    assert figures["ewt las"] >= 0.82


def test_entities(corpora):
    assert entities(corpora, "classic")["uner-ewt f1"] >= 0.69
