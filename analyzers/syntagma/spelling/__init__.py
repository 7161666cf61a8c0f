"""Spelling: the lexicon, the noisy channel, and the choice between a typo and a new word."""
