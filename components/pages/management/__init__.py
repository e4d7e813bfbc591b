"""Management: advice, rebuilding, rules and reference points."""
