import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.markup import read_document
from syntagma.rules.finding import Finding, locate


def applied(source, old, fix):
    [block] = read_document(source, "markdown").blocks
    start = block.prose.text.index(old)
    found = locate(Finding(start, start + len(old), "code", "", (fix,)), block, source)
    return [source[: found.start] + each + source[found.end :] for each in found.suggestions]


@pytest.mark.parametrize(
    ("source", "old", "fix", "results"),
    [
        ("It is **un**likly.", "unlikly", "unlikely", ["It is **un**likely."]),
        ("A caf&eacute;e here.", "cafée", "café", ["A caf&eacute; here."]),
        ("Open the **the file**.", "the the", "the", ["Open **the file**."]),
        ("**Open the** the file.", "the the", "the", ["**Open the** file."]),
        ("So *it* was made by Ada.", "it was made by Ada", "Ada made it", []),
    ],
)
def test_a_fix_keeps_the_markup(source, old, fix, results):
    assert applied(source, old, fix) == results


@given(*[st.text("ab", min_size=1, max_size=5)] * 3)
def test_a_fix_changes_only_letters(left, right, fix):
    [result] = applied(f"X {left}<b>{right}</b> Y", left + right, fix)
    assert result.replace("<b>", "", 1).replace("</b>", "", 1) == f"X {fix} Y"
