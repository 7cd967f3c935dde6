"""The plates by which a bed is screwed to a rail. Lengths in mm, forces in N."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cadplugin.calc.fasteners import Screw
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.numerics import round_up

ENGAGED = 1.2  # diameters of thread in a tapped hole
RIDGE = 3.0  # its height on a saddle
_MODULUS = 210e3


def thicknesses(rail: Section) -> tuple[float, float]:
    """Of the saddle on a rail, and of the pad above it. They grow with the moment that the rail can hand on."""
    plate = round_up(max(rail.depth / 7.5, 0.78 * math.sqrt(rail.depth * rail.wall), 15), 5)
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
    """A plate across the top of a `rail`. A screw on each side goes up through it into a pad under the bed.

    The pad rests on a narrow ridge in line with the screws, so that a rail can bend without prying them.
    """

    rail: Section
    size: Screw

    @property
    def plate(self) -> float:
        return thicknesses(self.rail)[0]

    @property
    def height(self) -> float:
        return self.plate + RIDGE

    @property
    def ridge(self) -> float:
        """Its width."""
        return self.size.clearance_hole + 8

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
        return [(0.0, way * (self.rail.depth / 2 + self.arm)) for way in (-1, 1)]

    @property
    def outline(self) -> tuple[float, float]:
        """Along the rail and across it."""
        return max(2 * self.edge, _least_length(self.rail)), 2 * (self.places[-1][1] + self.edge)

    @property
    def area(self) -> float:
        return math.prod(self.outline)

    def stations(self, webs: Sequence[float]) -> tuple[float, float]:
        """The middles of the two saddles under a bed with these cross `webs`."""
        inset = self.outline[0] / 2 + 2
        return webs[0] + inset, webs[-1] - inset

    def stress(self, pull: float) -> float:
        """With a `pull` in each screw, as a cantilever from where the rail's corner begins."""
        arm = self.arm + self.rail.outer_radius / 2
        return 6 * pull * arm / (min(self.outline[0], self.size.washer_diameter + 2 * arm) * self.plate**2)

    def turn(self, moments: tuple[float, float], span: float) -> float:
        """Of the rail against a rigid bed, in rad, with these `moments` in N·mm at two saddles a `span` apart."""
        return (2 * max(moments) + min(moments)) * span / (6 * _MODULUS * self.rail.inertia_y)

    def prying(self, turn: float) -> float:
        """In a screw as the pad tips about the ridge's edge, if nothing but the screw gives way.

        Its head and its engaged thread stretch like 1.3 diameters more of shank, by VDI 2230.
        """
        stiffness = _MODULUS * self.size.stress_area / (self.height + 1.3 * self.size.diameter)
        return stiffness * turn * self.ridge / 2
