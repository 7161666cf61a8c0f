"""The word that a hover is about."""

from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence
from syntagma.text.document import Sentence
from syntagma_server.lsp.chains import quotation
from syntagma_server.lsp.files import View

_LONGEST_QUOTE = 60


class Word(NamedTuple):
    view: View
    sentence: Sentence
    parsed: ParsedSentence
    at: int

    def quote(self, first: int, end: int | None = None) -> str:
        """A token of the sentence, or a run of them. It is the user's text, not yet escaped."""
        return quotation(self.sentence, first, end or first + 1, _LONGEST_QUOTE)
