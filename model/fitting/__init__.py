"""From an assessment to a stock profile."""
