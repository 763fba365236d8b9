"""Plates that buckle and soften: docs/thin-walls.md has the method."""
