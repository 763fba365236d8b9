"""Stress against strain: one file for each law."""
