"""All stocks side by side, and beside the published figures."""
