"""What the commands and environments of LaTeX and its common packages do to prose."""

import re

SECTIONS = (
    "part",
    "chapter",
    "section",
    "subsection",
    "subsubsection",
    "paragraph",
    "subparagraph",
)
# Classes and authors define their own on the same pattern, such as \mysection.
SECTION = re.compile(rf"[a-z]{{0,4}}?({'|'.join(SECTIONS[1:5])})|({'|'.join(SECTIONS)})")

# Commands whose last argument is prose, with the number of arguments before that one.
TRANSPARENT = {
    **dict.fromkeys(
        "emph textbf textit textsl textsc textsf textrm textup textmd textnormal text underline "
        "uline sout hl mbox fbox makebox framebox alert structure centerline MakeUppercase "
        "only uncover visible onslide term newterm defn keyword added".split(),
        0,
    ),
    **dict.fromkeys("href textcolor colorbox hyperlink hypertarget parbox raisebox".split(), 1),
    **dict.fromkeys(["multicolumn", "multirow", "resizebox", "fcolorbox"], 2),
    "hyperref": 0,
}
QUOTATIONS = frozenset(["enquote", "textquote", "say"])
ASIDES = frozenset("footnote footnotetext endnote marginpar marginnote sidenote thanks".split())
LABELS = frozenset("title subtitle caption subcaption frametitle framesubtitle keywords".split())
BREAKS = frozenset("par maketitle newpage clearpage tableofcontents bigskip medskip".split())

# These leave nothing in the sentence, and neither do their arguments.
SILENT = re.compile(
    r"label|index|glossary|nocite|footcite|footnotemark|todo|[hv]space|[hv]?phantom|author|date"
    r"|include\w*|input|usepackage|RequirePackage|documentclass|bibliography\w*|addbibresource"
    r"|(?:re)?new(?:command|environment|theorem|acronym|counter|length|glossaryentry)|Declare\w+"
    r"|providecommand|(?:set|addto)(?:length|counter)|\w*setup|\w+style|(?:lst|tikz)set|color"
    r"|addcontentsline|c(?:line|midrule)|rule|selectlanguage|definecolor|use\w*theme|graphicspath"
)
# The same, but a group after one of these is not its argument.
SWITCHES = frozenset(
    "noindent indent centering raggedright raggedleft protect relax em it bf sc sl rm sf tt "
    "itshape bfseries scshape slshape rmfamily sffamily ttfamily normalfont tiny scriptsize "
    "footnotesize small normalsize large Large LARGE huge Huge hline toprule midrule bottomrule "
    "smallskip appendix frontmatter mainmatter backmatter xspace pause qed qedhere else fi".split()
)
# These act as a word, whatever is in their arguments.
OPAQUE = re.compile(
    r"\w*(?:[cC]ite\w*|ref|refrange)|[gG]ls\w*|[aA]c[slfp]{0,2}|acr\w+|url|path|texttt|code|file"
    r"|ensuremath|math\w+|SI\w*|si|num|qty\w*|unit|ce|foreignlanguage|textsu\w+script|mintinline"
)
SYMBOLS = {
    **{name: name for name in "LaTeX TeX BibTeX & % $ # _ { }".split()},
    **dict.fromkeys([" ", "\n", "\t", ",", ";", ":", "quad", "qquad", "newline", "hfill"], " "),
    **dict.fromkeys(["dots", "ldots", "textellipsis"], "…"),
    **dict.fromkeys(["-", "/", "@", "!", ""], ""),
    "textemdash": "—",
    "textendash": "–",
    "slash": "/",
    "S": "§",
    "pounds": "£",
    "euro": "€",
    "copyright": "©",
    "eg": "e.g.",
    "ie": "i.e.",
}
LETTERS = dict(zip("ss ae AE oe OE aa AA o O l L i j".split(), "ßæÆœŒåÅøØłŁıȷ", strict=True))
ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvdck",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        strict=True,
    )
)
LIGATURES = {"``": "“", "''": "”", "`": "‘", "---": "—", "--": "–", "~": " "}

MATHEMATICS = frozenset(
    "equation align alignat flalign gather multline eqnarray displaymath math split aligned "
    "gathered cases array matrix pmatrix bmatrix vmatrix dmath IEEEeqnarray".split()
)
NO_PROSE = frozenset(
    "verbatim Verbatim lstlisting minted alltt comment code tikzpicture tikzcd picture pspicture "
    "axis circuitikz forest algorithmic prooftree thebibliography filecontents otherlanguage "
    "CCSXML".split()
)
LISTS = frozenset("itemize enumerate description compactitem compactenum list".split())
TABLES = frozenset("tabular tabularx tabulary longtable tabu tblr supertabular".split())
