"""Seeded random buildings, with every shape and joint."""

from typing import Any

import numpy as np
from numpy.random import Generator

import swayframe
from swayframe.model.model import Model
from swayframe.sections.properties import properties

E = 205_000.0


def one_of(random: Generator, *choices: Any) -> Any:
    return choices[random.integers(len(choices))]


def random_section(random: Generator, depth: float) -> dict[str, Any]:
    width, t = depth * random.uniform(0.5, 1.0), depth / random.uniform(14, 30)
    plates = {"depth": depth, "width": width, "tf": t, "tw": t * random.uniform(0.6, 1.0)}
    box, i = {"shape": "box", **plates}, {"shape": "i", "root_radius": one_of(random, 0, t), **plates}
    if random.random() < 0.7:
        compression = random.uniform(0.2, 0.5)
        box["residual"] = {
            "pattern": one_of(random, "welded-linear", "welded-block"),
            "compression": compression,
        }
        i["residual"] = {
            "pattern": one_of(random, "rolled-eccs", "rolled-lehigh"),
            "compression": compression,
        }
    rectangle = {"shape": "rectangle", "depth": depth, "width": width / 4}
    pipe = {"shape": "pipe", "diameter": depth, "t": t}
    elastic = {"shape": "elastic", "area": 3 * width * t, "inertia": width * t * depth**2 / 2}
    return {"material": "steel", **one_of(random, box, box, box, i, i, i, rectangle, pipe, pipe, elastic)}


def _joint(random: Generator, kind: str, stiffness: float, moment: float) -> Any:
    law = {
        "law": kind,
        "stiffness": stiffness * random.uniform(2, 30),
        "moment": moment * random.uniform(0.3, 1.2),
    }
    if kind == "power":
        return law | {"exponent": random.uniform(0.7, 3)}
    if kind == "elastic-plastic":
        return law | {"hardening": one_of(random, 0, 0.02)}
    return law["stiffness"] if kind == "linear" else kind


def random_building(seed: int) -> Model:
    """1 to 6 storeys and 1 to 3 bays. A fifth are perfect and without side load, and so must bifurcate."""
    random = np.random.default_rng(seed)
    storeys, bays = int(random.integers(1, 7)), int(random.integers(1, 4))
    heights, spans = random.uniform(3000, 5000, storeys), random.uniform(4000, 9000, bays)
    if random.random() < 0.4:
        spans[:] = spans[0]
    fy, perfect = one_of(random, 235.0, 355.0, 460.0), random.random() < 0.2
    sections = {
        f"column{at}": random_section(random, random.uniform(180, 320) + 20 * storeys) for at in range(3)
    }
    sections |= {f"beam{at}": random_section(random, random.uniform(250, 550)) for at in range(2)}
    sections["brace"] = random_section(random, random.uniform(60, 180))
    steel = {"steel": {"E": E, "fy": fy, "hardening": one_of(random, 0, 0, 0.002, 0.02)}}
    tables: dict[str, Any] = {"materials": steel, "sections": sections}
    sizes = {name: properties(section) for name, section in Model(**tables).sections.items()}
    column, beam = (
        min((sizes[n] for n in sizes if kind in n), key=lambda s: s.inertia) for kind in ("column", "beam")
    )
    moment, squash = (fy * np.sqrt(beam.inertia * beam.area), fy * column.area)

    kind = one_of(random, "rigid", "rigid", "rigid", "linear", "elastic-plastic", "power", "pinned", "mixed")
    braced, constant = kind == "pinned" or random.random() < 0.25, not perfect and random.random() < 0.3
    base = one_of(random, "fixed", "fixed", "pinned", 5 * E * column.inertia / heights[0])
    # Constant loads are kept well below what the frame can carry.
    light = 0.2 if constant else 1.0
    building = {
        "bays": spans.tolist(),
        "storeys": heights.tolist(),
        "columns": [[f"column{random.integers(3)}" for _ in range(bays + 1)] for _ in heights]
        if random.random() < 0.5
        else "column0",
        "beams": [f"beam{random.integers(2)}" for _ in heights],
        "base": base,
        "gravity": light * one_of(random, 0, 1, 1) * random.uniform(2, 10) * moment / spans.max() ** 2,
        "column_loads": light * random.uniform(0.02, 0.6) * squash / storeys,
        "lateral": 0 if perfect else one_of(random, 1, -1) * random.uniform(0.02, 1) * moment / heights.sum(),
        "constant_gravity": constant,
    }
    if braced:
        pattern, joint = one_of(random, "x", "up", "down"), one_of(random, "pinned", "rigid")
        building["braces"] = [{"bay": 1, "section": "brace", "pattern": pattern, "joint": joint}]
    tables = swayframe.full_frame(Model(**tables, building=building)).to_dict()
    for name, member in tables["members"].items():
        if name.startswith("b"):
            kinds = [
                one_of(random, "rigid", "linear", "elastic-plastic", "power") if kind == "mixed" else kind
                for _ in range(2)
            ]
            member["joints"] = [
                _joint(random, each, E * beam.inertia / spans.max(), moment) for each in kinds
            ]
        elif not perfect and seed % 2:
            member["bow"] = one_of(random, 1, -1) / 1000
    if not perfect:
        mode = None if constant else {"mode": 1, "amplitude": 10}
        tables["imperfection"] = one_of(random, None, {"sway": 1 / 300}, {"sway": -1 / 500}, mode)
    return Model(**tables)
