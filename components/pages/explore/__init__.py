"""Explore: one scenario, its projection and its recruitment curve."""
