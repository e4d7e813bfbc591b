"""Management: rules, reference points, strategies, the brief and the Barents Sea."""
