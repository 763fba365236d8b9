"""Elastic frames for the tests, as plain tables. E is 1, so a section's inertia is its EI."""

import numpy as np

SLIDES = {"x": "fixed"}


def tables(nodes, supports, members, loads, **more):
    """A member is (from, to, EI) or (from, to, EI, {other keys, and its area})."""
    sections, spelt = {}, {}
    for name, (start, end, EI, *rest) in members.items():
        options = dict(*rest)
        area = options.pop("area", 1e10 * EI)
        sections[name] = {"shape": "elastic", "material": "m", "area": area, "inertia": EI}
        spelt[name] = {"from": start, "to": end, "section": name, **options}
    parts = {"sections": sections, "nodes": nodes, "supports": supports, "members": spelt, "loads": loads}
    return {"materials": {"m": {"E": 1.0}}, **parts, **more}


def down(node, force=1.0, **more):
    return {"node": node, "force": [0, -force], **more}


def column(bottom, top, loads, pieces=1, more=None, **options):
    """A column of unit length and EI from A up to B."""
    names = ["A", *(f"n{at}" for at in range(1, pieces)), "B"]
    nodes = {name: [0, at / pieces] for at, name in enumerate(names)}
    members = {f"c{at or ''}": (names[at], names[at + 1], 1.0, options) for at in range(pieces)}
    return tables(nodes, {"A": bottom} | ({"B": top} if top else {}), members, loads, **(more or {}))


def portal(base="fixed", beam=1.0, loads=None, **beam_options):
    """A portal of unit height and span, with columns of unit EI."""
    nodes = {"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]}
    members = {"left": ("A", "B", 1.0), "beam": ("B", "C", beam, beam_options), "right": ("D", "C", 1.0)}
    return tables(nodes, {"A": base, "D": base}, members, loads or [down("B"), down("C")])


def random_frame(seed, springs=True):
    """A crooked frame with braces, every kind of joint and support, bows, and every kind of load."""
    rng = np.random.default_rng(seed)
    bays, storeys = rng.integers(1, 3, 2)
    nodes = {
        f"n{i}_{j}": (np.array([5.0 * i, 3.5 * j]) + rng.uniform(-0.8, 0.8, 2)).tolist()
        for i in range(bays + 1)
        for j in range(storeys + 1)
    }
    members, loads = {}, []

    def add(start, end, may_pin):
        kinds = ["rigid", "rigid", float(rng.uniform(300, 5000)), "pinned" if may_pin else "rigid"]
        options = {"joints": [kinds[at] for at in rng.integers(0, 4, 2)], "area": rng.uniform(2e4, 2e5)}
        ends = [start, end][:: rng.choice([1, -1])]
        members[name := f"{start}-{end}"] = (*ends, rng.uniform(500, 3000), options)
        options["bow"] = rng.uniform(-0.003, 0.003)
        if rng.random() < 0.4:
            uniform = [rng.uniform(-0.3, 0.3), rng.uniform(-1, 0.2)]
            loads.append({"member": name, "uniform": uniform, "constant": bool(rng.random() < 0.4)})

    for j in range(1, storeys + 1):
        for i in range(bays + 1):
            add(f"n{i}_{j - 1}", node := f"n{i}_{j}", may_pin=False)
            force = [rng.uniform(-0.5, 0.5), rng.uniform(-4, 1 if i else -1)]
            loads.append({"node": node, "force": force, "moment": rng.uniform(-1, 1)})
            if i:
                add(f"n{i - 1}_{j}", node, may_pin=True)
            if i and rng.random() < 0.3:
                add(f"n{i - 1}_{j - 1}", node, may_pin=True)
    kinds = [
        "fixed",
        "pinned",
        {"x": "fixed", "y": "fixed", "rz": 800.0},
        {"x": 300.0, "y": 4000.0, "rz": 900.0},
    ]
    supports = {f"n{i}_0": kinds[rng.integers(0, 3 + springs) if i else 0] for i in range(bays + 1)}
    return tables(nodes, supports, members, loads)
