"""The top of a hover: the word, its lemma and tag, its role in the sentence, and its entity."""

from syntagma_server.lsp.hover import terms
from syntagma_server.lsp.hover.word import Word
from syntagma_server.lsp.hover.writing import PlainText

_LONGEST_LEMMA = 60


def card(word: Word, write: PlainText) -> str:
    upos, xpos = (tags[word.at] for tags in word.parsed.tags)
    kind = terms.word_class(upos, xpos)
    lemma = word.parsed.lemmas[word.at][:_LONGEST_LEMMA]
    heading = (
        f"{write.strong(word.quote(word.at))} · {kind} ({write.text(f'{upos}, {xpos}')}) · "
        f"lemma {write.quoted(lemma)}"
    )
    return write.lines(heading, _role(word, write), _entity(word, write))


def _role(word: Word, write: PlainText) -> str:
    deprel = word.parsed.dependencies.deprels[word.at]
    if (head := word.parsed.head(word.at)) is None:
        is_verb = word.parsed.tags.upos[word.at] == "VERB"
        return f"{'Main verb' if is_verb else 'Head'} of the sentence (root)"
    relation = terms.relation(deprel).capitalize()
    return f"{relation} {write.quoted(word.quote(head))} ({write.text(deprel)})"


def _entity(word: Word, write: PlainText) -> str:
    for first, end, label in word.parsed.entities:
        if first <= word.at < end:
            kind = f"{terms.ENTITIES.get(label, 'entity').capitalize()} ({write.text(label)})"
            return f"{kind}: {write.text(word.quote(first, end))}"
    return ""
