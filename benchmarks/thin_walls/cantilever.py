"""A bare cantilever on the package's section kernel, for the many thousand runs of a fit.

The cantilever has the frame solver's cells, shear strain and P-δ, but small rotations. Its base curvature
leads. Every figure that the manual gives comes from the frame solver itself, not from here.
"""

import numpy as np
from numba import njit

from swayframe.sections import kernel
from swayframe.sections.fibres import FibreSection
from swayframe.sections.table import SectionTable, initial_history, section_table

_MOST_STEPS = 4000
_MOST_CELLS = 7  # those far from the base stay elastic, and are merged
_LEAST_STIFFNESS = 1e-4
_FALLEN = 0.75
_DEGRADED = 0.85


@njit(error_model="numpy")
def _balance(
    table: SectionTable,
    histories: np.ndarray,
    edges: np.ndarray,
    loads: tuple,
    state: np.ndarray,
    most: float,
) -> tuple[float, float]:
    """Newton's method on `state`, rows of strain and curvature. Returns the sway and side load, or NaN."""
    P, flexibility = loads
    section = table.sections[0]
    z = (edges[1:] + edges[:-1]) / 2
    cells = len(z)
    response = np.empty((cells, 5))
    fixed = np.zeros(cells)  # each curvature is fixed + shear * by_shear
    by_shear = np.zeros(cells)
    for iteration in range(40):
        sway = np.zeros(2)
        slope = np.zeros(2)
        base = 0.0
        for i in range(cells):
            N, M, axial, coupling, bending = kernel.respond(table, 0, histories[i], state[i, 0], state[i, 1])
            axial = max(axial, _LEAST_STIFFNESS * section.EA)
            response[i] = N, M, axial, coupling, bending
            M -= coupling / axial * (P + N)
            if i == 0:
                base = M
                fixed[0] = state[0, 1]
            else:
                bending = max(bending - coupling**2 / axial, _LEAST_STIFFNESS * section.EI)
                fixed[i] = state[i, 1] + (base - P * sway[0] - M) / bending
                by_shear[i] = (z[0] - z[i] - P * sway[1]) / bending
            ahead = (z[i + 1] if i + 1 < cells else edges[-1]) - z[i]
            for part, curvature in enumerate((fixed[i], by_shear[i])):
                slope[part] += curvature * (edges[i + 1] - edges[i])
                sway[part] += slope[part] * ahead
        shear = (base - P * sway[0]) / (edges[-1] - z[0] + P * sway[1])
        worst = 0.0
        for i in range(cells):
            turn = fixed[i] + shear * by_shear[i] - state[i, 1]
            stretch = -(P + response[i, 0] + response[i, 3] * turn) / response[i, 2]
            size = abs(turn) * section.reach + abs(stretch)
            worst = max(worst, size)
            share = (1.0 if iteration < 6 else 0.5) * min(1.0, most / (size + 1e-300))
            state[i, 0] += share * stretch
            state[i, 1] += share * turn
        if worst < 1e-4 * section.yield_strain:
            return sway[0] + shear * (sway[1] + flexibility * edges[-1]), shear * (1 - P * flexibility)
    return np.nan, np.nan


@njit(error_model="numpy")
def _push(
    table: SectionTable,
    histories: np.ndarray,
    edges: np.ndarray,
    loads: tuple,
    targets: np.ndarray,
    lever: float,
) -> np.ndarray:
    section = table.sections[0]
    unit = section.yield_strain / section.reach
    path = np.zeros((_MOST_STEPS, 2))
    state = np.zeros((len(histories), 2))
    change = state.copy()
    count = leg = 0
    step = last = turned = peak = 0.0
    cut = 1.0
    landing = False
    while count < _MOST_STEPS:
        trial = state + change * (step / last if last * step > 0 else 0.0)
        trial[0, 1] = state[0, 1] + step
        sway, load = _balance(table, histories, edges, loads, trial, (0.7 * unit + abs(step)) * section.reach)
        if np.isnan(sway):
            if count == 0 or cut < 1e-3:
                break
            cut /= 4
            step /= 4
            landing = False
            continue
        sense = np.sign(targets[leg] - (targets[leg - 1] if leg else 0.0))
        if count and not landing and sense * (sway - targets[leg]) > 0:
            step *= (targets[leg] - path[count - 1, 0]) / (sway - path[count - 1, 0])
            landing = True
            continue
        for i in range(len(histories)):
            kernel.commit(table, 0, histories[i], trial[i, 0], trial[i, 1])
        change = trial - state
        state = trial
        last = step
        path[count] = sway, load
        count += 1
        moment = (load * edges[-1] + lever * sway) * np.sign(sway)
        peak = max(peak, moment)
        if len(targets) == 1 and count > 2 and moment < _FALLEN * peak:
            break
        if landing:
            leg += 1
            landing = False
            turned = state[0, 1]
            sense = -sense
            if leg == len(targets) or (lever and moment < _DEGRADED * peak):
                break
        cut = min(1.0, 2 * cut)
        fineness = 1.0 if len(targets) == 1 else 2.5
        step = sense * cut * fineness * max(0.15 * unit, 0.05 * abs(state[0, 1] - turned))
    return path[:count]


def push(
    section: FibreSection, GA: float, height: float, P: float, targets: np.ndarray, with_p_delta: bool = False
) -> np.ndarray:
    """Rows of sway and side load. It stops once the base moment, with or without P-δ, has fallen away."""
    count = max(round(height / section.buckle_length), 3)
    outer = min(section.buckle_length, height / 3)
    edges = np.r_[0, np.linspace(outer, height - outer, count - 1), height]
    if count > _MOST_CELLS:
        edges = np.r_[edges[:5], np.linspace(edges[4], height, 4)[1:]]
    # A cell's middle misses the bending of the moment's slope, which acts as a flexibility in shear.
    flexibility = 1 / GA + (np.diff(edges) ** 3).sum() / (12 * section.EI * height)
    table = section_table([section])
    histories = initial_history(table, np.zeros(len(edges) - 1, np.int64)).reshape(len(edges) - 1, -1)
    return _push(
        table, histories, edges, (float(P), flexibility), np.asarray(targets, float), float(P * with_p_delta)
    )
