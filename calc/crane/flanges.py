"""Bolted flanges between lengths of tube. Lengths in mm, forces in N."""

import math
from dataclasses import dataclass

from cadplugin.calc.bolts import BoltGroup, BoltLoad, Grade, on_circle, tension_resistance
from cadplugin.calc.fasteners import Screw
from cadplugin.calc.frames.sections import Family, Section
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up

_PRYING = 1.1  # of a plate that stays elastic
_WELD = 15.0  # between a tube and the washers
_WIDEST_RIM = 100.0  # from a tube to the edge of its flange, with the largest bolts


def girth(tube: Section) -> float:
    """The diameter of the circle round a tube."""
    return tube.depth * (1 if tube.family is Family.ROUND else math.sqrt(2))


def greatest_radius(tube: Section) -> float:
    """Of any flange on a tube."""
    return girth(tube) / 2 + _WIDEST_RIM + 5


def usual_mass(tube: Section) -> float:
    """Of one flange and half the bolts in kg, before they are sized."""
    return math.pi / 4 * (1.2 * girth(tube) + 55) ** 2 * 15 * math.sqrt(tube.wall) * 7.85e-6


@dataclass(frozen=True)
class Flange:
    """A disc that closes a `tube`, with `count` bolts round it."""

    tube: Section
    size: Screw
    count: int
    thickness: float = 0.0

    @property
    def circle(self) -> float:
        return round_up(girth(self.tube) + self.size.washer_diameter + 2 * _WELD, 5)

    @property
    def outside(self) -> float:
        return round_up(self.circle + 2.4 * self.size.clearance_hole, 5)

    @property
    def places(self) -> list[tuple[float, float]]:
        return on_circle(self.count, self.circle)

    @property
    def volume(self) -> float:
        return math.pi / 4 * self.outside**2 * self.thickness

    def group(self, pull: float, plate: Material) -> BoltGroup:
        thickness, edge = self.thickness or 1.5 * self.size.diameter, (self.outside - self.circle) / 2
        return BoltGroup(self.places, [BoltLoad((0.0, 0.0, pull))], plate, thickness, edge, 1.0, _PRYING)

    def stress(self, pull: float) -> float:
        """Each bolt bends its share of the rim, as a cantilever from the tube's wall."""
        arm = (self.circle - self.tube.depth) / 2
        width = min(math.pi * self.circle / self.count, self.size.washer_diameter + 2 * arm)
        return 6 * _PRYING * pull / self.count * arm / (width * self.thickness**2)


def fewest_bolts(tube: Section, size: Screw, grade: Grade, pull: float) -> Flange:
    """That hold a `pull`, in fours and at least eight, whether or not they have room."""
    return Flange(tube, size, int(round_up(max(_PRYING * pull / tension_resistance(size, grade), 8), 4)))
