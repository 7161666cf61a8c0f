"""Recipes that rebuild the shipped models from a corpus folder."""
