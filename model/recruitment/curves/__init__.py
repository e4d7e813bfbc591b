"""One file for each curve: its parameters, its formula, its name and its fit."""
