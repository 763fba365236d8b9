"""The sections along a member whose sizes vary linearly between two of one shape."""

from typing import Any

from swayframe.errors import InputError
from swayframe.model.sections import Box, ElasticSection, ISection, Shape
from swayframe.model.table import Table
from swayframe.model.units import LENGTH
from swayframe.model.values import dimension_of


def _spelt_out(section: Shape) -> Shape:
    """With the sizes that it leaves to their defaults, and without its name."""
    sizes: dict[str, Any] = {"designation": None}
    if isinstance(section, Box | ISection):
        sizes["bottom_width"], sizes["bottom_tf"] = section.bottom_flange
    if isinstance(section, Box):
        sizes["corner_radius"] = section.outer_radius
    return section.model_copy(update=sizes)


def _between(start: Any, end: Any, fraction: float, path: str = "") -> Any:
    """Two tables of one kind, with their lengths blended."""
    values = {}
    for key, field in type(start).model_fields.items():
        first = getattr(start, key)
        last = getattr(end, key)
        if first == last:
            continue
        if isinstance(first, Table) and isinstance(last, Table):
            values[key] = _between(first, last, fraction, f"{path}{key}.")
        elif dimension_of(field) == LENGTH and first is not None and last is not None:
            values[key] = (1 - fraction) * first + fraction * last
        else:
            raise InputError(f"only sizes can vary along a taper, but its two sections differ in {path}{key}")
    return start.model_copy(update=values)


def section_between(start: Shape | ElasticSection, end: Shape | ElasticSection, fraction: float) -> Shape:
    """The section at a fraction of the way. An InputError says why two sections make no taper."""
    if isinstance(start, ElasticSection) or isinstance(end, ElasticSection):
        raise InputError(
            'a taper needs sizes, which shape = "elastic" lacks: give both sections one real shape'
        )
    if start.shape != end.shape:
        raise InputError(f'a taper needs two sections of one shape, not "{start.shape}" and "{end.shape}"')
    if isinstance(start, Box) and isinstance(end, Box) and bool(start.outer_radius) != bool(end.outer_radius):
        raise InputError("a taper's corners must be round at both ends or at neither: see corner_radius")
    section: Shape = _between(_spelt_out(start), _spelt_out(end), fraction)
    return section
