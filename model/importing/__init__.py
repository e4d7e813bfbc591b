"""Reads assessments from files as people really save them. Formats are recognised from content."""
