"""The lightest box that carries a load."""
