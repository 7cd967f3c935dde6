"""The whole-assembly check: at rest, no two bodies overlap and none floats free of the rest. Lengths in mm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import manifold3d
import numpy as np
from numpy.typing import NDArray

from cadplugin.assemblies.assembly import Assembly, Instance
from cadplugin.assemblies.kind import Machine
from cadplugin.calc.results import Basis, Calculation, Check, Column, Source, Table, at_most
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet
from cadplugin.exports.meshes import display_mesh, display_tolerance
from cadplugin.parts.part import Part
from cadplugin.parts.shapes import Frame
from cadplugin.parts.shapes.shape import TOLERANCE

TOUCHING = 1.0  # the widest gap across which bodies count as held together; it covers running clearances
LEAST_ALLOWANCE, MOST_ALLOWANCE = 3 * TOLERANCE, 0.5  # of overlap: two meshes alone can differ by twice the tolerance
SIZE_PER_ALLOWANCE = 2000
_MOST_LISTED = 12
_MUCH_LARGER = 3
_SOURCE = Source(_("Intersection of the parts' meshes"), Basis.PUBLISHED)


@dataclass(frozen=True)
class Overlap:
    """Two instances with material in common. `depth` is the mean thickness of the thickest common piece."""

    first: str
    second: str
    depth: float
    allowance: float


@dataclass(frozen=True)
class Findings:
    """The overlaps beyond their allowance, worst first, and the instances that are apart from the largest group."""

    overlaps: tuple[Overlap, ...]
    floating: tuple[str, ...]


def inspect(assembly: Assembly) -> Findings:
    """Look at every pair of neighbours. Pairs that repeat, as in a lattice, are worked out once."""
    bodies = {part: _Body(part) for part in assembly.quantities}
    instances, groups = assembly.instances, _Groups(len(assembly.instances))
    pairs: dict[tuple[Part, Part, bytes], _Pair] = {}
    neighbours, inverses = [], [instance.frame.inverse() for instance in instances]
    for i, j in _near_boxes(instances, bodies):
        larger, smaller = sorted((i, j), key=lambda k: -bodies[instances[k].part].size)
        first, second = instances[larger], instances[smaller]
        relative = inverses[larger] @ second.frame
        key = first.part, second.part, (relative.matrix.round(7) + 0.0).tobytes()
        if key not in pairs:
            pairs[key] = _Pair(bodies[first.part], bodies[second.part], relative)
        neighbours.append((i, j, pairs[key]))
    overlaps = []
    for i, j, pair in neighbours:
        if pair.depth > 0:
            groups.join(i, j)
        if pair.depth > pair.allowance:
            overlaps.append(Overlap(instances[i].name, instances[j].name, pair.depth, pair.allowance))
    for i, j, pair in sorted(neighbours, key=lambda neighbour: neighbour[2].effort):
        if groups.leader(i) != groups.leader(j) and pair.touches():
            groups.join(i, j)
    leaders = np.array([groups.leader(i) for i in range(len(instances))])
    floating = tuple(instances[i].name for i in np.flatnonzero(leaders != np.bincount(leaders).argmax()))
    return Findings(tuple(sorted(overlaps, key=lambda overlap: -overlap.depth)), floating)


def section(assembly: Assembly) -> Calculation:
    """The findings as a section of a calculation."""
    findings, sheet = inspect(assembly), Worksheet(_("Whole assembly"), "assembly")
    overlaps, floating = findings.overlaps, findings.floating
    pairs = _listed([f"{overlap.first} + {overlap.second}" for overlap in overlaps])
    apart = _("Move apart or resize: {names}", names=pairs) if overlaps else ""
    support = _("Add a part that holds: {names}", names=_listed(floating)) if floating else ""
    sheet.check(
        at_most("overlaps", _("Pairs of bodies that overlap"), len(overlaps), 0, "", _SOURCE, advice=apart),
        at_most("floating", _("Bodies that do not touch the rest"), len(floating), 0, "", _SOURCE, advice=support),
    )
    if overlaps:
        columns = Column(_("Body")), Column(_("Body")), Column(_("Mean depth"), "mm"), Column(_("Allowed"), "mm")
        rows = tuple((o.first, o.second, o.depth, o.allowance) for o in overlaps[:_MOST_LISTED])
        sheet.show(Table("assembly.deepest_overlaps", _("Deepest overlaps"), columns, rows))
    if assembly.motions:
        sheet.omit(_("Collisions in motion: overlaps are looked for only in the position modelled."))
    return sheet.finish()


def is_inspected(machine: Machine) -> bool:
    """Whether nothing is left to look for: the check has been made, or there is only one body."""
    checks = machine.calculation.all(Check)
    return len(machine.assembly.instances) < 2 or any(check.id == "assembly.overlaps" for check in checks)


def inspected(machine: Machine) -> Machine:
    """The machine with the whole-assembly check among its checks."""
    return machine if is_inspected(machine) else machine.extended(section(machine.assembly))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_LISTED]) + (", …" if len(names) > _MOST_LISTED else "")


class _Body:
    def __init__(self, part: Part) -> None:
        mesh = display_mesh(part)
        self.shape, self.tolerance, self.faces = part.shape, display_tolerance(part), len(mesh.faces)
        self.mesh, self.bounds = mesh, mesh.bounds
        self.corners = np.array(list(product(*self.bounds.T)))
        self.size = math.dist(*self.bounds)

    def manifold(self, *, fine: bool = False) -> manifold3d.Manifold:
        return self.shape.manifold(TOLERANCE if fine else self.tolerance)


class _Pair:
    """Two bodies, the second and smaller at `relative` in the coordinates of the first."""

    def __init__(self, first: _Body, second: _Body, relative: Frame) -> None:
        self._first, self._second, self._placement = first, second, relative.matrix[:3].copy()
        self.effort = first.faces + second.faces
        self.allowance = min(max(min(first.size, second.size) / SIZE_PER_ALLOWANCE, LEAST_ALLOWANCE), MOST_ALLOWANCE)
        # The gap between the boxes, seen square to each in turn, is no wider than that between the bodies.
        back = relative.inverse()
        apart = max(
            _gap(first.bounds, relative.points(second.corners)), _gap(second.bounds, back.points(first.corners))
        )
        if apart < -1e-6 and first.size > _MUCH_LARGER * second.size:
            apart = _gap_to_surface(second.bounds, back.points(first.mesh.vertices), first.mesh.faces)
        self.depth = self._depth(fine=False) if apart < -1e-6 else 0.0
        if self.depth > self.allowance and max(first.tolerance, second.tolerance) > TOLERANCE:
            self.depth = self._depth(fine=True)
        self._touches = None if apart <= TOUCHING else False

    def touches(self) -> bool:
        if self._touches is None:
            first, second = self._manifolds(fine=False)
            # The cost grows steeply with the length searched, and most neighbours are in contact.
            searches = (TOUCHING / 20, TOUCHING * 1.001)
            self._touches = any(first.min_gap(second, length) < length for length in searches)
        return self._touches

    def _manifolds(self, *, fine: bool) -> tuple[manifold3d.Manifold, manifold3d.Manifold]:
        return self._first.manifold(fine=fine), self._second.manifold(fine=fine).transform(self._placement)

    def _depth(self, *, fine: bool) -> float:
        first, second = self._manifolds(fine=fine)
        pieces = (first ^ second).decompose()
        return float(max((2 * p.volume() / p.surface_area() for p in pieces if p.surface_area() > 0), default=0.0))


def _gap(bounds: NDArray[np.float64], points: NDArray[np.float64]) -> float:
    """The widest gap along an axis between a box and the box of some points; negative if they overlap."""
    return float(np.maximum(points.min(axis=0) - bounds[1], bounds[0] - points.max(axis=0)).max())


def _gap_to_surface(bounds: NDArray[np.float64], vertices: NDArray[np.float64], faces: NDArray[np.integer]) -> float:
    """As `_gap`, to the nearest triangle of a closed mesh. It is negative too if the box is buried in that."""
    corners = [vertices[faces[:, k]] for k in range(3)]
    low, high = (pick(pick(*corners[:2]), corners[2]) for pick in (np.minimum, np.maximum))
    gaps = np.maximum(low - bounds[1], bounds[0] - high)
    gap = float(np.maximum(np.maximum(gaps[:, 0], gaps[:, 1]), gaps[:, 2]).min())
    if gap < -1e-6:
        return gap
    start = bounds[0] + (bounds[1] - bounds[0]) * (1 / math.pi, 1 / math.e, 0.5)  # of a ray along Z that meets no edge
    met = (low[:, 0] <= start[0]) & (start[0] <= high[:, 0]) & (low[:, 1] <= start[1]) & (start[1] <= high[:, 1])
    a, b, c = (corner[met] - start for corner in corners)
    weights = np.array([p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0] for p, q in ((b, c), (c, a), (a, b))])
    through = (weights > 0).all(axis=0) | (weights < 0).all(axis=0)
    ahead = (np.abs(weights) * [a[:, 2], b[:, 2], c[:, 2]]).sum(axis=0) > 0
    return -1.0 if (through & ahead).sum() % 2 else gap


def _near_boxes(instances: Sequence[Instance], bodies: dict[Part, _Body]) -> Iterator[tuple[int, int]]:
    corners = np.array([instance.frame.points(bodies[instance.part].corners) for instance in instances])
    low, high = corners.min(axis=1), corners.max(axis=1) + TOUCHING
    for i in range(len(instances)):
        near = ((low[i] <= high[i + 1 :]) & (low[i + 1 :] <= high[i])).all(axis=1)
        yield from ((i, i + 1 + int(later)) for later in np.flatnonzero(near))


class _Groups:
    """Disjoint sets of instance numbers."""

    def __init__(self, count: int) -> None:
        self._parents = list(range(count))

    def leader(self, member: int) -> int:
        while (parent := self._parents[member]) != member:
            self._parents[member] = self._parents[parent]
            member = parent
        return member

    def join(self, first: int, second: int) -> None:
        low, high = sorted((self.leader(first), self.leader(second)))
        self._parents[high] = low
