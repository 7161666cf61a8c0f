"""Seeded random markup and edits: offsets are sound, and a re-read equals a fresh read."""

import random
from itertools import pairwise

import pytest

from syntagma.markup import LANGUAGES, read_document

COMMON = [
    *["word", "Two words", "é😀", " ", " ", "  ", "\n", "\n", "\n\n", "\n\n", "\r\n", "\r", "\t"]
    * 2,
    *"\0\ud800\f\u2028\u0301\ufeff\ufffc.,:;()[]{}<>*_`'\"\\$#|=-/@!&~%+",
    *["\n    ", "\n- ", "\n> ", "\n1. ", "http://a.b/c", "a@b.org", "syntagma: disable", "```"],
]
MARKDOWN = (
    "\n# ,\n```\n,```{note}\n,\n---\n,---\ntitle: ,\n$$\n,<!--,-->,<b>,</b>,<code>,</code>,<div>,"
    '![,](a),[^a],\n[^a]: ,{{,}},{% if %},{% else %},{# ,#},{/*,*/},\n!!! note ",\n:::tip ,\n: ,'
    '&amp;,\n|a|\n|-|\n,[[,]],<A b={c}>,\nimport ,<img alt=",<pre>,</pre>,<br>,{% comment %},'
    "{% endcomment %},<sup>,</sup>,\n[a]: b\n,][a]"
)
CODE = '//,/*,*/,""",\n# ,\n * ,@param ,Args:,<<EOF\n,\nEOF\n,--,=begin,\n=end,<?php,?>,x = 1;\n'
PIECES = {
    "plaintext": "\n====\n,\n```\n,   ,\nChapter 1\n," + "long " * 25 + "line.\nNext",
    "markdown": MARKDOWN,
    "mdx": MARKDOWN,
    "html": '<p>,</p>,<h1>,</h1>,<!--,-->,<code>,</code>,<script>,</script>,&amp;,<img alt=",<?,?>,'
    '{{,}},{% else %},<i lang="fr">,</i>,<sup>,</sup>,<li>,<br>',
    "latex": "\\section{,\\chapter{,\\footnote{,\\caption{,\\emph{,\\foo,\\item,\\begin{itemize},"
    '\\end{itemize},\\begin{align},\\end{align},\\[,\\],\\"a,\\documentclass,\\begin{document},'
    "\\iffalse ,\\fi ,\\def\\a,\\LaTeX,\\begin{frame},\\enquote{",
    "restructuredtext": "\n===\n,\n---\n,::,\n.. ,\n.. note:: ,\n.. code::,:ref:`,``,\n:param a: ,"
    "\n+-+\n,\n== ==\n,\n>>> ,`_",
    "asciidoc": "\n== ,\n----\n,\n////\n,\n[source]\n,footnote:[,\n|,:: ,<<,>>,\n//,link:a[",
    "org": "\n* ,\n#+begin_src\n,\n#+end_src\n,\n:PROPERTIES:\n,\n:END:,[[,]],[fn::,\n|,\n# ",
    "typst": "\n= ,#foo,#let ,#footnote[,#figure(,#heading[,/*,*/,//",
    "git-commit": "\n# ,\nSigned-off-by: ,fix: ",
}
THOROUGH = [*PIECES, "python", "javascript", "rust", "ruby"]


def noise(rng, language, length):
    own = PIECES.get(language, CODE).split(",")
    return "".join(rng.choice(own if rng.random() < 0.35 else COMMON) for _ in range(length))


def assert_sound(document):
    for earlier, later in pairwise(document.blocks):
        assert earlier.end <= later.start
    assert list(document.comments) == sorted(document.comments)
    assert all(0 <= start <= end <= len(document.text) for start, end in document.comments)
    for block in document.blocks:
        text, runs = block.prose.text, block.prose.runs
        assert runs[0].offset == runs[0].start == 0 <= block.start < block.end <= len(document.text)
        assert text == text.strip(" \t") and "\n" not in text and "\r" not in text
        assert all(earlier.end <= later.start for earlier, later in pairwise(runs))
        for run, end in zip(runs, [*(run.offset for run in runs[1:]), len(text)], strict=True):
            assert run.offset < end and run.start < run.end
            if run.verbatim:
                source = document.text[block.start + run.start : block.start + run.end]
                assert source == text[run.offset : end]


def try_edits(language, seed, edits):
    rng = random.Random(seed)
    document = read_document(noise(rng, language, rng.choice([20, 150])), language)
    for _ in range(edits):
        start = rng.randint(0, len(document.text))
        end = start + rng.choice([0, 0, 1, 3, 20])
        inserted = noise(rng, language, rng.choice([0, 1, 1, 4]))
        text = document.text[:start] + inserted + document.text[end:]
        document, fresh = read_document(text, language, document), read_document(text, language)
        assert (document.blocks, document.comments) == (fresh.blocks, fresh.comments)
        assert_sound(document)


@pytest.mark.parametrize("language", LANGUAGES)
def test_random_edits(language):
    for seed in range(8 if language in THOROUGH else 1):
        try_edits(language, seed, 12 if language in THOROUGH else 2)


@pytest.mark.parametrize(
    ("language", "paragraph"),
    [
        ("plaintext", "Line {}.\n\n"),
        ("markdown", "- Item {}\n"),
        ("python", "# Note {}.\nx = 1\n\n"),
    ],
)
def test_an_edit_keeps_the_prose_of_other_blocks(language, paragraph):
    text = "".join(map(paragraph.format, range(400)))
    before = read_document(text, language)
    after = read_document(text.replace(" 200", " two hundred"), language, before)
    pairs = enumerate(zip(before.blocks, after.blocks, strict=True))
    assert [index for index, (old, new) in pairs if old.prose is not new.prose] == [200]


@pytest.mark.parametrize(
    ("language", "opener", "closer"),
    [("markdown", "```\n", "```\n"), ("latex", "\\iffalse ", "\\fi"), ("js", "/*", "*/")],
)
def test_a_distant_closer_changes_what_came_before(language, opener, closer):
    text = opener + "Some words here.\n\n" * 400
    before = read_document(text, language)
    after = read_document(text + closer, language, before)
    assert after.blocks == read_document(text + closer, language).blocks != before.blocks
