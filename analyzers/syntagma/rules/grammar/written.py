"""A sentence as the words that its writer sees, and the changes that could be made to them."""

from bisect import bisect_right
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence, Words
from syntagma.lm import END, START
from syntagma.lm.words import split_words
from syntagma.spelling.casing import match_case
from syntagma.spelling.lexicon import lexicon
from syntagma.text.document import Sentence
from syntagma.text.prose import Kind
from syntagma.text.tokens import join_clitics, normalize, tokenize

_CONTEXT = 4
_QUOTES = "\"'“”‘’`*"
_OPENERS = "([" + _QUOTES
_FOLLOWERS = ".,;:!?)]—–…" + _QUOTES


class Change(NamedTuple):
    """Written words `first` up to `end` become `text`, in lower case unless it is a name."""

    first: int
    end: int
    text: str


class Written:
    """Positions count written words: "isn't" is one word here, and two tokens in `parsed`."""

    def __init__(self, sentence: Sentence, parsed: ParsedSentence) -> None:
        self.text, self.parsed = sentence.text, parsed
        joined = join_clitics(sentence.tokens)
        self._firsts = [first for first, _ in joined] + [len(parsed.words)]
        self.spans = [word for _, word in joined]
        self.words = [normalize(word.text) for word in self.spans]
        self.lower = [word.lower() for word in self.words]
        closed = self.text.rstrip(_QUOTES + ")]")[-1:] in tuple(".!?:")
        # Headings, cells and notes leave words out on purpose.
        self.is_fragment = not closed or sentence.block.prose.kind in (Kind.HEADING, Kind.LABEL)

    def token(self, word: int) -> int:
        return self._firsts[word]

    def word(self, token: int) -> int:
        return bisect_right(self._firsts, token) - 1

    def is_free(self, word: int) -> bool:
        """Whether it stands alone: not part of a compound or a path, nor quoted as a word."""
        _, start, end = self.spans[word]
        before, after = self.text[max(start - 1, 0) : start], self.text[end : end + 1]
        if before and after and before in _QUOTES and after in _QUOTES:
            return False
        return before.strip() in _OPENERS and after.strip() in _FOLLOWERS

    def is_plain(self, word: int) -> bool:
        """Whether it is an ordinary word, rather than a name, a term or a misspelling."""
        text = self.words[word]
        opens = not any(map(str.isalnum, self.words[: min(word, 3)]))
        cased = text.islower() or (opens and text[1:] == text[1:].lower())
        letters = text.replace("'", "").isalpha()
        return cased and letters and self.is_free(word) and text.lower() in lexicon()

    def is_near_unknown(self, word: int) -> bool:
        """Whether a misspelling or a rare term, which misleads every model, stands close by."""
        near = self.words[max(word - 2, 0) : word + 3]
        return any(each.isalpha() and each.islower() and each not in lexicon() for each in near)

    def only_spaces_between(self, first: int, second: int) -> bool:
        return self.text[self.spans[first].end : self.spans[second].start] == " "

    def replacement(self, change: Change) -> str:
        """The change's text with the writer's capitals and apostrophes."""
        old = self.words[change.first]
        text = match_case(old, change.text) if old != "I" else change.text
        return text.replace("'", "’") if "’" in self.text else text

    def tokens_after(self, change: Change) -> Words:
        new = (normalize(token.text) for token in tokenize(self.replacement(change)))
        tokens = self.parsed.words
        return (*tokens[: self.token(change.first)], *new, *tokens[self.token(change.end) :])

    def context(self, first: int, end: int) -> tuple[list[str], list[str]]:
        """The words before and after a stretch, as the language model counts them."""
        before = self.words[max(first - _CONTEXT, 0) : first]
        left = [START] * (first <= _CONTEXT) + split_words(" ".join(before))
        right = split_words(" ".join(self.words[end : end + _CONTEXT]))
        return left, right + [END] * (not self.is_fragment)
