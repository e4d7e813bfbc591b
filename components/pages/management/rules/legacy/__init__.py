"""What the Rules tab says only in editions 1 to 3."""
