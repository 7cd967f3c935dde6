"""How hard a lifting mechanism works, and the factors that follow from it (FEM 1.001, third edition, 1998)."""

import bisect
from dataclasses import dataclass

from cadplugin.calc.materials import Material
from cadplugin.calc.results import Source
from cadplugin.calc.tables import read_table

CLASSIFICATION = Source("FEM 1.001 (1998), 2.1.2, 2.1.3")
DYNAMICS = Source("FEM 1.001 (1998), 2.2.2.1.1")
STRENGTH = Source("FEM 1.001 (1998), 4.1.1")
CLASS_HOURS = (200, 400, 800, 1600, 3200, 6300, 12_500, 25_000, 50_000)  # the upper ends of T0 to T8
ULTIMATE_SAFETY = 2.2  # of the parts of a mechanism in service
_NOISE = 1 - 1e-12


@dataclass(frozen=True)
class MechanismGroup:
    """One of M1 to M8.

    The safeties are Z_p, the ratios H (to the rope's centre), and `amplifying_factor` is γ_m. `structure_factor` is
    γ_c of a crane whose group A has the same `number`.
    """

    name: str
    number: int
    din_name: str
    running_safety: float
    standing_safety: float
    drum_ratio: float
    sheave_ratio: float
    equaliser_ratio: float
    amplifying_factor: float
    structure_factor: float
    source: Source


def mechanism_groups() -> dict[str, MechanismGroup]:
    """By name, from the lightest."""
    return {group.name: group for group in read_table("mechanism_groups", MechanismGroup)}


def class_of_use(running_time: float) -> int:
    """The number of the class T0 to T9 for the time in motion over a mechanism's life, in s."""
    return bisect.bisect_left(CLASS_HOURS, running_time / 3600 * _NOISE)


def group_number(use: int, spectrum: int) -> int:
    """The number of the group M1 to M8 from the classes T and L, or of A1 to A8 from U and Q."""
    return min(max(use + spectrum - 2, 1), 8)


def structure_factor(appliance_group: int) -> float:
    """γ_c, which amplifies the loads on the structure of a crane of the group A1 to A8."""
    return mechanism_groups()[f"M{appliance_group}"].structure_factor


def dynamic_factor(hook_speed: float, *, jib: bool) -> float:
    """ψ, which multiplies the working load on a jib crane or a bridge crane. The speed is in m/s."""
    return max(1.15, 1 + (0.3 if jib else 0.6) * min(hook_speed, 1.0))


def permissible_stress(material: Material) -> float:
    """For a part of a mechanism in service, under loads times γ_m; in MPa.

    FEM divides the tensile strength alone. The yield strength over 1.5, its rule for structures, caps that here.
    """
    return min(material.tensile_strength / ULTIMATE_SAFETY, material.yield_strength / 1.5)
