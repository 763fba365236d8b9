"""Following a frame's equilibrium path. follow.py leads from a load step down to the elements."""
