"""What a frame consists of and what loads it. Lengths in mm, forces in N, moments in N·m, masses in kg, Z up.

A member's own x runs from its start to its end, its z is the depth of its section, and y = z × x.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntFlag
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cadplugin.calc.materials import Material
from cadplugin.calc.units import GRAVITY

Vector: TypeAlias = tuple[float, float, float]
Floats: TypeAlias = NDArray[np.float64]
Field: TypeAlias = Vector | Callable[[Floats], Floats]  # the same everywhere, or rows of vectors for rows of points
ZERO: Vector = (0.0, 0.0, 0.0)
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
FIXED, PINNED = "x y z rx ry rz", "x y z"


class Release(IntFlag):
    """The rotations, about the member's own axes, that one of its ends does not pass on."""

    NONE = 0
    X = 1
    Y = 2
    Z = 4
    PIN = Y | Z
    BALL = X | Y | Z


class Member(NamedTuple):
    """A straight beam. One without a `group` is a rigid link, or a stay if it has a `stay_stiffness` (EA in N).

    `buckling_lengths` are about y, about z and for lateral-torsional buckling; where one is 0, or `lengths_assumed`,
    the frame decides whether the ends are held. `taper` is the stretch of a tapered section that the member covers.
    `added_mass` is in kg per metre, besides that of its section.
    """

    start: int
    end: int
    group: str
    up: Vector = ZERO
    start_release: Release = Release.NONE
    end_release: Release = Release.NONE
    buckling_lengths: Vector = ZERO
    taper: tuple[float, float] = (0.0, 1.0)
    stay_stiffness: float = 0.0
    added_mass: float = 0.0
    lengths_assumed: bool = False


class TubeJoint(NamedTuple):
    """The end of a hollow `brace` that is welded to the hollow `chord`, at the node which those two members share.

    `gap` is the distance along the chord to a brace in the same plane, if there is one. `opposed` braces squeeze the
    chord between them. Sizing keeps the brace's width within `widest` times the chord's.
    """

    brace: int
    chord: int
    gap: float = math.inf
    opposed: bool = False
    multiplanar: bool = False
    widest: float = 1.0


class Structure:
    """Nodes, members and supports, numbered as they are added.

    Members belong to named groups, whose sections are given to the analysis, so that one structure serves for many
    trials. Every group is of `material` unless `materials` says otherwise.
    """

    def __init__(self, material: Material) -> None:
        self.material = material
        self.materials: dict[str, Material] = {}
        self.points: list[Vector] = []
        self.members: list[Member] = []
        self.joints: list[TubeJoint] = []
        self.held: set[tuple[int, int]] = set()
        self.springs: dict[tuple[int, int], float] = {}
        self.masses: dict[int, float] = {}
        self.imperfections: list[Mapping[int, Vector]] = []
        self._numbers: dict[tuple[int, int, int], int] = {}

    def material_of(self, group: str) -> Material:
        return self.materials.get(group, self.material)

    def node(self, point: Vector) -> int:
        """The node at this point, which is added unless one is there to a hundredth of a millimetre."""
        x, y, z = point
        key = (round(x * 100 + 0.137), round(y * 100 + 0.137), round(z * 100 + 0.137))  # round figures are no ties
        number = self._numbers.setdefault(key, len(self.points))
        if number == len(self.points):
            self.points.append(point)
        return number

    def member(
        self,
        start: int,
        end: int,
        group: str,
        *,
        up: Vector = ZERO,
        releases: tuple[Release, Release] = (Release.NONE, Release.NONE),
        buckling_lengths: Vector = ZERO,
        added_mass: float = 0.0,
    ) -> int:
        """Add a beam. Its depth points as nearly as it can along `up`: by default Z, or X if it is upright.

        It bends and buckles between its nodes without being divided. Where its ends are not both held sideways, as in
        a cantilever, a sway frame or a beam divided at a load, it is checked by the buckling factor of the whole frame.
        That errs on the safe side and takes longer, so give `buckling_lengths` if they are known.
        """
        return self._add(Member(start, end, group, up, *releases, buckling_lengths, added_mass=added_mass))

    def tapered_member(
        self, root: int, tip: int, group: str, *, up: Vector = ZERO, buckling_lengths: Vector = ZERO, pieces: int = 8
    ) -> list[int]:
        """Add a beam of tapered section, as prismatic pieces from root to tip."""
        first, last = np.array(self.points[root]), np.array(self.points[tip])
        between = (self.node(tuple((first + (last - first) * k / pieces).tolist())) for k in range(1, pieces))
        nodes, length = [root, *between, tip], math.dist(first, last)
        about_y, about_z, lateral = (given or length for given in buckling_lengths)
        lengths, assumed = (about_y, about_z, lateral), not all(buckling_lengths[:2])
        whole = Member(root, tip, group, up, buckling_lengths=lengths, lengths_assumed=assumed)
        return [
            self._add(whole._replace(start=nodes[k], end=nodes[k + 1], taper=(k / pieces, (k + 1) / pieces)))
            for k in range(pieces)
        ]

    def link(self, start: int, end: int, *, up: Vector = ZERO, end_release: Release = Release.NONE) -> int:
        """Add a weightless, unchecked member far stiffer than the rest, to stand for a deck or a bracket."""
        return self._add(Member(start, end, "", up, Release.NONE, end_release))

    def stay(self, start: int, end: int, stiffness: float, mass_per_metre: float = 0.0) -> int:
        """Add a straight rope of axial stiffness EA (N) that goes slack instead of taking compression."""
        if not stiffness > 0:
            raise ValueError("a stay needs a positive stiffness")
        ends = Release.BALL
        return self._add(Member(start, end, "", ZERO, ends, ends, stay_stiffness=stiffness, added_mass=mass_per_metre))

    def _add(self, member: Member) -> int:
        if member.start == member.end:
            raise ValueError(f"a member has both ends at {self.points[member.start]}")
        self.members.append(member)
        return len(self.members) - 1

    def support(self, node: int, freedoms: str = FIXED) -> None:
        """Hold a node in some of "x y z rx ry rz". For a skew hinge, hold it in all and release the member."""
        self.held.update((node, FREEDOMS.index(freedom)) for freedom in freedoms.split())

    def spring(self, node: int, freedom: str, stiffness: float) -> None:
        """Support a node elastically, in N/mm or N·m/rad."""
        index = FREEDOMS.index(freedom)
        self.springs[node, index] = self.springs.get((node, index), 0.0) + stiffness * (1000 if index > 2 else 1)

    def mass(self, node: int, mass: float) -> None:
        """Put a mass at a node. It counts in the load cases that accelerate that node."""
        self.masses[node] = self.masses.get(node, 0.0) + mass

    def imperfection(self, offsets: Mapping[int, Vector]) -> None:
        """Take nodes to be built out of place by `offsets` or by their opposites, whichever adds to the deflection."""
        self.imperfections.append(offsets)


@dataclass(eq=False)
class LoadCase:
    """Loads that act together, in the structure's axes. Each method returns the case, so that calls can be chained.

    Where `members` may be given, the default is all of them.
    """

    nodal: list[tuple[int, Vector, Vector]] = field(default_factory=list)
    distributed: list[tuple[int, Vector]] = field(default_factory=list)
    accelerations: list[tuple[Field, Sequence[int] | None]] = field(default_factory=list)
    winds: list[tuple[Vector, Sequence[int] | None]] = field(default_factory=list)
    pretensions: list[tuple[int, float]] = field(default_factory=list)

    def at(self, node: int, force: Vector = ZERO, moment: Vector = ZERO) -> "LoadCase":
        self.nodal.append((node, force, moment))
        return self

    def shared(self, nodes: Sequence[int], force: Vector) -> "LoadCase":
        """One force in equal shares on several nodes."""
        x, y, z = (component / len(nodes) for component in force)
        self.nodal += [(node, (x, y, z), ZERO) for node in nodes]
        return self

    def along(self, members: Iterable[int], load: Vector) -> "LoadCase":
        """A uniform load in N per mm of each member's length."""
        self.distributed += [(member, load) for member in members]
        return self

    def weight(self, acceleration: Field = (0.0, 0.0, -GRAVITY), members: Sequence[int] | None = None) -> "LoadCase":
        """The mass of members, and the masses at their nodes, times an acceleration in m/s²."""
        self.accelerations.append((acceleration, members))
        return self

    def wind(self, pressure: Vector, members: Sequence[int] | None = None) -> "LoadCase":
        """Wind on members, with no shielding. `pressure` (MPa) points downwind and includes the force coefficient.

        A member takes pressure · sin²θ on its breadth seen by the wind, at right angles to itself.
        """
        self.winds.append((pressure, members))
        return self

    def pretension(self, member: int, force: float) -> "LoadCase":
        """Shorten a member by as much as gives this tension between immovable ends."""
        self.pretensions.append((member, force))
        return self


@dataclass(frozen=True, eq=False)
class Combination:
    """Load cases with their factors, and the `safety` factor that the structure must have on their sum.

    Second-order effects grow faster than the load, so the frame is solved under `safety` times the loads and the
    results are divided by it. They balance the loads as given, and are held against strength / `safety`.
    """

    name: str
    factors: Mapping[LoadCase, float]
    safety: float = 1.0
