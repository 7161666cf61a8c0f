"""Spans, documents, sentences and tokens."""
