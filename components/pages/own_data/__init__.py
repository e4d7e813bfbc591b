"""Your data: upload an assessment, see what was understood, and fit it."""
