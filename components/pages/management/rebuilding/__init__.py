"""The Rebuilding tab."""
