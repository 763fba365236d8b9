"""The response to an earthquake."""
