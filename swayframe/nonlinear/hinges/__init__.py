"""Vogel's second-order plastic-hinge method."""
