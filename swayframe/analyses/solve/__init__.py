"""Elastic second-order displacements and forces."""
