"""Readers for annotated data. A malformed line is refused with its number and the cause."""
