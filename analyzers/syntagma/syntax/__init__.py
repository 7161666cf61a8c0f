"""Constituency and dependency structure."""
