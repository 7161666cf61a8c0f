"""Renaming a person, place or organisation wherever it is named. Pronouns stay."""

from collections.abc import Iterator, Sequence

from syntagma.discourse.coreference import chain_at
from syntagma.discourse.names import Name, names_in
from syntagma.engines.analyzer import Analyzer
from syntagma.engines.interface import Words
from syntagma.errors import InputError
from syntagma.semantics.scope import is_analysable
from syntagma.semantics.substitution import article_edit, words_edit
from syntagma.text.document import Document, Sentence
from syntagma.text.prose import Kind
from syntagma.text.spans import Span

Edit = tuple[Span, str]


def name_at(document: Document, analyzer: Analyzer, offset: int) -> Span | None:
    """The name under a cursor, if there is one to rename."""
    name = _name_at(document, analyzer, offset)
    return name.span if name else None


def rename(document: Document, analyzer: Analyzer, offset: int, new_name: str) -> list[Edit]:
    """Edits in order. A shorter form of the name becomes the same part of the new one."""
    new = tuple(new_name.split())
    if not any(map(str.isalnum, new_name)) or len(new_name.strip().splitlines()) > 1:
        raise InputError("the new name has to be on one line, with a letter or a digit in it")
    chosen = _name_at(document, analyzer, offset)
    if chosen is None:
        return []
    names = [name for each in document.sentences for name in _names(each, analyzer)]
    chain = chain_at(document, analyzer, chosen.span.end - 1) or ()
    heads = {each.sentence.token_span(each.head, each.head + 1).start for each in chain}
    linked = [name for name in names if not heads.isdisjoint(range(*name.span))]
    family = _Family(chosen, names, linked)
    edits = (
        edit
        for name in _members(document, family, names)
        for edit in _edits(document, name, family.renamed(name, new))
    )
    return sorted((span, text) for span, text in edits if document.text[slice(*span)] != text)


def _name_at(document: Document, analyzer: Analyzer, offset: int) -> Name | None:
    # A cursor between a name and its "'s" or full stop is still on the name.
    for place in filter(None, (document.token_at(offset), document.token_at(offset - 1))):
        sentence, index = place
        for name in _names(sentence, analyzer):
            if name.first <= index < name.end and name.span.covers(offset):
                return name
    return None


def _names(sentence: Sentence, analyzer: Analyzer) -> list[Name]:
    words = sentence.words
    # A name is often a heading of its own.
    is_heading = len(words) == 1 and sentence.block.prose.kind == Kind.HEADING
    return names_in(sentence, analyzer.parse(words)) if is_heading or is_analysable(words) else []


def _spelled_out(document: Document, full: Name) -> Iterator[Name]:
    """Uses of a name of several words, and of its initials, whatever the engine made of them."""
    wanted, length = _folded(full.words), len(full.words)
    for sentence in document.sentences if length > 1 else ():
        words = sentence.words
        for first, word in enumerate(words):
            own = words[first : first + length] if word.lower() == wanted[0] else ()
            if _folded(own) == wanted and (own == full.words or sentence.text.isupper()):
                yield Name(sentence, first, first + length, own, full.label)
            elif word.isupper() and not sentence.text.isupper():
                short = Name(sentence, first, first + 1, (word,), full.label)
                yield from [short] if _abbreviates(short, full) else []


def _members(document: Document, family: "_Family", names: Sequence[Name]) -> Iterator[Name]:
    """The names to change. None overlap."""
    # In a heading every word may have a capital, so the engines misjudge where a name ends.
    sure = (n for n in names if n.label and n.sentence.block.prose.kind != Kind.HEADING)
    others = {at for name in sure if _is_longer(name, family.full) for at in range(*name.span)}
    spelled = (
        name for name in _spelled_out(document, family.full) if name.span.start not in others
    )
    taken: set[int] = set()
    for name in (*spelled, *filter(family.includes, names)):
        if taken.isdisjoint(range(*name.span)):
            taken.update(range(*name.span))
            yield name


class _Family:
    """The forms of one name: the chosen one, the fullest one, and the parts of that."""

    def __init__(self, chosen: Name, names: Sequence[Name], linked: Sequence[Name]) -> None:
        self._chosen = chosen
        self._linked = {name.span for name in linked}
        self._people = {_folded(name.words): name for name in names if name.label == "PER"}
        fuller = [name for name in linked if _is_part(chosen, name) or _abbreviates(chosen, name)]
        fuller += filter(None, [self._bearer(chosen)])
        self.full = max([chosen, *fuller], key=lambda name: len(name.words))

    def includes(self, name: Name) -> bool:
        full, is_linked = self.full, name.span in self._linked
        if _abbreviates(name, full) or name.span == self._chosen.span:
            return True
        if not _is_part(name, full):
            return False
        if is_linked or (len(name.words) > 1 and len(name.words) == len(full.words)):
            return True
        if full.label == "PER" and len(name.words) < len(full.words):
            # The coreference chain alone can say which of two Smiths is meant.
            return self._bearer(name) is not None
        is_same = _folded(name.words) in (_folded(self._chosen.words), _folded(full.words))
        return is_same and {name.label, full.label} != {"PER", "LOC"}

    def renamed(self, name: Name, new: Words) -> Words:
        """What `name` becomes when the chosen form becomes `new`."""
        words, chosen, full = _folded(name.words), _folded(self._chosen.words), self.full.words
        if words == chosen:
            return new
        if _abbreviates(self._chosen, self.full):
            return new if len(new) > 1 else name.words
        if len(new) < len(full) and len(chosen) < len(full):
            if not _abbreviates(name, self.full):
                return _spliced(name.words, chosen, new)
            new = _spliced(full, chosen, new)
        if _abbreviates(name, self.full):
            return (_initials(new),) if len(new) > 1 else new
        if len(words) == len(full) or len(new) == 1:
            return new
        if self.full.label == "PER":
            ends = ((full[0], new[0]), (full[-1], new[-1]))
            return tuple(after for before, after in ends if before.lower() in words) or name.words
        dropped = set(_folded(full)).difference(words)
        return tuple(word for word in new if word.lower() not in dropped) or new

    def _bearer(self, name: Name) -> Name | None:
        """The fuller name of the one person whom `name` can stand for."""
        longer = [person for person in self._people.values() if _is_longer(person, name)]
        people = [one for one in longer if not any(_is_longer(other, one) for other in longer)]
        if len(people) != 1:
            return None
        # Firms and places take people's surnames, but a first name alone is the person.
        is_first_name = name.label == "ORG" and name.words == people[0].words[:1]
        return people[0] if name.label in ("PER", None) or is_first_name else None


def _folded(words: Words) -> Words:
    return tuple(word.lower() for word in words)


def _is_part(part: Name, whole: Name) -> bool:
    """Whether the words of `part` are in `whole`, in order. A common noun is no name."""
    rest = iter(_folded(whole.words))
    same_case = part.words[0].islower() == whole.words[0].islower()
    return same_case and all(word in rest for word in _folded(part.words))


def _is_longer(whole: Name, part: Name) -> bool:
    return len(whole.words) > len(part.words) and _is_part(part, whole)


def _initials(words: Words) -> str:
    return "".join(word[0] for word in words if not word.islower()) or words[0]


def _abbreviates(short: Name, long: Name) -> bool:
    has_initials = len(long.words) > 1 and long.label != "PER"
    return has_initials and len(short.text) > 1 and short.words == (_initials(long.words),)


def _spliced(words: Words, old: Words, new: Words) -> Words:
    """`words` with `new` in place of whichever of the `old` ones it has."""
    places = [index for index, word in enumerate(_folded(words)) if word in old]
    if not places:
        return words
    if len(new) == len(old):
        return tuple(new[old.index(w.lower())] if w.lower() in old else w for w in words)
    return (*words[: places[0]], *new, *words[places[-1] + 1 :])


def _edits(document: Document, name: Name, new: Words) -> Iterator[Edit]:
    sentence = name.sentence
    if sentence.text.isupper():
        new = tuple(word.upper() for word in new)
    yield words_edit(document.text, sentence, name.first, name.end, new)
    if article := article_edit(sentence, name.first, new):
        yield article
    if _has_bare_apostrophe(name) and not new[-1].lower().endswith("s"):
        yield sentence.token_span(name.end, name.end + 1), f"{sentence.tokens[name.end].text}s"


def _has_bare_apostrophe(name: Name) -> bool:
    """As in "James' book", but not in "she said 'James' twice"."""
    words = name.sentence.words
    is_quoted = words[: name.first].count("'") % 2 == 1
    return words[name.end : name.end + 1] == ("'",) and name.text.endswith("s") and not is_quoted
