"""Torque and pressure of rubbing faces. Lengths in mm, forces in N, torque in N·m, pressure in MPa."""

import math
from dataclasses import dataclass
from enum import StrEnum

from cadplugin.calc.results import Angle, Source
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

FRICTION_THEORY = Source("Budynas and Nisbett, Shigley's Mechanical Engineering Design, sections 16-4 to 16-7")


class Theory(StrEnum):
    """How pressure is spread. A face that has run in wears evenly; that gives less torque and a higher peak."""

    WEAR = "uniform-wear"
    PRESSURE = "uniform-pressure"


THEORIES: dict[str, str] = {Theory.WEAR: _("uniform wear"), Theory.PRESSURE: _("uniform pressure")}


@dataclass(frozen=True)
class Face:
    """A ring between two diameters, or the sector `angle` of one; a cone if its `half_angle` is under 90°."""

    outer: float
    inner: float
    theory: Theory = Theory.WEAR
    angle: float = math.tau
    half_angle: float = math.pi / 2

    @property
    def width(self) -> float:
        """Along the slope."""
        return (self.outer - self.inner) / 2 / math.sin(self.half_angle)

    @property
    def mean(self) -> float:
        """The mean diameter."""
        return (self.outer + self.inner) / 2

    @property
    def area(self) -> float:
        return self.angle * self.mean / 2 * self.width

    @property
    def friction_radius(self) -> float:
        """The radius at which the whole friction force can be taken to act."""
        if self.theory is Theory.WEAR:
            return self.mean / 2
        return (self.outer**3 - self.inner**3) / (3 * (self.outer**2 - self.inner**2))

    def force(self, peak_pressure: float) -> float:
        """The axial force that gives this peak pressure. Every face of a pack feels the whole of it."""
        diameter = self.inner if self.theory is Theory.WEAR else self.mean
        return self.angle * peak_pressure * diameter * (self.outer - self.inner) / 4

    def peak_pressure(self, force: float) -> float:
        return force / self.force(1.0)

    def torque(self, force: float, friction: float, faces: float = 1) -> float:
        """The torque at which `faces` such faces slip under an axial force.

        >>> round(Face(240, 160).torque(1000, 0.3), 6)
        30.0
        """
        return faces * friction * force * self.friction_radius / (1000 * math.sin(self.half_angle))


def pack_share(faces: int, friction_arm: float, spline_friction: float, hub_radius: float, drum_radius: float) -> float:
    """Mean force on the faces of a pack over that on the first, when plates slide on their teeth under torque.

    A plate between forces F1 and F2 passes the torque a·(F1 + F2) to teeth at radius r, where a is `friction_arm`
    (friction × friction radius). Their friction holds back F1 − F2 = μs·a·(F1 + F2)/r. The first plate is the drum's.
    """
    force = total = 1.0
    for plate in range(faces - 1):
        drag = spline_friction * friction_arm / (hub_radius if plate % 2 else drum_radius)
        force *= (1 - drag) / (1 + drag)
        total += force
    return total / faces


def explain_radius(face: Face, sheet: Worksheet) -> None:
    formula = "(D_o + D_i) / 4" if face.theory is Theory.WEAR else "(D_o**3 - D_i**3) / (3 * (D_o**2 - D_i**2))"
    title, radius = _("Friction radius"), face.friction_radius
    sheet.step(
        "friction_radius", title, f"R_f = {formula}", radius, "mm", FRICTION_THEORY, D_o=face.outer, D_i=face.inner
    )


def explain_pressure(face: Face, force: float, net_share: float, sheet: Worksheet) -> float:
    """Write down and return the peak pressure on a face of which holes leave `net_share`."""
    below = "D_i * (D_o - D_i)" if face.theory is Theory.WEAR else "(D_o**2 - D_i**2) / 2"
    operands = {"F": force, "D_o": face.outer, "D_i": face.inner, "theta": Angle(face.angle)}
    if net_share < 1:
        below, operands = f"k_A * {below}", operands | {"k_A": net_share}
    pressure, equation = face.peak_pressure(force) / net_share, f"p_max = 4 * F / (theta * {below})"
    sheet.step("pressure", _("Peak pressure on the lining"), equation, pressure, "MPa", FRICTION_THEORY, **operands)
    return pressure
