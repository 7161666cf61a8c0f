"""What the role labeller sees of a verb, and of a span that could be its argument."""

from syntagma.semantics.roles.candidates import Candidate, Layout
from syntagma.semantics.roles.rolesets import Roleset

_CORE = frozenset({"nsubj", "csubj", "obj", "iobj", "ccomp", "xcomp", "expl"})


class Verb:
    """A possible predicate in its clause."""

    def __init__(self, layout: Layout, index: int) -> None:
        parsed = layout.parsed
        self.layout, self.index = layout, index
        self._head = layout.clause_head(index)
        self._children = layout.children(self._head, index)
        deprels = [layout.deprels[child] for child in self._children]
        self.lemma = parsed.lemmas[index].lower()
        particles = (c for c in self._children if layout.deprels[c] == "compound:prt")
        self.phrasal = "_".join([self.lemma, *(parsed.words[c].lower() for c in particles)])
        self._tag = parsed.tags.xpos[index]
        is_passive = self._tag == "VBN" and ("aux:pass" in deprels or "aux" not in deprels)
        self._voice = "passive" if is_passive else "active"
        self._frame = ",".join(each for each in deprels if each.partition(":")[0] in _CORE)
        self._has_subject = any("subj" in each for each in deprels)

    def features(self) -> list[str]:
        """For choosing its roleset."""
        layout, parsed, lemma = self.layout, self.layout.parsed, self.phrasal
        deprel, following = layout.deprels[self.index], self._word(self.index + 1)
        own = [
            "",
            f"tag {self._tag} {deprel}",
            f"frame {self._frame} {self._voice}",
            f"next {following}",
            f"next two {following} {self._word(self.index + 2)}",
            f"last {self._word(self.index - 1)}",
            f"head {parsed.tags.upos[self._head]} {deprel}",
        ]
        for child in self._children:
            arc = layout.deprels[child]
            own += [f"{arc} {self._marker(child)}", f"{arc}={parsed.lemmas[child].lower()}"]
        shared = [f"{deprel} {self._tag} {bool(self._children)}", f"next {self._tag} {following}"]
        return [*shared, *(f"{lemma} {feature}" for feature in own)]

    def argument_features(self, candidate: Candidate, roleset: Roleset) -> list[str]:
        layout, parsed = self.layout, self.layout.parsed
        first, end, head, arcs, shape = candidate
        upos, xpos = parsed.tags
        name, voice, lemma = roleset.name, self._voice, parsed.lemmas[head].lower()
        side = "before" if head < self.index else "after"
        path = f"{arcs} {shape}"
        marker = self._marker(head)
        slot = f"{arcs.rpartition('^')[2]} {marker}"
        above = parsed.head(head)
        governor = "" if above is None or above == self._head else parsed.lemmas[above].lower()
        gap = first - self.index if head > self.index else end - 1 - self.index
        before, after = (xpos[at] if 0 <= at < len(xpos) else "" for at in (first - 1, end))
        opening = self._word(first)
        inner = [each for each in layout.children(head, head) if first <= each < end]
        beyond = next((layout.deprels[c] for c in layout.children(head, head) if c >= end), "")
        return [
            "",
            f"a {path}",
            f"b {path} {voice} {side}",
            f"c {path} {self._frame} {voice}",
            f"d {path} {marker} {name}",
            f"e {slot} {voice} {name}",
            f"f {slot} {voice} {roleset.signature}",
            f"g {path} {marker} {side}",
            f"h {path} {lemma}",
            f"i {lemma} {marker}",
            f"j {lemma}",
            f"k {path} {xpos[head]} {voice}",
            f"l {path} {governor} {self._has_subject}",
            f"m {path} {self._tag} {self._frame}",
            f"n {path} {max(min(gap, 5), -5)}",
            f"o {shape} {before} {xpos[first]} {side}",
            f"p {shape} {xpos[end - 1]} {after} {side}",
            f"q {opening} {side} {upos[head]}",
            f"r {opening} {self._word(first + 1) if end - first > 1 else ''}",
            f"s {slot} {name} {self._frame} {voice}",
            f"t {lemma} {name}",
            f"u {side} {name} {upos[head]}",
            f"v {shape} {beyond} {self._word(end)} {upos[head]}",
            f"w {shape} {layout.deprels[inner[-1]] if inner else ''} {upos[head]}",
            f"x {path} {self._word(self.index - 1)} {self._has_subject}",
            f"y {slot} {xpos[head]} {min(end - first, 6)}",
            f"z {self._word(end - 1)} {marker}",
            f"A {arcs.count('^')} {slot} {self._has_subject} {side} {self._nearer_subject(head)}",
            f"B {shape} {name} {self._word(end)}",
        ]

    def _word(self, index: int) -> str:
        words = self.layout.parsed.words
        return words[index].lower() if 0 <= index < len(words) else ""

    def _marker(self, head: int) -> str:
        """The preposition or conjunction that introduces a phrase."""
        layout = self.layout
        markers = (c for c in layout.children(head, head) if layout.deprels[c] in ("case", "mark"))
        return self._word(next(markers, -1))

    def _nearer_subject(self, head: int) -> bool:
        """Whether another subject or object stands between a word and the verb."""
        between = self.layout.deprels[head + 1 : self.index]
        return "nsubj" in between or "nsubj:pass" in between or "obj" in between
