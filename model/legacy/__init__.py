"""The methods that only editions 1 and 2 use. Nothing but their rows imports this folder."""
