"""A lattice as part of a structure. Lengths in mm."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

import numpy as np

from cadplugin.calc.frames.members import design_forces
from cadplugin.calc.frames.model import ZERO, Floats, Release, Structure, TubeJoint, Vector
from cadplugin.calc.frames.solver import Analysis
from cadplugin.calc.lattice.layout import Lattice, Module
from cadplugin.calc.lattice.splice import SpliceLoad
from cadplugin.calc.lattice.tubes import Finish, widest_beside

BOW = 1 / 500  # of the buckling length of a built-up member: EN 1993-1-1 §6.4.1


@dataclass(eq=False)
class Placed:
    """The nodes and members that stand for a lattice.

    `foot` and `tip` are the nodes at the pins of each end, lower chords first, or the one on the face of a spindle.
    Chords are ball-jointed to their pins, so whatever holds those may be rigid.
    """

    lattice: Lattice
    members: list[int] = field(default_factory=list)
    foot: list[int] = field(default_factory=list)
    tip: list[int] = field(default_factory=list)
    places: dict[int, float] = field(default_factory=dict)  # the x of every node
    pin_ends: list[tuple[int, int]] = field(default_factory=list)  # member, and 0 for its start or -1 for its end
    braced: dict[tuple[int, float], int] = field(default_factory=dict)  # by chord and x

    def node(self, chord: int, x: float) -> int:
        """The node of a chord, nearest to x, where diagonals take up a load along z. Chords 0 and 1 are the lower."""
        return self.braced[min((key for key in self.braced if key[0] == chord), key=lambda key: abs(key[1] - x))]


def place(structure: Structure, lattice: Lattice, matrix: Floats | None = None, prefix: str = "") -> Placed:
    """Add a lattice, moved by a 4 × 4 matrix, with its welded joints, the mass of its fittings and its imperfections.

    The names of its groups begin with `prefix`.
    """
    placer = _Placer(structure, Placed(lattice), np.eye(4) if matrix is None else matrix, prefix)
    for index, module in enumerate(lattice.modules):
        placer.add_module(module, index)
    placer.add_imperfections()
    return placer.placed


class _Placer:
    def __init__(self, structure: Structure, placed: Placed, matrix: Floats, prefix: str) -> None:
        self.structure, self.placed, self.prefix = structure, placed, prefix
        self.form, self.rows = placed.lattice.form, matrix[:3].tolist()
        self.upper_face = [2, 3] if self.form.chords == 4 else []

    def node(self, point: Vector, shift: float) -> int:
        x, y, z = point[0] + shift, point[1], point[2]
        first, second, third = [a * x + b * y + c * z + d for a, b, c, d in self.rows]
        node = self.structure.node((first, second, third))
        self.placed.places[node] = x
        return node

    def add_module(self, module: Module, index: int) -> None:
        structure, shift, before = self.structure, index * module.pitch, len(self.structure.members)
        nodes: dict[tuple[int, int], int] = {}
        chord_at: dict[int, int] = {}
        joints = _joints(module)
        for number, chord in enumerate(module.chords):
            stations = {}
            for landing in module.landings[number]:
                x = module.braces[landing.brace].x(landing.end)
                nodes[landing.brace, landing.end] = node = self.node(chord.point(x), shift)
                stations[x] = landing.station
                if landing.lean and sorted(module.braces[landing.brace].chords) not in ([0, 1], self.upper_face):
                    self.placed.braced[number, x + shift] = node
            chord_at |= self.add_chord(module, index, number, stations)
        for number, brace in enumerate(module.braces):
            member = structure.member(nodes[number, 0], nodes[number, 1], self.prefix + brace.group)
            structure.joints += [
                TubeJoint(member, chord_at[nodes[number, end]], *joints[number, end][2:]) for end in (0, 1)
            ]
        self.placed.members += range(before, len(structure.members))
        self.add_fittings(module, index, before)

    def add_chord(self, module: Module, index: int, number: int, stations: dict[float, float]) -> dict[int, int]:
        """Returns a member at each of its nodes."""
        chord, placed, up = module.chords[number], self.placed, self.direction(2)
        ends = [x for x, finish in zip((0.0, module.pitch), chord.finishes, strict=True) if finish is not Finish.SEAL]
        member_at = {}
        for near, far in pairwise(sorted([*stations, *ends])):
            start, end = (self.node(chord.point(x), index * module.pitch) for x in (near, far))
            pins = (
                near == 0 and chord.finishes[0] is Finish.TONGUE,
                far == module.pitch and Finish.FORK in chord.finishes,
            )
            within_joint = near in ends or far in ends or stations[near] == stations[far]
            panel = bisect.bisect(module.panels, (near + far) / 2)
            length = 0.0 if within_joint else module.panels[panel] - module.panels[panel - 1]
            member_at[start] = member_at[end] = member = self.structure.member(
                start,
                end,
                self.prefix + chord.group,
                up=up,
                releases=(Release.BALL if pins[0] else Release.NONE, Release.BALL if pins[1] else Release.NONE),
                buckling_lengths=(length, length, length) if length else ZERO,
            )
            placed.pin_ends += [(member, station) for station in (0, -1) if pins[station]]
            placed.foot += [start] * (near == 0 and index == 0)
            placed.tip += [end] * (far == module.pitch and index == self.form.modules - 1)
        return member_at

    def add_fittings(self, module: Module, index: int, first: int) -> None:
        """What the module and its pins weigh beyond its members from node to node goes to the ends of its chords."""
        structure, lattice = self.structure, self.placed.lattice
        areas = {self.prefix + tube.group: tube.section.area for tube in module.tubes}
        members, points = structure.members[first:], structure.points
        counted = sum(areas[m.group] * math.dist(points[m.start], points[m.end]) for m in members)
        extra = module.volume + (index > 0) * self.form.chords * lattice.splice.pin_volume - counted
        limits = index * module.pitch, (index + 1) * module.pitch
        nodes = {node for member in members for node in (member.start, member.end)}
        ends = sorted(node for node in nodes if min(abs(self.placed.places[node] - x) for x in limits) < 1e-6)
        for node in ends:
            structure.mass(node, max(extra, 0.0) * structure.material_of(members[0].group).density * 1e-9 / len(ends))

    def direction(self, axis: int) -> Vector:
        return self.rows[0][axis], self.rows[1][axis], self.rows[2][axis]

    def add_imperfections(self) -> None:
        """A half sine wave between ends that are held, or a quarter of one twice as long towards a free tip."""
        length, along = self.form.length, np.array(list(self.placed.places.values())) / self.form.length
        for axis, sways in enumerate(self.form.sways, start=1):
            shape = 2 * (1 - np.cos(math.pi / 2 * along)) if sways else np.sin(math.pi * along)
            offsets = np.outer(BOW * length * shape, self.direction(axis)).tolist()
            self.structure.imperfection(dict(zip(self.placed.places, offsets, strict=True)))


@lru_cache(maxsize=8)
def _joints(module: Module) -> dict[tuple[int, int], TubeJoint]:
    """By brace and end. The numbers of their members are filled in for each copy of the module."""
    joints = {}
    for number, ends in module.landings.items():
        for landing in ends:
            near = [other for other in ends if other is not landing and other.station == landing.station]
            gap = min((landing.gap(other) for other in near if landing.apart(other) < 1e-6), default=math.inf)
            joints[landing.brace, landing.end] = TubeJoint(
                brace=0,
                chord=0,
                gap=gap,
                opposed=Finish.FACE in module.chords[number].finishes,
                multiplanar=any(landing.apart(other) > 1e-6 for other in near),
                widest=widest_beside(landing, ends),
            )
    return joints


def splice_load(placements: Sequence[tuple[Placed, Analysis]]) -> SpliceLoad:
    """The largest forces on the pins of a lattice, over its poses and their combinations."""
    rows = [(0.0,) * 5]
    for placed, analysis in placements:
        if placed.pin_ends:
            members, stations = np.array(placed.pin_ends).T
            for response in analysis.responses:
                axial, side, lift = design_forces(response, members)[:3, np.arange(len(members)), stations]
                force, tension = np.hypot(axial, lift).max(), np.hypot(np.maximum(axial, 0), lift).max()
                rows.append((force, force / response.combination.safety, tension, abs(lift).max(), abs(side).max()))
    return SpliceLoad(*np.max(rows, axis=0).tolist())
