"""Words and their inflected forms, related in both directions by finite-state transducers."""

from syntagma.morphology.inflection import analyses, generate, inflect, lemmatize, parse

__all__ = ["analyses", "generate", "inflect", "lemmatize", "parse"]
