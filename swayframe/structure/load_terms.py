"""Each kind of member load as singularity (Macaulay) terms. A new kind is one function here.

The total of a member's loads, from its start to the fraction ξ of its length L, is the sum of its terms:

    size ⟨ξ - at⟩⁰ for a concentrated load,        size L ⟨ξ - at⟩ⁿ for a distributed one (n ≥ 1)

where ⟨x⟩ⁿ is xⁿ beyond x = 0 and zero before it. So an intensity w (ξ - a)ⁿ that begins at a is the term
of power n + 1 and size w/(n + 1). A load that ends inside the member is cancelled there by further terms.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from swayframe import limits
from swayframe.model.loads import Load


class Term(NamedTuple):
    at: float
    power: int
    x: float  # the size, in global axes
    y: float
    couple: float = 0.0  # of a concentrated load only


class Span(NamedTuple):
    """The member that a load is on."""

    cos: float
    sin: float
    weight: Sequence[float]  # per length: the coefficients of 1, ξ, ξ², …
    places: list[float]  # the fractions at which something already begins or ends

    def place(self, fraction: float) -> float:
        """The fraction, or an earlier one that is meant to be the same, as 0.333333 and 1/3 are."""
        for known in self.places:
            if abs(known - fraction) < limits.SAME_PLACE:
                return known
        self.places.append(fraction)
        return fraction

    def in_global_axes(self, vector: tuple[float, float], axes: str | None) -> tuple[float, float]:
        x, y = vector
        if axes == "local":
            return x * self.cos - y * self.sin, x * self.sin + y * self.cos
        if axes == "projected":
            return x * abs(self.sin), y * abs(self.cos)
        return x, y


def _concentrated(load: Load, span: Span) -> Iterator[Term]:
    if load.at is not None:
        force = span.in_global_axes(load.force or (0.0, 0.0), load.axes)
        yield Term(span.place(load.at), 0, *force, load.moment or 0.0)


def _distributed(load: Load, span: Span) -> Iterator[Term]:
    """A trapezoid: a step and a ramp from its start, less the same from its end."""
    if (intensities := load.linear or (load.uniform and (load.uniform, load.uniform))) is None:
        return
    start, end = map(span.place, load.over) if load.over else (0.0, 1.0)
    first, last = (span.in_global_axes(intensity, load.axes) for intensity in intensities)
    yield Term(start, 1, *first)
    if end < 1:
        yield Term(end, 1, -last[0], -last[1])
    if first != last:
        x, y = ((b - a) / (end - start) / 2 for a, b in zip(first, last, strict=True))
        yield Term(start, 2, x, y)
        if end < 1:
            yield Term(end, 2, -x, -y)


def _self_weight(load: Load, span: Span) -> Iterator[Term]:
    if load.self_weight:
        for power, weight in enumerate(span.weight, 1):
            yield Term(0.0, power, 0.0, -load.self_weight * weight / power)


_KINDS = (_concentrated, _distributed, _self_weight)


def terms_of(load: Load, span: Span) -> list[Term]:
    return [term for kind in _KINDS for term in kind(load, span)]
