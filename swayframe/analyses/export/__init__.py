"""The same model for another program."""
