"""The figures of All stocks."""
