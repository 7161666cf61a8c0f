"""Scores for a model against gold data, and tests of whether two models differ."""
