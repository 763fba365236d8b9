"""Elastic buckling loads, modes and effective lengths."""
