"""Seeded frames that use one kind of load or member, and the same frames split by hand into plain members.

The split frame has only nodal and uniform loads, prismatic members and square supports. Units are kN and m.
"""

import copy
from itertools import pairwise

import numpy as np

STEEL = {"E": 2e8, "fy": 3e5, "unit_weight": 900.0, "expansion": 1e-5}
SIZES = ("depth", "width", "tf", "tw")
PINNED = ["pinned", "pinned"]
ROD = {"shape": "pipe", "material": "steel", "diameter": 0.03, "t": 0.004}
EXACT = ("point", "couple", "partial", "local", "projected", "list", "weight", "rigid", "tie")
NEAR = ("linear", "taper", "tapered weight", "inclined", "settlement")  # their splitting is approximate


def _section(depth, width=0.2):
    return {"shape": "i", "material": "steel", "depth": depth, "width": width, "tf": 0.016, "tw": 0.01}


def gable(kind, seed):
    rng = np.random.default_rng(seed)
    span, height = rng.uniform(8, 12), rng.uniform(4, 6)
    nodes = {
        "A": [0, 0],
        "B": [0, height],
        "C": [0.55 * span, height + 2],
        "D": [span, height],
        "E": [span, 0],
    }
    members = {"left": "AB", "up": "BC", "down": "DC", "right": "ED"}
    frame = {
        "units": "kN-m",
        "materials": {"steel": STEEL},
        "sections": {"plain": _section(0.3), "deep": _section(rng.uniform(0.45, 0.7), rng.uniform(0.2, 0.3))},
        "nodes": nodes,
        "supports": {"A": "fixed", "E": "pinned"},
        "members": {name: {"from": a, "to": b, "section": "plain"} for name, (a, b) in members.items()},
        "loads": [
            {"node": "B", "force": [rng.uniform(10, 30), -300], "constant": bool(seed % 2)},
            {"node": "D", "force": [5, -200]},
            {"member": "up", "uniform": [0, -4]},
        ],
    }
    frame["members"]["down"]["joints"] = [4e4, "rigid"]
    members, loads = frame["members"], frame["loads"]
    for number, name in enumerate(rng.permutation(list(members))[:3].tolist()):
        vector, other = rng.uniform(-1, 1, (2, 2))
        over = [rng.uniform(0.1, 0.4), rng.uniform(0.6, 0.9)]
        load = {
            "point": {"at": over[number % 2], "force": (60 * vector).tolist()},
            "couple": {"at": over[number % 2], "moment": 50 * vector[0]},
            "partial": {"uniform": (20 * vector).tolist(), "over": over},
            "linear": {
                "linear": [(20 * vector).tolist(), (20 * other).tolist()],
                "over": [over, [0, 1]][number % 2],
            },
            "local": {"uniform": (9 * vector).tolist(), "at": over[0], "force": [30, -20], "axes": "local"},
            "projected": {"uniform": (9 * vector).tolist(), "axes": "projected"},
            "list": {"member": [name, "up" if name != "up" else "down"], "uniform": (5 * vector).tolist()},
            "temperature": {"temperature": 90 * vector[0], "at": over[0], "force": [0, -1]},
        }.get(kind)
        if load:
            loads.append({"member": name, "constant": number == 0} | load)
        if "taper" in kind:
            members[name]["section"] = ["plain", "deep"][:: rng.choice([1, -1])]
        if kind == "rigid":
            members[name]["rigid_ends"] = [rng.uniform(0.1, 0.8), rng.uniform(0.1, 0.8) * (number > 0)]
    if "weight" in kind:
        loads.append({"self_weight": True})
    if kind == "inclined":
        frame["supports"]["E"] = {"y": "fixed", "x": ["free", 3000.0][seed % 2], "angle": rng.uniform(15, 30)}
        loads[0]["force"][1] = loads[1]["force"][1] = -20
    if kind == "settlement":
        loads.append(
            {"node": "E", "displacement": rng.uniform(-0.03, 0.03, 2).tolist(), "constant": seed % 2 == 0}
        )
    if kind == "tie":
        frame["sections"]["rod"] = ROD
        loads[0]["force"][0] += 40
        for name in ("AD", "EB"):
            members[name] = {"from": name[0], "to": name[1], "section": "rod", "only": "tension"}
    return frame


def _global(vector, axes, direction):
    cos, sin = direction
    turn = {"local": [[cos, -sin], [sin, cos]], "projected": np.diag([abs(sin), abs(cos)])}
    return np.array(turn.get(axes, np.eye(2))) @ vector


def _area(section):
    return 2 * section["width"] * section["tf"] + (section["depth"] - 2 * section["tf"]) * section["tw"]


def _split_member(frame, whole, name, steps):
    member = whole["members"][name]
    start, end = (np.array(whole["nodes"][member[key]], float) for key in ("from", "to"))
    length = np.hypot(*(end - start))
    direction = (end - start) / length
    loads = [
        load
        for load in whole["loads"]
        if name in np.atleast_1d(load.get("member", "")) or "self_weight" in load
    ]
    first, last = (whole["sections"][each] for each in np.broadcast_to(member["section"], 2))
    flexible = np.array(member.get("rigid_ends", [0, 0])) / length * (1, -1) + (0, 1)
    cuts = [0, 1, *flexible, *np.linspace(0, 1, steps * (first != last) + 1)]
    for load in loads:
        cuts += [load.get("at", 0), *np.linspace(*load.get("over", (0, 1)), 2 + steps * ("linear" in load))]
    names = {cut: f"{name}@{cut}" for cut in sorted(set(cuts))} | {0: member["from"], 1: member["to"]}
    frame["nodes"] |= {node: (start + cut * (end - start)).tolist() for cut, node in names.items()}
    joints = member.get("joints", ["rigid", "rigid"])
    for a, b in pairwise(names):
        piece, middle = f"{name}/{a}", (a + b) / 2
        section = first | {key: (1 - middle) * first[key] + middle * last[key] for key in SIZES}
        stiff = {"shape": "elastic", "material": "steel", "area": 3e3, "inertia": 100.0}
        frame["sections"][piece] = (
            section if flexible[0] < middle < flexible[1] else stiff | {"shear_area": 3e3}
        )
        own = ["rigid" if a else joints[0], "rigid" if b < 1 else joints[1]]
        frame["members"][piece] = {"from": names[a], "to": names[b], "section": piece, "joints": own}
        for load in loads:
            on = {"member": piece, "constant": load.get("constant", False)}
            low, high = load.get("over", (0, 1))
            near, far = np.array(load.get("linear") or [load.get("uniform", [0, 0])] * 2)
            intensity = _global(
                near + (far - near) * (middle - low) / (high - low), load.get("axes"), direction
            )
            if "self_weight" in load:
                intensity = np.array([0, -STEEL["unit_weight"] * _area(section)])
            if low < middle < high:
                frame["loads"].append(on | {"uniform": intensity.tolist()})
            if "temperature" in load:
                frame["loads"].append(on | {"temperature": load["temperature"]})
    for load in (load for load in loads if "at" in load):
        force = _global(load.get("force", [0, 0]), load.get("axes"), direction).tolist()
        moment = load.get("moment", 0)
        frame["loads"].append(
            {"node": names[load["at"]], "force": force, "moment": moment, "constant": load["constant"]}
        )


def _link(frame, node, direction, stiffness, length):
    """A long pin-ended bar to the ground holds a node in one direction."""
    name = f"ground{len(frame['nodes'])}"
    frame["nodes"][name] = (frame["nodes"][node] - length * np.array(direction)).tolist()
    frame["supports"][name] = "pinned"
    area = stiffness * length / STEEL["E"]
    frame["sections"][name] = {
        "shape": "elastic",
        "material": "steel",
        "area": area,
        "inertia": 1e8,
        "shear_area": 1,
    }
    frame["members"][name] = {"from": name, "to": node, "section": name, "joints": PINNED}


def split_by_hand(whole, steps=32, link=1e5):
    frame = copy.deepcopy(whole) | {"members": {}, "loads": []}
    for name, member in whole["members"].items():
        if "only" not in member:
            _split_member(frame, whole, name, steps)
        elif name == "AD":  # the wind stretches this one, and slackens the other
            frame["members"][name] = {"from": "A", "to": "D", "section": "rod", "joints": PINNED}
    for load in (load for load in whole["loads"] if "node" in load):
        if "displacement" in load:  # a great force on a very stiff spring
            frame["supports"][load["node"]] = {"x": 1e9, "y": 1e9}
            force = [1e9 * each for each in load["displacement"]]
            load = {"node": load["node"], "force": force, "constant": load["constant"]}
        frame["loads"].append(load)
    if "angle" in (support := whole["supports"]["E"]):
        del frame["supports"]["E"]
        cos, sin = np.cos(np.radians(support["angle"])), np.sin(np.radians(support["angle"]))
        _link(frame, "E", (-sin, cos), 1e9, link)
        if support["x"] != "free":
            _link(frame, "E", (cos, sin), support["x"], link)
    return frame
