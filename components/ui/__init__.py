"""Controls and blocks that pages are built from."""
