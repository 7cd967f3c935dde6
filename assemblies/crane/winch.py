"""A winch: a drum on the shaft of its gear unit and on an axle, driven by a motor with a brake.

Along the winch's Z axis the drum starts at 0, and gear unit, coupling and motor lie before it. Its Y is up.
"""

import math
from dataclasses import dataclass, replace

from cadplugin.assemblies.bearings import choose_bearing
from cadplugin.assemblies.bolts import Bolts, choose_bolts
from cadplugin.assemblies.crane.inputs import BrakeInputs, WinchInputs
from cadplugin.assemblies.drives.bought import choose_coupling, choose_gear_unit, choose_motor
from cadplugin.assemblies.drums.calculation import SizedDrum, size_drum
from cadplugin.assemblies.drums.inputs import DrumDuty
from cadplugin.assemblies.drums.sizing import design_drum
from cadplugin.assemblies.drums.winding import windings
from cadplugin.assemblies.inputs import dotted
from cadplugin.assemblies.ropes.rope import LoadedRope
from cadplugin.assemblies.sheaves.inputs import SheaveDuty
from cadplugin.assemblies.sheaves.sizing import SizedSheave, size_sheave
from cadplugin.calc.bearings.catalogue import BORES, RATED, Bearing, BearingType
from cadplugin.calc.bearings.rating import BearingDuty, BearingLoad
from cadplugin.calc.bolts import BoltGroup, BoltLoad
from cadplugin.calc.crane.plates import Pedestal
from cadplugin.calc.drives.couplings import Coupling
from cadplugin.calc.drives.gear_units import PREFERRED, GearUnit, GearUnitType, typical_efficiency
from cadplugin.calc.drives.motors import OVERLOAD, Motor, MotorFrame
from cadplugin.calc.errors import InputError
from cadplugin.calc.materials import Material, structural_material
from cadplugin.calc.numerics import next_size, round_up
from cadplugin.calc.pins import PRACTICE, check_combined
from cadplugin.calc.results import at_least
from cadplugin.calc.ropes.drum import support_force
from cadplugin.calc.ropes.duty import CLASS_HOURS, MechanismGroup, permissible_stress
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.drives.bought import foot_thickness

HUB_GAP = 0.5  # between the drum and the shoulder of the gear unit's shaft
COLLAR = 20.0  # the length of the axle's collar
_CASTING = "EN-GJL-250"
_MOST_PASSES = 8
_TALL_MAST = 0.7  # of the reach
_NOTCH = 1.5  # on the stress at the axle's shoulder


@dataclass(frozen=True)
class Axle:
    """The idle end of a drum."""

    bearing: Bearing
    duty: BearingDuty
    material: Material


@dataclass(frozen=True, eq=False)
class Winch:
    """`brake` is the torque of the motor's brake. `bolts` hold pillow block, gear unit and motor against `loads`."""

    rope: LoadedRope
    sheave: SizedSheave
    drum: SizedDrum
    unit: GearUnit
    motor: Motor
    coupling: Coupling
    brake: float
    axle: Axle
    bolts: tuple[Bolts, ...]
    loads: tuple[BoltLoad, ...]

    @property
    def rope_speed(self) -> float:
        """On the top layer, in m/s."""
        return self.drum.drum.winding.rope_speed(self.motor.speed / self.unit.ratio)

    @property
    def stations(self) -> tuple[float, float, float]:
        """The middles of the feet of pillow block, gear unit and motor."""
        sizes = self.motor.sizes
        bearing = self.drum.drum.overall_length + COLLAR + neck(self.axle.bearing) + self.axle.bearing.width / 2
        return bearing, -HUB_GAP - self.unit.length / 2, self.motor_shoulder - sizes.foot_offset - sizes.foot_along / 2

    @property
    def unit_tip(self) -> float:
        """The end of the fast shaft."""
        return -HUB_GAP - self.unit.length - self.unit.fast_length

    @property
    def engaged(self) -> tuple[float, float]:
        """How far the shafts of gear unit and motor reach into the coupling."""
        return min(self.coupling.hub_length, self.unit.fast_length - 2), min(
            self.coupling.hub_length, self.motor.sizes.shaft_length - 2
        )

    @property
    def motor_shoulder(self) -> float:
        return self.unit_tip + sum(self.engaged) - self.coupling.length - self.motor.sizes.shaft_length

    @property
    def ends(self) -> tuple[float, float]:
        return self.motor_shoulder - self.motor.sizes.body_length, self.stations[0] + self.axle.bearing.width + 10

    @property
    def axis_height(self) -> float:
        """Above its bed."""
        tallest = max(self.unit.axis_height, self.motor.sizes.axis_height, self.axle.bearing.axis_height)
        return round_up(max(self.drum.drum.swing_diameter / 2 + 20, tallest + 90), 5)

    @property
    def half_width(self) -> float:
        """Of its bed."""
        unit, sizes = self.unit, self.motor.sizes
        feet = unit.foot_across / 2 + 2 * unit.foot_hole, sizes.foot_across / 2 + 2 * sizes.foot_hole
        return round_up(max(*feet, self.axle.bearing.length / 2 + 30), 10)

    @property
    def pedestals(self) -> tuple[Pedestal, ...]:
        """Under pillow block, gear unit and motor, with their x across the winch."""
        block, (first, *others) = self.axle.bearing, (bolts.size.diameter for bolts in self.bolts)
        size = round_up(block.length + 40, 10), round_up(block.foot_width + 10)
        places = (-block.bolt_pitch / 2, 0.0), (block.bolt_pitch / 2, 0.0)
        pedestals = [Pedestal(size, self.axis_height - block.axis_height, first, places, self.loads[0])]
        footed: tuple[GearUnit | MotorFrame, ...] = self.unit, self.motor.sizes
        for feet, diameter, load in zip(footed, others, self.loads[1:], strict=True):
            across, along, margin = feet.foot_across, feet.foot_along, 3 * feet.foot_hole
            corners = tuple((x * across / 2, y * along / 2) for x in (-1, 1) for y in (-1, 1))
            size = round_up(across + margin, 5), round_up(along + margin, 5)
            pedestals.append(Pedestal(size, self.axis_height - feet.axis_height, diameter, corners, load))
        return tuple(pedestals)

    @property
    def half_size(self) -> float:
        """How far anything stands out from its axis."""
        return max(self.half_width, self.drum.drum.swing_diameter / 2, 0.7 * self.motor.sizes.body_diameter)

    @property
    def masses(self) -> tuple[tuple[float, float], ...]:
        """Place and mass of the drum with its rope and axle, of the gear unit and of the motor."""
        drum, (_bearing, unit, motor) = self.drum.drum, self.stations
        axle = math.pi / 4 * drum.hub.bore**2 * (drum.hub.length + self.axle.bearing.width) * 7.85e-6
        wound = drum.mass + self.rope.rope.mass_per_length * self.drum.rope_length / 1000
        coupling = self.coupling.outside**2 * self.coupling.length * 4e-6
        return (
            (drum.overall_length / 2, wound + axle + self.axle.bearing.mass),
            (unit, self.unit.mass),
            (motor, self.motor.sizes.mass + coupling),
        )


def neck(block: Bearing) -> float:
    """The length of an axle from its collar to the pillow block, which leaves room for that one's foot and pedestal."""
    return round_up(max(block.foot_width + 10 - block.width, 0.0) / 2 + 3)


def full_load_life(group: MechanismGroup) -> float:
    """The time at full load, in s, at the upper end of a group."""
    return 3600.0 * CLASS_HOURS[max(group.number - 2, 0)]


def size_winch(
    inputs: WinchInputs, duty: DrumDuty, group: MechanismGroup, psi: float, reach: float, sheet: Worksheet
) -> Winch:
    """Everything from the lead sheaves to the brake, for a `duty` that gives the rope speed which is wanted.

    A mast that is tall for the `reach` carries its sheaves on long cheeks, which have to be as thick as the rope.
    """
    assert duty.rope_speed is not None
    if inputs.drum.groove.hand == "both":
        raise InputError(dotted(inputs.drum.groove, "hand"), "this winch has one rope", "Give right or left")
    if inputs.gear_unit.type not in (None, GearUnitType.HELICAL):
        raise InputError(dotted(inputs.gear_unit, "type"), "the shafts of this winch are in line", "Give helical")
    winding, rope_speed = next(windings(inputs.drum, duty)), duty.rope_speed
    for _pass in range(_MOST_PASSES):  # a drum may have to grow round the shaft of its gear unit
        torque, wanted = winding.torque(duty.rope.force), rope_speed / winding.rope_speed(1)
        unit, motor = _drive(inputs, torque, wanted, psi, Worksheet(""))
        speed = motor.speed / unit.ratio
        bore = max(unit.slow_diameter, duty.least_bore)
        duty = replace(duty, speed=speed, rope_speed=None, least_bore=bore, peak_torque=psi * torque)
        before, winding = winding, design_drum(inputs.drum, duty).winding
        if winding.top_diameter == before.top_diameter:
            break
    else:
        cause = f"the drum and its gear unit do not settle in {_MOST_PASSES} passes"
        raise InputError(dotted(inputs.drum, "pitch_diameter"), cause, f"Give {1.1 * winding.pitch_diameter:.0f}")
    _drive(inputs, torque, wanted, psi, sheet)
    drum = size_drum(inputs.drum, duty, sheet.section(_("Rope drum"), "drum"))
    unit = _fitted(inputs, unit, drum)
    cheek = duty.rope.diameter if (duty.sheave_distance or 0.0) > _TALL_MAST * reach else 0.0
    turning = SheaveDuty(
        rope=duty.rope, group=group, rope_speed=winding.rope_speed(speed), dynamic_factor=psi, least_cheek=cheek
    )
    sheave = size_sheave(inputs.sheave, turning, sheet.section(_("Lead sheaves"), "sheave"))
    brake = choose_brake(inputs.brake, torque / unit.ratio, sheet.section(_("Brake"), "brake"))
    coupling = choose_coupling(
        inputs.coupling, torque / (unit.ratio * unit.efficiency), motor.speed,
        (unit.fast_diameter, motor.sizes.shaft_diameter), sheet.section(_("Coupling"), "coupling"),
        peak=max(OVERLOAD * motor.torque, brake),
    )  # fmt: skip
    axle = _axle(inputs, drum, psi, full_load_life(group), sheet.section(_("Axle and bearing of the drum"), "axle"))
    return Winch(
        duty.rope,
        sheave,
        drum,
        unit,
        motor,
        coupling,
        brake,
        axle,
        *_bolts(inputs, drum, unit, motor, axle, psi, sheet),
    )


def choose_brake(inputs: BrakeInputs, torque: float, sheet: Worksheet) -> float:
    """The rating of a spring-applied brake on a motor, for the static `torque` there with no help from friction."""
    needed, title = inputs.safety * torque, _("Torque of the motor's brake")
    rating = inputs.torque or next_size(PREFERRED[::2], needed) or needed
    sheet.step("needed", _("Braking torque needed"), "T_B = S * T", needed, "N*m", PRACTICE, S=inputs.safety, T=torque)
    sheet.choice("torque", title, rating, "N*m")
    sheet.check(at_least("torque", title, rating, needed, "N*m", PRACTICE, advice=_("Take a stronger brake.")))
    sheet.omit(_("The heat and the jerk of an emergency stop. No second brake acts beyond the gear unit."))
    return rating


def _drive(inputs: WinchInputs, torque: float, speed: float, psi: float, sheet: Worksheet) -> tuple[GearUnit, Motor]:
    """The motor's speed decides the ratio, and the ratio the power: go round until the motor stays the same."""

    def drive(motor_speed: float, section: Worksheet) -> tuple[GearUnit, Motor]:
        title = _("Gear unit")
        unit = choose_gear_unit(
            inputs.gear_unit, motor_speed / speed, torque, section.section(title, "gear_unit"), psi * torque
        )
        power = math.pi * torque * motor_speed / (30 * unit.ratio * unit.efficiency)
        return unit, choose_motor(inputs.motor, power, section.section(_("Motor"), "motor"), psi * power)

    power = math.pi * torque * speed / (30 * typical_efficiency(GearUnitType.HELICAL, 1450 / speed))
    speeds = [choose_motor(inputs.motor, power, Worksheet("")).speed]
    while (following := drive(speeds[-1], Worksheet(""))[1].speed) not in speeds:
        speeds.append(following)
    return drive(max(speeds[speeds.index(following) :]), sheet)


def _fitted(inputs: WinchInputs, unit: GearUnit, drum: SizedDrum) -> GearUnit:
    """A unit that is ordered by its ratings gets the shaft for the drum's hub. A listed one must have it."""
    hub = drum.drum.hub
    if unit.size != RATED and (unit.slow_diameter != hub.bore or unit.slow_length < hub.length):
        cause = f"the drum needs a shaft of {hub.bore:g} × {hub.length:g} mm"
        raise InputError(dotted(inputs.gear_unit, "size"), cause, f"List a unit with that shaft, or give {RATED}")
    return replace(unit, slow_diameter=hub.bore, slow_length=hub.length) if unit.size == RATED else unit


def _axle(inputs: WinchInputs, drum: SizedDrum, psi: float, life: float, sheet: Worksheet) -> Axle:
    bore, peak = drum.drum.hub.bore, psi * support_force(drum.drum.shell)
    loads = BearingLoad(drum.duty.rope.force, 0.0, drum.speed or 0.0), BearingLoad(peak, 0.0, 0.0)

    def explain(section: Worksheet, diameter: float) -> Axle:
        section.choice("diameter", _("Diameter of the axle in its bearing"), diameter, "mm", symbol="d")
        bearing, duty = choose_bearing(inputs.axle, BearingType.PILLOW_BLOCK, diameter, loads, life, section)
        steel = drum.duty.shaft(bore + 20)
        sigma, tau = (
            _NOTCH * 32 * peak * (neck(bearing) + bearing.width / 2) / (math.pi * diameter**3),
            4 * peak / (math.pi * diameter**2),
        )
        title, advice = _("Stress in the axle"), _("Take a thicker axle.")
        check_combined(section, title, sigma, tau, permissible_stress(steel), advice)
        return Axle(bearing, duty, steel)

    return explain(sheet, first_passing(pinned_or(inputs.axle.diameter, (float(d) for d in BORES if d >= 30)), explain))


def _bolts(
    inputs: WinchInputs, drum: SizedDrum, unit: GearUnit, motor: Motor, axle: Axle, psi: float, sheet: Worksheet
) -> tuple[tuple[Bolts, ...], tuple[BoltLoad, ...]]:
    """The rope pulls the drum up, and up to 30° to the side."""
    pull, iron, block, sizes = psi * drum.drum.shell.force, structural_material(_CASTING), axle.bearing, motor.sizes

    def feet(across: float, along: float, hole: float, load: BoltLoad) -> BoltGroup:
        places = [(x * across / 2, y * along / 2) for x in (-1, 1) for y in (-1, 1)]
        return BoltGroup(places, [load], iron, foot_thickness(hole), 1.2 * hole, prying=1.0)

    def lifted(height: float, overhang: float, torque: float) -> BoltLoad:
        return BoltLoad(
            (pull / 2, 0, pull), (pull * overhang / 1e3, torque + pull * height / 2e3, pull * overhang / 2e3)
        )

    places, edge = [(-block.bolt_pitch / 2, 0.0), (block.bolt_pitch / 2, 0.0)], (block.length - block.bolt_pitch) / 2
    pillow = BoltGroup(
        places, [lifted(block.axis_height, 0, 0)], iron, block.foot_height, max(edge, 1.2 * block.bolt_hole), prying=1.0
    )
    reaction = lifted(unit.axis_height, (unit.length + unit.slow_length) / 2, drum.drum.shell.torque)
    geared = feet(unit.foot_across, unit.foot_along, unit.foot_hole, reaction)
    driven = feet(sizes.foot_across, sizes.foot_along, sizes.foot_hole, BoltLoad(moment=(0, 3 * motor.torque, 0)))
    sheet.omit(_("The cast housing of the pillow block under an upward pull. Order it in steel or ductile iron."))
    bolts = (
        choose_bolts(
            inputs.axle_bolts, pillow, sheet.section(_("Bolts of the pillow block"), "axle_bolts"), hole=block.bolt_hole
        ),
        choose_bolts(
            inputs.unit_bolts, geared, sheet.section(_("Bolts of the gear unit"), "unit_bolts"), hole=unit.foot_hole
        ),
        choose_bolts(
            inputs.motor_bolts, driven, sheet.section(_("Bolts of the motor"), "motor_bolts"), hole=sizes.foot_hole
        ),
    )
    return bolts, tuple(group.loads[0] for group in (pillow, geared, driven))
