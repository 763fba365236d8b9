"""Collapse by second-order plastic hinges."""
