"""Putting new words in a sentence without breaking the markup or the article before them."""

from collections.abc import Sequence
from itertools import pairwise

from syntagma.morphology.articles import article_for
from syntagma.text.document import Sentence
from syntagma.text.spans import Span

_OPENING_MARKS = frozenset({'"', "'", "("})


def article_edit(sentence: Sentence, first: int, words: Sequence[str]) -> tuple[Span, str] | None:
    """The change to an "a" or "an" before token `first`, if `words` there would need the other."""
    tokens = sentence.words
    index = first - 2 if first > 1 and tokens[first - 1] in _OPENING_MARKS else first - 1
    old, new = tokens[index] if index >= 0 else "", article_for(words[0])
    if new is None or old.lower() not in ("a", "an") or old.lower() == new:
        return None
    # In "plan A" the letter is no article, but among other capitals it is.
    is_shouted = old.isupper() and tokens[first].isupper() and words[0].isupper()
    if old == "A" and index and tokens[index - 1].islower():
        return None
    cased = new.upper() if is_shouted else new.capitalize() if old[0].isupper() else new
    return sentence.token_span(index, index + 1), cased


def words_edit(
    source: str, sentence: Sentence, first: int, end: int, words: Sequence[str]
) -> tuple[Span, str]:
    """Replace tokens `first` up to `end`, keeping the line breaks and markup between them."""
    tokens = sentence.tokens[first:end]
    gaps = [
        source[
            sentence.source(one.start, one.end).end : sentence.source(other.start, other.end).start
        ]
        for one, other in pairwise(tokens)
    ]
    if len(words) == len(tokens) and all(one.end < other.start for one, other in pairwise(tokens)):
        text = "".join(word + gap for word, gap in zip(words, [*gaps, ""], strict=True))
    else:
        # What follows a line break is a margin, such as "> ", and goes with the break.
        text = " ".join(words) + "".join("".join(gap.splitlines()[:1]).strip() for gap in gaps)
    return sentence.token_span(first, end), text
