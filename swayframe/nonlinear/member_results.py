"""The nodes' movements and reactions, and what happens along each member, at every step of a path."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints, Records
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.discretisation.pieces import HAIR, loads_along
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.state import STAGES
from swayframe.structure.frame import Frame

ZONES = ("start", "span", "end")  # a member's first quarter, its middle half and its last quarter
_ZONE_EDGES = (0.25, 0.75)


class Results(NamedTuple):
    """The signs are those of `solve`. The first axis is the step."""

    nodes: Floats  # (step, node, ux or uy or rz)
    reactions: Floats  # (step, node, fx or fy or mz)
    moved: np.ndarray  # (step, member, station): ux + i uy
    force: np.ndarray  # x + i y, with which the part beyond a station pulls on the part before it
    axial: Floats
    shear: Floats
    moment: Floats
    deflection: Floats  # from the chord as it has moved
    strain: Floats  # of the extreme fibre, averaged over one depth
    end_rotations: Floats  # (step, member, start or end)
    plastic_rotations: Floats  # (step, member, zone)


class _Stations(NamedTuple):
    """For each station of each member."""

    piece: Ints
    along: Floats  # the fraction of the element
    bar: Ints  # the point before it
    share: Floats  # how far along that point's bar it lies


def _stations(fibres: FibreFrame, fractions: Floats) -> _Stations:
    layout = fibres.layout
    members = len(fibres.frame.ends)
    inside = np.tile(np.clip(fractions + HAIR, 2 * HAIR, 1 - 2 * HAIR), members)
    piece, along = fibres.pieces.of_element(np.repeat(np.arange(members), len(fractions)), inside)
    bars = np.flatnonzero(fibres.mesh.points["length"])
    keys = 2 * layout.element[bars] + layout.along[bars]
    bar = bars[np.searchsorted(keys, 2 * fibres.pieces.element[piece] + along, side="right") - 1]
    share = (along - layout.along[bar]) / (layout.along[bar + 1] - layout.along[bar])
    return _Stations(piece, along, bar, share.round(6))


def _between(values: np.ndarray, stations: _Stations) -> np.ndarray:
    """(step, station) from (step, point)."""
    values = np.ascontiguousarray(values)  # or each `take` would copy a record's field anew
    before = values.take(stations.bar, axis=-1)
    found = values.take(stations.bar + 1, axis=-1)
    found -= before
    found *= stations.share.astype(np.float32)
    found += before
    return found


def zones_of(fibres: FibreFrame) -> tuple[Ints, Floats]:
    """Each point's zone, numbered member by member, and the rotation that a unit curvature gives that."""
    layout = fibres.layout
    zone = len(ZONES) * layout.member + np.searchsorted(_ZONE_EDGES, layout.fraction)
    return zone, fibres.mesh.points["weight"] * np.where(fibres.pieces.is_reversed[layout.piece], -1, 1)


def _plastic_rotations(fibres: FibreFrame, points: Records) -> Floats:
    """∫ (κ - M/EI) ds over each zone, a joint's own included. A pin's rotation is not plastic."""
    own = fibres.mesh.points
    step, point = np.nonzero((points["yielded_share"] > 0) & np.isfinite(own["yield_strain"]))
    zone, weight = zones_of(fibres)
    plastic = points["curvature"][step, point] - points["M"][step, point] / own["EI"][point]
    size = len(ZONES) * len(fibres.frame.ends)
    sums = np.bincount(zone[point] + size * step, plastic * weight[point], size * len(points))
    return sums.astype(float).reshape(len(points), -1, len(ZONES))


def _unloaded_directions(fibres: FibreFrame, stations: _Stations) -> np.ndarray:
    """cos + i sin of the imperfect member, which has each bar's direction at the middle of that bar."""
    layout = fibres.layout
    points = fibres.mesh.points
    bars = np.flatnonzero(points["length"])
    own = layout.element[stations.bar]
    middles = 2 * layout.element[bars] + (layout.along[bars] + layout.along[bars + 1]) / 2
    first = middles[np.searchsorted(middles, 2 * own)]
    last = middles[np.searchsorted(middles, 2 * own + 1) - 1]
    places = np.clip(2 * own + stations.along, first, last)
    return np.asarray(
        np.interp(places, middles, points["cos"][bars] + 1j * points["sin"][bars]), np.complex64
    )


def shears_at(frame: Frame, results: Results, fractions: Floats, levels: Floats) -> Floats:
    """(step, level): the force in x with which the frame above each level pushes the frame below it."""
    start, end = frame.xy[frame.ends, 1].T
    level, member = np.nonzero((start > levels[:, None]) != (end > levels[:, None]))
    place = np.interp(
        (levels[level] - start[member]) / (end - start)[member], fractions, range(len(fractions))
    )
    before = np.minimum(place.astype(int), len(fractions) - 2)
    low, high = (results.force[:, member, at].real for at in (before, before + 1))
    forces = (low + (high - low) * (place - before)) * np.sign(end - start)[member]
    shears = np.zeros((len(forces), len(levels)))
    np.add.at(shears.T, level, forces.T)
    return shears


def largest_moments(
    fibres: FibreFrame, path: Path, step: int, at_stations: Floats, fractions: Floats
) -> tuple[Floats, Floats]:
    """Each member's largest absolute moment, at a station or an integration point, and its fraction."""
    every = np.arange(len(at_stations))
    moment = np.abs(np.append(at_stations, path.record[step].points["M"]))
    member = np.append(np.repeat(every, len(fractions)), fibres.layout.member)
    fraction = np.append(np.tile(fractions, len(every)), fibres.layout.fraction)
    order = np.lexsort((-moment, member))
    largest = order[np.searchsorted(member[order], every)]
    return moment[largest].astype(float), fraction[largest]


def results_along(fibres: FibreFrame, path: Path, first: int, fractions: Floats) -> Results:
    """From step `first` on, at these `fractions` of every member, which run from 0 to 1.

    Forces come from statics, and so are exact at any station. The rest is read between the integration
    points, with the curve that the load or the rotation gives it there.
    """
    mesh = fibres.mesh
    frame = fibres.frame
    steps = range(first, path.steps + 1)
    shape = len(steps), len(frame.ends), len(fractions)
    points = np.frombuffer(
        b"".join(path.record[step].points.tobytes() for step in steps), path.record[0].points.dtype
    )
    points = points.reshape(len(steps), -1)
    factors = np.array([path.record[step].head[:STAGES] for step in steps])
    nodes = np.array([path.nodes_at(step) for step in steps])
    stations = _stations(fibres, fractions)
    bar = stations.bar

    # A point turns from the bar before it to the bar after it, in the shares of its weight.
    rotation = points["angle"] - points["curvature"] * mesh.points["after"].astype(np.float32)
    turned = _between(rotation, stations)
    direction = _unloaded_directions(fibres, stations) * (np.cos(turned) + 1j * np.sin(turned))
    bulge = (stations.share * (1 - stations.share) * mesh.points["length"][bar] / 2).astype(np.float32)
    moved = _between(points["ux"] + 1j * points["uy"], stations)
    # The chain's corner in the middle of a panel lies κ h²/6, or 2 arc κ, outside the smooth curve.
    moved += 2j * direction * _between(points["curvature"] * mesh.points["arc"].astype(np.float32), stations)
    moved += 1j * direction * bulge * (rotation.take(bar, axis=1) - rotation.take(bar + 1, axis=1))

    forces = np.array([path.forces_at(step) for step in steps]) @ (1, 1j)
    force = forces.astype(np.complex64).take(fibres.pieces.element[stations.piece], axis=1)
    moment = _between(points["M"], stations)
    if mesh.elements["is_loaded"].any():
        carried, integral = loads_along(frame, fibres.pieces, stations.piece, stations.along)
        at_points = loads_along(frame, fibres.pieces, fibres.layout.piece, fibres.layout.along)[1] @ (1, 1j)
        before = at_points[:, bar]
        sag = integral @ (1, 1j) - before - (at_points[:, bar + 1] - before) * stations.share
        force -= (factors @ (carried[..., :2] @ (1, 1j))).astype(np.complex64)
        moment += ((factors @ sag).astype(np.complex64) * direction.conj()).imag
    local = force * direction.conj()
    sign = np.where(fibres.pieces.is_reversed[stations.piece], np.float32(-1), np.float32(1))

    strain = _between(path.mean_strains(points["peak_strain"]), stations)
    strain[:, np.isinf(mesh.points["yield_strain"][bar])] = np.nan  # an elastic section has no extreme fibre

    moved = moved.reshape(shape)
    chord = (frame.chords @ (1, 1j)).astype(np.complex64)[:, None]
    apart = moved - moved[..., :1]
    now = chord + apart[..., -1:]
    deflection = ((apart - apart[..., -1:] * fractions.astype(np.float32)) * (now.conj() / np.abs(now))).imag
    end_rotations = turned.reshape(shape)[..., [0, -1]].astype(float)
    is_inner = np.ones(len(frame.xy), bool)
    is_inner[fibres.pieces.at_ends(frame.ends)] = False
    inner = is_inner[frame.ends]
    at_ends = moved[..., [0, -1]][:, inner]
    nodes[:, frame.ends[inner]] = np.stack([at_ends.real, at_ends.imag, end_rotations[:, inner]], axis=-1)
    unbalance = np.array([path.record[step].unbalance for step in steps])
    fixed, shifted = np.einsum("nij,ksnj->ksni", mesh.axes, [unbalance, nodes])
    sprung = mesh.springs * (np.tensordot(factors, mesh.settlements, 1) - shifted)
    reactions = np.einsum("nij,sni->snj", mesh.axes, np.where(np.isinf(frame.supports), fixed, sprung))
    return Results(
        nodes=nodes,
        reactions=reactions,
        moved=moved,
        force=(sign * force).reshape(shape),
        axial=local.real.reshape(shape),
        shear=-local.imag.reshape(shape),
        moment=(sign * moment).reshape(shape),
        deflection=deflection,
        strain=strain.reshape(shape),
        end_rotations=end_rotations,
        plastic_rotations=_plastic_rotations(fibres, points),
    )
