"""Words and their inflected forms, related in both directions by finite-state transducers."""

from syntagma.morphology.inflection import analyses, inflect, lemmatize

__all__ = ["analyses", "inflect", "lemmatize"]
