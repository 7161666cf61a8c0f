"""Gathers the layers that were asked for into one `Analysis`."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from syntagma.analysis import (
    LAYERS,
    Analysis,
    AnalyzedSentence,
    AnalyzedToken,
    Argument,
    Extent,
    NamedEntity,
    Predication,
)
from syntagma.engines.analyzer import analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.errors import InputError
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.text.document import Sentence
from syntagma.text.pretokenized import given_sentences
from syntagma.text.tokens import PLACEHOLDER


def read_sentences(text: str, language: str, pretokenized: bool) -> list[Sentence]:
    if pretokenized:
        return given_sentences(text)
    return [sentence for sentence in read_document(text, language).sentences if sentence.tokens]


def chosen_layers(names: Iterable[str]) -> frozenset[str]:
    """`names` as a set, checked. One string may list several, with commas between."""
    listed = names.split(",") if isinstance(names, str) else names
    chosen = frozenset(name.strip() for name in listed) - {"", "tokens"}
    if unknown := sorted(chosen.difference(LAYERS)):
        raise InputError(f"there is no layer called '{unknown[0]}': choose from {','.join(LAYERS)}")
    return chosen


def analyze_sentences(
    source: str,
    sentences: Sequence[Sentence],
    layers: Iterable[str],
    options: Options,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Analysis:
    chosen = chosen_layers(layers)
    analyzed = []
    # The other layers need each sentence's vectors, which a batch does not keep.
    in_one_pass = chosen and chosen <= {"tags", "entities", "dependencies", "chains"}
    stream = analyzer_for(options).in_bulk(sentences) if in_one_pass else sentences
    for done, sentence in enumerate(stream, 1):
        analyzed.append(_analyze_sentence(source, sentence, chosen, options))
        progress(done, len(sentences))
    if "chains" not in chosen:
        return Analysis(tuple(analyzed))
    from syntagma.discourse.coreference import link_sentences

    chains = link_sentences(sentences, analyzer_for(options))
    return Analysis(
        tuple(analyzed), tuple(tuple(Extent(*each.span) for each in chain) for chain in chains)
    )


def _analyze_sentence(
    source: str, sentence: Sentence, layers: frozenset[str], options: Options
) -> AnalyzedSentence:
    tokens = sentence.tokens
    spans = [sentence.source(token.start, token.end) for token in tokens]
    texts = [
        source[start:end] if token.text == PLACEHOLDER else token.text
        for token, (start, end) in zip(tokens, spans, strict=True)
    ]
    columns: dict[str, Sequence[Any]] = {}
    fields: dict[str, Any] = {}
    if layers:
        parsed = analyzer_for(options).parse(sentence.words)
        columns = _token_columns(parsed, texts, layers, options)
        fields = _sentence_fields(sentence, parsed, texts, layers)
    analyzed = tuple(
        AnalyzedToken(text, *span, **{name: column[index] for name, column in columns.items()})
        for index, (text, span) in enumerate(zip(texts, spans, strict=True))
    )
    return AnalyzedSentence(spans[0].start, spans[-1].end, analyzed, **fields)


def _token_columns(
    parsed: ParsedSentence, texts: list[str], layers: frozenset[str], options: Options
) -> dict[str, Sequence[Any]]:
    columns: dict[str, Sequence[Any]] = {}
    if "tags" in layers:
        columns["upos"], columns["xpos"] = parsed.tags
        columns["lemma"] = [
            text if lemma == PLACEHOLDER else lemma
            for text, lemma in zip(texts, parsed.lemmas, strict=True)
        ]
    if "dependencies" in layers:
        columns["head"], columns["deprel"] = parsed.dependencies
    if "senses" in layers:
        from syntagma.semantics.senses import senses_of

        columns["sense"] = senses_of(parsed, options)
    return columns


def _sentence_fields(
    sentence: Sentence, parsed: ParsedSentence, texts: list[str], layers: frozenset[str]
) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    if "entities" in layers:
        fields["entities"] = tuple(
            NamedEntity(*sentence.token_span(first, end), label)
            for first, end, label in parsed.entities
        )
    if "tree" in layers:
        fields["tree"] = str(parsed.tree.with_leaves(texts))
    if "frames" in layers:
        from syntagma.semantics.roles import frames_of

        fields["frames"] = tuple(
            Predication(
                Extent(*sentence.token_span(frame.predicate, frame.predicate + 1)),
                frame.roleset,
                tuple(
                    Argument(*sentence.token_span(argument.first, argument.end), argument.role)
                    for argument in frame.arguments
                ),
            )
            for frame in frames_of(parsed)
        )
    if "sentiment" in layers:
        from syntagma.semantics.tone import sentiment

        fields["sentiment"] = round(sentiment(parsed), 3)
    return fields
