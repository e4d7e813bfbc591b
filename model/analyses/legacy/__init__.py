"""Analyses that only editions 1 to 3 use."""
