"""Stock profiles: all that the dashboard knows about a stock."""
