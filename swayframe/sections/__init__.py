"""Steel, shapes, residual stress, fibres and the section kernel."""
