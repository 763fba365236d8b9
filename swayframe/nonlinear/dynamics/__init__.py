"""The frame under a ground motion: its modes, its time steps, and what is kept of them."""
