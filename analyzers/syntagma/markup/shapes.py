"""Telling prose from code, diagrams and directives where no markup says which is which."""

import re
from collections.abc import Sequence

# How an instruction to a checker begins. `syntagma.rules.directives` says what each one does.
DIRECTIVE = re.compile(
    r"\b(?:syntagma[ \t]?:[ \t]*+(?P<own>disable-next-line|disable-line|disable|enable|words)"
    r"|(?:cspell|spell-?checker)[ \t]?::?[ \t]*+(?P<cspell>[a-z][a-z-]{2,30}+))(?![\w-])",
    re.IGNORECASE,
)

_LETTERS = r"[^\W\d_][\u0300-\u036f]{0,3}"
_WORD = re.compile(
    rf"""[(\["'“‘`*_¿¡]{{0,4}}(?:{_LETTERS})++(?:['’/.–—…-]{{1,3}}(?:{_LETTERS})++)*+"""
    r"""[.,;:!?)\]"'”’…*_–—-]{0,6}"""
)
# Neither word nor code: numbers, dashes, addresses and quoted code stand in prose too.
_NEUTRAL = re.compile(r"[(\[]?[$€£]?\d[\d,.:/%-]*\w{0,2}[).,;:!?\]]*|[-–—&]+|\W?`.*|\S*://.*")
_STATEMENT = re.compile(
    r"""
      [$%][ ][\w./] | >>>(?:[ ]|$) | [}\])]++(?:[;,]|[ ]else\b|$)
    | \#[ ]?(?:include[ ]?[<"]|define[ ][A-Z_]|ifn?def[ ]|endif\b|pragma[ ])
    | (?:(?:let|var|const|export|local|val|auto|int|my)[ ](?:mut[ ])?)?
      [\w$@.\[\]"'*>-]++(?:,[ ]?\w++)*+(?::[ ][\w\[\].]++)?[ ]*+(?:[-+*/|&:]?=|<-)(?!=)
      (?!(?:[ ][a-z]++){4})
    | (?:await[ ]|return[ ]|raise[ ]|throw[ ]new[ ])?[\w$.:>!-]++\((?:.*\)[;,]?)?$
    | (?:async[ ]|pub[ ]|export[ ])?(?:def|fn|func|function|class)[ ]\w++(?:[(<]|[ ]?[:{]$)
    | import[ ][\w.]++(?:[ ]as[ ]\w++|(?:,[ ][\w.]++)++)?;?$ | from[ ][\w.]++[ ]import[ ]
    | import[ ].*[ ]from[ ]["'] | use[ ]\w++::
    | (?:else|try|finally|pass|break|continue|fi|done|esac|end|return(?:[ ]\w++)?)[:;]?$
    | for[ ]\w++(?:,[ ]\w++)*+[ ]in[ ]\S+:$ | (?:if|elif|while|except|with)[ ](?:not[ ])?\S+:$
    | </?[a-zA-Z].*>$ | @[\w.]++(?:\(.*)?$
    """,
    re.VERBOSE,
)
_OPERATOR = re.compile(r"[=(\[{<>*&|_]")
_COMMAND = re.compile(r"[a-z./][\w./-]*+(?:[ ]\S++){0,3}?[ ]--?[a-zA-Z]")
# A few words in lower case with no stop and no article, as a command has them.
_TERSE = re.compile(r"(?!.{0,80}\b(?:the|an?|of) )[a-z]\S*+(?:[ ]++\S++){0,3}+(?<![.,;:!?])")
_LONGEST_JUDGED = 300
_SOME_WORDS = 0.25
MOSTLY_WORDS = 0.65


def is_statement(line: str) -> bool:
    """Whether a line has the shape of a statement in some programming language."""
    line = line.strip()
    if len(line) > _LONGEST_JUDGED:
        return False
    if _STATEMENT.match(line):
        return True
    ends_as_code = line.endswith("{") or (line.endswith(";") and bool(_OPERATOR.search(line)))
    return ends_as_code and (share_of_words([line]) < MOSTLY_WORDS or len(line.split()) < 4)


def is_prose(lines: Sequence[str], indented: bool) -> bool:
    """Whether lines that belong together are prose. Indentation is a hint that they are not."""
    statements = sum(
        len(line) for line in lines if is_statement(line) or (indented and _is_command(line))
    )
    if 2 * statements > sum(map(len, lines)):
        return False
    if not indented:
        return share_of_words(lines) >= _SOME_WORDS
    return share_of_words(lines) >= MOSTLY_WORDS and not all(map(_TERSE.fullmatch, lines))


def _is_command(line: str) -> bool:
    return len(line.split()) < 10 and bool(_COMMAND.match(line.strip()))


def share_of_words(lines: Sequence[str]) -> float:
    """How many of the first tokens are words, among those that tell prose from code."""
    words = others = 0
    for token in " ".join(lines).split(maxsplit=_LONGEST_JUDGED)[:_LONGEST_JUDGED]:
        if token.isalpha() or _WORD.fullmatch(token):
            words += 1
        elif not _NEUTRAL.fullmatch(token[:_LONGEST_JUDGED]):
            others += 1
    return words / (words + others) if words + others else 1.0
