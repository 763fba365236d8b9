"""Finding a mechanism from the geometry alone, so that no stiffness, however extreme, can hide or fake one.

Members joined by anything but a pin move as one rigid body. What remains is a small linkage of bodies,
pins and bars, which is a mechanism if some motion satisfies all its constraints.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from swayframe.arrays import Bools, Floats, Ints
from swayframe.errors import InputError
from swayframe.structure.frame import Frame
from swayframe.structure.ordering import label_parts

# Hinges this nearly in line are meant to be in line: coordinates are typed to about six figures.
_ALIGNED = 2e-6
_SHIFT = 1e-11


def listed(names: Sequence[str], most: int = 8) -> str:
    """Names for a message, cut short if they are many."""
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def hinge_nodes(frame: Frame) -> Bools:
    """The nodes at which every member is pinned: they have no rotation of their own."""
    return np.bincount(frame.ends[frame.joints > 0], minlength=len(frame.xy)) == 0


def _least_resisted(constraints: sparse.coo_array) -> Floats:
    """The motion that breaks the constraints least, by inverse iteration.

    The augmented matrix keeps the digits that the normal equations would lose on a long truss.
    """
    rows, columns = constraints.shape
    row, column, every = constraints.row, constraints.col + rows, np.arange(rows + columns)
    entries = np.concatenate([constraints.data, constraints.data, np.where(every < rows, _SHIFT, -_SHIFT)])
    places = np.concatenate([row, column, every]), np.concatenate([column, row, every])
    factors = splu(sparse.csc_array((entries, places)))
    motion = np.random.default_rng(0).uniform(1, 2, columns)
    for _ in range(6):
        motion = factors.solve(np.concatenate([np.zeros(rows), motion]))[rows:]
        motion /= np.abs(motion).max()
    return motion


def _moving_nodes(frame: Frame) -> Ints:
    nodes, joined = len(frame.xy), frame.joints > 0
    body = np.empty(nodes, np.int64)
    bodies = label_parts(frame.ends[joined.all(axis=1)], body)
    if not frame.support_angles.any() and all(np.bincount(body, held > 0).all() for held in frame.supports.T):
        return np.zeros(0, np.int64)  # every body is held in x, y and rz by its own supports
    # A member pinned at one end belongs to the body at its other end, and reaches out to the pin.
    one_pin = joined.sum(axis=1) == 1
    owner, pin = body[frame.ends[one_pin][joined[one_pin]]], frame.ends[one_pin][~joined[one_pin]]
    origin, size = np.zeros((bodies, 2)), np.zeros(bodies)
    origin[body] = frame.xy
    for of, at in ((body, np.arange(nodes)), (owner, pin)):
        np.maximum.at(size, of, np.hypot(*(frame.xy[at] - origin[of]).T))
    is_point = size == 0
    size[is_point] = 1.0

    def moves(of: Ints, at: Ints, along: Floats) -> sparse.csr_array:
        """Rows for the motion of bodies at nodes. A body's unknowns are ux, uy and size × rotation."""
        arm = (frame.xy[at] - origin[of]) / size[of, None]
        along = np.broadcast_to(along, arm.shape)
        entries = np.column_stack([along, arm[:, 0] * along[:, 1] - arm[:, 1] * along[:, 0]]).ravel()
        columns = (3 * of[:, None] + np.arange(3)).ravel()
        return sparse.csr_array((entries, columns, 3 * np.arange(len(at) + 1)), shape=(len(at), 3 * bodies))

    axes, is_bar = np.eye(2), ~joined.any(axis=1)
    held, axis = np.nonzero(frame.supports[:, :2])
    unturned = np.union1d(body[frame.supports[:, 2] > 0], np.flatnonzero(is_point))
    rows = [
        moves(body[held], held, frame.support_axes[held, axis]),
        sparse.eye_array(3 * bodies, format="csr")[3 * unturned + 2],
    ]
    if pin.size:
        rows += [moves(owner, pin, along) - moves(body[pin], pin, along) for along in axes]
    if is_bar.any():
        (start, end), along = frame.ends[is_bar].T, (frame.chords / frame.lengths[:, None])[is_bar]
        rows.append(moves(body[end], end, along) - moves(body[start], start, along))
    constraints = sparse.vstack(rows).tocoo()
    motion = _least_resisted(constraints)
    shifts = np.column_stack([moves(body, np.arange(nodes), along) @ motion for along in axes])
    turning = max(np.abs(motion[2::3]).max(), np.abs(np.diff(shifts[frame.ends], axis=1)).max())
    if np.abs(constraints @ motion).max(initial=0.0) > _ALIGNED * turning + 1e-13:
        return np.zeros(0, np.int64)
    distance = np.hypot(*shifts.T)
    return np.flatnonzero(distance > 1e-5 * distance.max())


def refuse_mechanism(frame: Frame) -> None:
    """Raise an InputError that names the nodes which can move with no member or spring strained."""
    if (moving := _moving_nodes(frame)).size:
        names = listed([frame.node_names[node] for node in moving])
        raise InputError(
            f"the frame is a mechanism: node{'s' * (moving.size > 1)} {names} can move without straining "
            "any member. Add a support or a brace, or make a pinned joint rigid"
        )
    spinning = hinge_nodes(frame) & (frame.supports[:, 2] == 0) & frame.node_loads[:, :, 2].any(axis=0)
    if spinning.any():
        names = listed([frame.node_names[node] for node in np.flatnonzero(spinning)])
        raise InputError(
            f"the frame is a mechanism: every member is pinned at {names}, so nothing resists the moment "
            "applied there. Make one of the joints rigid, or remove the moment"
        )
