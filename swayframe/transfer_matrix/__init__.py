"""Stability functions, field and point matrices, and the portal's column solver."""
