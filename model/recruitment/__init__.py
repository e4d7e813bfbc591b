"""How spawners, their weight and the temperature make recruits."""
