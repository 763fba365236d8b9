"""The frame as elements: the pieces of its members, and the springs of its joints and supports."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.structure.frame import Frame
from swayframe.structure.numbering import held_at_nodes, number_freedoms, skyline_starts
from swayframe.structure.segments import Segments, between

STRETCH, TURN, START_BEND, END_BEND = range(4)  # an element's strains, and the forces that go with them
_RIGID_JOINT = 1e13  # a joint this many times EI/L is rigid to all the digits that matter
_RIGID_END = 1e-7  # a rigid end is given this share of its member's flexibility


class Pieces(NamedTuple):
    """Parts of segments, in order along each member."""

    segments: Segments
    segment: Ints
    shares: Floats  # (piece, 2): where it starts and ends, as shares of its segment

    @property
    def member(self) -> Ints:
        return self.segments.member[self.segment]

    @property
    def cuts(self) -> Floats:
        """(piece, 2): the same as fractions of its member."""
        bounds = self.segments.cuts[self.segment]
        return bounds[:, :1] * (1 - self.shares) + bounds[:, 1:] * self.shares

    @property
    def rigid(self) -> Bools:
        return self.segments.rigid[self.segment]

    def values(self, along_segments: Floats) -> Floats:
        """A quantity (segment, place) as (piece, place)."""
        if len(self.segment) == len(along_segments):
            return along_segments
        shares = between(self.shares, np.arange(len(self.shares)), self.segments.places)
        return between(along_segments, self.segment, shares)

    def divided(self, counts: Ints) -> "Pieces":
        """With each piece cut into so many equal ones."""
        old = np.repeat(np.arange(len(counts)), counts)
        place = np.arange(len(old)) - (np.cumsum(counts) - counts)[old]
        parts = (place[:, None] + (0, 1)) / counts[old, None]
        shares = self.shares[old, :1] * (1 - parts) + self.shares[old, 1:] * parts
        return Pieces(self.segments, self.segment[old], shares)

    def rigidities(self, frame: Frame, places: Floats) -> Floats:
        """(EA or EI or GA, piece, place) at the same shares of every piece."""
        member = self.member
        found = np.array([frame.EA[member], frame.EI[member], frame.GA[member]])[:, :, None]
        if (rigid := self.rigid).any():
            found[:, rigid, 0] *= np.diff(self.segments.cuts)[self.segment[rigid], 0] / _RIGID_END
            found[2, rigid] = np.inf
        if frame.taper.shape[2] == 1:
            return np.broadcast_to(found, (3, len(member), len(places)))
        return found * frame.taper_at(member, between(self.cuts, np.arange(len(member)), places))


def whole(segments: Segments) -> Pieces:
    """One piece for each segment."""
    count = len(segments.member)
    return Pieces(segments, np.arange(count), np.tile([0.0, 1.0], (count, 1)))


class Mesh(NamedTuple):
    """The elements are the pieces, member by member, and then the springs of joints and supports.

    A piece's strains are its extension, its chord's rotation, and its end rotations from the chord.
    A spring's only strain is the first. A node's degrees of freedom are in its support's axes.
    """

    frame: Frame
    pieces: Pieces
    member: Ints  # (piece,)
    cuts: Floats  # (piece, 2): where it starts and ends, as fractions of its member
    lengths: Floats
    along: Floats  # (piece, 2): a unit vector
    rigidity: Floats  # (EA or EI or GA, piece), at its middle
    freedoms: Ints  # (element, 6): ux, uy and rz at each end
    strains: Floats  # (element, 4, 6): strains per displacement
    inclined: Ints  # the pieces that end at an inclined support
    springs: Floats
    node_freedoms: Ints  # (node, 3)
    rows: Ints  # the skyline of the free freedoms, which come first
    size: int  # of a vector over all freedoms; the last is the ground

    @property
    def free(self) -> int:
        return len(self.rows) - 1

    @property
    def end_pieces(self) -> Ints:
        """The first and last piece of each member."""
        return np.column_stack([np.flatnonzero(self.cuts[:, 0] == 0), np.flatnonzero(self.cuts[:, 1] == 1)])

    def fractions(self, shares: Floats) -> Floats:
        """(piece, place): the fractions of its member at these shares of each piece."""
        return between(self.cuts, np.arange(len(self.cuts)), shares)

    def piece_at(self, member: Ints, fractions: Floats) -> Ints:
        """The piece that holds each fraction of a member; where two meet, the later one."""
        piece = np.searchsorted(self.member + self.cuts[:, 0], member + fractions, side="right") - 1
        first, last = np.moveaxis(self.end_pieces[member], -1, 0)
        return np.clip(piece, first, last)

    def in_global_axes(self, vector: Floats) -> Floats:
        """A vector over all freedoms, from the supports' axes."""
        return self._turned(vector, "nij,ni->nj")

    def in_support_axes(self, vector: Floats) -> Floats:
        return self._turned(vector, "nij,nj->ni")

    def _turned(self, vector: Floats, product: str) -> Floats:
        if not self.inclined.size:
            return vector
        turned = vector.copy()
        at = self.node_freedoms[:, :2]
        turned[at] = np.einsum(product, self.frame.support_axes, vector[at])
        return turned


def _piece_strains(along: Floats, lengths: Floats, strains: Floats) -> None:
    strains[:, STRETCH, 3:5] = along
    strains[:, TURN, 3] = -along[:, 1] / lengths
    strains[:, TURN, 4] = along[:, 0] / lengths
    strains[:, START_BEND, 3:5] = strains[:, END_BEND, 3:5] = -strains[:, TURN, 3:5]
    strains[:, :, :2] = -strains[:, :, 3:5]
    strains[:, START_BEND, 2] = strains[:, END_BEND, 5] = 1.0


def _turn_to_supports(frame: Frame, links: Ints, strains: Floats) -> Ints:
    """Put the `strains` in the axes of any inclined supports. Returns the pieces that meet one."""
    if not frame.support_angles.any():
        return np.zeros(0, np.int64)
    at_support = np.isin(links, np.flatnonzero(frame.support_angles))
    for end in (0, 1):
        piece = np.flatnonzero(at_support[:, end])
        translations = slice(3 * end, 3 * end + 2)
        strains[piece, :, translations] @= frame.support_axes[links[piece, end]].mT
    return np.flatnonzero(at_support.any(axis=1))


def make_mesh(frame: Frame, pieces: Pieces) -> Mesh:
    member = pieces.member
    cuts = pieces.cuts
    member_lengths = frame.lengths
    nodes = len(frame.xy)
    count = len(member)
    inner = np.flatnonzero(cuts[:, 1] < 1)
    links = frame.ends[member]
    links[inner, 1] = links[inner + 1, 0] = nodes + np.arange(len(inner))

    # A member's end that is not rigidly joined has a rotation of its own, numbered beside its node's.
    loose = frame.joints < _RIGID_JOINT * (frame.EI / member_lengths)[:, None]
    piece, end = np.nonzero(loose[member] & (cuts == (0, 1)))
    joint_node = links[piece, end]
    joint = frame.joints[member[piece], end]
    held = held_at_nodes(frame)
    of_point, of_joint = number_freedoms(
        np.vstack([held, np.zeros((len(inner), 3), bool)]), links, joint_node
    )
    ground = of_point.size + of_joint.size

    sprung = joint > 0
    on_springs = (frame.supports > 0) & ~held
    springs = np.concatenate([joint[sprung], frame.supports[on_springs]])
    freedoms = np.full((count + len(springs), 6), ground)
    freedoms[:count] = of_point[links].reshape(-1, 6)
    freedoms[piece, 3 * end + 2] = of_joint
    freedoms[count:, 2] = np.concatenate([of_point[joint_node[sprung], 2], of_point[:nodes][on_springs]])
    freedoms[count : count + sprung.sum(), 5] = of_joint[sprung]

    along = (frame.chords / member_lengths[:, None])[member]
    lengths = member_lengths[member] * (cuts[:, 1] - cuts[:, 0])
    strains = np.zeros((len(freedoms), 4, 6))
    _piece_strains(along, lengths, strains[:count])
    strains[count:, STRETCH, 2] = 1.0
    strains[count:, STRETCH, 5] = -1.0
    inclined = _turn_to_supports(frame, links, strains)
    return Mesh(
        frame=frame,
        pieces=pieces,
        member=member,
        cuts=cuts,
        lengths=lengths,
        along=along,
        rigidity=pieces.rigidities(frame, np.array([0.5]))[:, :, 0].copy(),
        freedoms=freedoms,
        strains=strains,
        inclined=inclined,
        springs=springs,
        node_freedoms=of_point[:nodes],
        rows=skyline_starts(freedoms, ground - int(held.sum())),
        size=ground + 1,
    )
