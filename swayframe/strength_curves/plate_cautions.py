"""Plates that would buckle before they yield, where the analysis does not look for that."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.materials import Material
from swayframe.model.sections import Box, ElasticSection, Pipe, Shape
from swayframe.sections.plates import Plate
from swayframe.sections.properties import properties
from swayframe.strength_curves import plates
from swayframe.strength_curves.checked_range import beyond_checks
from swayframe.strength_curves.columns import STOCKY_PLATE

UNCHECKED = "may buckle locally before the steel yields, which the analysis does not check"
ADVICE = 'Add forming, as in forming = "welded", or local_buckling = true, for plates that buckle and soften.'
_HARDENING = 0.5  # of a plate's limit: one that is more slender buckles before its steel has hardened
_STOCKY_PIPE = 90 * 235 / 210000  # (D/t) fy/E at the end of class 3: D/t = 90 ε² (EN 1993-1-1, Table 5.2)


class SlenderPlate(NamedTuple):
    """It buckles first where its slenderness exceeds the limit. Both may be arrays of cases."""

    name: str
    symbol: str
    slenderness: Numbers
    limit: Numbers


def buckling_coefficient(ratio: Numbers) -> Numbers:
    """k of a plate held at both edges, whose stresses there have the ratio ψ (EN 1993-1-5, Table 4.1)."""
    gentle = 8.2 / (1.05 + np.maximum(ratio, 0))
    steep = np.where(ratio >= -1, 7.81 - 6.29 * ratio + 9.78 * ratio**2, 5.98 * (1 - ratio) ** 2)
    return np.where(ratio >= 0, gentle, steep)[()]


def _panel_slenderness(panel: Plate, reach: Numbers, steel: Material, compression: Numbers) -> Numbers:
    """R = sqrt(stress/buckling stress) when bending of either sense, beside P/Py, yields the farther face."""
    worst = 0.0
    is_centred = not np.count_nonzero(panel.y[0] + panel.y[1])
    for sense in (1,) if is_centred else (1, -1):
        edges = [compression + sense * (1 - compression) * y / reach for y in panel.y]
        greater = np.maximum(np.maximum(*edges), 1e-9)
        k = buckling_coefficient(np.minimum(*edges) / greater if panel.upright else 1.0)
        width_ratio = panel.panel / panel.thickness
        worst = np.maximum(
            worst, plates.plate_slenderness(width_ratio, k, steel.E, greater * steel.fy, steel.nu)
        )
    return worst


def slender_plates(shape: Shape, steel: Material, compression: Numbers) -> Iterator[SlenderPlate]:
    """Each kind of plate that Eq. 4 does not cover, under a greatest compression P/Py."""
    assert steel.fy is not None
    if isinstance(shape, Pipe):
        yield SlenderPlate("wall", "D/t", shape.diameter / shape.t, _STOCKY_PIPE * steel.E / steel.fy)
        return
    yield SlenderPlate("outstands", "R", plates.plates(shape, steel).outstand, STOCKY_PLATE)
    section = properties(shape)
    panels = [plate for plate in section.plates if np.count_nonzero(plate.panel)]
    if panels and not isinstance(shape, Box):
        share = np.minimum(np.maximum(compression, 0.0), 1.0)
        each = (_panel_slenderness(panel, section.reach, steel, share) for panel in panels)
        yield SlenderPlate("web", "R", reduce(np.maximum, each), STOCKY_PLATE)


def _softens_early(shape: Shape, steel: Material, judged: list[SlenderPlate]) -> bool:
    """Whether a box's plates buckle before they yield, or any plates before their real steel has hardened."""
    share = 1.0 if steel.fu is None else _HARDENING
    if isinstance(shape, Box) and plates.box_slenderness(shape, steel) > share * STOCKY_PLATE:
        return True
    return any(plate.slenderness > share * plate.limit for plate in judged)


def plate_cautions(
    name: str, shape: Shape | ElasticSection, steel: Material, compression: float = 0.0
) -> list[str]:
    """`compression` is the greatest P/Py of a member with this section; by default it only bends."""
    if isinstance(shape, ElasticSection) or steel.fy is None:
        return []
    if shape.buckles:
        if not (reasons := beyond_checks(shape, steel)):
            return []
        return [
            f"sections.{name} lies outside the range in which the buckling of plates has been checked "
            f"against shells and tests: {'; '.join(reasons)}. Check its strength by other means."
        ]
    found = []
    if isinstance(shape, Box) and np.isnan(plates.box_stub_strength(shape, steel)):
        found.append(
            f"sections.{name} has R_fw = {plates.box_slenderness(shape, steel):.2f}, beyond the range of "
            f"Eq. 7 ({plates.GREATEST_BOX_SLENDERNESS}), so its local buckling is unknown and no critical "
            "strength is given. Thicken the plates, or state stub_strength."
        )
    judged = list(slender_plates(shape, steel, compression))
    for plate in judged:
        if plate.slenderness > plate.limit:
            found.append(
                f"The {plate.name} of sections.{name}, with {plate.symbol} = {plate.slenderness:.3g} against "
                f"a limit of {plate.limit:.3g}, {UNCHECKED}."
            )
    if shape.local_buckling is not None:
        return found
    if not found and _softens_early(shape, steel, judged):
        found.append(
            f"sections.{name} has thin plates, but they stay flat here: "
            "its peak and its ductility may be too high."
        )
    return [f"{caution} {ADVICE}" for caution in found]
