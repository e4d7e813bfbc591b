"""How well the data support the models: Bayesian curves and masking."""
