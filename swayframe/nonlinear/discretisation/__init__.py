"""From a frame's members to the solver's elements and integration points."""
