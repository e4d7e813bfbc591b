"""The stochastic, age-structured projector and what is read from its runs."""
