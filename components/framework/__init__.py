"""What a page is, and the settings, cache and uploads that it may use."""
