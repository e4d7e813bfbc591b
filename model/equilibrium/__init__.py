"""Equilibria, thresholds and Allee strength."""
