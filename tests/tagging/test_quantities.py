import pytest

from syntagma.engines.interface import Entity
from syntagma.tagging.quantities import with_quantities


def found(text, names=()):
    """A word is a proper noun unless a tag follows it after a bar."""
    words, tags = zip(*((*token.split("|"), "NNP")[:2] for token in text.split()), strict=True)
    spans = with_quantities(words, tags, names)
    return [(" ".join(words[first:end]), label) for first, end, label in spans]


@pytest.mark.parametrize(
    ("label", "examples"),
    [
        ("DATE", "March 3 , 2021; Monday , 3rd of May; 2021-03-04; 1990s; last year; June; 44 BC"),
        ("DATE", "three weeks ago; yesterday; Sept. 2019; 19th century; 12/31/99"),
        ("TIME", "10:30 a.m. UTC; 5 pm; noon; 30 seconds; two o'clock"),
        ("MONEY", "$ 5.50; £ 2 million; twenty - five dollars; 30 EUR; $ 40 k"),
        ("PERCENT", "20 %; 3.5 per cent; ten percent"),
        ("QUANTITY", "5 MB; 1,200 square feet; 32 - bit; 20 degrees Celsius; 2048 bytes"),
    ],
)
def test_a_whole_expression_is_found(label, examples):
    for example in examples.split("; "):
        assert found(f"say {example} then") == [(example, label)]


def test_a_year_or_a_doubtful_month_needs_its_context():
    assert found("in 1999 and since May") == [("1999", "DATE"), ("May", "DATE")]
    assert found("port 2000 , May said , in 2000 cases|NNS") == []


@pytest.mark.parametrize("text", ["all 3 may|MD go", "we sat|VBD 2 down", "as one am|VBP I"])
def test_other_senses_are_left_alone(text):
    assert found(text) == []


def test_a_name_wins():
    expected = [("April Smith", "PER"), ("2 days", "DATE")]
    assert found("April Smith 2 days", [Entity(0, 2, "PER")]) == expected
