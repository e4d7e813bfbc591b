"""One folder for each feature: its layout, its figures and its sentences."""
