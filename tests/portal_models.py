"""Portals for the tests."""

from pathlib import Path

import swayframe as sf

CASES = Path(__file__).parent / "cases"
EXAMPLES = Path(sf.__file__).parent / "examples"
SHAPES = {
    "box": {"shape": "box", "width": 162.5, "depth": 113, "tf": 4.5, "tw": 4.5},
    "i": {"shape": "i", "width": 300, "depth": 300, "tf": 19, "tw": 11, "root_radius": 27},
    "rectangle": {"shape": "rectangle", "width": 10, "depth": 20},
    "pipe": {"shape": "pipe", "diameter": 300, "t": 8},
}
WELDED = {"residual": {"pattern": "welded-linear", "compression": 0.4}}


def portal(shape="box", section=WELDED, steel=(), tables=(), **keys):
    """By default, the frame of Table 6 of Nakai et al. (1986) with K = 3 and λ0 = 0.6."""
    keys = {
        "slenderness": None if "height" in keys else 0.6,
        "stiffness_ratio": None if "beam" in keys else 3,
    } | keys
    return sf.Model(
        materials={"steel": {"E": 210000, "fy": 314} | dict(steel)},
        sections={"column": SHAPES[shape] | {"material": "steel"} | dict(section)},
        portal={"column": "column"} | keys,
        **dict(tables),
    )


def swept(model, **sweep):
    return model.with_values({"sweep": sweep})
