"""The sections of a hover about meaning. Each is empty where it has nothing to say."""

from functools import partial

from syntagma.text.document import Sentence, sentences_of
from syntagma_server.lsp import chains
from syntagma_server.lsp.hover.word import Word
from syntagma_server.lsp.hover.writing import PlainText

_SPEAKERS = frozenset("i me my myself we us our ourselves you your yourself yourselves".split())
_MOST_SYNONYMS = 6
_MOST_MENTIONS = 8
_LONGEST_DEFINITION = 200
# Tone and labels read no more of a paragraph than this many characters around the sentence.
_PARAGRAPH_REACH = 3000


def sense(word: Word, write: PlainText) -> str:
    from syntagma.semantics.senses import sense_at

    if (found := sense_at(word.parsed, word.at, word.view.options)) is None:
        return ""
    definition = found.definition or ""
    if len(definition) > _LONGEST_DEFINITION:
        definition = definition[:_LONGEST_DEFINITION].rsplit(" ", 1)[0] + "…"
    synonyms = ", ".join(found.synonyms[:_MOST_SYNONYMS])
    return write.lines(
        definition and f"{write.strong('Sense:')} {write.text(definition)}",
        synonyms and f"{write.strong('Synonyms:')} {write.text(synonyms)}",
    )


def connective(word: Word, write: PlainText) -> str:
    from syntagma.discourse.connectives import MEANINGS, relation_at

    relation = relation_at(word.parsed, word.at)
    return f"{write.strong(f'Signals {relation}:')} {MEANINGS[relation]}" if relation else ""


def roles(word: Word, write: PlainText) -> str:
    if word.parsed.tags.upos[word.at] != "VERB":
        return ""
    from syntagma.semantics.roles import frames_of, logical_form

    frame = next((each for each in frames_of(word.parsed) if each.predicate == word.at), None)
    if frame is None or not frame.arguments:
        return ""
    form = write.code(logical_form(frame, word.parsed, partial(_referent, word)))
    arguments = (
        write.text(f"{each.description} ({each.role}): {word.quote(each.first, each.end)}")
        for each in frame.arguments
        if not each.role.startswith("R-")
    )
    title = f"{write.strong('Who did what')} ({write.text(frame.roleset)}): {form}"
    return write.listing(title, arguments)


def _referent(word: Word, pronoun: int) -> str | None:
    if word.parsed.words[pronoun].lower() in _SPEAKERS:
        return None
    return chains.referent(chains.nearby(word.view, word.sentence, pronoun))


def chain(word: Word, write: PlainText) -> str:
    view = word.view
    offset = view.start_of((word.sentence, word.at))
    if not (mentions := chains.nearby(view, word.sentence, word.at)):
        return ""
    here = min(
        (at for at, each in enumerate(mentions) if each.span.covers(offset)),
        key=lambda at: mentions[at].end - mentions[at].first,
    )
    # The first mention, and then those around this one.
    start = max(min(here - _MOST_MENTIONS // 2, len(mentions) - _MOST_MENTIONS + 1), 1)
    by_line: dict[int, list[str]] = {}
    for at in [0, *range(start, min(start + _MOST_MENTIONS - 1, len(mentions)))]:
        text = (write.strong if at == here else write.text)(chains.wording(mentions[at]))
        by_line.setdefault(view.buffer.line(mentions[at].span.start) + 1, []).append(text)
    items = [f"line {line}: {' · '.join(texts)}" for line, texts in by_line.items()]
    if len(mentions) > _MOST_MENTIONS:
        items.append(f"and {len(mentions) - _MOST_MENTIONS} more")
    extent = "" if view.is_short else " nearby"
    return write.listing(f"{write.strong('Chain')} ({len(mentions)} mentions{extent})", items)


def tone(word: Word, write: PlainText) -> str:
    from syntagma.semantics.tone import paragraph_tone, sentiment, tone_name

    scores = {"sentence": sentiment(word.parsed)}
    if len(paragraph := _paragraph(word)) > 1:
        scores["paragraph"] = paragraph_tone(each.words for each in paragraph)
    if all(tone_name(score) == "neutral" for score in scores.values()):
        return ""
    parts = (f"{unit} {tone_name(score)} ({score:+.2f})" for unit, score in scores.items())
    return f"{write.strong('Tone:')} {', '.join(parts)}"


def label(word: Word, write: PlainText) -> str:
    if (model := word.view.options.models.classifier) is None:
        return ""
    from syntagma.classification import label_of

    texts = {"sentence": word.sentence.text}
    if len(paragraph := _paragraph(word)) > 1:
        texts["paragraph"] = " ".join(each.text for each in paragraph)
    labels = {unit: found for unit, text in texts.items() if (found := label_of(text, model))}
    parts = [f"{unit} {write.quoted(name)} ({odds:.0%})" for unit, (name, odds) in labels.items()]
    return f"{write.strong('Label:')} {', '.join(parts)}" if parts else ""


def _paragraph(word: Word) -> list[Sentence]:
    here, sentences = word.sentence.offset, sentences_of(word.sentence.block)
    return [each for each in sentences if abs(each.offset - here) <= _PARAGRAPH_REACH]
