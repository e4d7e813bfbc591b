"""The Advice tab."""
