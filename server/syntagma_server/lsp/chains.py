"""Coreference chains in the editor: highlights, references, definitions and pronoun hints."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from lsprotocol import types

from syntagma.rules import codes
from syntagma.text.document import Sentence, sentences_of
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER
from syntagma_server.cli.terminal import printable
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.files import View
from syntagma_server.lsp.requests import at_once, in_steps
from syntagma_server.lsp.worker import Steps

if TYPE_CHECKING:
    from syntagma.discourse.coreference import Chain, Mention

# In characters: how far each way a quick answer reads in a long document, if the text there has
# been parsed, and if not.
_FAR, _NEAR = 800, 300
# How much text before the screen is searched for the antecedents of pronoun hints.
_HINT_CONTEXT = 6000
_LONGEST_MENTION = 48


def _within_reach(view: View, span: Span) -> list[Sentence]:
    """The sentences around `span` through which a chain can be followed without delay."""
    blocks, review = view.blocks_in(Span(span.start - _FAR, span.end + _FAR)), view.file.review
    if review and codes.any_enabled("grammar", view.options):
        blocks = tuple(block for block in blocks if not review.is_checked(block))
    reach = _FAR if sum(len(block.prose.text) for block in blocks) <= 2 * _NEAR else _NEAR
    start, end = span.start - reach, span.end + reach
    sentences = (each for block in view.blocks_in(Span(start, end)) for each in sentences_of(block))
    return [each for each in sentences if start <= each.span.start and each.span.end <= end]


def nearby(view: View, sentence: Sentence, index: int) -> "Chain":
    """The chain of the mention at a token: all of it in a short document."""
    from syntagma.discourse.coreference import chain_at

    reach = None
    if not view.is_short:
        sentences = _within_reach(view, sentence.span)
        if sentence not in sentences:
            return ()
        before = sentences.index(sentence)
        reach = max(before, len(sentences) - before - 1)
    return chain_at(view.document, view.analyzer, view.start_of((sentence, index)), reach) or ()


def through(view: View, sentence: Sentence) -> list["Chain"]:
    """The nearby parts of the chains that have a mention in `sentence`."""
    from syntagma.discourse.coreference import find_chains, link_sentences

    span = sentence.span
    if view.is_short:
        chains = find_chains(view.document, view.analyzer)
    else:
        chains = link_sentences(_within_reach(view, span), view.analyzer)
    return [chain for chain in chains if any(span.overlaps(each.span) for each in chain)]


def quotation(sentence: Sentence, first: int, end: int, most: int | None = None) -> str:
    """Tokens `first` up to `end` as they are written, less markup, in `most` characters."""
    tokens = sentence.tokens
    text = " ".join(sentence.text[tokens[first].start : tokens[end - 1].end].split())
    if most and len(text) > most:
        text = text[:most].rsplit(" ", 1)[0] + "…"
    return printable(text.replace(PLACEHOLDER, "‹code›"))


def wording(mention: "Mention") -> str:
    return quotation(mention.sentence, mention.first, mention.end, _LONGEST_MENTION)


def referent(chain: "Chain") -> str | None:
    """What to call the thing that a chain is about: its first name, or else its first noun."""
    named = (each for kind in ("name", "nominal") for each in chain if each.kind == kind)
    if (mention := next(named, None)) is None:
        return None
    return wording(mention).removesuffix("'s").removesuffix("’s")


@at_once
def highlight(view: View, params: types.DocumentHighlightParams) -> list[Json]:
    chain = nearby(view, *word) if (word := view.word_at(params.position)) else ()
    kind = types.DocumentHighlightKind.Text.value
    return [{"range": view.buffer.range(*mention.span), "kind": kind} for mention in chain]


@in_steps
def references(view: View, params: types.ReferenceParams) -> Steps[list[Json]]:
    locations = yield from _locations(view, params.position)
    return locations if params.context.include_declaration else locations[1:]


@in_steps
def definition(view: View, params: types.DefinitionParams) -> Steps[list[Json]]:
    return (yield from _locations(view, params.position))[:1]


def _locations(view: View, position: types.Position) -> Steps[list[Json]]:
    """The whole chain, however long the document takes to read."""
    from syntagma.discourse.coreference import chain_at

    word = view.word_at(position)
    if word is None or view.parse(word[0]).tags.upos[word[1]] in ("VERB", "AUX", "ADV"):
        return []
    yield from view.parse_all()
    chain = chain_at(view.document, view.analyzer, view.start_of(word)) or ()
    ranges = view.buffer.ranges([mention.span for mention in chain])
    return [{"uri": view.file.uri, "range": place} for place in ranges]


@in_steps
def pronoun_hints(view: View, params: types.InlayHintParams) -> Steps[list[Json]]:
    # Editors ask for what is on the screen, which is worth knowing even with hints turned off.
    span = view.file.focus = view.buffer.span(params.range)
    if not view.settings.hints.pronouns:
        return []
    from syntagma.discourse.coreference import link_sentences

    context = Span(span.start - _HINT_CONTEXT, span.end)
    sentences = [each for block in view.blocks_in(context) for each in sentences_of(block)]
    yield from view.parse_all(sentences)
    hints = sorted(
        each for chain in link_sentences(sentences, view.analyzer) for each in _hints(chain)
    )
    return [
        {"position": view.buffer.range(at, at)["end"], "label": label, "paddingLeft": True}
        for at, label in hints
        if span.covers(at)
    ]


def _hints(chain: "Chain") -> Iterator[tuple[int, str]]:
    if name := referent(chain):
        yield from ((each.span.end, f"({name})") for each in chain if each.kind == "pronoun")
