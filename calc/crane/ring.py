"""A slewing ring of four-point balls with a toothed outer ring. Lengths in mm, forces in N, moments in N·m."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from cadplugin.calc.gears.gear import STANDARD_PRESSURE_ANGLE
from cadplugin.calc.gears.mesh import Mesh
from cadplugin.calc.results import Basis, Source
from cadplugin.calc.text import _

RATING = Source(_("Stribeck's load on a ball, against the static rating of ISO 76"), Basis.RECALLED)
FRICTION = Source("Rothe Erde, Slewing Bearings", Basis.RECALLED)
BALLS = (20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0, 70.0)
BALL_STRENGTH = 45.0  # MPa on the square of a ball's diameter, for induction-hardened raceways
STATIC_SAFETY = 1.25
BOLT_EDGE = 45.0
TILT = 4.37  # the greatest of Z balls takes this times M / (Z · D), along the axis
HARD_SPOTS = 1.35  # on the even load round a ring, where webs stand under its seats
STEP = 10.0  # by which the inner ring stands above the outer


class RingLoad(NamedTuple):
    """The sizes of what passes through the ring. `axial` presses it together."""

    axial: float
    radial: float
    moment: float
    torque: float


@dataclass(frozen=True)
class Raceway:
    """The circle of the balls, and the two rings that follow from it."""

    diameter: float
    ball: float

    @property
    def balls(self) -> int:
        return math.floor(math.pi * self.diameter / (1.2 * self.ball))

    @property
    def bolt_circles(self) -> tuple[float, float]:
        """Inner and outer."""
        return self.diameter - self.ball - 2 * BOLT_EDGE, self.diameter + self.ball + 2 * BOLT_EDGE

    @property
    def bolts(self) -> int:
        """In each ring."""
        return 4 * round(self.diameter / 200)

    @property
    def bore(self) -> float:
        return self.bolt_circles[0] - 2 * BOLT_EDGE

    @property
    def outside(self) -> float:
        """Of the outer ring without its teeth and their rim."""
        return self.bolt_circles[1] + 2 * BOLT_EDGE

    def ball_load(self, load: RingLoad) -> float:
        """On the ball that carries most, at a contact angle of 45°."""
        tilting = 1000 * TILT * load.moment / self.diameter
        return math.sqrt(2) * (HARD_SPOTS * (abs(load.axial) + tilting) + 2.5 * load.radial) / self.balls

    def with_pinion(self, load: RingLoad) -> RingLoad:
        """One pinion holds the torque and overcomes the friction, so the balls carry its tooth force as well.

        That is taken at the ring's least radius under the teeth, and in line with the other radial force.
        """
        per_torque = 2000 / (self.outside * math.cos(STANDARD_PRESSURE_ANGLE))
        held = load._replace(radial=load.radial + per_torque * load.torque)
        return held._replace(radial=held.radial + per_torque * friction_torque(held, self.diameter))


def friction_torque(load: RingLoad, diameter: float) -> float:
    """To start a ball ring turning."""
    return 0.003 * (4.4 * load.moment + (abs(load.axial) + 3.81 * load.radial) * diameter / 1000)


@dataclass(frozen=True)
class Ring:
    """The pinion of the `mesh` rides on the deck, and the wheel is the fixed outer ring."""

    raceway: Raceway
    mesh: Mesh
    width: float

    @property
    def height(self) -> float:
        """Of each ring."""
        return max(self.width, 2.5 * self.raceway.ball)

    @property
    def mass(self) -> float:
        """In kg."""
        return math.pi / 4 * (self.mesh.wheel.reference_diameter**2 - self.raceway.bore**2) * self.height * 7.7e-6

    @property
    def sweep(self) -> float:
        """From the axis to the far side of the pinion."""
        return self.mesh.centre_distance + self.mesh.pinion.tip_diameter / 2
