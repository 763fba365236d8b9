"""Exact buckling, the second-order solution and effective lengths."""
