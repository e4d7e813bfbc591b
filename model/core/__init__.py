"""Arrays, errors, random draws and the population step: what every other layer stands on."""
