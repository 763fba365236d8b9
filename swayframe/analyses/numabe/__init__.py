"""The buckling of a frame tied to a core wall."""
