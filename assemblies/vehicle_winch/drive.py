"""Motor and reducer, and the parts that join them to each other and to the drive shaft's bearings."""

import math
from dataclasses import dataclass, replace

from cadplugin.assemblies.bolts import Bolts, choose_bolts
from cadplugin.assemblies.drives.bought import choose_motor
from cadplugin.assemblies.materials import read_metal
from cadplugin.assemblies.planetary.embedding import ReducerDuty, size_reducer
from cadplugin.assemblies.vehicle_winch.frame import Footed, choose_group_bolts, size_stand
from cadplugin.assemblies.vehicle_winch.inputs import WinchInputs
from cadplugin.assemblies.vehicle_winch.shafts import THICKEST_DRIVE_STAND, Hauling
from cadplugin.assemblies.vehicle_winch.train import Train
from cadplugin.calc.bolts import BoltGroup, BoltLoad
from cadplugin.calc.drives.motors import Motor, MotorFrame
from cadplugin.calc.errors import InputError
from cadplugin.calc.gears.hubs import HubJoint
from cadplugin.calc.materials import SHAFT_STEEL
from cadplugin.calc.numerics import round_up
from cadplugin.calc.planetary.sizing import Gearbox
from cadplugin.calc.results import at_most
from cadplugin.calc.ropes.winding import Winding
from cadplugin.calc.shafts.hubs import JointDuty
from cadplugin.calc.shafts.keys import explain_key
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.vehicle_winch.duty import STATICS, explain_battery, motor_power
from cadplugin.calc.vehicle_winch.frame import BOLT_FACTOR, ROAD_SHOCK, StandLoad
from cadplugin.calc.vehicle_winch.housings import (
    CLEARANCE,
    LEAST_WALL,
    Adapter,
    BearingHousing,
    InputShaft,
    explain_tube,
)
from cadplugin.calc.vehicle_winch.masses import clutch_masses, gearbox_mass, shaft_mass
from cadplugin.calc.worksheet import Worksheet

BATTERY_VOLTAGE = 12.0
WALLS = tuple(LEAST_WALL + step for step in range(30))


@dataclass(frozen=True)
class Drive:
    motor: Motor
    current: float  # A, or 0 without a battery
    gearbox: Gearbox
    input_shaft: InputShaft
    adapter: Adapter
    housing: BearingHousing
    stands: Footed
    motor_bolts: Bolts
    housing_bolts: Bolts


def gearbox_faces(gearbox: Gearbox) -> tuple[float, float, float, float]:
    """From its first gears: the end of the sun's hub, both faces of the housing, and the end of the last hub."""
    first, last, gap = gearbox.stages[0], gearbox.stages[-1], gearbox.unit.gap
    low = first.width - first.sun.length
    high = low + gearbox.length
    return low, -gap - first.cover, high - last.hub_length + gap + last.roof, high


def motor_bolt_places(motor: MotorFrame) -> list[tuple[float, float]]:
    count = 4 if motor.flange <= 400 else 8
    angles = (math.tau * (index + 0.5) / count for index in range(count))
    return [(motor.bolt_circle / 2 * math.cos(angle), motor.bolt_circle / 2 * math.sin(angle)) for angle in angles]


def size_motor(inputs: WinchInputs, hauling: Hauling, winding: Winding, sheet: Worksheet) -> tuple[Motor, float]:
    """The motor, and the current that it draws from the battery."""
    section = sheet.section(_("Motor"), "motor")
    power = motor_power(hauling.torque, hauling.speed, inputs.efficiency)
    operands = {"T": hauling.torque, "n": hauling.speed, "eta": inputs.efficiency}
    equation, title = "P = pi * T * n / (30000 * eta)", _("Power at the drum, with the losses of the drive")
    section.step("demand", title, equation, power, "kW", STATICS, **operands)
    motor = choose_motor(inputs.motor, power, section, voltage=BATTERY_VOLTAGE)
    if not motor.voltage:
        section.assume(_("The vehicle has a three-phase supply for the motor."))
        return motor, 0.0
    current, rope_speed = power / (motor.efficiency * motor.voltage), winding.rope_speed(hauling.speed, 1)
    explain_battery(
        sheet.section(_("Battery"), "battery"), inputs.battery.capacity, current, inputs.rope.length, rope_speed
    )
    return motor, current


def size_gears(
    inputs: WinchInputs, hauling: Hauling, peak: float, outlet: HubJoint, motor: Motor, sheet: Worksheet
) -> Gearbox:
    duty = ReducerDuty(motor.speed / hauling.speed, motor.speed, hauling.torque, peak, hauling.life)
    gearbox = size_reducer(inputs.gearbox, duty, outlet, sheet.section(_("Planetary gearbox"), "gearbox"))
    section, ratio, efficiency = (
        sheet.section(_("Motor and gearbox together"), "motor"),
        gearbox.ratio,
        inputs.efficiency,
    )
    title = _("Speed of the motor")
    section.step("speed", title, "n_m = n * i", hauling.speed * ratio, "rpm", None, n=hauling.speed, i=ratio)
    torque, operands = hauling.torque / (efficiency * ratio), {"T": hauling.torque, "eta": efficiency, "i": ratio}
    section.step("torque", _("Torque of the motor"), "T_m = T / (eta * i)", torque, "N*m", None, **operands)
    meshes = hauling.torque / (gearbox.stages[0].load.sun_torque * ratio)
    title, advice = _("Efficiency taken, against that of the meshes alone"), _("Give a lower efficiency")
    section.check(at_most("efficiency", title, efficiency, meshes, "%", STATICS, advice=advice))
    return gearbox


def size_drive(
    inputs: WinchInputs, train: Train, motor: tuple[Motor, float], gearbox: Gearbox, height: float, sheet: Worksheet
) -> Drive:
    """The drive stands on two plates, whose feet are `height` below its axis. Either tube may carry it all."""
    frame, shaft, slip = motor[0].sizes, train.drive_shaft.shaft, train.clutch.slip_torque
    mass = frame.mass + 1.5 * gearbox_mass(gearbox) + shaft_mass(shaft) + clutch_masses(train.clutch)[0]
    shock = ROAD_SHOCK * GRAVITY * mass
    moment = shock * (gearbox.length + shaft.length) / 4000
    loads = [StandLoad(up=shock, upright=slip, across=shock / 2, sideways=shock / 2 * height / 1000)]
    width, section = (
        max(2 * train.outline.half_width, frame.flange + 20),
        sheet.section(_("Stands of the drive"), "frame.drive"),
    )
    section.assume(_("The drive weighs {factor:g} times as much on a rough road, in any direction.", factor=ROAD_SHOCK))
    stands = size_stand(inputs, inputs.frame.drive, width, loads, section, THICKEST_DRIVE_STAND)
    plate = stands.stand.thickness
    input_shaft = size_input_shaft(inputs, frame, gearbox, sheet.section(_("Input shaft"), "input_shaft"))
    adapter = size_adapter(inputs, input_shaft, gearbox, -plate, moment, sheet.section(_("Motor adapter"), "adapter"))
    if adapter.outside > frame.spigot - 10:
        raise InputError("adapter.wall", "the adapter covers the motor's spigot", "Give a thinner wall")
    weight = ROAD_SHOCK * GRAVITY * frame.mass
    load = BoltLoad((0, shock, 0), (max(moment, weight * frame.body_length / 2000), 0, input_shaft.sun.torque))
    edge, thinner = (frame.flange - frame.bolt_circle) / 2, min(plate, adapter.motor_flange)
    group = BoltGroup(motor_bolt_places(frame), [load], adapter.material, thinner, edge, BOLT_FACTOR)
    section = sheet.section(_("Bolts of the motor"), "motor.bolts")
    motor_bolts = choose_bolts(inputs.motor.bolts, group, section, hole=frame.flange_hole)
    section = sheet.section(_("Bearing housing"), "housing")
    housing = _housing(inputs, train, gearbox, moment, section)
    bolts = choose_group_bolts(
        inputs.housing.bolts, lambda size: replace(housing, bolt=size).bolts(shock, moment, slip, plate), section
    )
    housing = replace(housing, bolt=bolts.size)
    return Drive(*motor, gearbox, input_shaft, adapter, housing, stands, motor_bolts, bolts)


def size_input_shaft(inputs: WinchInputs, motor: MotorFrame, gearbox: Gearbox, sheet: Worksheet) -> InputShaft:
    sun, title = gearbox.stages[0].inlet, _("Socket")

    def explain(sheet: Worksheet, shaft: InputShaft) -> None:
        shaft.socket.explain(sheet.section(title, "socket"))
        sheet.check(*shaft.socket.checks("socket", title))

    reach = InputShaft(motor, sun, 0.0, SHAFT_STEEL).socket.bore.reach
    least, pinned = round_up(max(reach + 8, sun.bore.reach + 4)), inputs.input_shaft.diameter
    if pinned and pinned < least - 4:
        raise InputError("input_shaft.diameter", "the motor's keyway breaks out of the socket", f"Give {least:g} mm")
    options = (InputShaft(motor, sun, size, SHAFT_STEEL) for size in pinned_or(pinned, (least + k for k in range(40))))
    shaft = first_passing(options, explain)
    sheet.choice("diameter", _("Outside diameter of the socket"), shaft.outside, "mm")
    explain(sheet, shaft)
    if shaft.key:
        duty = JointDuty(sun.torque, SHAFT_STEEL, gearbox.unit.materials[0])
        explain_key(sheet.section(_("Parallel key"), "key"), shaft.key, duty)
    return shaft


def size_adapter(
    inputs: WinchInputs, shaft: InputShaft, gearbox: Gearbox, inside: float, moment: float, sheet: Worksheet
) -> Adapter:
    """Long enough for the input shaft, which starts `inside` it, and for the nuts on its flanges to face each other."""
    motor, housing, (low, face, _top, _high) = shaft.motor, gearbox.housing, gearbox_faces(gearbox)
    bore = round_up(max(shaft.outside, shaft.sun.outside + 10) + 2 * CLEARANCE, 5)
    blank = Adapter(motor, housing, bore, 0.0, 0.0, read_metal(inputs.frame, "material", 40))
    nuts = blank.motor_flange + blank.gear_flange + 2 * (housing.screw.diameter + motor.flange_hole) + 20
    blank = replace(blank, length=round_up(max(nuts, shaft.depth + 10 + face - low + inside), 5))

    def explain(sheet: Worksheet, adapter: Adapter) -> None:
        sheet.choice("wall", _("Thickness of the wall"), adapter.wall, "mm")
        explain_tube(sheet, adapter.outside, bore, moment, shaft.sun.torque, adapter.material)

    adapter = first_passing((replace(blank, wall=wall) for wall in pinned_or(inputs.adapter.wall, WALLS)), explain)
    circle = round_up(adapter.outside + housing.screw.washer_diameter + 4)
    if housing.hole_circle < circle:
        cause = "the gearbox's screws find no room round the motor's shaft and its adapter"
        raise InputError("gearbox.housing.hole_circle", cause, f"Give {circle:g} mm")
    explain(sheet, adapter)
    sheet.omit(_("Bending of the flanges of adapter and output housing, and tension in the studs between them."))
    return adapter


def _housing(inputs: WinchInputs, train: Train, gearbox: Gearbox, moment: float, sheet: Worksheet) -> BearingHousing:
    shaft, (_low, _face, top, high) = train.drive_shaft, gearbox_faces(gearbox)
    face, bearing = shaft.seat("carrier").end - (high - top), shaft.seat("a").bearing
    assert bearing  # both supports are rolling bearings
    chamber, steel = round_up(train.outlet.outside + 2 * CLEARANCE), read_metal(inputs.frame, "material", 40)
    sizes, length = (bearing, chamber, shaft.seat("a").start - face), shaft.seat("b").end - face

    def explain(sheet: Worksheet, housing: BearingHousing) -> None:
        sheet.choice("wall", _("Thickness of the wall"), housing.wall, "mm")
        explain_tube(sheet, housing.outside, housing.bore, moment, train.clutch.slip_torque, steel)

    walls = pinned_or(inputs.housing.wall, WALLS)
    options = (BearingHousing(gearbox.housing, length, wall, gearbox.housing.screw, steel, *sizes) for wall in walls)
    housing = first_passing(options, explain)
    explain(sheet, housing)
    return housing
