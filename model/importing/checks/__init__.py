"""Stage 5: holds what the files state twice against each other, and asks where they disagree."""
