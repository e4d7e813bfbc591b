"""Learn: guided lessons that set the real controls."""
