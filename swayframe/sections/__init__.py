"""Shapes as lists of plates; from those, properties and fibres; the section kernel."""
