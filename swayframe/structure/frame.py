"""A model's frame as flat arrays, for the elastic and the nonlinear solvers."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.errors import InputError
from swayframe.model.frame import End, Joint
from swayframe.model.model import Model
from swayframe.sections.properties import properties
from swayframe.structure.load_terms import terms_of
from swayframe.structure.member_loads import MemberLoads, tabulate

CONSTANT, SCALED = 0, 1  # the first axis of the loads
_STIFFNESS = {"fixed": np.inf, "rigid": np.inf, "free": 0.0, "pinned": 0.0}


class Frame(NamedTuple):
    """The perfect frame, in the model's order. An infinite stiffness is fixed or rigid."""

    node_names: tuple[str, ...]
    member_names: tuple[str, ...]
    xy: Floats  # (node, 2)
    supports: Floats  # (node, 3): stiffness in x, y and rz
    ends: Ints  # (member, 2): the nodes
    joints: Floats  # (member, 2): initial moment per radian
    EA: Floats
    EI: Floats
    GA: Floats  # shear force per shear strain
    bow: Floats
    node_loads: Floats  # (CONSTANT or SCALED, node, 3)
    member_loads: MemberLoads

    @property
    def chords(self) -> Floats:
        return self.xy.take(self.ends[:, 1], axis=0) - self.xy.take(self.ends[:, 0], axis=0)

    @property
    def lengths(self) -> Floats:
        return np.hypot(*self.chords.T)

    @property
    def extent(self) -> float:
        """The diagonal of the box around the frame."""
        return float(np.hypot(np.ptp(self.xy[:, 0]), np.ptp(self.xy[:, 1])))


def _stiffness(value: End) -> float:
    if isinstance(value, Joint):
        return value.stiffness
    return _STIFFNESS[value] if isinstance(value, str) else value


def flat_frame(model: Model) -> Frame:
    """The arrays of a model whose nodes and members are spelt out."""
    if not model.members:
        raise InputError("the model has no frame: give [nodes] and [members], [building] or [portal]")
    node_at = {name: at for at, name in enumerate(model.nodes)}
    member_at = {name: at for at, name in enumerate(model.members)}
    members = model.members.values()
    rigidities = {
        name: np.multiply(model.materials[section.material].E, properties(section)[:2])
        for name, section in model.sections.items()
    }
    EA, EI = np.array([rigidities[member.section] for member in members]).T.copy()
    supports = np.zeros((len(node_at), 3))
    for name, support in model.supports.items():
        supports[node_at[name]] = [_stiffness(held) for held in (support.x, support.y, support.rz)]
    node_loads = np.zeros((2, len(node_at), 3))
    terms = []
    for load in model.loads:
        kind = CONSTANT if load.constant else SCALED
        if load.node is not None:
            node_loads[kind, node_at[load.node]] += (*(load.force or (0, 0)), load.moment or 0)
        elif load.member is not None:
            terms += [(member_at[load.member], kind, term) for term in terms_of(load)]
    return Frame(
        tuple(node_at),
        tuple(member_at),
        np.array(list(model.nodes.values()), float),
        supports,
        np.array([(node_at[member.start], node_at[member.end]) for member in members], np.int64),
        np.array([[_stiffness(end) for end in member.joints] for member in members], float),
        EA,
        EI,
        np.full(len(members), np.inf),
        np.array([member.bow for member in members], float),
        node_loads,
        tabulate(terms),
    )
