"""Harvest strategies tried in several futures, and the search for a rule that holds up."""
