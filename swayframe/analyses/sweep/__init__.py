"""One analysis over many cases."""
