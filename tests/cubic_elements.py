"""An independent check on the elastic solver: textbook cubic elements, in dense matrices.

It reads a model's plain tables, with elastic sections only, and shares no code with the package.
"""

import numpy as np
from scipy.linalg import eigh

STIFFNESS = {"fixed": np.inf, "rigid": np.inf, "free": 0.0, "pinned": 0.0}
SUPPORTS = {"fixed": ("x", "y", "rz"), "pinned": ("x", "y"), "roller": ("y",)}
BENDING = [1, 2, 4, 5]


def element(length, EA, EI):
    """The elastic matrix, and the geometric ones for a unit compression at the start and at the end."""
    elastic, geometric = np.zeros((6, 6)), np.zeros((2, 6, 6))
    elastic[np.ix_([0, 3], [0, 3])] = EA / length * np.array([[1, -1], [-1, 1]])
    for x, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
        s, ds = (x + 1) / 2, weight * length / 2
        slope, curvature = np.zeros((2, 6))
        slope[BENDING] = (
            6 * s * (s - 1) / length,
            1 - 4 * s + 3 * s * s,
            6 * s * (1 - s) / length,
            s * (3 * s - 2),
        )
        curvature[BENDING] = (
            np.array([(12 * s - 6) / length, 6 * s - 4, (6 - 12 * s) / length, 6 * s - 2]) / length
        )
        elastic += EI * np.outer(curvature, curvature) * ds
        geometric += np.multiply.outer([1 - s, s], np.outer(slope, slope)) * ds
    return elastic, geometric


class CubicFrame:
    def __init__(self, model, pieces):
        self.model, self.elements, springs = model, [], []
        self.node = {name: [3 * at, 3 * at + 1, 3 * at + 2] for at, name in enumerate(model["nodes"])}
        size = 3 * len(self.node)
        for name, member in model["members"].items():
            section = model["sections"][member["section"]]
            E = model["materials"][section["material"]]["E"]
            dx, dy = np.subtract(model["nodes"][member["to"]], model["nodes"][member["from"]])
            length = np.hypot(dx, dy)
            turn = np.kron(np.eye(2), np.array([[dx, dy, 0], [-dy, dx, 0], [0, 0, length]]) / length)
            inner = np.arange(size, size := size + 3 * (pieces - 1)).reshape(-1, 3).tolist()
            points = [list(self.node[member["from"]]), *inner, list(self.node[member["to"]])]
            for point, joint in zip(
                (points[0], points[-1]), member.get("joints", ["rigid"] * 2), strict=True
            ):
                if joint != "rigid":
                    springs.append(([point[2], size], STIFFNESS.get(joint, joint)))
                    point[2], size = size, size + 1
            matrices = element(length / pieces, E * section["area"], E * section["inertia"])
            for at in range(pieces):
                angles, bow = np.pi * np.array([at, at + 1]) / pieces, member.get("bow", 0.0)
                initial = bow * np.column_stack([0 * angles, length * np.sin(angles), np.pi * np.cos(angles)])
                freedoms = points[at] + points[at + 1]
                self.elements.append((name, freedoms, turn, length / pieces, *matrices, initial.ravel()))
        self.size, self.ground, self.elastic = size, np.zeros(size), np.zeros((size, size))
        for name, held in model["supports"].items():
            held = dict.fromkeys(SUPPORTS[held], "fixed") if isinstance(held, str) else held
            values = [held.get(key, "free") for key in ("x", "y", "rz")]
            self.ground[self.node[name]] = [STIFFNESS.get(value, value) for value in values]
        for pair, stiffness in springs:
            self.elastic[np.ix_(pair, pair)] += stiffness * np.array([[1, -1], [-1, 1]])
        for _, freedoms, turn, _, elastic, *_ in self.elements:
            self.elastic[np.ix_(freedoms, freedoms)] += turn.T @ elastic @ turn
        self.free = np.flatnonzero(np.isfinite(self.ground) & (self.elastic.diagonal() + self.ground > 0))

    def reduced(self, matrix):
        return matrix[np.ix_(self.free, self.free)] + np.diag(self.ground[self.free])

    def geometric(self, compression):
        matrix = np.zeros_like(self.elastic)
        for (_, freedoms, turn, _, _, unit, _), ends in zip(self.elements, compression, strict=True):
            matrix[np.ix_(freedoms, freedoms)] += turn.T @ np.tensordot(ends, unit, 1) @ turn
        return matrix

    def respond(self, loads, compression=None):
        """Displacements, reactions and the elements' end forces, under assumed axial forces."""
        compression = np.zeros((len(self.elements), 2)) if compression is None else compression
        total, equivalents = np.zeros(self.size), []
        for load in loads:
            if "node" in load:
                total[self.node[load["node"]]] += [*load.get("force", (0, 0)), load.get("moment", 0)]
        for (name, freedoms, turn, length, _, unit, initial), ends in zip(
            self.elements, compression, strict=True
        ):
            uniform = sum(
                (np.array(load["uniform"]) for load in loads if load.get("member") == name), np.zeros(2)
            )
            p, w = turn[:2, :2] @ uniform * length / 2
            equivalent = [p, w, w * length / 6, p, w, -w * length / 6] + np.tensordot(ends, unit, 1) @ initial
            total[freedoms] += turn.T @ equivalent
            equivalents.append(equivalent)
        matrix, u = self.elastic - self.geometric(compression), np.zeros(self.size)
        u[self.free] = np.linalg.solve(self.reduced(matrix), total[self.free])
        forces = [
            (elastic - np.tensordot(ends, unit, 1)) @ turn @ u[freedoms] - equivalent
            for (_, freedoms, turn, _, elastic, unit, _), ends, equivalent in zip(
                self.elements, compression, equivalents, strict=True
            )
        ]
        return u, matrix @ u - total, np.array(forces)

    def compression(self, loads, assumed=None):
        return self.respond(loads, assumed)[2][:, [0, 3]] * [1, -1]

    def factors(self, count):
        held, scaled = (
            self.geometric(
                self.compression([e for e in self.model["loads"] if e.get("constant", False) == kind])
            )
            for kind in (True, False)
        )
        free, size = np.ix_(self.free, self.free), len(self.free)
        top = {"eigvals_only": True, "subset_by_index": (size - count, size - 1)}
        return 1 / eigh(scaled[free], self.reduced(self.elastic - held), **top)[::-1]

    def second_order(self):
        compression = self.compression(self.model["loads"])
        for _ in range(100):
            before, compression = compression, self.compression(self.model["loads"], compression)
            if np.abs(compression - before).max() < 1e-8 * np.abs(compression).max():
                return self.respond(self.model["loads"], compression)
        raise AssertionError("the reference did not converge")
