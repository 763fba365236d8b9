"""Column curves, the local-buckling interaction and design formulas."""
