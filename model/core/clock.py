"""The calendar year. Only words and the reading of new files depend on it, and never a link's numbers."""

from datetime import date


def this_year() -> int:
    """By the computer's clock."""
    return date.today().year
