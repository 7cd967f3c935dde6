"""The slewing ring, its gear mesh and its drive."""

import math
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple

from cadplugin.assemblies.bolts import Bolts, choose_bolts
from cadplugin.assemblies.crane.inputs import SlewingInputs
from cadplugin.assemblies.crane.winch import choose_brake, full_load_life
from cadplugin.assemblies.drives.bought import choose_gear_unit, choose_motor
from cadplugin.assemblies.inputs import dotted, supply
from cadplugin.assemblies.ropes.duty import choose_group
from cadplugin.calc.bolts import BoltGroup, BoltLoad, on_circle
from cadplugin.calc.crane.ring import (
    BALL_STRENGTH,
    BALLS,
    BOLT_EDGE,
    FRICTION,
    HARD_SPOTS,
    RATING,
    STATIC_SAFETY,
    Raceway,
    Ring,
    RingLoad,
    friction_torque,
)
from cadplugin.calc.crane.statics import STATICS
from cadplugin.calc.drives.gear_units import GearUnit, GearUnitType
from cadplugin.calc.drives.motors import Motor
from cadplugin.calc.errors import InputError
from cadplugin.calc.gears.gear import Gear
from cadplugin.calc.gears.loading import LoadedMesh, Member
from cadplugin.calc.gears.materials import gear_material
from cadplugin.calc.gears.mesh import Mesh
from cadplugin.calc.gears.rating import Rating, Service, rate
from cadplugin.calc.gears.rating.service import Enclosure
from cadplugin.calc.materials import structural_material
from cadplugin.calc.numerics import round_down, round_up
from cadplugin.calc.results import Basis, Source, at_least, at_most
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.worksheet import Worksheet

RING_STEEL, PINION_STEEL = "42CrMo4-IH", "18CrNiMo7-6"
_MODULES = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0)
_PINION_TEETH, _SHIFT, _FACE = 15, 0.5, 10  # the face is in modules
_SEATS = Source(_("Stiffness of the deck and the ring carrier"), Basis.ASSUMED)
_WIDEST_RING = 5000.0
_MESH_EFFICIENCY = 0.96
_MEAN_WIND = 0.6  # of the greatest service wind's torque, for the life of the teeth


@dataclass(frozen=True)
class SlewingDuty:
    """The ring's `loads`, the `inertia` in kg·m², and the torque of the service `wind` and of the `storm`."""

    loads: Sequence[RingLoad]
    inertia: float
    wind: float
    storm: float


class Torques(NamedTuple):
    """At the ring, in N·m: to keep slewing, to start, and the greatest that teeth and gear unit must hold."""

    running: float
    peak: float
    greatest: float


@dataclass(frozen=True, eq=False)
class Slewing:
    """A flanged gear unit stands on the deck with its pinion below, and its motor with a `brake` above.

    That brakes only with the torque `stopping` while it turns. Unit and motor were chosen for the `torques`.
    """

    ring: Ring
    ring_bolts: Bolts
    unit: GearUnit
    unit_bolts: Bolts
    motor: Motor
    brake: float
    stopping: float
    load: RingLoad
    torques: Torques

    @property
    def speed(self) -> float:
        return self.motor.speed / (self.unit.ratio * self.ring.mesh.ratio)

    @property
    def drive_mass(self) -> float:
        pinion = self.ring.mesh.pinion.reference_diameter**2 * self.ring.width * 6.2e-6
        return self.unit.mass + self.motor.sizes.mass + pinion


def unit_flange(unit: GearUnit) -> tuple[float, list[tuple[float, float]]]:
    """The diameter of a slewing gear unit's flange, and the places of its bolts."""
    circle = round_up(2.6 * unit.slow_diameter + 100, 10)
    return circle + 80, on_circle(12, circle)


def choose_slewing(inputs: SlewingInputs, duty: SlewingDuty, least: float, floor: Slewing | None = None) -> Slewing:
    """On the least raceway, from the diameter `least` or that of `floor` up, for which there is a gear unit."""
    diameter = max(least, floor.ring.raceway.diameter) if floor else least
    try:
        return size_slewing(inputs, duty, diameter, Worksheet(""), floor)
    except InputError as error:
        pinned = inputs.ring.diameter or inputs.gear_unit.rated_torque
        if pinned or error.name != dotted(inputs.gear_unit, "rated_torque") or diameter >= _WIDEST_RING:
            raise
    return choose_slewing(inputs, duty, diameter + 100, floor)


def size_slewing(
    inputs: SlewingInputs, duty: SlewingDuty, least: float, sheet: Worksheet, floor: Slewing | None = None
) -> Slewing:
    """On a raceway of the diameter `least`. Unless pinned, balls, teeth and drive are no less than in `floor`."""
    if inputs.gear_unit.type not in (None, GearUnitType.HELICAL):
        raise InputError(dotted(inputs.gear_unit, "type"), "the shafts of this drive are in line", "Give helical")
    group, section = (
        choose_group(inputs, sheet.section(_("Duty")), default="M2"),
        sheet.section(_("Slewing ring"), "ring"),
    )
    raceway, load = _raceway(
        inputs, duty.loads, inputs.ring.diameter or least, floor.ring.raceway.ball if floor else 0.0, section
    )
    pulls = [BoltLoad((each.radial, 0, -each.axial), (0, HARD_SPOTS * each.moment, each.torque)) for each in duty.loads]
    bolted = BoltGroup(
        on_circle(raceway.bolts, raceway.bolt_circles[0]), pulls, structural_material("S355", 40), 40, BOLT_EDGE
    )
    ring_bolts = choose_bolts(inputs.ring.bolts, bolted, section.section(_("Bolts of the ring"), "bolts"), least=16)
    friction = max(friction_torque(raceway.with_pinion(each), raceway.diameter) for each in duty.loads)
    torques = _torques(inputs, duty, friction, sheet.section(_("Torque to slew")))
    mean = friction + _MEAN_WIND * duty.wind

    def rated(module: float) -> tuple[Ring, Rating]:
        teeth = math.ceil(raceway.outside / module) + 6
        pinion = Gear(module, _PINION_TEETH, profile_shift=_SHIFT, thinning=0.02 * module, tip_shortening=0.1 * module)
        ring = Ring(raceway, Mesh(pinion, Gear(module, teeth, thinning=0.02 * module)), _FACE * module)
        service = Service(
            life=full_load_life(group), application_factor=group.amplifying_factor, reversing=True, accuracy_grade=9,
            peak_factor=torques.greatest / mean, enclosure=Enclosure.OPEN, face_load_factor=1.3,
        )  # fmt: skip
        members = (
            Member("pinion", _("Pinion"), gear_material(PINION_STEEL), pinion.root_diameter / 2),
            Member(
                "wheel",
                _("Toothed ring"),
                gear_material(RING_STEEL),
                ring.mesh.wheel.root_diameter / 2 - raceway.diameter / 2,
            ),
        )
        ratio = ring.mesh.ratio
        loaded = LoadedMesh("", _("Slewing mesh"), ring.mesh, *members, ring.width, mean / ratio, inputs.speed * ratio)
        return ring, rate([loaded], service, math.pi * raceway.outside**2)

    finest = floor.ring.mesh.wheel.module if floor else 0.0
    modules = list(pinned_or(inputs.ring.module, (module for module in _MODULES if module >= finest)))
    ring, rating = next((each for each in map(rated, modules) if each[1].utilisation <= 1), None) or rated(modules[-1])
    section.choice("module", _("Module of the teeth"), ring.mesh.wheel.module, "mm", symbol="m")
    section.value("teeth", _("Teeth of the ring"), ring.mesh.wheel.teeth, symbol="z_2")
    section.value("width", _("Face width"), ring.width, "mm", symbol="b")
    rating.explain(sheet.section(_("Slewing mesh"), "mesh"))
    allowed = Torques(*map(max, torques, floor.torques)) if floor else torques
    return Slewing(ring, ring_bolts, *_drive(inputs, ring, torques, allowed, duty, sheet), load, allowed)


def _raceway(
    inputs: SlewingInputs, loads: Sequence[RingLoad], diameter: float, least_ball: float, sheet: Worksheet
) -> tuple[Raceway, RingLoad]:
    def explain(section: Worksheet, raceway: Raceway) -> tuple[Raceway, RingLoad]:
        load = max(map(raceway.with_pinion, loads), key=raceway.ball_load)
        section.choice("diameter", _("Diameter of the raceway"), diameter, "mm", symbol="D")
        section.choice("ball", _("Diameter of the balls"), raceway.ball, "mm", symbol="d")
        section.value("axial", _("Axial force on the ring"), load.axial, "kN", symbol="F_a")
        section.value("radial", _("Radial force on the ring, with that of the pinion"), load.radial, "kN", symbol="F_r")
        section.value("moment", _("Tilting moment on the ring"), load.moment, "kN*m", symbol="M_k")
        section.value("hard_spots", _("Allowance for hard spots under the seats"), HARD_SPOTS, "", _SEATS, symbol="k")
        title, force = _("Greatest load on a ball"), raceway.ball_load(load)
        section.step(
            "ball_load", title, "Q = sqrt(2) * (k * (F_a + 4370 * M_k / D) + 2.5 * F_r) / Z", force, "N", RATING,
            k=HARD_SPOTS, F_a=abs(load.axial), M_k=load.moment, D=diameter, F_r=load.radial, Z=raceway.balls,
        )  # fmt: skip
        limit, advice = BALL_STRENGTH * raceway.ball**2 / STATIC_SAFETY, _("Take larger balls or a larger ring.")
        order = _("Order a ring for the loads in the parts list, and have its maker confirm it and its bolts.")
        section.check(
            at_most("ball_load", title, force, limit, "kN", RATING, advice=advice),
            at_least("listed", _("Listed rings that fit"), 0, 1, "", RATING, advice=order, warn=True),
        )
        section.omit(
            _("The life of the ring's raceways, and the flatness and stiffness that its maker asks of the seats.")
        )
        return raceway, load

    balls = pinned_or(inputs.ring.ball, (ball for ball in BALLS if ball >= least_ball))
    return explain(sheet, first_passing((Raceway(diameter, ball) for ball in balls), explain))


def _torques(inputs: SlewingInputs, duty: SlewingDuty, friction: float, sheet: Worksheet) -> Torques:
    sheet.value("inertia", _("Moment of inertia with the rated load"), duty.inertia, "kg*m**2", STATICS, symbol="J")
    sheet.value("wind_torque", _("Torque of the service wind"), duty.wind, "kN*m", STATICS, symbol="T_w")
    sheet.value("storm_torque", _("Torque of the storm on the parked crane"), duty.storm, "kN*m", STATICS)
    sheet.value("friction_torque", _("Friction of the ring"), friction, "kN*m", FRICTION, symbol="T_f")
    peak = duty.wind + friction + duty.inertia * math.pi * inputs.speed / (30 * inputs.time)
    sheet.step(
        "starting_torque", _("Torque to start against the wind"), "T = T_w + T_f + pi * J * n / (30 * t)", peak, "N*m",
        STATICS, T_w=duty.wind, T_f=friction, J=duty.inertia, n=inputs.speed, t=inputs.time,
    )  # fmt: skip
    greatest = max(peak, duty.storm, *(load.torque for load in duty.loads))
    sheet.value("greatest_torque", _("Greatest torque, in a storm or with a swinging load"), greatest, "kN*m", STATICS)
    return Torques(duty.wind + friction, peak, greatest)


def _drive(
    inputs: SlewingInputs, ring: Ring, torques: Torques, allowed: Torques, duty: SlewingDuty, sheet: Worksheet
) -> tuple[GearUnit, Bolts, Motor, float, float]:
    """Unit and motor are chosen for the torques `allowed`, and then checked as if pinned for the real ones."""
    ratio = ring.mesh.ratio * _MESH_EFFICIENCY
    greatest = torques.greatest / ratio

    def drive(own: SlewingInputs, at: Torques, speed: float, section: Worksheet) -> tuple[GearUnit, Motor]:
        wanted, geared = speed / (inputs.speed * ring.mesh.ratio), section.section(_("Gear unit"), "gear_unit")
        unit = choose_gear_unit(own.gear_unit, wanted, at.running / ratio, geared, at.greatest / ratio)
        per_torque = math.pi * speed / (30 * ratio * unit.ratio * unit.efficiency)
        return unit, choose_motor(
            own.motor, at.running * per_torque, section.section(_("Motor"), "motor"), at.peak * per_torque
        )

    scrap, chosen = Worksheet(""), deepcopy(inputs)
    speeds = [choose_motor(inputs.motor, math.pi * allowed.running * inputs.speed / 30, scrap).speed]
    while (following := drive(inputs, allowed, speeds[-1], scrap)[1].speed) not in speeds:
        speeds.append(following)
    unit, motor = drive(inputs, allowed, max(speeds[speeds.index(following) :]), scrap)
    pins: dict[str, Any] = {"size": unit.size, "ratio": unit.ratio, "rated_torque": unit.rated_torque}
    supply(chosen.gear_unit, **pins)
    supply(chosen.motor, rated_power=motor.power)
    unit, motor = drive(chosen, torques, motor.speed, sheet)
    braking = sheet.section(_("Brake"), "brake")
    brake = choose_brake(inputs.brake, torques.greatest / (ring.mesh.ratio * unit.ratio), braking)
    slowing = torques.peak - torques.running + duty.wind
    stopping = _first_stage(slowing * _MESH_EFFICIENCY * unit.efficiency / (ring.mesh.ratio * unit.ratio), braking)
    tooth = 2000 * greatest / ring.mesh.pinion.base_diameter
    load = BoltLoad((tooth, 0, 0), (0, tooth * ring.width / 1000, greatest))
    bolted = BoltGroup(unit_flange(unit)[1], [load], structural_material("EN-GJS-400-15"), 30, 40)
    bolts = choose_bolts(inputs.unit_bolts, bolted, sheet.section(_("Bolts of the gear unit"), "unit_bolts"), least=12)
    sheet.assume(_("The spigot of the slewing gear unit bears in its sleeve, and relieves its bolts."))
    return unit, bolts, motor, brake, stopping


def _first_stage(torque: float, sheet: Worksheet) -> float:
    """The `torque` stops the crane as it started. The whole brake would overload the drive and the frame."""
    stopping = round_down(torque, 10 ** math.floor(math.log10(torque) - 1))
    sheet.value("stopping", _("Torque of the brake while the crane turns"), stopping, "N*m", STATICS)
    sheet.assume(
        _(
            "The slewing brake has two stages. The second closes only when the crane stands still, in a power cut "
            "too. Closed at speed, it would overload the gear unit, the teeth and the feet."
        )
    )
    return stopping
