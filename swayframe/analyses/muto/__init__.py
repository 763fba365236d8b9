"""Muto's D-value method under axial load."""
