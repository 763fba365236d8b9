"""Small frames and ground motions for the tests of the frame's earthquake response. Units are N and mm."""

import numpy as np
from portal_models import EXAMPLES

import swayframe as sf

G = 9806.65
E = 205_000.0
SYNTHETIC = sf.read_motion(EXAMPLES / "synthetic_motion.csv")
STRONG_PART = sf.Motion(SYNTHETIC.acceleration[:401], SYNTHETIC.dt, "g")


def steady(acceleration, seconds, dt=0.01):
    """A ground acceleration in mm/s² that comes at once, and stays."""
    return sf.Motion(np.full(round(seconds / dt) + 1, float(acceleration)), dt, "mm/s2")


def post(weight=0.0, joint="rigid", **tables):
    """An elastic cantilever 4 m tall, with EI = 2.05e13 and 10 t on top."""
    return sf.Model(
        **{
            "materials": {"steel": {"E": E}},
            "sections": {"post": {"shape": "elastic", "material": "steel", "area": 1e6, "inertia": 1e8}},
            "nodes": {"A": (0, 0), "B": (0, 4000)},
            "supports": {"A": "fixed"},
            "members": {"post": {"from": "A", "to": "B", "section": "post", "joints": [joint, "rigid"]}},
            "loads": [{"node": "B", "force": (0, -weight), "constant": True}] if weight else [],
            "masses": {"B": 10},
            "dynamics": {},
        }
        | tables
    )


def box(depth, t, **more):
    return {"shape": "box", "material": "steel", "depth": depth, "width": depth, "tf": t, "tw": t, **more}


def pier(section=None, steel=None):
    """A box 7 m tall that carries 500 t."""
    return sf.Model(
        materials={"steel": steel or {"E": E, "fy": 315, "hardening": 0.01}},
        sections={"pier": section or box(900, 30, residual={"pattern": "welded-linear", "compression": 0.3})},
        nodes={"A": (0, 0), "B": (0, 7000)},
        supports={"A": "fixed"},
        members={"pier": {"from": "A", "to": "B", "section": "pier"}},
        loads=[{"node": "B", "force": (0, -500 * G), "constant": True}],
        masses={"B": 500},
        dynamics={"damping_model": "mass"},
    )


def braced_bay(brace=None, **keys):
    """A bay 5 m by 3.5 m that carries 100 t, with crossed braces that have these keys."""
    keys = {"section": "brace", "joints": ["pinned", "pinned"], **keys}
    beam = {"shape": "i", "material": "steel", "depth": 350, "width": 175, "tf": 11, "tw": 7}
    return sf.Model(
        materials={"steel": {"E": E, "fy": 235, "hardening": 0.01}},
        sections={"column": box(250, 9), "beam": beam, "brace": brace or box(100, 4.5)},
        nodes={"A": (0, 0), "B": (0, 3500), "C": (5000, 3500), "D": (5000, 0)},
        supports={"A": "fixed", "D": "fixed"},
        members={
            "left": {"from": "A", "to": "B", "section": "column"},
            "right": {"from": "D", "to": "C", "section": "column"},
            "beam": {"from": "B", "to": "C", "section": "beam"},
            "up": {"from": "A", "to": "C", **keys},
            "down": {"from": "D", "to": "B", **keys},
        },
        loads=[{"node": node, "force": (0, -50 * G), "constant": True} for node in "BC"],
        masses={"B": 50, "C": 50},
        dynamics={"damping_model": "mass"},
    )
