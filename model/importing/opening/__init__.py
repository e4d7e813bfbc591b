"""Stage 1: from bytes to text and grids of cells, within the limits of an upload."""
