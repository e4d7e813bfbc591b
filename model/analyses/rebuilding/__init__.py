"""Rebuilding plans."""
