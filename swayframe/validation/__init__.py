"""One module for each published source, with its numbers as data."""
