"""Elastic checks of steel members to EN 1993-1-1, on arrays. Lengths in mm, forces in N, moments in N·mm.

Forces here are design values: they include the safety factor, and are held against the yield strength itself.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cadplugin.calc.frames.beam import STATIONS
from cadplugin.calc.frames.elements import Indices
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.frames.sections import IMPERFECTION, Family, Section
from cadplugin.calc.frames.solver import Analysis, Response
from cadplugin.calc.materials import Material, StructuralMaterial, structural_material

_NO_FORCE = 1e-3  # N
_LEAST_RESERVE = 1e-3  # keeps the bow finite at and beyond the critical load


def material_in(section: Section, material: Material) -> Material:
    """The material with the strength that it has in the thickest wall of a section."""
    thickness = max(section.wall, section.flange)
    if isinstance(material, StructuralMaterial) and thickness > material.up_to:
        return structural_material(material.name, thickness)
    return material


def reduction_factor(slenderness: Floats | float, curve: str) -> Floats:
    """χ of §6.3.1.2 for a non-dimensional slenderness.

    >>> round(float(reduction_factor(1.0, "c")), 4)
    0.5399
    """
    phi = (1 + IMPERFECTION[curve] * (slenderness - 0.2) + slenderness**2) / 2
    return np.asarray(np.minimum(1.0, 1 / (phi + np.sqrt(phi**2 - slenderness**2))))


def design_forces(response: Response, members: Indices) -> Floats:
    """`Response.forces` of some members, times the safety factor and with moments in N·mm."""
    return response.design_forces.take(members, axis=1)


def _sway_loads(analysis: Analysis, response: Response, group: str) -> Floats:
    """Each member's compression when the frame buckles, over its second moment about y and z; infinite if braced."""
    members = analysis.geometry.groups[group]
    unbraced, loads = analysis.geometry.unbraced[members], np.full((len(members), 2), np.inf)
    if unbraced.any():
        compression = -response.forces[0, members].min(axis=1)
        if (pressed := unbraced & (compression > _NO_FORCE)[:, None]).any():
            section = analysis.sections[group].at(2 / 3)
            critical = analysis.critical.buckling.factor * np.maximum(compression, _NO_FORCE)
            loads[pressed] = (critical[:, None] / [section.inertia_y, section.inertia_z])[pressed]
    return loads


@dataclass(frozen=True, eq=False)
class Demand:
    """What is asked of one group: a row for each of its members under each combination of each analysis."""

    material: Material
    forces: Floats  # as `design_forces`
    lengths: Floats  # buckling lengths: about y, about z, lateral-torsional
    sways: Floats
    sway_loads: Floats  # as `_sway_loads`
    taper: Floats
    members: Indices
    responses: Sequence[Response]
    response_numbers: Indices

    @classmethod
    def of(cls, group: str, analyses: Sequence[Analysis]) -> "Demand":
        blocks = [(a.geometry, r) for a in analyses if group in a.geometry.groups for r in a.responses]
        members = [geometry.groups[group] for geometry, _response in blocks]
        return cls(
            blocks[0][0].structure.material_of(group),
            np.concatenate([design_forces(r, geometry.groups[group]) for geometry, r in blocks], axis=1),
            np.concatenate([geometry.buckling_lengths[geometry.groups[group]] for geometry, _r in blocks]),
            np.concatenate([geometry.sways[geometry.groups[group]] for geometry, _r in blocks]),
            np.concatenate(
                [_sway_loads(a, r, group) for a in analyses if group in a.geometry.groups for r in a.responses]
            ),
            np.concatenate([geometry.taper[geometry.groups[group]] for geometry, _r in blocks]),
            np.concatenate(members),
            [response for _geometry, response in blocks],
            np.repeat(np.arange(len(blocks)), [len(block) for block in members]),
        )

    def response(self, row: int) -> Response:
        return self.responses[int(self.response_numbers[row])]

    @cached_property
    def sizes(self) -> Floats:
        return np.abs(self.forces)

    @cached_property
    def resultants(self) -> tuple[Floats, Floats]:
        """Shear force and bending moment, whatever their direction."""
        _axial, shear_y, shear_z, _torque, moment_y, moment_z = self.forces
        return np.sqrt(shear_y**2 + shear_z**2), np.sqrt(moment_y**2 + moment_z**2)

    @cached_property
    def compression(self) -> Floats:
        return np.asarray(np.maximum(-np.minimum(self.forces[0, :, 0], self.forces[0, :, -1]), 0))

    @cached_property
    def peak_moments(self) -> Floats:
        return np.asarray(self.sizes[4:].max(axis=2))

    @cached_property
    def uniform_factors(self) -> Floats:
        """C_my and C_mz of Table B.3, or 1 for a member that is not held sideways at both its ends."""
        start, middle, end = (self.forces[4:, :, station] for station in (0, len(STATIONS) // 2, -1))
        greater, lesser = np.where(np.abs(start) >= np.abs(end), [start, end], [end, start])
        divisor = np.where(greater == 0, 1.0, greater)
        psi, alpha = lesser / divisor, middle / divisor
        factor = np.where(alpha >= 0, 0.2 + 0.8 * alpha, 0.1 * (1 - np.minimum(psi, 0)) - 0.8 * alpha)
        peaks_in_span = self.peak_moments > np.abs(greater) * (1 + 1e-9)
        return np.asarray(np.where(peaks_in_span | (self.sways.T > 0), 1.0, np.clip(factor, 0.4, 1.0)))


class Usage(NamedTuple):
    """Utilisations for each row of a `Demand`."""

    stress: Floats
    buckling: Floats
    slenderness: Floats

    @property
    def worst(self) -> Floats:
        return np.asarray(np.maximum(np.maximum(self.stress, self.buckling), self.slenderness))


def usage(demand: Demand, section: Section) -> Usage:
    """How much of a section the demand takes."""
    strength = material_in(section, demand.material).yield_strength
    normal, shear = stresses(demand, section)
    return Usage(
        np.sqrt((normal**2 + 3 * shear**2).max(axis=(0, 2))) / strength,
        np.maximum(buckling(demand, section).interaction, sway_usage(demand, section)),
        wall_slenderness(section, strength, demand.compression / section.mean_area),
    )


def _local(section: Section, fractions: Floats) -> Floats:
    """Area, both section moduli, both shear areas and the torsion modulus, at these places along a taper."""
    distinct, index = np.unique(fractions.round(9), return_inverse=True) if section.tip else (np.zeros(1), 0)
    sections = map(section.at, distinct.tolist())
    table = np.array([(s.area, s.modulus_y, s.modulus_z, *s.shear_areas, s.torsion_modulus) for s in sections])
    return np.asarray(table.T[:, index])


def stresses(demand: Demand, section: Section) -> tuple[Floats, Floats]:
    """Normal and shear stress at each station, first in the outermost fibre and then at the neutral axis."""
    fractions = demand.taper @ np.array([1 - STATIONS, STATIONS]) if section.tip else STATIONS
    area, modulus_y, modulus_z, shear_area_y, shear_area_z, torsion_modulus = _local(section, fractions)
    axial, shear_y, shear_z, torque, moment_y, moment_z = demand.sizes
    direct, twist = axial / area, torque / torsion_modulus
    if section.family is Family.ROUND:
        shear, bending, carried = demand.resultants[0] / shear_area_y, demand.resultants[1] / modulus_y, 0.0
    else:  # a flat web carries much of its shear right up to the flange
        shear = np.hypot(shear_y / shear_area_y, shear_z / shear_area_z)
        bending, carried = moment_y / modulus_y + moment_z / modulus_z, 0.75
    return np.array([direct + bending, direct]), np.array([twist + carried * shear, twist + shear])


class Buckling(NamedTuple):
    """For each row: λ̄ and χ about y and about z, χ_LT, and the greater of equations (6.61) and (6.62)."""

    slenderness: Floats
    reduction: Floats
    lateral_reduction: Floats
    interaction: Floats


def buckling(demand: Demand, section: Section) -> Buckling:
    """Flexural and lateral-torsional buckling with bending: §6.3.3 with Annex B for elastic sections.

    A tapered beam has the resistance of the shallow end of each piece, and the critical loads of its section two
    thirds of the way to the tip.
    """
    material = material_in(section, demand.material)
    strength, typical = material.yield_strength, section.at(2 / 3)
    area, modulus_y, modulus_z, *_others = _local(section, demand.taper[:, 1])
    critical, critical_moment = _critical_loads(typical, material, demand.lengths)
    slenderness = np.sqrt(area * strength / critical)
    reduction = np.array([reduction_factor(slenderness[axis], section.curves[axis]) for axis in (0, 1)])
    lateral = reduction_factor(np.sqrt(modulus_y * strength / critical_moment), section.curves[2])
    axial = demand.compression / (reduction * area * strength)
    factors = demand.uniform_factors * (1 + 0.6 * np.minimum(slenderness, 1) * axial)  # k_yy, k_zz
    about_y = demand.peak_moments[0] / (lateral * modulus_y * strength)
    about_z = factors[1] * demand.peak_moments[1] / (modulus_z * strength)
    if section.family is Family.ROUND:  # moments about any two axes add as vectors
        interaction = axial.max(axis=0) + np.hypot(factors[0] * about_y, about_z)
    else:
        crosswise = 0.8 * factors[0] if section.hollow else 1.0  # k_zy
        interaction = np.maximum(axial[0] + factors[0] * about_y, axial[1] + crosswise * about_y) + about_z
    exempt = section.hollow & (demand.compression == 0)
    return Buckling(slenderness, reduction, lateral, np.where(exempt, 0.0, interaction))


def sway_usage(demand: Demand, section: Section) -> Floats:
    """Of members that can sway: their stress, with that of a bow in the shape of the frame's mode (§5.3.2(11)).

    The bow is taken at its worst for each member. Under compression alone, this reaches 1 just as N reaches χ·A·f_y.
    """
    sways = np.isfinite(demand.sway_loads).any(axis=1)
    if not sways.any():
        return np.zeros(len(demand.members))
    strength, typical = material_in(section, demand.material).yield_strength, section.at(2 / 3)
    squash = _local(section, demand.taper[:, 1])[0] * strength
    critical = (demand.sway_loads * [typical.inertia_y, typical.inertia_z]).T
    imperfection = np.array([[IMPERFECTION[curve]] for curve in section.curves[:2]])
    bow = imperfection * np.maximum(np.sqrt(squash / critical) - 0.2, 0)
    bow /= np.maximum(1 - demand.compression / critical, _LEAST_RESERVE)
    normal = stresses(demand, section)[0][0].max(axis=1) / strength
    return np.asarray(np.where(sways, normal + demand.compression / squash * bow.max(axis=0), 0.0))


def _critical_loads(section: Section, material: Material, lengths: Floats) -> tuple[Floats, Floats]:
    """N_cr about y and z, and M_cr under uniform moment. Twisting (§6.3.1.4) lowers the first for an open section."""
    euler = math.pi**2 * material.elastic_modulus / lengths.T**2
    about_y, about_z = euler[0] * section.inertia_y, euler[1] * section.inertia_z
    if section.hollow:
        return np.array([about_y, about_z]), np.full(len(lengths), np.inf)
    shear_modulus = material.elastic_modulus / (2 * (1 + material.poisson_ratio))
    twisting = shear_modulus * section.torsion_constant + euler[2] * section.warping_constant
    polar = (section.inertia_y + section.inertia_z) / section.area + section.shear_centre**2
    torsional, beta = twisting / polar, 1 - section.shear_centre**2 / polar
    both = about_y + torsional
    coupled = 2 * about_y * torsional / (both + np.sqrt(np.maximum(both**2 - 4 * beta * about_y * torsional, 0)))
    return np.array([coupled, about_z]), np.sqrt(euler[2] * section.inertia_z * twisting)


def wall_slenderness(section: Section, strength: float, compression: Floats) -> Floats:
    """The most slender wall over its limit for class 3 (Table 5.2), under a mean compressive stress.

    A web is also kept below 72ε, so that it cannot buckle in shear.
    """
    epsilon, ones = math.sqrt(235 / strength), np.ones_like(compression)
    if section.family is Family.ROUND:
        return ones * section.depth / section.wall / (90 * epsilon**2)
    if section.family is Family.SQUARE:
        return ones * (section.depth / section.wall - 3) / (42 * epsilon)
    psi = np.minimum(2 * compression / strength - 1, 1)
    web = (section.depth - 2 * section.flange - 2 * section.radius) / section.wall
    outstand = (section.width - section.wall) / (2 if section.family is Family.I_BEAM else 1) - section.radius
    web_limit = np.minimum(42 / (0.67 + 0.33 * psi), 72)
    return np.asarray(np.maximum(web / web_limit, outstand / section.flange / 14) / epsilon)
