"""Scenarios: their parameters, defaults and links."""
