"""Stage 3: one reader for each format. `registry.py` lists them."""
