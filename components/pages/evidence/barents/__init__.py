"""Barents Sea cod and capelin: the price of stable catches."""
