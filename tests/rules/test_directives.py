import re

import pytest

from syntagma.markup import read_document
from syntagma.rules.directives import directives_of
from syntagma.rules.finding import Finding


def shown(text, language, code="spelling.misspelling"):
    """The numbers of the words w1, w2... whose findings are not silenced."""
    directives = directives_of(read_document(text, language))
    words = re.finditer(r"\bw(\d)", text)
    return "".join(w[1] for w in words if not directives.silences(Finding(*w.span(), code, "")))


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("md", "w1 <!-- syntagma: disable --> w2\n\n<!-- syntagma: enable -->\nw3", "13"),
        ("md", "w1\nw2 <!-- syntagma: disable-line -->\nw3", "13"),
        ("md", "<!-- syntagma: disable-next-line -->\n\nw1\nw2", "2"),
        ("md", "<!--\nsyntagma: disable-next-line\n-->\nw1\nw2", "2"),
        ("md", "<!-- syntagma: disable grammar -->\nw1", "1"),
        ("md", "<!-- syntagma: disable style, spelling.* -- quoted -->\nw1", ""),
        ("md", "<!-- syntagma: disable --> w1 <!-- syntagma: enable spelling --> w2", "2"),
        ("md", "`<!-- syntagma: disable -->` syntagma: disable w1", "1"),
        ("md", "```\n<!-- syntagma: disable -->\n{# syntagma: disable #}\n```\nw1", "1"),
        ("md", "[//]: # (syntagma: disable)\n\nw1", ""),
        ("md", "<!-- cSpell:disable --> w1 <!-- spell-checker: enable --> w2", "2"),
        ("md", "<!-- cspell:disable-next -->\nw1\nw2", "2"),
        ("mdx", "{/* syntagma: disable-next-line */}\nw1\nw2", "2"),
        ("text", "w1\nsyntagma: disable-next-line\nw2\nw3 (syntagma: disable-line)\nw4", "14"),
        ("tex", "w1 % syntagma: disable-line\nw2", "2"),
        ("rst", "w1\n\n.. syntagma: disable\n\nw2", "1"),
        ("html", "<p>w1</p><!-- syntagma: disable --><p>w2</p>", "1"),
        ("adoc", "w1\n// syntagma: disable\nw2", "1"),
        ("org", "w1\n# syntagma: disable\nw2", "1"),
        ("typst", "w1 /* syntagma: disable */ w2", "1"),
        ("gitcommit", "w1\n\n# syntagma: disable\nw2", "1"),
        ("py", "# w1\n# syntagma: disable-next-line\n# w2\n# w3\n'syntagma: disable' # w4", "134"),
    ],
)
def test_directives_silence_what_they_name(language, text, expected):
    for line_end in ("\n", "\r\n", "\r"):
        assert shown(text.replace("\n", line_end), language) == expected


def test_cspells_directives_leave_grammar_alone():
    assert shown("<!-- cspell:disable -->\nw1", "md", "grammar.article") == "1"


def test_words():
    text = "<!-- syntagma: words qa qb -->\n\n<!-- cspell:ignore qc, qd\nqe -->"
    assert directives_of(read_document(text, "md")).words == {"qa", "qb", "qc", "qd"}
