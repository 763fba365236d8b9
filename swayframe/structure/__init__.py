"""What every frame solver shares: the flat frame, its numbering, member loads, mechanisms, the skyline."""
