"""“You are the manager”: a game whose whole state is in the link."""
