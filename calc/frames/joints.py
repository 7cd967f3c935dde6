"""Welded joints between hollow sections to EN 1993-1-8 §7, with γ_M5 = 1. Lengths in mm, moments in N·mm.

Each brace is checked as a T or Y joint, and also as a K or X joint where it has such a neighbour, so that no
assumption is made about which brace balances which. Its bending moments always count.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cadplugin.calc.frames.elements import Geometry, Indices
from cadplugin.calc.frames.members import material_in, reduction_factor
from cadplugin.calc.frames.model import Floats, TubeJoint
from cadplugin.calc.frames.sections import Family, Section
from cadplugin.calc.frames.solver import Analysis
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up

LEAST_ANGLE = math.radians(30)
THINNEST_WALL = 2.5
_MULTIPLANAR = 0.9  # Tables 7.7 and 7.19


class Resistance(NamedTuple):
    """Of a joint to the brace's axial force, and to its moments in and out of the joint's plane."""

    axial: Floats
    in_plane: Floats
    out_of_plane: Floats


def round_chord(
    chord: Section, brace: Section, strength: float, sine: Floats, prestress: Floats, gap: Floats, opposed: Floats
) -> Resistance:
    """Chord face failure and punching shear, Tables 7.2 and 7.5. `prestress` is the chord's compression over f_y."""
    d_0, t_0, d_1 = chord.depth, chord.wall, brace.depth
    beta, gamma = min(d_1 / d_0, 1.0), d_0 / (2 * t_0)
    base = (1 - 0.3 * prestress * (1 + prestress)) * strength * t_0**2 / sine
    k_g = gamma**0.2 * (1 + 0.024 * gamma**1.2 / (1 + np.exp(np.minimum(0.5 * gap / t_0 - 1.33, 50))))
    face = np.minimum(gamma**0.2 * (2.8 + 14.2 * beta**2), np.where(gap < np.inf, k_g * (1.8 + 10.2 * beta), np.inf))
    face = np.where(opposed, np.minimum(face, 5.2 / (1 - 0.81 * beta)), face)
    axial = base * face
    in_plane, out_of_plane = 4.85 * base * d_1 * math.sqrt(gamma) * beta, base * d_1 * 2.7 / (1 - 0.81 * beta)
    if d_1 > d_0 - 2 * t_0:
        return Resistance(axial, in_plane, out_of_plane)
    punching = strength / math.sqrt(3) * t_0 * d_1 / (4 * sine**2)
    return Resistance(
        np.minimum(axial, punching * 2 * math.pi * (1 + sine)),
        np.minimum(in_plane, punching * d_1 * (1 + 3 * sine)),
        np.minimum(out_of_plane, punching * d_1 * (3 + sine)),
    )


def square_chord(
    chord: Section, brace: Section, material: Material, brace_strength: float, sine: Floats, prestress: Floats
) -> Resistance:
    """Tables 7.11 and 7.14 for T, Y and X joints. A round brace has π/4 of a square one's resistance.

    Above β = 0.85 the face is credited with no more than at 0.85, and side walls, brace and punching are checked too.
    """
    b_0, t_0, b_1, t_1, f_y = chord.depth, chord.wall, brace.depth, brace.wall, material.yield_strength
    beta = min(b_1 / b_0, 0.85)
    k_n = np.clip(1.3 - 0.4 * prestress / beta, 1e-3, 1)
    base, root = k_n * f_y * t_0**2, math.sqrt(1 - beta)
    axial = base / ((1 - beta) * sine) * (2 * beta / sine + 4 * root)
    in_plane = base * b_1 * (1 / (2 * beta) + 2 / root + beta / (1 - beta))
    out_of_plane = base * (b_1 * (1 + beta) / (2 * (1 - beta)) + math.sqrt(2 * b_0 * b_1 * (1 + beta)) / root)
    if b_1 / b_0 > 0.85:
        slenderness = 3.46 * (b_0 / t_0 - 2) / (math.pi * np.sqrt(sine * material.elastic_modulus / f_y))
        walls = 0.8 * reduction_factor(slenderness, chord.curves[0]) * k_n * f_y * t_0 * (2 * b_1 / sine + 10 * t_0)
        effective = min(10 * t_0 / b_0 * f_y * t_0 / (brace_strength * t_1), 1.0)
        punching = f_y * t_0 / (math.sqrt(3) * sine) * 2 * b_1 * (1 / sine + min(10 * t_0 / b_0, 1.0))
        tearing = brace_strength * t_1 * (2 * b_1 * (1 + effective) - 4 * t_1)
        axial = np.minimum(np.minimum(axial, walls), np.minimum(punching, tearing))
        lost = (1 - effective) * b_1**2 * t_1
        crushing = 0.8 * f_y * t_0 * (b_1 + 5 * t_0)
        distortion = 2 * f_y * t_0 * (b_1 * t_0 + b_0 * math.sqrt(2 * b_0 * t_0))
        sideways = brace_strength * (brace.modulus_y - (1 - effective) * lost / 2)
        lengthways = brace_strength * max(brace.modulus_y - lost, 0.1 * brace.modulus_y)
        in_plane = np.minimum(in_plane, min(crushing * (b_1 + 5 * t_0) / 2, lengthways))
        out_of_plane = np.minimum(out_of_plane, min(crushing * (b_0 - t_0), distortion, sideways))
    share = math.pi / 4 if brace.family is Family.ROUND else 1.0
    return Resistance(share * axial, share * in_plane, share * out_of_plane)


def brace_range(chord: Section, brace: Section, strength: float) -> float:
    """At most 1 if the brace is wide and stout enough for the formulas (Tables 7.1 and 7.8, §7.1.1)."""
    narrowest = 0.2 if chord.family is Family.ROUND else 0.4 if brace.family is Family.ROUND else 0.25
    return max(narrowest * chord.depth / brace.depth, _wall_range(brace, strength))


def chord_range(chord: Section, brace: Section, strength: float, *, opposed: bool = False) -> float:
    """At most 1 if the chord is within the range of the formulas, and no narrower than the brace."""
    if not (chord.hollow and brace.hollow) or (chord.family, brace.family) == (Family.ROUND, Family.SQUARE):
        return math.inf
    ratio, widest = chord.depth / chord.wall, 1.0 if chord.family is brace.family else 0.8
    limits = (10 / ratio, opposed * ratio / 40) if chord.family is Family.ROUND else ()
    return max(brace.depth / (widest * chord.depth), chord.wall / 25, _wall_range(chord, strength), *limits)


def _wall_range(section: Section, strength: float) -> float:
    """Class 2, and not too thin to weld."""
    ratio, epsilon = section.depth / section.wall, math.sqrt(235 / strength)
    limit = min(50, 70 * epsilon**2) if section.family is Family.ROUND else min(35, 38 * epsilon + 3)
    return max(ratio / limit, THINNEST_WALL / section.wall)


def full_strength_throat(wall: float, material: Material) -> float:
    """The throat of a single fillet weld that is as strong as a wall: §4.5.3.2 with γ_M2 = 1.25, and at least 3."""
    correlation = 0.8 if material.yield_strength <= 235 else 0.85 if material.yield_strength <= 275 else 0.9
    ratio = math.sqrt(2) * correlation * 1.25 * material.yield_strength / material.tensile_strength
    return max(3.0, round_up(ratio * wall, 0.5))


@dataclass(frozen=True, eq=False)
class JointDemand:
    """All joints of one group of braces to one group of chords: an entry for each under each combination.

    The chord's force and moments have a row for either side of the joint.
    """

    brace_group: str
    chord_group: str
    brace_material: Material
    chord_material: Material
    axial: Floats
    in_plane: Floats
    out_of_plane: Floats
    sine: Floats
    gap: Floats
    opposed: Floats
    multiplanar: Floats
    widest: Floats
    safety: Floats
    chord_force: Floats
    chord_moments: Floats

    def resistance(self, chord: Section, brace: Section) -> Resistance:
        material = material_in(chord, self.chord_material)
        strength, rounded = material.yield_strength, chord.family is Family.ROUND
        moment = np.hypot(*self.chord_moments) if rounded else self.chord_moments.sum(axis=0)
        prestress = np.clip((moment / chord.modulus_y - self.chord_force / chord.area).max(axis=0) / strength, 0, 1)
        if rounded:
            plane = round_chord(chord, brace, strength, self.sine, prestress, self.gap, self.opposed)
        else:
            plane = square_chord(chord, brace, material, self.brace_material.yield_strength, self.sine, prestress)
        factor = np.where(self.multiplanar, _MULTIPLANAR, 1.0) * (0.9 if strength > 355 else 1.0)
        return Resistance(*(factor * part for part in plane))

    def usage(self, chord: Section, brace: Section) -> Floats:
        """Equation (7.3) for a round chord, (7.4) for a square one."""
        axial, in_plane, out_of_plane = self.resistance(chord, brace)
        power = 2 if chord.family is Family.ROUND else 1
        return np.asarray(self.axial / axial + (self.in_plane / in_plane) ** power + self.out_of_plane / out_of_plane)

    def brace_range(self, chord: Section, brace: Section) -> float:
        return brace_range(chord, brace, self.brace_material.yield_strength)

    def chord_range(self, chord: Section, brace: Section) -> float:
        return chord_range(chord, brace, self.chord_material.yield_strength, opposed=bool(self.opposed.any()))

    @property
    def least_angle(self) -> float:
        return math.asin(min(float(self.sine.min()), 1.0))


def joint_demands(analyses: Sequence[Analysis]) -> list[JointDemand]:
    """The demand on each pair of groups that is welded together."""
    columns: dict[tuple[str, str], list[tuple[Floats, ...]]] = defaultdict(list)
    materials = {}
    for analysis in analyses:
        structure, pairs = analysis.geometry.structure, defaultdict(list)
        for joint in structure.joints:
            pairs[structure.members[joint.brace].group, structure.members[joint.chord].group].append(joint)
        for pair, joints in pairs.items():
            materials[pair] = structure.material_of(pair[0]), structure.material_of(pair[1])
            columns[pair] += _columns(analysis, joints, pair[1])
    return [
        JointDemand(*pair, *materials[pair], *(np.concatenate(column, axis=-1) for column in zip(*blocks, strict=True)))
        for pair, blocks in columns.items()
    ]


def _columns(analysis: Analysis, joints: Sequence[TubeJoint], chord_group: str) -> list[tuple[Floats, ...]]:
    geometry = analysis.geometry
    braces, chords, gap, opposed, multiplanar, widest = map(np.array, zip(*joints, strict=True))
    shared = (geometry.ends[braces][:, :, None] == geometry.ends[chords][:, None, :]).any(axis=2)
    if not shared.any(axis=1).all():
        raise ValueError("the brace and the chord of a welded joint share no node")
    nodes = geometry.ends[braces, shared.argmax(axis=1)]
    normal = np.cross(geometry.axes[braces, 0], geometry.axes[chords, 0])
    sine = np.maximum(np.linalg.norm(normal, axis=1), 1e-6)
    on_y, on_z = np.einsum("mij,mj->im", geometry.axes[braces, 1:], normal) / sine
    sides = np.array([chords, _continuations(geometry, chords, nodes, chord_group)])
    brace_ends, chord_ends, blocks = -shared.argmax(axis=1), -1 * (geometry.ends[sides, 1] == nodes), []
    for response in analysis.responses:
        axial, *_others, about_y, about_z = response.design_forces[:, braces, brace_ends]
        chord = response.design_forces[:, sides, chord_ends]
        actions = np.abs([axial, about_y * on_y + about_z * on_z, about_z * on_y - about_y * on_z])
        safety = np.full(len(joints), response.combination.safety)
        blocks.append((*actions, sine, gap, opposed, multiplanar, widest, safety, chord[0], np.abs(chord[4:])))
    return blocks


def _continuations(geometry: Geometry, chords: Indices, nodes: Indices, group: str) -> Indices:
    """The member that carries each chord on beyond a node, or the chord itself where it ends there."""
    members, along = geometry.groups[group], geometry.axes[:, 0]
    meeting = (geometry.ends[members, 0] == nodes[:, None]) | (geometry.ends[members, 1] == nodes[:, None])
    joints, others = np.nonzero(meeting & (members != chords[:, None]))
    in_line = np.abs((along[members[others]] * along[chords[joints]]).sum(axis=1)) > 0.99
    joints, first = np.unique(joints[in_line], return_index=True)
    beyond = chords.copy()
    beyond[joints] = members[others[in_line][first]]
    return beyond
