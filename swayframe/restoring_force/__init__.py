"""Muto's D-values, loops, storey springs and their earthquake response."""
