"""The first mode of a tall frame, against SciPy's sparse eigensolver on cubic elements.

We are timed from the model to the Dataset. The peer is given flat arrays, and finds the axial forces,
assembles and solves. It is vectorised and factorises once. Its factorisation and eigensolver are
searched for the quickest that is within 0.1%.
"""

import subprocess
import sys
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.sparse.linalg import LinearOperator, eigsh, splu
from timing import as_if_new, in_words, peak_memory_mb, pin_threads, race, tune

import swayframe
from swayframe import Model
from swayframe.arrays import Floats
from swayframe.structure.frame import SCALED, Frame, flat_frame

ACCURACY = 1e-3
LADDERS = {"tolerance": (1e-1, 3e-2, 1e-2, 1e-3, 1e-4)}
CHOICES = {"pieces": [1], "vectors": (4, 6, 10, 20)}  # one element a member is within 0.03%
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


def tower(storeys: int) -> Model:
    sections = {
        name: {"shape": "elastic", "material": "steel", "area": area, "inertia": inertia}
        for name, area, inertia in (("column", 0.03, 8e-4), ("beam", 0.012, 6e-4))
    }
    sizes = {"bays": [6.0] * 10, "storeys": [3.5] * storeys}
    building = {**sizes, "columns": "column", "beams": "beam", "column_loads": 100.0}
    return Model(units="kN-m", materials={"steel": {"E": 2.05e8}}, sections=sections, building=building)


def _solver(matrix: sparse.csc_array, method: str) -> Callable[[Floats], Floats]:
    if method == "sparse":
        return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
    lower = sparse.tril(matrix, format="coo")
    bands = np.zeros(((lower.row - lower.col).max() + 1, matrix.shape[0]), order="F")
    bands[lower.row - lower.col, lower.col] = lower.data
    factors = cholesky_banded(bands, overwrite_ab=True, lower=True, check_finite=False)
    return partial(cho_solve_banded, (factors, True), check_finite=False)


def cubic_factor(frame: Frame, method: str, pieces: int, tolerance: float, vectors: int) -> float:
    nodes, members = len(frame.xy), len(frame.ends)
    inner = nodes + np.arange(members * (pieces - 1)).reshape(members, -1)
    points = np.column_stack([frame.ends[:, 0], inner, frame.ends[:, 1]])
    free = np.concatenate([np.isfinite(frame.supports).ravel(), np.ones(3 * inner.size, bool)])
    size = int(free.sum())
    number = np.where(free, np.cumsum(free) - 1, size).astype(np.int32).reshape(-1, 3)
    freedoms = np.concatenate([number[points[:, :-1]], number[points[:, 1:]]], axis=2)
    rows, columns = np.repeat(freedoms, 6, axis=2).ravel(), np.tile(freedoms, 6).ravel()
    length, (cos, sin), zero = frame.lengths / pieces, frame.chords.T / frame.lengths, np.zeros(members)
    stretch = np.column_stack([-cos, -sin, zero, cos, sin, zero])
    across = np.zeros((members, 4, 6))
    across[:, 0, :2] = across[:, 2, 3:5] = np.column_stack([-sin, cos])
    across[:, 1, 2] = across[:, 3, 5] = length

    def assembled(matrices: Floats) -> sparse.csc_array:
        entries = np.repeat(matrices, pieces, axis=0).ravel()
        kept = (entries != 0) & (rows < size) & (columns < size)
        return sparse.csc_array((entries[kept], (rows[kept], columns[kept])), shape=(size, size))

    def turned(pattern: Floats, scale: Floats) -> Floats:
        return scale[:, None, None] * (across.transpose(0, 2, 1) @ pattern @ across)

    axial = (frame.EA / length)[:, None, None] * stretch[:, :, None] * stretch[:, None, :]
    elastic = assembled(axial + turned(BENDING, frame.EI / length**3))
    solve = _solver(elastic, method)
    loads = np.concatenate([frame.node_loads[SCALED].ravel(), np.zeros(3 * inner.size)])[free]
    u = np.append(solve(loads), 0.0)
    compression = -frame.EA / length * np.sum(stretch * u[freedoms[:, 0]], axis=1)
    geometric = assembled(turned(GEOMETRIC, compression / length))
    inverse = LinearOperator((size, size), solve, dtype=float)
    start = np.random.default_rng(0).random(size)
    found = eigsh(geometric, 1, elastic, Minv=inverse, which="LA", v0=start, ncv=vectors, tol=tolerance)
    return 1 / float(found[0][0])


def main() -> None:
    first_mode = partial(swayframe.buckle, modes=1, effective_lengths=False)
    if sys.argv[1:] == ["--memory"]:
        first_mode(tower(100))
        print(f"Peak memory, with Python and its libraries: {peak_memory_mb():.0f} MB")
        return
    # A child starts from its parent's peak, so this comes before the parent has grown.
    subprocess.run([sys.executable, __file__, "--memory"], check=True)
    model = tower(100)
    frame = flat_frame(swayframe.full_frame(model))
    exact = first_mode(model)["load_factors"].item()

    def error(**settings: object) -> float:
        return cubic_factor(frame, **settings) / exact - 1

    tuned = [tune(error, ACCURACY, LADDERS, {"method": [each], **CHOICES}) for each in ("sparse", "banded")]
    ours = {
        "the factor and mode, with nothing remembered of the model": as_if_new(partial(first_mode, model)),
        "the factor and mode": partial(first_mode, model),
        "with every K": partial(swayframe.buckle, model, modes=1),
        "three modes and every K": partial(swayframe.buckle, model),
    }
    times = race([*(partial(error, **settings) for settings in tuned), *ours.values()], 10)
    print(f"100 storeys by 10 bays: factor {exact:.6f}")
    for settings, time in zip(tuned, times, strict=False):
        print(f"SciPy: {1e3 * time:.1f} ms, error {error(**settings):+.3%}, with {in_words(settings)}")
    for name, time in zip(ours, times[len(tuned) :], strict=True):
        print(f"buckle, {name}: {1e3 * time:.1f} ms, ratio {min(times[: len(tuned)]) / time:.2f}")
    small, middle, large = race([partial(first_mode, tower(storeys)) for storeys in (10, 100, 1000)], 3)
    print(f"Time grows {middle / small:.1f} times from 10 storeys to 100, and {large / middle:.1f} to 1000")


if __name__ == "__main__":
    pin_threads()
    main()
