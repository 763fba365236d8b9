"""A model's frame as flat arrays, for the elastic, fibre and plastic-hinge solvers."""

import math
from collections.abc import Iterable
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from swayframe import limits
from swayframe.arrays import Bools, Floats, Ints
from swayframe.errors import InputError
from swayframe.model.frame import End, Joint
from swayframe.model.model import Model
from swayframe.structure.load_terms import Span, terms_of
from swayframe.structure.member_loads import MemberLoads, forces_at_nodes, tabulate
from swayframe.structure.rigidities import member_rigidities
from swayframe.structure.stages import CONSTANT, SCALED

_STIFFNESS = {"fixed": np.inf, "rigid": np.inf, "free": 0.0, "pinned": 0.0}


class Frame(NamedTuple):
    """The perfect frame, in the model's order. An infinite stiffness is fixed or rigid.

    A tie is a member that takes only tension. It stays straight: its loads are moved to its nodes, and
    its EI is so large that it cannot buckle.
    """

    node_names: tuple[str, ...]
    member_names: tuple[str, ...]
    xy: Floats  # (node, 2)
    supports: Floats  # (node, 3): stiffness in the support's own x, y and rz
    support_angles: Floats  # (node): of the support's x, in radians
    ends: Ints  # (member, 2): the nodes
    joints: Floats  # (member, 2): initial moment per radian
    EA: Floats  # of a tapered member's smaller end, as are the next two
    EI: Floats
    GA: Floats  # shear force per shear strain
    taper: Floats  # see `Rigidities`
    rigid_ends: Floats  # (member, 2): the fractions at which the flexible part begins and ends
    ties: Bools
    bow: Floats
    node_loads: Floats  # (CONSTANT or SCALED, node, 3), in global axes
    member_loads: MemberLoads
    settlements: Floats  # (CONSTANT or SCALED, node, 2): the movement of the ground, in global axes
    thermal_strains: Floats  # (CONSTANT or SCALED, member)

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

    @property
    def tapered(self) -> Bools:
        if self.taper.shape[2] == 1:
            return np.zeros(len(self.ends), bool)
        return np.asarray(self.taper[1, :, 1:].any(axis=1))

    @property
    def support_axes(self) -> Floats:
        """(node, the support's x or y, 2): unit vectors in global axes."""
        cos = np.cos(self.support_angles)
        sin = np.sin(self.support_angles)
        return np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)

    def taper_at(self, member: Ints, fractions: Floats) -> Floats:
        """(3, row, place): the multiples of EA, EI and GA there. Each row has a member and its fractions."""
        series = np.moveaxis(self.taper[:, member], 2, 0)[..., None]
        return np.asarray(polynomial.polyval(2 * fractions - 1, series, tensor=False))

    def has_loads(self, kind: int) -> bool:
        """Whether any load is CONSTANT, or any SCALED."""
        parts = self.node_loads, self.member_loads.size, self.settlements, self.thermal_strains
        return any(part[kind].any() for part in parts)


def _stiffness(value: End) -> float:
    if isinstance(value, Joint):
        return value.stiffness
    return _STIFFNESS[value] if isinstance(value, str) else value


def _pairs(rows: Iterable[Iterable[float]], kind: type = float) -> np.ndarray:
    """(row, 2). NumPy reads one flat run of numbers several times sooner than a list of rows."""
    return np.fromiter(chain.from_iterable(rows), kind).reshape(-1, 2)


def _add_node_loads(frame: Frame, model: Model, node_at: dict[str, int]) -> None:
    loads = [load for load in model.loads if load.node is not None]
    places = (
        np.array([CONSTANT if load.constant else SCALED for load in loads], np.int64),
        np.array([node_at[load.node] for load in loads if load.node is not None], np.int64),
    )
    np.add.at(frame.node_loads[:, :, :2], places, _pairs([load.force or (0.0, 0.0) for load in loads]))
    np.add.at(frame.node_loads[:, :, 2], places, [load.moment or 0.0 for load in loads])
    if any(load.displacement for load in loads):
        np.add.at(frame.settlements, places, _pairs([load.displacement or (0.0, 0.0) for load in loads]))


def _with_member_loads(frame: Frame, model: Model) -> Frame:
    loads = [load for load in model.loads if load.node is None]
    if not loads:
        return frame
    member_at = {name: at for at, name in enumerate(model.members)}
    directions = (frame.chords / frame.lengths[:, None]).tolist()
    steels = [model.materials[model.sections[each.sections[0]].material] for each in model.members.values()]
    weights = np.zeros((len(steels), 1))
    if any(load.self_weight for load in loads):
        # The area is a quadratic in ξ, which three values give.
        fractions = np.array([0.0, 0.5, 1.0])
        areas = frame.taper_at(np.arange(len(steels)), fractions)[0]
        weights = polynomial.polyfit(fractions, areas.T, 2).T
        weights[~frame.tapered] = 1.0, 0.0, 0.0
        weights *= (frame.EA * [steel.weight(model.unit_system) / steel.E for steel in steels])[:, None]

    @cache
    def span(at: int) -> Span:
        cos, sin = directions[at]
        return Span(cos, sin, weights[at].tolist(), [0.0, 1.0, *frame.rigid_ends[at].tolist()])

    terms = []
    for load in loads:
        kind = CONSTANT if load.constant else SCALED
        for at in [member_at[name] for name in load.members] or range(len(member_at)):
            terms += [(at, kind, term) for term in terms_of(load, span(at))]
            if load.temperature:
                frame.thermal_strains[kind, at] += load.temperature * (steels[at].expansion or math.nan)
    if on_ties := [row for row in terms if frame.ties[row[0]]]:
        frame.node_loads[:, :, :2] = forces_at_nodes(frame._replace(member_loads=tabulate(on_ties)))
        terms = [row for row in terms if not frame.ties[row[0]]]
    return frame._replace(member_loads=tabulate(terms))


def flat_frame(model: Model) -> Frame:
    """The arrays of a model whose nodes and members are spelt out."""
    if not model.members:
        raise InputError("the model has no frame: give [nodes] and [members], [building] or [portal]")
    if model.combinations:
        raise InputError("the loads of all [combinations] cannot act at once: choose one with --combination")
    node_at = {name: at for at, name in enumerate(model.nodes)}
    members = model.members.values()
    xy = _pairs(model.nodes.values())
    ends = _pairs([(node_at[member.start], node_at[member.end]) for member in members], np.int64)
    lengths = np.hypot(*(xy[ends[:, 1]] - xy[ends[:, 0]]).T)
    supports = np.zeros((len(node_at), 3))
    angles = np.zeros(len(node_at))
    for name, support in model.supports.items():
        supports[node_at[name]] = [_stiffness(held) for held in (support.x, support.y, support.rz)]
        angles[node_at[name]] = math.radians(support.angle or 0.0)
    (EA, EI, GA), taper = member_rigidities(model)
    ties = np.array([member.only is not None for member in members])
    rigid = _pairs([member.rigid_ends or (0.0, 0.0) for member in members]) / lengths[:, None]
    rigid[rigid < limits.SAME_PLACE] = 0.0
    joints = [member.joints for member in members]
    stiffnesses = {each: tuple(map(_stiffness, each)) for each in set(joints)}
    unloaded = Frame(
        node_names=tuple(node_at),
        member_names=tuple(model.members),
        xy=xy,
        supports=supports,
        support_angles=angles,
        ends=ends,
        joints=_pairs([stiffnesses[each] for each in joints]),
        EA=EA,
        EI=np.where(ties, EA * lengths**2, EI),
        GA=GA,
        taper=taper,
        rigid_ends=(0.0, 1.0) + rigid * (1, -1),
        ties=ties,
        bow=np.array([member.bow for member in members], float),
        node_loads=np.zeros((2, len(node_at), 3)),
        member_loads=tabulate([]),
        settlements=np.zeros((2, len(node_at), 2)),
        thermal_strains=np.zeros((2, len(ends))),
    )
    _add_node_loads(unloaded, model, node_at)
    return _with_member_loads(unloaded, model)
