"""Collapse and cyclic analysis of any plane frame."""
