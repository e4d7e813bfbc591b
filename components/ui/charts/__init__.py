"""Pure functions from results to Plotly figures, as plain dicts: validating them would cost more
than the model."""
