"""What the papers' own buckling methods share: `numabe`, `sawaki` and `wakabayashi`."""
