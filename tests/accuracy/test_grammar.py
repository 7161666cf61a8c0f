import pytest

from benchmarks import errors
from syntagma import Options


@pytest.fixture(scope="module")
def check():
    return errors.checking(Options())


@pytest.mark.parametrize(
    ("name", "found", "first"), [("docs-realword", 0.6, 0.56), ("docs-grammar", 0.45, 0.43)]
)
def test_mistakes_are_found_and_fixed(corpora, check, name, found, first):
    summary = errors.measure(corpora, name, check)["all"]
    assert summary["recall"] >= found
    assert summary["top1"] >= first


@pytest.mark.parametrize("name", ["docs-clean", "cweb-clean"])
def test_clean_text_stays_quiet(corpora, check, name):
    assert errors.measure(corpora, name, check)["all"]["flags_per_1000"] <= 3.2


def test_real_documents_stay_quiet(corpora):
    assert errors.flags_in_documents(corpora, Options()) <= 2.2
