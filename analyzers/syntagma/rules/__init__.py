"""Analyses in, findings out."""
