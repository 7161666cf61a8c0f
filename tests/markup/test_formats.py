"""What each format takes for prose. In expectations, `@` is a placeholder, and `|` ends a block."""

import pytest

from syntagma.errors import InputError
from syntagma.markup import MOST_CHARACTERS, language_for, read_document
from syntagma.text.prose import Kind
from syntagma.text.tokens import PLACEHOLDER

MARKS = {Kind.PARAGRAPH: "", Kind.COMMENT: "", Kind.LIST_ITEM: "- ", Kind.TABLE_CELL: "T "}

PLAIN = [
    ("The tide came\nin at night.\n\nIt left.", "The tide came in at night.|It left."),
    ("Title\n=====\nText.\n\nPart\n----\n", "# Title|Text.|## Part"),
    ("2.1 The first steps\n\nGo.", "## The first steps|Go."),
    ("CHAPTER IV\n\nThe cat sat on", "# CHAPTER IV|The cat sat on"),
    ("Buy:\n- two eggs\n  and milk\n- tea\n1. Go", "Buy:|- two eggs and milk|- tea|- Go"),
    ("Buy milk\nWalk the dog", "Buy milk|Walk the dog"),
    ("Run:\n\n    int x = f(y);\n    x++;\n\n    mkdr barr\n\nDone.", "Run:|Done."),
    ("    An indented quotation is\n    still prose.", "An indented quotation is still prose."),
    ("+----+   +---+\n| ab |-->| c |\n+----+   +---+\n\nText.", "T ab|T c|Text."),
    ("\x1b[32mAll\x1b[0m is well.", "All is well."),
    ("> He said\n> so.\nNo.", "He said so.|No."),
    ("Name     Size\nfig      small", "T Name|T Size|T fig|T small"),
    ("See <https://a.org/b_(c)>, `x y` or a@b.org.", "See @, @ or @."),
    ("It is *very* _odd_, 2 * 3 * a_b_c.", "It is very odd, 2 * 3 * a_b_c."),
    ("```\nfoo bar\n\nbaz qux\n```\nText.", "Text."),
    ("```\nfoo bar\n\nText.", "Text."),
    ("Text. # syntagma: words qzx\n", "Text."),
]
MARKDOWN = [
    ("# One `x` {#id}\n\nTwo\n---\n\n### Three ###", "# One @|## Two|### Three"),
    ("That is **un**likely, caf&eacute; \\*é\\*.", "That is unlikely, café *é*."),
    ("> a\n> b  \n> c\n\n- [x] d\n  e\n\n  f", "a b c|- d e|- f"),
    ("| a | b |\n|---|---|\n| c \\| | d |", "T a|T b|T c ||T d"),
    ("A [b](c 'd'), [e][f], <http://g.h> and grid[i][j].\n\n[f]: x", "A b, e, @ and @."),
    ("Many `int`s, $x_1$ and \\(y\\) cost $5 or $6.", "Many @, @ and @ cost $5 or $6."),
    ("It is[^a] so.[^b] See [@key, p. 2].\n\n[^a]: Note.", "It is so. See @.|Note."),
    ("A <!-- b --> c <!-- d -->, (<a id=e></a> f).", "A c, (f)."),
    ("Press <kbd>Ctl</kbd> <b>now</b><br>or <name>.", "Press @ now or @."),
    ("<details>\n<summary>More</summary>\n<p>Text</p>\n</details>", "L More|Text"),
    (
        "[![Build](a)](b) ![Docs](c)\n\nPress ![the gear](d) now.",
        "L Build|L Docs|Press @ (the gear) now.",
    ),
    ("---\ntitle: 'It''s'\nslug: qz\n---\nText.", "L It's|Text."),
    ('+++\ndescription = "A page"\n\nx = 1\n+++\nText.', "L A page|Text."),
    ("---\n\nText.\n\n---\n", "Text."),
    ("We get\n$$\na\n\n- b\n$$\nhere.", "We get @ here."),
    ("Hi {{ a.b | c }}, {% if d %}he{% else %}she{% endif %} said.", "Hi @, he/she said."),
    ("{% highlight c %}\nint a;\n\nfoo\n{% endhighlight %}\nText.", "Text."),
    ('{{% note %}}\nSee {{< ref "a" >}}.\n{{% /note %}}', "See @."),
    ("(a/b)=\n# T\n\n```{note}\n:class: x\n\nSee {ref}`y`.\n```", "# T|See @."),
    ("```{code-block} c\nint foo\n```\n\n    bar baz\n", ""),
    ('!!! note "Mind"\n\n    The gap.\n\n:::tip[Try]\nThis.\n:::', "L Mind|The gap.|L Try|This."),
    ("> [!NOTE]\n> See [[Page]] or [[a|this]] :tada:", "See @ or this @"),
    (":warning: Use <T> or H<sub>2</sub>O", "@ Use @ or @"),
    ("\ufeff---\ntitle: A\n\nb: c\n---\n# D", "L A|# D"),
    ("Term\n: Its meaning", "Term|- Its meaning"),
    ("```sh\nunclosed\n\nText.", "Text."),
    ("<!-- unclosed\n\nText.\n\n<script>\n\nMore.", "unclosed|Text.|More."),
]
MDX = [
    ("import A from 'a'\n\n<Tabs a={{b: 1}}>\n\n    Some {x.y} text.\n\n</Tabs>", "Some @ text."),
    ("A <B c='d'>e</B> <Icon /> {/* f */} g.", "A e @ g."),
]
LATEX = [
    ("\\chapter{A}\\section*{B \\emph{c}}\nD.\n\n\\subsection[s]{E}", "# A|## B c|D.|### E"),
    ("\\documentclass{a}\n\n\\title{T}\\foo{b c} d\n\\begin{document}\nText.", "L T|Text."),
    ("na\\\"ive, gar\\c{c}on, Stra\\ss e, 5\\% --- ``so''", "naïve, garçon, Straße, 5% — “so”"),
    ("See~\\ref{a} \\label{b}, \\cite[p.~1]{c} and the $n$th \\verb|}|.", "See @, @ and the @ @."),
    ("We get\n\\begin{align}\na\n\nb.\n\\end{align}\nSo \\[x,\\] too.", "We get @. So @, too."),
    ("It\\footnote{Or not.} is \\textcolor{red}{so}. % no\nYes.", "It (Or not.) is so. Yes."),
    ("\\begin{itemize}\\item a\n\nb \\item[T] c\\end{itemize} D.", "- a|- b|L T|- c|D."),
    ("\\begin{tabular}{ll}a & b \\\\ \\hline c & d\\end{tabular}", "T a|T b|T c|T d"),
    ("\\begin{figure}[h]\\includegraphics{a}\\caption{Cap}\\end{figure}", "L Cap"),
    ("A \\mine{key} and \\mine{two words}, \\href{a%b}{link}.", "A @ and two words, link."),
    ("\\newcommand{\\a}[1]{b c}\\def\\d#1{e f}\\iffalse g\n\nh\\fi Text.", "Text."),
    ("\\begin{block}{The title}Text.\\end{block}", "The title|Text."),
    ("\\begin{verbatim}\na\n\nb\n\\end{verbatim}\nText.", "Text."),
    ("\\caption{A $b\n\nText.\n\n\\begin{equation} c\n\nMore.", "L A b|Text.|More."),
]
RST = [
    ("===\n A\n===\n\nB\n==\n\nText.\n\nC\n---\n\nD\n===", "# A|## B|Text.|### C|## D"),
    ("Use :func:`a`, ``b``, `c <d>`_, e_ and |f| [1]_.", "Use @, @, c, e and @."),
    ("Like this::\n\n    foo bar\n\n    baz\n\nOr ::\n\n  qux\n\nEnd.", "Like this:|Or|End."),
    (".. note:: Mind\n   the gap.\n\n   More.\n\n.. code:: c\n\n   foo", "Mind the gap.|More."),
    (".. figure:: a.png\n   :alt: A cat\n   :width: 3\n\n   Caption.", "L A cat|Caption."),
    (".. a comment\n   goes on\n\n.. _b: c\n.. [1] Note.\n\n>>> d\ne", "Note."),
    (
        "- a\n  b\n- c\n\nterm\n   Meaning.\n\n:param x: The y.",
        "- a b|- c|L term|Meaning.|L The y.",
    ),
    ("+---+---+\n| a | b |\n+---+---+\n\n==  ==\nc   d\n==  ==", "T a|T b|T c|T d"),
    ("An ``open literal\n\nText.", "An ``open literal|Text."),
]
HTML = [
    (
        "<title>T</title><h2>A <i>b</i></h2><p>C\n  d&amp;e</p><li>f<td>g",
        "L T|## A b|C d&e|- f|T g",
    ),
    ("<p>Run <code>a</code>.<sup>1</sup></p><pre>b</p>c</pre><style>d</style>", "Run @."),
    ('<meta name="description" content="A page"><img alt="A cat">', "L A page|L A cat"),
    ('<p>He said <i lang="fr">bonjour</i> <a title="a>b">to</a> us.</p>', "He said @ to us."),
    ("<a>Home</a><a>About</a> <my-tag>us</my-tag>", "Home About us"),
    ("<p>A <!-- b --> c <?php d ?> e < f</p>", "A c @ e < f"),
    ("<p>A <code>b</p><!-- c<p>Text.</p>", "A b|c|Text."),
]
ASCIIDOC = [
    ("= A\n:toc: left\n\n== B\n\n.Title\nC *d*\n_e_ `f`.", "# A|## B|L Title|C d e @."),
    ("[source,c]\n----\na\n\nb\n----\n// c\nNOTE: Text.\n\n literal", "Text."),
    ("* a\n  b\n** c\n\nterm:: d", "- a b|- c|L term|- d"),
    (
        "See https://a.b[this], <<c>>, {d} and kbd:[E].footnote:[Note.]",
        "See this, @, @ and @. (Note.)",
    ),
    ("|===\n|a |b\n2+|c\n|===\n\nimage::a.png[]", "T a|T b|T c"),
    ("----\nunclosed\n\nText.", "Text."),
]
ORG = [
    ("#+TITLE: T\n* TODO A :x:\n:PROPERTIES:\n:ID: 1\n:END:\nB\nc.\n** D", "L T|# A|B c.|## D"),
    ("Use =a=, ~b~, *c* /d/ and [[e][f]][fn:1] in a/b/c.", "Use @, @, c d and f in a/b/c."),
    ("#+begin_src c\na\n\nb\n#+end_src\n# c\n: d\n#+begin_quote\nText.\n#+end_quote", "Text."),
    ("- [ ] a\n  b\n- c :: d\n\n| e | f |\n|---+---|", "- a b|- c: d|T e|T f"),
    ("#+begin_src c\n\nText.", "Text."),
]
TYPST = [
    ('#set page(\n  a: "b c",\n)\n= A <x>\nB *c*\n_d_.\n== E', "# A|B c d.|## E"),
    ('See @a, $b$, `c`, #d.e and #link("f")[this]. // g', "See @, @, @, @ and this."),
    ("It#footnote[Or not.] is /* a */ #emph[so] [sic].", "It (Or not.) is so [sic]."),
    ('#figure(image("a"), caption: [Cap])\n#table([b], [c])\n- d\n+ e', "L Cap|T b|T c|- d|- e"),
    ("```c\na\n\nb\n```\nText.", "Text."),
    ("#foo(a, [b\n\nText. /* c\n\nMore.", "L b|Text. c|More."),
]
COMMIT = [
    ("fix(ui): Mend it\n\nIt was\nbad.\n\nSigned-off-by: A B\n# Note\n", "# Mend it|It was bad."),
    ("Add it\n# ------------------------ >8 ------------------------\nsome diff", "# Add it"),
]
PYTHON = [
    ("#!/bin/py\n# It goes\n# on.\na = '# no'  # Why.\nb = 1  # noqa: E1\n", "It goes on.|Why."),
    ("# x = foo(y)\n# import os\n# for a in b:\n#     print(a)\n# TODO(me): Go.\n", "Go."),
    (
        'def f():\n    """Sum up.\n\n    >>> f(qz)\n    zq\n    """\n    g(\n"""No doc.""")',
        "Sum up.",
    ),
    ('"""Do.\n\nArgs:\n    qz (int): The size,\n        in feet.\n"""', "Do.|The size, in feet."),
    ('"""Parameters\n----------\nqz : ndarray\n    The data.\n"""', "The data."),
    (
        '"""Call :func:`a` or b(c).\n\n:param qz: The size.\n:rtype: int\n"""',
        "Call @ or @.|The size.",
    ),
]
OTHER_CODE = [
    (
        "ts",
        "/**\n * Add {@link A}.\n * @param {T} qz - The <b>size</b>.\n * @since 1\n */",
        "Add @.|The size.",
    ),
    ("js", "/** Go.\n * @example\n * foo bar\n * @returns A sum. */ `// no`", "Go.|A sum."),
    (
        "rust",
        "/// Make [`A`].\n/// ```\n/// foo bar\n/// ```\n/* B /* c */ d. */",
        "Make @.|B /* c */ d.",
    ),
    ("c", '#include <a.h>\n/* One\n   two. */\nchar *s = "/* no */"; // int x = 1;\n', "One two."),
    ("cs", '/// <summary>Add <see cref="A"/>.</summary>\nint a;', "Add @."),
    ("go", "//go:build a\n\n// Run runs.\nvar a = `\n\n// no\n`", "Run runs."),
    ("java", "/** One.\n * <pre>\n * foo bar\n * </pre>\n * <p>Two.\n */", "One.|Two."),
    ("sh", "echo $# a#b # Say it.\ncat <<EOF\n# no\nEOF\n", "Say it."),
    ("php", "<p>#no</p><?php // Say it.\n", "Say it."),
    ("lua", "-- One.\n--[[ Two\nthree. ]]", "One.|Two three."),
    ("haskell", "-- | One.\n{- Two. -}", "One.|Two."),
    ("elixir", '@doc """\nOne.\n"""\na = """\nNo.\n"""', "One."),
    ("ruby", "=begin\nOne.\n=end\n# @param qz [Integer] The size.\n", "One.|The size."),
    ("makefile", "a:\n\tcc $@ # One.\n# Two.\n", "One.|Two."),
    ("yaml", "a: b#c # One.\n", "One."),
    ("sql", "select '--no' -- One.\n", "One."),
]
BY_LANGUAGE = {
    "text": PLAIN, "md": MARKDOWN, "mdx": MDX, "tex": LATEX, "rst": RST, "html": HTML,
    "adoc": ASCIIDOC, "org": ORG, "typst": TYPST, "gitcommit": COMMIT, "py": PYTHON,
}  # fmt: skip
CASES = [(name, *case) for name, cases in BY_LANGUAGE.items() for case in cases] + OTHER_CODE


def outline(text, language):
    def mark(prose):
        return "#" * prose.level + " " if prose.level else MARKS.get(prose.kind, "L ")

    blocks = read_document(text, language).blocks
    return "|".join(mark(prose) + prose.text for _, prose in blocks).replace(PLACEHOLDER, "@")


@pytest.mark.parametrize(("language", "text", "expected"), CASES)
def test_prose_is_found_whatever_the_line_ends(language, text, expected):
    for line_end in ("\n", "\r\n", "\r"):
        assert outline(text.replace("\n", line_end), language) == expected


def test_a_line_break_takes_its_quotation_mark_with_it():
    text = "> the\r\n> the end"
    block = read_document(text, "markdown").blocks[0]
    assert text[slice(*block.source(3, 4))] == "\r\n> "


@pytest.mark.parametrize(
    ("language", "opener", "closer"),
    [("python", '"""', '"""'), ("javascript", "/*", "*/"), ("ruby", "=begin", "=end")],
)
def test_a_comment_longer_than_the_lexers_window_is_read(language, opener, closer):
    text = f"{opener}\n" + "This is one of many.\n\n" * 500 + f"{closer}\n"
    assert outline(text, language) == "|".join(["This is one of many."] * 500)


@pytest.mark.parametrize(
    ("path", "language_id", "expected"),
    [
        ("a/B.MD", None, "markdown"),
        (".git/COMMIT_EDITMSG", None, "git-commit"),
        ("CMakeLists.txt", None, "cmake"),
        ("a.typ", "plaintext", "typst"),
        ("a.mdx", "markdown", "mdx"),
        ("a.txt", "markdown", "markdown"),
        (None, "text", "plaintext"),
        ("a.png", "image", None),
    ],
)
def test_language_for(path, language_id, expected):
    assert language_for(path, language_id) == expected


def test_bad_input_is_named():
    with pytest.raises(InputError, match="no language called 'klingon'"):
        read_document("a", "klingon")
    with pytest.raises(InputError, match="limit is 10,000,000"):
        read_document("a" * (MOST_CHARACTERS + 1))
