"""The tip of a leg, where its tongues stand on the flanges of its I-beam. Lengths in mm, forces in N."""

import math
from dataclasses import dataclass

import numpy as np

from cadplugin.calc.crane.plates import Lug
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.frames.sections import Section

OVERHANG = 20.0  # of the beam beyond its tongues
_UNEVEN = 1.15  # on the stresses of an even spread, for the peaks that shell models show


@dataclass(frozen=True)
class Tip:
    """The web of the `beam` is of thicker `plate` here, as are two pairs of stiffeners.

    They stand under the ends of the stiff leg's tongue on `top`, or without one over those of the `foot`'s.
    """

    beam: Section
    foot: Lug
    top: Lug | None
    plate: float

    @property
    def stiffeners(self) -> tuple[float, float]:
        """Their outer faces, from the pins."""
        lug = self.top or self.foot
        return -lug.behind, lug.ahead

    @property
    def lugs(self) -> list[Lug]:
        return [self.foot, self.top] if self.top else [self.foot]

    @property
    def end(self) -> float:
        """Of the beam, from the pins."""
        return max(max(lug.behind, lug.ahead) for lug in self.lugs) + OVERHANG

    @property
    def volume(self) -> float:
        """Of all that a beam which ended at the pins would lack."""
        beam, panel = self.beam, self.end - self.stiffeners[0]
        plates = beam.depth * (2 * self.plate * beam.width + max(self.plate - beam.wall, 0.0) * panel)
        return beam.area * self.end + plates + sum(lug.volume for lug in self.lugs)

    def over_foot(self, forces: Floats) -> float:
        """The von Mises stress in the web for rows of forces (x, y, z) on the foot's pin, with no help from stiffeners.

        The force spreads through the flange at 1 in 2.5, and the web takes it away in shear.
        """
        flange, force = self.beam.flange, float(np.abs(forces[:, 2]).max())
        bearing = force / (self.foot.behind + self.foot.ahead + 5 * flange)
        return _UNEVEN * math.hypot(bearing, math.sqrt(3) * force / (self.beam.depth - flange)) / self.plate

    def under_top(self, forces: Floats) -> float:
        """For those on the stiff leg's pin. The stiffeners share its pull, and take its moment as a couple."""
        assert self.top is not None
        flange, (along, _side, upright) = self.beam.flange, np.abs(forces).T
        force = upright / 2 + along * (self.top.height + flange) / (self.top.behind + self.top.ahead)
        return _UNEVEN * float(force.max()) / (self.plate * (self.top.thickness + 4 * flange))
