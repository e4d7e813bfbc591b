"""A stock brought up to date with new rows, or corrected by its user."""
