"""Each kind of load and member in the fibre solver, against the same frame split by hand."""

import pytest
from split_frames import gable, split_by_hand

from swayframe import Model, strength

KINDS = ("point", "couple", "partial", "local", "projected", "list", "weight", "linear")


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", KINDS)
def test_it_is_the_frame_split_by_hand(kind, seed):
    frame = gable(kind, seed) | {"shear_strain": seed == 1}
    whole, split = (strength(Model(**each)) for each in (frame, split_by_hand(frame, steps=16)))
    assert whole["ultimate"].item() == pytest.approx(split["ultimate"].item(), rel=5e-3)
