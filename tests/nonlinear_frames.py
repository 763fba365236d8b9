"""Small frames for the tests of the frame solver, in N and mm."""

from pathlib import Path

import swayframe

CASES = Path(__file__).parent / "cases" / "inelastic"
E, FY = 200_000.0, 250.0
WIDTH, DEPTH = 50.0, 100.0
AREA, INERTIA = WIDTH * DEPTH, WIDTH * DEPTH**3 / 12
EI, PY, MP = E * INERTIA, FY * AREA, FY * WIDTH * DEPTH**2 / 4
SECTIONS = {
    "bar": {"shape": "rectangle", "width": WIDTH, "depth": DEPTH},
    "rod": {"shape": "rectangle", "width": 40, "depth": 25},
    "elastic": {"shape": "elastic", "area": 1e3 * AREA, "inertia": INERTIA},
    "stiff": {"shape": "elastic", "area": 1e3 * AREA, "inertia": 1e5 * INERTIA},
    "pipe": {"shape": "pipe", "diameter": 120, "t": 6},
    "box": {"shape": "box", "width": 200, "depth": 200, "tf": 6, "tw": 6},
    "i": {
        **{"shape": "i", "width": 150, "depth": 200, "tf": 10, "tw": 7},
        "residual": {"pattern": "rolled-eccs", "compression": 0.3},
    },
}
PINS = {"joints": ["pinned", "pinned"]}


def frame(nodes, supports, members, loads, *, steel=None, sections=None, **tables):
    """`members` maps two nodes, such as "AB", to a section or to (section, other keys)."""
    spelt = {}
    for name, given in members.items():
        section, more = (given, {}) if isinstance(given, str) else given
        spelt[name] = {"from": name[0], "to": name[1], "section": section, **more}
    return swayframe.Model(
        materials={"steel": {"E": E, "fy": FY} | (steel or {})},
        sections={name: {"material": "steel", **s} for name, s in (SECTIONS | (sections or {})).items()},
        nodes=nodes,
        supports=supports,
        members=spelt,
        loads=loads,
        **tables,
    )


def force(node, x, y, constant=False):
    return {"node": node, "force": [x, y], "constant": constant}


def uniform(member, x, y, constant=False):
    return {"member": member, "uniform": [x, y], "constant": constant}


def column(member, length, loads=None, base="pinned", top=None, **tables):
    """Upright, held sideways at the top unless `top` says otherwise, and under a unit load."""
    supports = {"A": base, "B": {"x": "fixed"} if top is None else top}
    return frame(
        {"A": [0, 0], "B": [0, length]}, supports, {"AB": member}, loads or [force("B", 0, -1)], **tables
    )


def portal(loads, columns="bar", beam="bar", base="fixed", more=None, **tables):
    """2000 high and 3000 wide."""
    nodes = {"A": [0, 0], "B": [0, 2000], "C": [3000, 2000], "D": [3000, 0]}
    members = {"AB": columns, "BC": beam, "DC": columns} | (more or {})
    return frame(nodes, {"A": base, "D": base}, members, loads, **tables)


def case(name):
    return swayframe.load(CASES / f"{name}.toml")
