"""The spans that could be a verb's arguments, read off the dependency tree."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence

# An argument's head is at most so many words from its verb, and so many arcs above it.
_FARTHEST = 60
_HIGHEST = 3
_NEVER_ARGUMENTS = frozenset({"punct", "case", "det", "fixed", "flat", "goeswith"})
# What a verb can share with a word above it.
_SHARED = frozenset("nsubj csubj obj iobj obl nmod:poss expl aux advmod advcl ccomp".split())
# Dependents that belong to the clause round a noun or adjective rather than to its own phrase.
_CLAUSAL = frozenset("nsubj csubj cop aux mark cc expl discourse vocative parataxis".split())
_PAIRED = {"(": ")", "[": "]", '"': '"'}


class Candidate(NamedTuple):
    first: int
    end: int
    head: int
    # The arcs from the verb to `head`, and which part of the head's subtree the span is.
    path: str
    shape: str


class Layout:
    """A sentence's tree, with the extent of each subtree."""

    def __init__(self, parsed: ParsedSentence) -> None:
        self.parsed = parsed
        self.deprels = parsed.dependencies.deprels
        self.firsts = list(range(len(parsed.words)))
        self.ends = [index + 1 for index in self.firsts]
        order = [index for index in self.firsts if parsed.head(index) is None]
        for index in order:
            order.extend(parsed.children[index])
        for index in reversed(order):
            if (head := parsed.head(index)) is not None:
                self.firsts[head] = min(self.firsts[head], self.firsts[index])
                self.ends[head] = max(self.ends[head], self.ends[index])

    def relation(self, index: int) -> str:
        return self.deprels[index].partition(":")[0]

    def children(self, head: int, near: int) -> tuple[int, ...]:
        """Only those near a word, which keeps the work for each verb bounded."""
        found = self.parsed.children[head]
        return found[bisect_left(found, near - _FARTHEST) : bisect_left(found, near + _FARTHEST)]

    def clause_head(self, verb: int) -> int:
        """In UD a copula hangs from its complement, and so do its arguments."""
        head = self.parsed.head(verb)
        return head if head is not None and self.relation(verb) in ("cop", "aux") else verb


def candidates_for(layout: Layout, verb: int) -> list[Candidate]:
    """No two have the same span, and none includes the verb."""
    found: dict[tuple[int, int], Candidate] = {}
    for first, end, head, path, shape in _all_candidates(layout, verb):
        first, end = (max(first, verb + 1), end) if head > verb else (first, min(end, verb))
        first, end = _without_punctuation(layout.parsed, first, end)
        if first < end:
            found.setdefault((first, end), Candidate(first, end, head, path, shape))
    return list(found.values())


def _all_candidates(layout: Layout, verb: int) -> Iterator[Candidate]:
    node = layout.clause_head(verb)
    path = ""
    if node != verb:
        path = f"{layout.deprels[verb]}^"
        yield from _own_phrases(layout, node, verb, path)
    yield from _dependents(layout, node, verb, path)
    for _ in range(_HIGHEST):
        above = layout.parsed.head(node)
        if above is None:
            return
        path += f"{layout.deprels[node]}^"
        if layout.relation(node) in ("acl", "amod", "compound", "case"):
            yield from _own_phrases(layout, above, verb, path)
        for child in layout.children(above, verb):
            if child != node and _is_shared(layout, child, node):
                span = layout.firsts[child], layout.ends[child]
                yield Candidate(*span, child, path + layout.deprels[child], "whole")
        node = above


def _is_shared(layout: Layout, child: int, branch: int) -> bool:
    if layout.relation(child) not in _SHARED and layout.deprels[child] not in _SHARED:
        return False
    is_nominal = layout.relation(child) in ("nsubj", "obj", "iobj", "nmod", "obl")
    return is_nominal or layout.relation(branch) in ("conj", "xcomp")


def _dependents(layout: Layout, node: int, verb: int, path: str) -> Iterator[Candidate]:
    firsts, ends = layout.firsts, layout.ends
    previous = None
    for child in layout.children(node, verb):
        deprel = layout.deprels[child]
        if child == verb or deprel in _NEVER_ARGUMENTS:
            continue
        yield Candidate(firsts[child], ends[child], child, path + deprel, "whole")
        if previous is not None and previous > verb and deprel in ("xcomp", "obl", "advcl"):
            # "Want him to go" has one argument where UD has two dependents.
            joined = f"{path}{layout.deprels[previous]}+{deprel}"
            yield Candidate(firsts[previous], ends[child], child, joined, "joined")
        inner = [each for each in layout.children(child, child) if each > child]
        if inner and layout.relation(inner[-1]) in ("nmod", "acl", "obl", "advcl"):
            # A parser often hangs the verb's last phrase too low.
            last = inner[-1]
            yield Candidate(firsts[child], firsts[last], child, path + deprel, "cut")
            lower = f"{path}{deprel}>{layout.deprels[last]}"
            yield Candidate(firsts[last], ends[last], last, lower, "whole")
        previous = child


def _own_phrases(layout: Layout, head: int, verb: int, path: str) -> Iterator[Candidate]:
    """The phrases that `head` makes with more and more of its dependents, on its side of `verb`."""
    is_complement = layout.clause_head(verb) == head
    first = head
    children = layout.children(head, head)
    for child in reversed([each for each in children if each < head]):
        is_clausal = layout.relation(child) in _CLAUSAL and layout.deprels[child] != "cc:preconj"
        if is_clausal or (layout.deprels[child] == "case" and not is_complement):
            break
        if layout.firsts[child] <= verb < layout.ends[child]:
            break
        first = layout.firsts[child]
    ends = [head + 1]
    for child in (each for each in children if each > head):
        if layout.relation(child) in _CLAUSAL or layout.firsts[child] <= verb < layout.ends[child]:
            break
        if layout.deprels[child] != "punct":
            ends.append(layout.ends[child])
    starts = [first]
    if is_complement and first < head and layout.parsed.tags.upos[first] in ("ADV", "PART"):
        starts.append(first + 1)
    for start in starts:
        for left_out, end in enumerate(ends[:-5:-1]):
            yield Candidate(start, end, head, path, f"own{start - first}{left_out}")


def _without_punctuation(parsed: ParsedSentence, first: int, end: int) -> tuple[int, int]:
    """Without the marks at either edge, except one whose partner is inside."""
    upos, words = parsed.tags.upos, parsed.words
    start, stop = first, end
    while start < min(stop, first + 4) and upos[start] == "PUNCT":
        start += 1
    while stop > max(start, end - 4) and upos[stop - 1] == "PUNCT":
        stop -= 1
    if (start, stop) == (first, end):
        return first, end
    inside = words[start : min(stop, start + _FARTHEST)]
    for opener, closer in _PAIRED.items():
        unpaired = (
            inside.count('"') % 2
            if opener == closer
            else inside.count(opener) - inside.count(closer)
        )
        if unpaired and stop < end and words[stop] == closer:
            stop += 1
        elif unpaired and start > first and words[start - 1] == opener:
            start -= 1
    return start, stop
