"""Tipping points: bifurcations, hysteresis, the landscape, and the risk of collapse over many scenarios."""
