"""What the user describes: validated, immutable, and free of numerics."""
