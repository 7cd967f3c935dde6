"""The sleeve that couples a reducer to its drum, and the housing round it. In mm, N and MPa, with moments in N·m.

A hexagonal bar stands in the last carrier, and the drum's shaft ends in the same hexagon. The sleeve covers both, or
is slid back onto the bar so that the drum runs free.
"""

import math
from dataclasses import dataclass

from cadplugin.calc.gears.hubs import STATICS, HubJoint
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.planetary.couplings import hub_torsion
from cadplugin.calc.results import at_most
from cadplugin.calc.text import _
from cadplugin.calc.vehicle_winch.frame import BEAMS, check_stress
from cadplugin.calc.vehicle_winch.housings import CLEARANCE, OutputHousing, rim_diameter, ring_mass, stud_flange
from cadplugin.calc.worksheet import Worksheet

GAP = 1.0  # between the bar and the shaft
STAND_FLANGE = 12.0
LOCK_SCREW = 8.0


@dataclass(frozen=True)
class Sleeve:
    """`joint` is that with the bar, and as well that with the shaft."""

    joint: HubJoint
    material: Material

    @property
    def length(self) -> float:
        return 2 * self.joint.length + GAP

    @property
    def travel(self) -> float:
        return self.joint.length + 3

    @property
    def room(self) -> float:
        """From the carrier's hub to the end of the shaft."""
        return GAP + self.joint.length + self.travel + 2

    @property
    def pilot(self) -> float:
        """The diameter and the length of the bar's end in the shaft."""
        return round_up(self.joint.bore.diameter / 3)

    def explain(self, sheet: Worksheet) -> None:
        joint, title, advice = self.joint, _("Torsion of the sleeve"), _("Give a larger diameter")
        sheet.choice("engagement", _("Length of each shaft in the sleeve"), joint.length, "mm", symbol="l")
        sheet.choice("diameter", _("Outside diameter of the sleeve"), joint.outside, "mm")
        joint.explain(sheet.section(_("Hexagon"), "hexagon"))
        sheet.check(
            *joint.checks("hexagon", _("Hexagon")),
            at_most("torsion", title, hub_torsion(joint), joint.hub.shear, "MPa", STATICS, advice=advice),
        )
        sheet.assume(
            _("The sleeve is moved only at rest and with the rope slack. The brake holds the drum through it.")
        )
        sheet.omit(_("Fatigue and wear of the hexagons."))


@dataclass(frozen=True)
class SleeveHousing(OutputHousing):
    """A tube with a window on each side, `length` from the reducer's face to the stand's.

    It enters the stand with a `spigot` round a `neck`, and its bolts keep clear of the stand's `boss`.
    """

    sleeve: Sleeve
    hub: float  # the diameter of the carrier's
    neck: float
    spigot: float
    boss: float

    @property
    def window(self) -> float:
        """It shows the sleeve's screw in both positions."""
        return round_up(self.sleeve.travel + LOCK_SCREW + 4)

    @property
    def bore(self) -> float:
        turning = max(self.hub, self.sleeve.joint.outside + LOCK_SCREW) + 2 * CLEARANCE
        return round_up(max(turning, 1.4 * self.window), 5)

    @property
    def gear_flange(self) -> float:
        return stud_flange(self.housing)

    @property
    def rim(self) -> float:
        return rim_diameter(self.housing)

    @property
    def circle(self) -> float:
        return max(self.outside, self.boss) + self.bolt.washer_diameter + 4

    @property
    def stand_flange(self) -> float:
        return STAND_FLANGE

    @property
    def mass(self) -> float:
        flanges = (self.rim, self.outside, self.gear_flange), (self.flange, self.neck, STAND_FLANGE)
        return ring_mass(self.material, (self.outside, self.bore, self.length - self.window / 2), *flanges)

    def explain(self, sheet: Worksheet, moment: float, torque: float) -> None:
        """The two strips between the windows carry the torque as opposite forces, and bend as flat bars."""
        mean, t = self.bore + self.wall, self.wall
        chord = math.sqrt(mean**2 - self.window**2)
        arm = chord / math.asin(chord / mean)
        force = 1000 * torque / arm
        sigma, tau = 3 * (force * self.window + 1000 * moment) / (t * chord**2), 1.5 * force / (t * chord)
        sheet.choice("wall", _("Thickness of the wall"), t, "mm", symbol="t")
        title, equation = _("Force on a strip between the windows"), "F = 1000 * T / a"
        sheet.step("strip_force", title, equation, force, "N", BEAMS, T=torque, a=arm)
        title, equation = _("Bending of that strip"), "sigma = 3 * (F * w + 1000 * M) / (t * b**2)"
        sheet.step("bending", title, equation, sigma, "MPa", BEAMS, F=force, w=self.window, M=moment, t=t, b=chord)
        stress, equation = math.sqrt(sigma**2 + 3 * tau**2), "sigma_v = sqrt(sigma**2 + 3 * tau**2)"
        check_stress(sheet, "stress", _("Stress in the wall"), equation, stress, self.material, sigma=sigma, tau=tau)
