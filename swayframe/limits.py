"""Limits on the size of the input. Each lies well above real use; docs/model-file.md lists them."""

MODEL_BYTES = 20_000_000
TABLE_BYTES = 500_000_000
NESTING = 20
MEMBERS = 50_000
RESIDUAL_POINTS = 50
COUPON_POINTS = 100_000
RIBS = 50
REFINE = 8
TARGETS = 10_000
MODES = 200
STEPS = 200_000
CASES = 20_000_000
SAME_PLACE = 1e-5  # two fractions of a member's length that are closer than this are one
