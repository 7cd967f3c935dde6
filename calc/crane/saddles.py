"""The plates by which a bed is screwed to a rail. Lengths in mm, forces in N."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cadplugin.calc.fasteners import Screw
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.numerics import round_up

ENGAGED = 1.2  # diameters of thread in a tapped hole


def thicknesses(rail: Section) -> tuple[float, float]:
    """Of the saddle on a rail, and of the pad above it."""
    plate = round_up(max(rail.depth / 7.5, 15), 5)
    return plate, max(plate, 20)


def cross_webs(rail: Section, rear: float, front: float) -> tuple[float, ...]:
    """Of a bed: one in its middle, and a pair at each end, between which the pads span."""
    gap = _least_length(rail)
    return rear, rear + gap, 0.0, front - gap, front


def _least_length(rail: Section) -> float:
    return 3 * thicknesses(rail)[1]


def overhang(rail: Section) -> float:
    """Of a saddle beyond its rail, with the largest screws that its pad can hold."""
    return round_up(2.4 * thicknesses(rail)[1] / ENGAGED + 15, 10)


@dataclass(frozen=True)
class Saddle:
    """A plate across the top of a `rail`. Two screws on each side go up through it into a pad under the bed."""

    rail: Section
    size: Screw

    @property
    def plate(self) -> float:
        return thicknesses(self.rail)[0]

    @property
    def pad(self) -> float:
        return thicknesses(self.rail)[1]

    @property
    def arm(self) -> float:
        """From the side of the rail to the screws."""
        return round_up(self.size.washer_diameter / 2 + 5, 5)

    @property
    def edge(self) -> float:
        return round_up(1.2 * self.size.clearance_hole)

    @property
    def places(self) -> list[tuple[float, float]]:
        along, across = round_up(2.4 * self.size.clearance_hole, 2) / 2, self.rail.depth / 2 + self.arm
        return [(x, y) for x in (-along, along) for y in (-across, across)]

    @property
    def outline(self) -> tuple[float, float]:
        """Along the rail and across it."""
        x, y = self.places[-1]
        return max(2 * (x + self.edge), _least_length(self.rail)), 2 * (y + self.edge)

    @property
    def area(self) -> float:
        return math.prod(self.outline)

    def stations(self, webs: Sequence[float]) -> tuple[float, float]:
        """The middles of the two saddles under a bed with these cross `webs`."""
        inset = self.outline[0] / 2 + 2
        return webs[0] + inset, webs[-1] - inset

    def stress(self, pull: float) -> float:
        """With a `pull` in each screw, as a cantilever from where the rail's corner begins."""
        return 6 * 2 * pull * (self.arm + self.rail.outer_radius / 2) / (self.outline[0] * self.plate**2)
