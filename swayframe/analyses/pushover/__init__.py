"""Monotonic or cyclic sway under constant loads."""
