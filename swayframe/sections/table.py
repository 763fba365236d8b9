"""Any number of sections side by side, in the three arrays that the kernel reads."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints, Records
from swayframe.sections.groups import GROUP

if TYPE_CHECKING:  # so that a change to a law leaves the compiled solvers as they are
    from swayframe.sections.fibres import FibreGroup, FibreSection

# With no hardening at all, a length that has yielded right through could take any strain. The least is a
# second slope of this many fy, which adds 0.01% to the stress at a strain of 10% however large E is.
LEAST_SLOPE = 1e-3
_LEAST_HARDENING = (1e-12, 2e-6)  # the bounds on that slope, over E
_WELD = 0.99  # a residual stress of more than this share of fy is a weld's

SECTION = np.dtype(
    [
        ("EA", "f8"),  # the initial rigidities, about the centroid
        ("EI", "f8"),
        ("GA", "f8"),  # infinite without shear strain
        ("top", "f8"),  # y of the extreme fibres
        ("bottom", "f8"),
        ("depth", "f8"),
        ("reach", "f8"),  # the distance to the farthest fibre
        ("yield_strain", "f8"),  # infinite if it never yields
        ("buckle_length", "f8"),  # 0 unless its plates buckle and soften
        ("slack_below", "f8"),  # a strain below this is only a gap: 0 in a tie, and else -inf
        ("area", "f8"),  # of its fibres
        ("highest", "f8"),  # y of the outermost fibres
        ("lowest", "f8"),
        ("least_strain", "f8"),  # between these two, all its fibres stay elastic
        ("greatest_strain", "f8"),
        ("first_group", "i8"),
        ("last_group", "i8"),  # one past it
        ("yield_points", "i8"),  # where they begin in `numbers`: see `_yield_points`
        ("yield_point_count", "i8"),
        ("buckle_points", "i8"),  # where they begin in `numbers`: see `kernel.buckling_ratio`
        ("buckle_point_count", "i8"),
        ("initial_history", "i8"),  # where it begins in `numbers`
        ("history_size", "i8"),
    ]
)


class SectionTable(NamedTuple):
    """It holds addresses of compiled code, so it must not be stored or sent to another process."""

    sections: Records  # SECTION
    groups: Records  # GROUP
    numbers: Floats  # laws' parameters, fibres, yield points and initial histories, end to end


class _Numbers:
    def __init__(self) -> None:
        self.blocks: list[Floats] = [np.empty(0)]
        self.size = 0

    def add(self, *blocks: Floats) -> int:
        """Returns where they begin."""
        start = self.size
        for block in blocks:
            self.blocks.append(block.ravel())
            self.size += block.size
        return start


def _yield_points(group: "FibreGroup") -> Floats:
    """Rows of (a, b, c), such that the elastic stress over fy at a point is a strain + b curvature + c."""
    y, residual = group.yield_points.T
    per_strain = group.law.E / group.law.fy
    # A weld is at yield before any load comes, so there only the applied stress counts.
    held = np.where(np.abs(residual) > _WELD * group.law.fy, 0.0, residual / group.law.fy)
    rows = np.full((len(y), 3), per_strain)
    rows[:, 1] *= -y
    rows[:, 2] = held
    return rows


def section_table(sections: Sequence["FibreSection"], least_slope: bool = True) -> SectionTable:
    """The table of these sections, in their order. `least_slope` gives flat laws the LEAST_SLOPE."""
    records = np.zeros(len(sections), SECTION)
    groups: list[tuple[int, ...]] = []
    numbers = _Numbers()
    for name in ("EA", "EI", "GA", "top", "bottom", "depth", "reach", "yield_strain", "buckle_length"):
        records[name] = [getattr(section, name) for section in sections]
    records["slack_below"] = [0.0 if section.goes_slack else -np.inf for section in sections]
    hardenings = least_slope * np.clip(LEAST_SLOPE * records["yield_strain"], *_LEAST_HARDENING)
    for record, section, hardening in zip(records, sections, hardenings.tolist(), strict=True):
        record["first_group"] = len(groups)
        states: list[Floats] = []
        ranges = [(-np.inf, np.inf)]
        for group in section.groups:
            law = group.law.with_least_hardening(hardening)
            starts = [numbers.add(block) for block in (law.parameters(), group.y, group.area)]
            groups.append((*group.addresses(), len(group.y), *starts, sum(map(np.size, states))))
            states.append(law.initial_state(group.residual))
            ranges.append(law.elastic_range(group.residual))
        record["last_group"] = len(groups)
        record["area"] = sum(group.area.sum() for group in section.groups)
        record["highest"] = max((group.y.max() for group in section.groups), default=0.0)
        record["lowest"] = min((group.y.min() for group in section.groups), default=0.0)
        record["least_strain"] = max(least for least, _ in ranges)
        record["greatest_strain"] = min(greatest for _, greatest in ranges)
        record["yield_points"] = numbers.add(*map(_yield_points, section.groups))
        record["yield_point_count"] = sum(len(group.yield_points) for group in section.groups)
        record["buckle_points"] = numbers.add(section.buckle_points)
        record["buckle_point_count"] = len(section.buckle_points)
        record["initial_history"] = numbers.add(*states)
        record["history_size"] = sum(map(np.size, states))
    return SectionTable(records, np.array(groups, GROUP), np.concatenate(numbers.blocks))


def initial_history(table: SectionTable, indices: Ints) -> Floats:
    """The histories, end to end, of unstrained points that have these sections."""
    sizes = table.sections["history_size"][indices]
    shifts = table.sections["initial_history"][indices] - (np.cumsum(sizes) - sizes)
    return table.numbers[np.arange(sizes.sum()) + np.repeat(shifts, sizes)]
