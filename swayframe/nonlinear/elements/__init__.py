"""The fibre beam: its sections' state, its tangent stiffness, and its condensation to two nodes."""
