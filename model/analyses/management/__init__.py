"""What managers decide with: reference points, strategies and catch options."""
