"""Syntagma: spelling, grammar and linguistic analysis of English prose, offline."""

__version__ = "0.1.0"
