"""The members of a structure as arrays: geometry, stiffness and loads. Moments are in N·mm here.

Each member has twelve local freedoms: (u₁, u₂), the twists (φ₁, φ₂), then the four end values of `beam` for
deflection along its y and the four for deflection along its z.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cadplugin.calc.frames.beam import BENDING, Bending
from cadplugin.calc.frames.bracing import run_lengths, unbraced
from cadplugin.calc.frames.model import Field, Floats, LoadCase, Release, Structure
from cadplugin.calc.frames.pattern import pattern
from cadplugin.calc.frames.sections import Family, Section

Indices: TypeAlias = NDArray[np.intp]
Matrix: TypeAlias = Any  # a scipy sparse array
_LINK = 100  # how many times stiffer than the stiffest member a link is
_PAIR = np.array([[1.0, -1.0], [-1.0, 1.0]])
_UNRESISTED = 1e-12  # of a node's stiffest rotation


class Geometry:
    """All that does not depend on the sections. The `free` freedoms are in the order in which they are eliminated."""

    def __init__(self, structure: Structure) -> None:
        if not structure.members:
            raise ValueError("the structure has no members")
        self.structure, self.points = structure, np.array(structure.points, dtype=float)
        columns = zip(*structure.members, strict=True)
        start, end, groups, up, first, second, lengths, taper, stiffness, mass, _assumed = columns
        self.ends = np.column_stack([start, end])
        self.count, self.size = len(start), 6 * len(self.points)
        self.stay_stiffness, self.added_mass = np.array(stiffness), np.array(mass)
        self.stays, self.taper = self.stay_stiffness > 0, np.array(taper)
        named = np.array(groups)
        self.groups = {group: np.flatnonzero(named == group) for group in dict.fromkeys(groups) if group}
        self.links = (named == "") & ~self.stays
        spans = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        self.length = np.linalg.norm(spans, axis=1)
        self.axes = _axes(spans / self.length[:, None], np.array(up, dtype=float))
        self._given_lengths = np.array(lengths)
        releases = np.column_stack([first, second])
        self.twists = ~(releases & int(Release.X)).any(axis=1)
        patterns = np.column_stack([((releases & int(axis)) > 0) @ [1, 2] for axis in (Release.Z, Release.Y)])
        self.bending = Bending(*(table[patterns] for table in BENDING))
        self._releases = patterns.T
        self.transform = _transform(self.axes, self.length)
        self.freedoms = (6 * self.ends[:, :, None] + np.arange(6)).reshape(-1, 12)
        self._pattern = pattern(start, end, len(self.points), frozenset(structure.held))
        self.free = self._pattern.free
        self.springs = np.zeros(self.size)
        self.springs[[6 * node + freedom for node, freedom in structure.springs]] = list(structure.springs.values())

    @cached_property
    def bending_by_entry(self) -> Bending:
        """`bending` with the members along the last axis, which is far quicker to multiply."""
        return Bending(
            *(np.stack([np.moveaxis(table, 0, -1).take(k, -1) for k in self._releases]) for table in BENDING)
        )

    @cached_property
    def unbraced(self) -> NDArray[np.bool_]:
        """Whether each member can sway about its y and z with no buckling length or imperfection to allow for it."""
        return unbraced(self.structure, self.ends, self.axes)

    @cached_property
    def sways(self) -> NDArray[np.bool_]:
        """Whether each member is not known to be held at both its ends, about y and about z."""
        return np.asarray((self._given_lengths[:, :2] > 0) | self.unbraced)

    @cached_property
    def buckling_lengths(self) -> Floats:
        """About y, about z and lateral-torsional. A beam that is only divided tips over along its whole run."""
        lengths, loose = np.repeat(self.length[:, None], 3, axis=1), self.unbraced[:, 1]
        if loose.any():
            lengths[loose, 2] = run_lengths(self.structure, self.axes, self.length)[loose]
        return np.where(self._given_lengths > 0, self._given_lengths, lengths)

    @cached_property
    def to_local(self) -> Matrix:
        """Takes the displacements of all nodes to the local freedoms of all members."""
        member, row, column = np.nonzero(self.transform)
        entries = self.transform[member, row, column], (12 * member + row, self.freedoms[member, column])
        return sparse.csr_array(entries, shape=(12 * self.count, self.size))

    @cached_property
    def from_local(self) -> Matrix:
        """Adds up the forces on the local freedoms of all members at the nodes."""
        return self.to_local.T

    def assemble(self, local: Floats, nodal: Floats | None = None) -> Matrix:
        """The matrix of the free freedoms from a symmetric 12 × 12 one for each member, and 6 × 6 for each node."""
        return self._pattern.matrix(self.transform.transpose(0, 2, 1) @ local @ self.transform, nodal)


def _axes(along: Floats, up: Floats) -> Floats:
    """Each member's x, y and z as the rows of a matrix."""
    default = np.where(np.abs(along[:, 2:]) > 0.9999, [1.0, 0.0, 0.0], [0.0, 0.0, 1.0])
    across = np.cross(np.where(up.any(axis=1, keepdims=True), up, default), along)
    size = np.linalg.norm(across, axis=1, keepdims=True)
    if (size < 1e-9).any():
        raise ValueError(f"the up direction of member {int(size.argmin())} lies along it")
    return np.stack([along, across / size, np.cross(along, across / size)], axis=1)


def _transform(axes: Floats, length: Floats) -> Floats:
    x, y, z = axes.transpose(1, 0, 2)
    transform = np.zeros((len(length), 12, 4, 3))  # columns: shift and turn of the start, then of the end
    for end in (0, 1):
        shift, turn = 2 * end, 2 * end + 1
        transform[:, end, shift], transform[:, 2 + end, turn] = x, x
        transform[:, 4 + shift, shift], transform[:, 4 + turn, turn] = y, z * length[:, None]
        transform[:, 8 + shift, shift], transform[:, 8 + turn, turn] = z, -y * length[:, None]
    return transform.reshape(-1, 12, 12)


class Elements:
    """The members with their sections.

    `axial` is EA/L, `torsional` GJ/L and `flexural` EI/L³ for deflection along y and z. `mass` is in kg per mm.
    """

    def __init__(self, geometry: Geometry, sections: Mapping[str, Section]) -> None:
        self.geometry, self.sections = geometry, sections
        table = np.zeros((geometry.count, 8))
        for group, members in geometry.groups.items():
            material, section = geometry.structure.material_of(group), sections[group]
            young = material.elastic_modulus
            shear = young / (2 * (1 + material.poisson_ratio))
            pieces = [section.at(f) for f in geometry.taper[members].mean(axis=1)] if section.tip else [section]
            table[members] = [
                (
                    *(young * s.area, shear * s.torsion_constant, young * s.inertia_z, young * s.inertia_y),
                    *(material.density * 1e-9 * s.area, s.depth, s.width, s.family is Family.ROUND),
                )
                for s in pieces
            ]
        stiffest = table[:, 1:4].max()
        table[geometry.links, :4] = _LINK * np.array([table[:, 0].max(), stiffest, stiffest, stiffest])
        length = geometry.length
        self.axial = (table[:, 0] + geometry.stay_stiffness) / length
        self.torsional = table[:, 1] * geometry.twists / length
        self.flexural = table[:, 2:4] / length[:, None] ** 3
        self.mass = table[:, 4] + geometry.added_mass / 1000
        self._breadths, self._round = table[:, 5:7], table[:, 7] > 0

    def modal_stiffness(self, force: Floats) -> Floats:
        """The stiffness of each internal mode under these axial forces. A stay has no such modes."""
        geometry = self.geometry
        stiffness = self.flexural[..., None] + (force / geometry.length)[:, None, None] * geometry.bending.softness
        return np.where(geometry.stays[:, None, None], np.inf, stiffness)

    def local_matrices(self, force: Floats, taut: Floats) -> Floats:
        """The condensed stiffness under axial forces, with the axial stiffness of each member scaled by `taut`."""
        bending, pull = self.geometry.bending, (force / self.geometry.length)[:, None, None, None]
        planes = self.flexural[..., None, None] * bending.elastic
        if force.any():
            relieved = bending.coupling / self.modal_stiffness(force)[:, :, None, :]
            planes = planes + pull * bending.geometric - pull**2 * (relieved @ bending.coupling.swapaxes(2, 3))
        local = in_planes(planes)
        local[:, :2, :2] = (self.axial * taut)[:, None, None] * _PAIR
        local[:, 2:4, 2:4] = self.torsional[:, None, None] * _PAIR
        return local

    @cached_property
    def idle_rotations(self) -> Floats:
        """For each node, a stiffness against the rotations that no member feels, such as those of a ball joint."""
        geometry, count = self.geometry, len(self.geometry.points)
        local = self.local_matrices(np.zeros(geometry.count), np.ones(geometry.count))
        blocks = np.zeros((count, 3, 3))
        for end, columns in enumerate((slice(3, 6), slice(9, 12))):
            turns = geometry.transform[:, :, columns]
            np.add.at(blocks, geometry.ends[:, end], turns.transpose(0, 2, 1) @ local @ turns)
        scale = np.maximum(np.trace(blocks, axis1=1, axis2=2), 1.0)
        restrained = np.ones(geometry.size)
        restrained[geometry.free] = geometry.springs[geometry.free] > 0
        blocks[:, range(3), range(3)] += scale[:, None] * restrained.reshape(-1, 6)[:, 3:]
        doubtful, idle = np.linalg.det(blocks / scale[:, None, None]) < 16 * _UNRESISTED, np.zeros_like(blocks)
        values, vectors = np.linalg.eigh(blocks[doubtful])  # no value is over 4 times the scale
        idle[doubtful] = vectors * (values < _UNRESISTED * scale[doubtful, None])[:, None, :]
        return np.asarray(scale[:, None, None] * idle @ idle.transpose(0, 2, 1))

    @cached_property
    def nodal_matrices(self) -> Floats:
        """Of the springs and the idle rotations."""
        blocks = self.geometry.springs.reshape(-1, 6, 1) * np.eye(6)
        blocks[:, 3:, 3:] += self.idle_rotations
        return blocks

    def loads(self, case: LoadCase) -> tuple[Floats, Floats, Floats]:
        """Forces on the nodes' freedoms, uniform loads along each member's own axes, and pretensions."""
        geometry = self.geometry
        nodal, uniform = np.zeros((len(geometry.points), 6)), np.zeros((geometry.count, 3))
        pretension = np.zeros(geometry.count)
        for node, force, moment in case.nodal:
            nodal[node] += (*force, *(1000 * component for component in moment))
        for member, load in case.distributed:
            uniform[member] += load
        for member, tension in case.pretensions:
            pretension[member] += tension
        masses = np.zeros(len(geometry.points))
        masses[list(geometry.structure.masses)] = list(geometry.structure.masses.values())
        for acceleration, given in case.accelerations:
            members = self._chosen(given)
            middles, nodes = geometry.points[geometry.ends[members]].mean(axis=1), np.unique(geometry.ends[members])
            uniform[members] += self.mass[members, None] * _sampled(acceleration, middles)
            nodal[nodes, :3] += masses[nodes, None] * _sampled(acceleration, geometry.points[nodes])
        local = np.einsum("mij,mj->mi", geometry.axes, uniform)
        for pressure, given in case.winds:
            if size := float(np.linalg.norm(pressure)):
                members = self._chosen(given)
                across = geometry.axes[members, 1:] @ pressure / size
                flat = (np.abs(across) * self._breadths[members]).sum(axis=1)
                tube = np.linalg.norm(across, axis=1) * self._breadths[members, 0]
                local[members, 1:] += size * across * np.where(self._round[members], tube, flat)[:, None]
        return nodal.ravel(), local, pretension

    def _chosen(self, members: Sequence[int] | None) -> Indices:
        return np.arange(self.geometry.count) if members is None else np.array(members, dtype=np.intp)


def in_planes(planes: Floats) -> Floats:
    """Local 12 × 12 matrices from a 4 × 4 one for each plane of bending."""
    local = np.zeros((len(planes), 12, 12))
    local[:, 4:8, 4:8], local[:, 8:, 8:] = planes[:, 0], planes[:, 1]
    return local


def _sampled(field: Field, points: Floats) -> Floats:
    return field(points) if callable(field) else np.array(field, dtype=float)
