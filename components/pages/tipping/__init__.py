"""Tipping points: bifurcations, hysteresis and risk."""
