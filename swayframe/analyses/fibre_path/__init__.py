"""What the strength of a frame and its pushover share: the path of the fibre solver, as a result."""
