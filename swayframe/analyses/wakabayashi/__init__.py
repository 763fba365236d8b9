"""The buckling length of a regular frame."""
