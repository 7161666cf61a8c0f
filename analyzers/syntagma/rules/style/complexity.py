"""Sentences that tax the reader's memory: by length, by nesting, or by a late verb."""

from collections.abc import Iterator
from itertools import accumulate

from syntagma.engines.interface import ParsedSentence
from syntagma.rules.finding import Finding
from syntagma.rules.style import DEEP_NESTING, DISTANT_VERB, LONG_SENTENCE
from syntagma.rules.style.wording import advice, capitalised, quoted
from syntagma.text.document import Sentence
from syntagma.text.tokens import PLACEHOLDER, Token

MOST_WORDS = 40
MOST_WORDS_BEFORE_VERB = 10
MOST_CLAUSE_DEPTH = 2

_SUBORDINATE = ("acl", "advcl", "ccomp", "csubj")
_SHORTEST_HALF = 5
_LONGEST_TO_SPLIT = 200


def excess_length(sentence: Sentence, parsed: ParsedSentence) -> Iterator[Finding]:
    tokens = sentence.tokens
    if (length := _words_before(tokens)[-1]) <= MOST_WORDS:
        return
    fixes = []
    joints = _joints(parsed) if len(tokens) <= _LONGEST_TO_SPLIT else ()
    if middle := min(joints, key=lambda joint: abs(2 * joint - len(tokens)), default=None):
        first = middle + 1 + (parsed.words[middle + 1] == "and")
        before, after = sentence.text[: tokens[middle].start], sentence.text[tokens[first].start :]
        fixes.append(f"{before.rstrip()}. {capitalised(after)}")
    message = f"This sentence has {length} words: consider splitting it"
    yield advice(0, len(sentence.text), LONG_SENTENCE, message, *fixes)


def distant_verbs(sentence: Sentence, parsed: ParsedSentence) -> Iterator[Finding]:
    tokens = sentence.tokens
    before = _words_before(tokens)
    for predicate in range(len(tokens)):
        for subject in parsed.dependents(predicate, "nsubj")[-1:]:
            verb = min([predicate, *parsed.dependents(predicate, "aux", "cop")])
            # The reader is not kept waiting until the last of "A, B and C" is named.
            last = max([subject, *parsed.dependents(subject, "conj", "flat")])
            gap = before[verb] - before[last + 1]
            if gap > MOST_WORDS_BEFORE_VERB and parsed.tags.upos[verb] in ("VERB", "AUX"):
                message = (
                    f"{gap} words stand between the subject {quoted(tokens[subject].text)} and "
                    f"its verb {quoted(tokens[verb].text)}: bring them closer"
                )
                yield advice(tokens[subject].start, tokens[verb].end, DISTANT_VERB, message)


def deep_nesting(sentence: Sentence, parsed: ParsedSentence) -> Iterator[Finding]:
    heads, deprels = parsed.dependencies
    depths = [(0, index) for index, head in enumerate(heads) if not head]
    for depth, index in depths:
        for child in parsed.children[index]:
            is_clause = deprels[child].startswith(_SUBORDINATE) and _has_subject(parsed, child)
            depths.append((depth + is_clause, child))
    depth, innermost = max(depths, key=lambda entry: entry[0], default=(0, 0))
    if depth > MOST_CLAUSE_DEPTH:
        tokens, clause = sentence.tokens, parsed.subtree(innermost)
        message = f"This clause is nested {depth} deep in other clauses: consider a new sentence"
        yield advice(tokens[clause[0]].start, tokens[clause[-1]].end, DEEP_NESTING, message)


def _words_before(tokens: tuple[Token, ...]) -> list[int]:
    """The number of words before each token and at the end. "Isn't" and "well-known" are one."""
    opens, open_word, end = [], False, 0
    for token in tokens:
        open_word = open_word and end == token.start
        is_word = token.text[:1].isalnum() or token.text == PLACEHOLDER
        opens.append(int(is_word and not open_word))
        open_word, end = (open_word or is_word) and token.text not in ("—", "--", ","), token.end
    return [0, *accumulate(opens)]


def _joints(parsed: ParsedSentence) -> Iterator[int]:
    """Each semicolon, or comma with a conjunction, that stands between two main clauses."""
    words = parsed.words
    root = parsed.dependencies.heads.index(0)
    for clause in parsed.dependents(root, "conj", "parataxis"):
        first = parsed.subtree(clause)[0]
        mark = first if words[first] in (";", ",") else first - 1
        inside = _SHORTEST_HALF <= mark < len(words) - _SHORTEST_HALF
        if not inside or mark < root or not _has_subject(parsed, clause):
            continue
        bracketed = words[:mark].count("(") > words[:mark].count(")") or words[:mark].count('"') % 2
        joined = words[mark] == "," and words[mark + 1] in ("and", "but", "so", "yet")
        if (words[mark] == ";" or joined) and not bracketed:
            yield mark


def _has_subject(parsed: ParsedSentence, predicate: int) -> bool:
    return bool(parsed.dependents(predicate, "nsubj", "csubj", "expl"))
