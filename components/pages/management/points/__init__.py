"""The Reference points tab."""
