"""How well the data support the models: Bayesian curves, forecast skill and masking."""
