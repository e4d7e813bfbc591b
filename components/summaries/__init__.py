"""Results in words and rows, shared by the pages, the API and the command line."""
