"""What joins a reducer to its motor and to its output bearings. In mm, N and MPa, with moments in N·m.

Along the axis: the motor's stand, the adapter, the reducer, the bearing housing, and that housing's stand.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

from cadplugin.calc.bearings.catalogue import Bearing
from cadplugin.calc.bolts import BoltGroup, BoltLoad, on_circle
from cadplugin.calc.bores import Bore, BoreShape
from cadplugin.calc.drives.motors import MotorFrame
from cadplugin.calc.fasteners import Screw
from cadplugin.calc.gears.hubs import HubJoint, Strength
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.planetary.housing import Housing
from cadplugin.calc.shafts.keys import KeyJoint, key_joints
from cadplugin.calc.text import _
from cadplugin.calc.vehicle_winch.frame import BOLT_FACTOR, bolt_edge, check_stress
from cadplugin.calc.worksheet import Worksheet

REGISTER = 3.0  # the depth of every spigot
LIP = 8.0  # behind the outer ring of a bearing
CLEARANCE = 4.0  # round whatever turns
LEAST_WALL = 6.0
FLANGE_BOLTS = 6


def ring_mass(material: Material, *rings: tuple[float, float, float]) -> float:
    """Of rings that each have an outside diameter, a bore and a length."""
    return sum(math.pi / 4 * (outer**2 - inner**2) * length for outer, inner, length in rings) * 1e-9 * material.density


def explain_tube(
    sheet: Worksheet, outside: float, bore: float, moment: float, torque: float, material: Material
) -> None:
    stress = 32_000 * outside * math.sqrt(moment**2 + 0.75 * torque**2) / (math.pi * (outside**4 - bore**4))
    equation = "sigma_v = 32000 * D * sqrt(M**2 + 0.75 * T**2) / (pi * (D**4 - d**4))"
    check_stress(
        sheet, "stress", _("Stress in the wall"), equation, stress, material, D=outside, d=bore, M=moment, T=torque
    )


@dataclass(frozen=True)
class InputShaft:
    """A socket over the motor's shaft, and a stub in the first sun. The motor's bearings carry it."""

    motor: MotorFrame
    sun: HubJoint
    outside: float
    material: Material

    @property
    def socket(self) -> HubJoint:
        bore = Bore(self.motor.shaft_diameter, BoreShape.KEYED)
        key = key_joints(bore.diameter, self.motor.shaft_length - 4)[-1]
        return HubJoint(bore, key.length, self.outside, self.sun.torque, Strength.of(self.material))

    @property
    def depth(self) -> float:
        return self.motor.shaft_length

    @property
    def stub(self) -> float:
        return self.sun.length - 1

    @property
    def key(self) -> KeyJoint | None:
        keyed = self.sun.bore.shape is BoreShape.KEYED
        return key_joints(self.sun.bore.diameter, self.stub - 1, name="gearbox.sun.bore")[-1] if keyed else None


@dataclass(frozen=True)
class Adapter:
    """A tube between a flange for the motor's bolts and one for the reducer's studs, `length` between their faces.

    Where it meets a bearing's stand and not a motor, the first flange has the narrower bore `neck`.
    """

    motor: MotorFrame
    housing: Housing
    bore: float
    wall: float
    length: float
    material: Material
    neck: float = 0.0

    @property
    def outside(self) -> float:
        return self.bore + 2 * self.wall

    @property
    def motor_flange(self) -> float:
        return round_up(0.9 * self.motor.flange_hole)

    @property
    def gear_flange(self) -> float:
        return stud_flange(self.housing)

    @property
    def rim(self) -> float:
        return rim_diameter(self.housing)

    @property
    def mass(self) -> float:
        flanges = (self.motor.flange, self.outside, self.motor_flange), (self.rim, self.outside, self.gear_flange)
        return ring_mass(self.material, (self.outside, self.bore, self.length), *flanges)


def stud_flange(housing: Housing) -> float:
    """The thickness of a flange that the reducer's studs pass through."""
    return round_up(0.75 * housing.screw.diameter + 2)


def rim_diameter(housing: Housing) -> float:
    """Of a flange that goes round the reducer, and round the nuts of its tie screws."""
    return round_up(max(housing.diameter + 10, housing.hole_circle + housing.screw.washer_diameter + 10))


@dataclass(frozen=True)
class OutputHousing(ABC):
    """A tube that stands on the reducer's `housing`, with a flange that is bolted to a stand."""

    housing: Housing
    length: float
    wall: float
    bolt: Screw
    material: Material

    @property
    @abstractmethod
    def bore(self) -> float: ...

    @property
    @abstractmethod
    def gear_flange(self) -> float: ...

    @property
    @abstractmethod
    def rim(self) -> float: ...

    @property
    @abstractmethod
    def stand_flange(self) -> float: ...

    @property
    @abstractmethod
    def circle(self) -> float: ...

    @property
    def outside(self) -> float:
        return self.bore + 2 * self.wall

    @property
    def flange(self) -> float:
        return self.circle + 2 * bolt_edge(self.bolt)

    def bolts(self, force: float, moment: float, torque: float, plate: float) -> BoltGroup:
        """Through a stand that is `plate` thick."""
        load, thinner = BoltLoad((0, force, 0), (moment, 0, torque)), min(plate, self.stand_flange)
        places = on_circle(FLANGE_BOLTS, self.circle)
        return BoltGroup(places, [load], self.material, thinner, bolt_edge(self.bolt), BOLT_FACTOR)


@dataclass(frozen=True)
class BearingHousing(OutputHousing):
    """From the reducer's face: a `chamber` for the carrier's hub, a lip, and from `seat` on the bearings' bore."""

    bearing: Bearing
    chamber: float
    seat: float

    @property
    def bore(self) -> float:
        return max(self.chamber, self.bearing.outside)

    @property
    def opening(self) -> float:
        """Of the lip, and of the stand that holds the other bearing."""
        return lip_opening(self.bearing)

    @property
    def thread_depth(self) -> float:
        return round_up(1.25 * self.housing.screw.diameter)

    @property
    def gear_flange(self) -> float:
        return self.thread_depth + 4

    @property
    def rim(self) -> float:
        return max(rim_diameter(self.housing), self.outside + 2)

    @property
    def stand_flange(self) -> float:
        return round_up(self.bolt.diameter)

    @property
    def circle(self) -> float:
        return self.outside + self.bolt.washer_diameter + 4

    @property
    def mass(self) -> float:
        tubes = (self.outside, self.chamber, self.seat), (self.outside, self.bearing.outside, self.length - self.seat)
        flanges = (self.rim, self.outside, self.gear_flange), (self.flange, self.outside, self.stand_flange)
        return ring_mass(self.material, *tubes, *flanges)


def lip_opening(bearing: Bearing) -> float:
    return round_up(bearing.outside - 2 * bearing.shoulder_height)


def boss_diameter(bearing: Bearing) -> float:
    """Of the ring that holds it on a stand."""
    return round_up(1.2 * bearing.outside, 5)
