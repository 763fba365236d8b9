"""The two stages of loading. They stand alone so that compiled code can use them without the whole frame."""

CONSTANT, SCALED = 0, 1  # the first axis of all loads: the constant ones go on first, and are held
STAGES = 2
