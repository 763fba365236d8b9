"""Sweeps, sampling, reliability and sizing."""
