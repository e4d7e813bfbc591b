"""What is built on projections and equilibria, a folder for each subject."""
