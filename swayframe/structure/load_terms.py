"""Each kind of member load as singularity (Macaulay) terms. A new kind is one function here.

The total of a member's loads, from its start to the fraction ξ of its length L, is the sum of its terms:

    size ⟨ξ - at⟩⁰ for a concentrated load,        size L ⟨ξ - at⟩ⁿ for a distributed one (n ≥ 1)

where ⟨x⟩ⁿ is xⁿ beyond x = 0 and zero before it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from swayframe.model.frame import Load


class Term(NamedTuple):
    at: float
    power: int
    x: float  # the size, in global axes
    y: float
    couple: float = 0.0


def terms_of(load: Load) -> Iterator[Term]:
    if load.uniform is not None:
        yield Term(0.0, 1, *load.uniform)
