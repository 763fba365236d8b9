"""The first mode of a tall frame, against SciPy's sparse eigensolver on 8 cubic elements a member.

Both sides start from the same flat arrays, and both find the axial forces, assemble and solve. The peer
is vectorised, factorises once with a symmetric ordering, and stops at the accuracy of its own mesh.
"""

import subprocess
import sys

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh, splu
from timing import best_time, peak_memory_mb

from swayframe import Model
from swayframe.arrays import Floats
from swayframe.elastic.buckling import lowest_factors
from swayframe.structure.frame import SCALED, Frame, flat_frame

PIECES = 8
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


def tower(storeys: int) -> Frame:
    sections = {
        name: {"shape": "elastic", "material": "steel", "area": area, "inertia": inertia}
        for name, area, inertia in (("column", 0.03, 8e-4), ("beam", 0.012, 6e-4))
    }
    sizes = {"bays": [6.0] * 10, "storeys": [3.5] * storeys}
    building = {**sizes, "columns": "column", "beams": "beam", "column_loads": 100.0}
    model = Model(units="kN-m", materials={"steel": {"E": 2.05e8}}, sections=sections, building=building)
    return flat_frame(model.with_building_spelt_out())


def cubic_factor(frame: Frame) -> float:
    nodes, members = len(frame.xy), len(frame.ends)
    inner = nodes + np.arange(members * (PIECES - 1)).reshape(members, -1)
    points = np.column_stack([frame.ends[:, 0], inner, frame.ends[:, 1]])
    free = np.concatenate([np.isfinite(frame.supports).ravel(), np.ones(3 * inner.size, bool)])
    size = int(free.sum())
    number = np.where(free, np.cumsum(free) - 1, size).astype(np.int32).reshape(-1, 3)
    freedoms = np.concatenate([number[points[:, :-1]], number[points[:, 1:]]], axis=2)
    rows, columns = np.repeat(freedoms, 6, axis=2).ravel(), np.tile(freedoms, 6).ravel()
    length, (cos, sin), zero = frame.lengths / PIECES, frame.chords.T / frame.lengths, np.zeros(members)
    stretch = np.column_stack([-cos, -sin, zero, cos, sin, zero])
    across = np.zeros((members, 4, 6))
    across[:, 0, :2] = across[:, 2, 3:5] = np.column_stack([-sin, cos])
    across[:, 1, 2] = across[:, 3, 5] = length

    def assembled(matrices: Floats) -> sparse.csc_array:
        entries = np.repeat(matrices, PIECES, axis=0).ravel()
        kept = (entries != 0) & (rows < size) & (columns < size)
        return sparse.csc_array((entries[kept], (rows[kept], columns[kept])), shape=(size, size))

    def turned(pattern: Floats, scale: Floats) -> Floats:
        return scale[:, None, None] * (across.transpose(0, 2, 1) @ pattern @ across)

    axial = (frame.EA / length)[:, None, None] * stretch[:, :, None] * stretch[:, None, :]
    elastic = assembled(axial + turned(BENDING, frame.EI / length**3))
    factors = splu(elastic, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    loads = np.concatenate([frame.node_loads[SCALED].ravel(), np.zeros(3 * inner.size)])[free]
    u = np.append(factors.solve(loads), 0.0)
    compression = -frame.EA / length * np.sum(stretch * u[freedoms[:, 0]], axis=1)
    geometric = assembled(turned(GEOMETRIC, compression / length))
    inverse = LinearOperator((size, size), factors.solve, dtype=float)
    start = np.random.default_rng(0).random(size)
    return 1 / float(eigsh(geometric, 1, elastic, Minv=inverse, which="LA", v0=start, tol=1e-4)[0][0])


def main() -> None:
    if sys.argv[1:] == ["--memory"]:
        lowest_factors(tower(100))
        print(f"Peak memory, with Python and its libraries: {peak_memory_mb():.0f} MB")
        return
    # A child starts from its parent's peak, so this comes before the parent has grown.
    subprocess.run([sys.executable, __file__, "--memory"], check=True)
    frames = {storeys: tower(storeys) for storeys in (10, 100, 1000)}
    times = {key: best_time(lambda frame=frame: lowest_factors(frame)) for key, frame in frames.items()}
    peer = best_time(lambda: cubic_factor(frames[100]))
    exact, cubic = lowest_factors(frames[100])[0], cubic_factor(frames[100])
    print(f"100 storeys, 10 bays: factor {exact:.6f} in {1e3 * times[100]:.1f} ms")
    print(f"SciPy, {PIECES} cubic elements a member: factor {cubic:.6f} in {1e3 * peer:.1f} ms")
    print(f"Faster by {peer / times[100]:.1f} times")
    for low, high in ((10, 100), (100, 1000)):
        print(f"From {low} to {high} storeys: {times[high] / times[low]:.1f} times the time")


if __name__ == "__main__":
    main()
