"""Constituency and dependency structure."""

# Parsing is cubic in a sentence's length, so a longer one is parsed in pieces.
MOST_TREE_WORDS = 80
