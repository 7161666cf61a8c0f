"""What the user has accepted: words, and single findings. Every write is atomic and locked."""

from syntagma_server.wordlists.ignored import ignore_finding
from syntagma_server.wordlists.places import WORKSPACE_WORDS, user_words
from syntagma_server.wordlists.words import add_words, remove_words

__all__ = ["WORKSPACE_WORDS", "add_words", "ignore_finding", "remove_words", "user_words"]
