"""Stage 2: finds the tables in a grid, and what their headers, units and cells mean."""
