"""Bolts and bolt groups, by the elastic method and EN 1993-1-8. Lengths in mm, forces in N, moments in N·m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cadplugin.calc.fasteners import Screw
from cadplugin.calc.materials import Material
from cadplugin.calc.results import Basis, Check, Source, at_least, at_most
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

EN_1993 = Source("EN 1993-1-8, table 3.4", Basis.RECALLED)
SLIP = Source("EN 1993-1-8, 3.9", Basis.RECALLED)
ISO_898 = Source("ISO 898-1, ISO 3506-1", Basis.RECALLED)
ELASTIC = Source(_("Rigid plate on equal elastic bolts"))
_RESISTANCE_FACTOR = 1.25
_NUT_FACTOR = 0.17  # tightening torque over preload and diameter, lightly oiled


class Grade(NamedTuple):
    """Strengths in MPa. `shear` is the share of the tensile strength that a thread in the shear plane gives."""

    name: str
    yield_strength: float
    tensile_strength: float
    shear: float


GRADES = {
    grade.name: grade
    for grade in (
        Grade("4.6", 240, 400, 0.6),
        Grade("5.6", 300, 500, 0.6),
        Grade("8.8", 640, 800, 0.6),
        Grade("10.9", 900, 1000, 0.5),
        Grade("A2-70", 450, 700, 0.5),
    )
}


class BoltLoad(NamedTuple):
    """A working load at the origin of the joint's plane. A positive force along Z pulls the joint apart."""

    force: tuple[float, float, float] = (0.0, 0.0, 0.0)
    moment: tuple[float, float, float] = (0.0, 0.0, 0.0)


class BoltForce(NamedTuple):
    tension: float
    shear: float


@dataclass(frozen=True)
class BoltGroup:
    """Equal bolts at `places` (x, y) in single shear, under each of the `loads` times `load_factor`.

    `plate` and `thickness` are those of the weaker part, whose edge is `edge` from the nearest bolt. `prying`
    multiplies the tension. With `friction`, the joint must not slip. Bolts in one line take a moment about that line
    by tipping about the plate's edge.
    """

    places: Sequence[tuple[float, float]]
    loads: Sequence[BoltLoad]
    plate: Material
    thickness: float
    edge: float
    load_factor: float = 1.5
    prying: float = 1.3
    friction: float | None = None

    @cached_property
    def spacing(self) -> float:
        pairs = ((a, b) for index, a in enumerate(self.places) for b in self.places[:index])
        return min((math.dist(a, b) for a, b in pairs), default=math.inf)


def on_circle(count: int, diameter: float) -> list[tuple[float, float]]:
    angles = (math.tau * index / count for index in range(count))
    return [(diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)) for angle in angles]


def bolt_forces(places: Sequence[tuple[float, float]], load: BoltLoad, edge: float) -> list[BoltForce]:
    """What each bolt takes of a load, with the plate turning about the centroid of the bolts."""
    return [BoltForce(*each) for each in _shared(tuple((x, y) for x, y in places), (load,), edge).tolist()]


@lru_cache(maxsize=256)
def _shared(places: tuple[tuple[float, float], ...], loads: tuple[BoltLoad, ...], edge: float) -> NDArray[np.float64]:
    """Rows of tension and shear. A search over sizes and thicknesses asks for the same sharing many times."""
    points, (force, moment), count = np.array(places, dtype=float), np.array(loads, float).swapaxes(0, 1), len(places)
    centroid = points.mean(axis=0)
    arms, moment = points - centroid, 1000 * moment - np.cross([*centroid, 0.0], force)
    polar = float((arms**2).sum())
    if polar == 0 and np.abs(moment[:, 2]).max() > 1e-6:
        raise ValueError("one bolt takes no moment about its own axis")
    shears = force[:, None, :2] / count + moment[:, 2, None, None] / (polar or math.inf) * arms[:, ::-1] * (-1, 1)
    inertia, tilt = arms.T @ arms, moment[:, 1::-1] * (-1, 1)
    gradient = tilt @ np.linalg.pinv(inertia, 1e-9)
    tipping = np.hypot(*(tilt - gradient @ inertia).T) / (count * 2 / 3 * edge)  # on pressure that rises to the edge
    tensions = np.maximum((force[:, 2] / count + tipping)[:, None] + gradient @ arms.T, 0)
    return np.column_stack([tensions.ravel(), np.linalg.norm(shears, axis=2).ravel()])


def bolt_mass(size: Screw) -> float:
    """Roughly, of a short one with its nut and washer, in kg."""
    return size.diameter**3 * 1.7e-5


def tension_resistance(size: Screw, grade: Grade) -> float:
    return 0.9 * grade.tensile_strength * size.stress_area / _RESISTANCE_FACTOR


def shear_resistance(size: Screw, grade: Grade) -> float:
    return grade.shear * grade.tensile_strength * size.stress_area / _RESISTANCE_FACTOR


def bearing_resistance(group: BoltGroup, size: Screw, grade: Grade) -> float:
    """Of the plate, with the least edge distance and spacing taken both along and across the load."""
    strength, edge, spacing = (
        group.plate.tensile_strength,
        group.edge / size.clearance_hole,
        group.spacing / size.clearance_hole,
    )
    along = min(edge / 3, spacing / 3 - 0.25, grade.tensile_strength / strength, 1.0)
    across = min(2.8 * edge - 1.7, 1.4 * spacing - 1.7, 2.5)
    return max(along, 0.0) * max(across, 0.0) * strength * size.diameter * group.thickness / _RESISTANCE_FACTOR


def preload(size: Screw, grade: Grade) -> float:
    return 0.7 * min(grade.tensile_strength, 1.25 * grade.yield_strength) * size.stress_area


def _factored(group: BoltGroup) -> NDArray[np.float64]:
    forces = _shared(tuple((x, y) for x, y in group.places), tuple(group.loads), group.edge)
    return forces * (group.load_factor * group.prying, group.load_factor)


def design_forces(group: BoltGroup) -> list[BoltForce]:
    """Of every bolt under every load."""
    return [BoltForce(*each) for each in _factored(group).tolist()]


def bolt_checks(group: BoltGroup, size: Screw, grade: Grade) -> list[Check]:
    forces, pull, cut = _factored(group), tension_resistance(size, grade), shear_resistance(size, grade)
    tension, shear = forces.max(axis=0).tolist()
    more, thicker = _("Take larger, stronger or more bolts."), _("Take a thicker plate, or more bolts.")
    combined = float((forces[:, 1] / cut + forces[:, 0] / (1.4 * pull)).max())
    head = math.pi * 1.07 * size.nut_across_flats * group.thickness
    punching = 0.6 * head * group.plate.tensile_strength / _RESISTANCE_FACTOR
    bearing, hole, apart = bearing_resistance(group, size, grade), size.clearance_hole, _("Give the bolts more room.")
    checks = [
        at_most("tension", _("Tension in a bolt"), tension, pull, "kN", EN_1993, advice=more),
        at_most("combined", _("Shear and tension in a bolt"), combined, 1, "", EN_1993, advice=more),
        at_most("bearing", _("Shear of a bolt, bearing on the plate"), shear, bearing, "kN", EN_1993, advice=thicker),
        at_most("punching", _("Pull of a head through the plate"), tension, punching, "kN", EN_1993, advice=thicker),
        at_least("edge", _("Distance of a bolt from the edge"), group.edge, 1.2 * hole, "mm", EN_1993, advice=apart),
    ]
    if len(group.places) > 1:
        checks.append(
            at_least("spacing", _("Spacing of the bolts"), group.spacing, 2.4 * hole, "mm", EN_1993, advice=apart)
        )
    if friction := group.friction:
        needed = float((_RESISTANCE_FACTOR * forces[:, 1] / friction + 0.8 * forces[:, 0]).max())
        checks.append(
            at_most("slip", _("Preload needed against slip"), needed, preload(size, grade), "kN", SLIP, advice=more)
        )
    return checks


def explain_bolts(sheet: Worksheet, group: BoltGroup, size: Screw, grade: Grade) -> None:
    tension, shear = _factored(group).max(axis=0).tolist()
    sheet.value("tension", _("Greatest design tension in a bolt"), tension, "N", ELASTIC, symbol="F_t_Ed")
    sheet.value("shear", _("Greatest design shear in a bolt"), shear, "N", ELASTIC, symbol="F_v_Ed")
    bolt = {"f_ub": grade.tensile_strength, "A_s": size.stress_area, "gamma_M2": _RESISTANCE_FACTOR}
    sheet.step(
        "tension_resistance", _("Resistance of a bolt to tension"), "F_t_Rd = 0.9 * f_ub * A_s / gamma_M2",
        tension_resistance(size, grade), "N", EN_1993, **bolt,
    )  # fmt: skip
    sheet.step(
        "shear_resistance", _("Resistance of a bolt to shear"), "F_v_Rd = alpha_v * f_ub * A_s / gamma_M2",
        shear_resistance(size, grade), "N", EN_1993, alpha_v=grade.shear, **bolt,
    )  # fmt: skip
    sheet.step(
        "tightening_torque", _("Tightening torque, lightly oiled"), "T_A = K * F_p * d / 1000",
        _NUT_FACTOR * preload(size, grade) * size.diameter / 1000, "N*m", SLIP,
        K=_NUT_FACTOR, F_p=preload(size, grade), d=size.diameter,
    )  # fmt: skip
    sheet.check(*bolt_checks(group, size, grade))
    factor, prying = f"{group.load_factor:g}", f"{group.prying:g}"
    sheet.assume(
        _(
            "Loads on bolts are multiplied by {factor}, and tension by {prying} for prying.",
            factor=factor,
            prying=prying,
        )
    )
    sheet.omit(_("Of bolts: fatigue, loosening, stripping of tapped holes, and bending of the plates that they join."))
