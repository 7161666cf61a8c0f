from benchmarks.grammars import classic_f1, dev_trees


def test_the_classic_engines_parseval(corpora):
    assert classic_f1(dev_trees(corpora)) >= 0.70
