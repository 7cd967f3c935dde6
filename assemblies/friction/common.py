"""What clutches and brakes share: the duty, the lining, keyed seats, and the search for the smallest size."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from cadplugin.assemblies.inputs import Input, Inputs, dotted, measure, number, option, text, whole
from cadplugin.assemblies.materials import metal_option, read_metal
from cadplugin.assemblies.rows import own_rows
from cadplugin.calc.bores import SHAFT_DIAMETERS, torsional_stress
from cadplugin.calc.errors import InputError
from cadplugin.calc.friction.faces import FRICTION_THEORY, THEORIES, Theory
from cadplugin.calc.friction.heat import Slip, angular
from cadplugin.calc.friction.linings import KEYS, RUBBING_SPEED, Lining, linings
from cadplugin.calc.friction.plates import SAFETY, STATICS
from cadplugin.calc.materials import Family, Material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.results import Check, Status, at_least, at_most, passes
from cadplugin.calc.shafts.hubs import JointDuty
from cadplugin.calc.shafts.keys import KeyJoint, explain_key, key_checks, key_joints, select_key
from cadplugin.calc.springs import Spring
from cadplugin.calc.text import _
from cadplugin.calc.units import DENSITY, FRACTION, LENGTH, STRESS, TEMPERATURE, Dimension
from cadplugin.calc.worksheet import Worksheet

INERTIA = Dimension("a moment of inertia", "kg*m**2", {"kg*m^2": 1, "kg*m²": 1, "kgm2": 1})
POWER_DENSITY = Dimension("a power per area", "W/mm**2")
DIAMETERS = (80, 90, 100, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800)
SPRING_LOSS = 0.1  # the share of the clamp force that wear may take
RULING_SECTION = 100.0  # mm; the strength of every steel part is taken at this thickness
_RUN_UP = 0.25  # s in which the running torque alone would accelerate the inertia that is assumed
_MOST_TRIALS = 12
_Size = TypeVar("_Size")


class LiningInputs(Inputs):
    material: Input[str | None] = text(_("Friction material"))
    outer_diameter: Input[float | None] = measure(_("Outer diameter of the lining"), LENGTH, least=50, most=1500)
    inner_diameter: Input[float | None] = measure(_("Inner diameter of the lining"), LENGTH, least=20, most=1450)
    thickness: Input[float | None] = measure(_("Thickness of the lining"), LENGTH, least=2, most=25)
    friction: Input[float | None] = number(_("Coefficient of friction"), least=0.02, most=0.7)
    allowable_pressure: Input[float | None] = measure(_("Allowable pressure"), STRESS, least=0.01, most=10)
    table: Input[tuple[Lining, ...] | None] = own_rows(
        _("Friction materials of your own"),
        Lining,
        use=option(_("Use"), {"clutch": _("Clutch"), "brake": _("Brake")}),
        friction=number(_("Coefficient of friction"), least=0.02, most=0.7),
        pressure=STRESS,
        power=POWER_DENSITY,
        peak_temperature=TEMPERATURE,
        continuous_temperature=TEMPERATURE,
        density=DENSITY,
        rivet_bearing=STRESS,
    )


class SeatInputs(Inputs):
    bore: Input[float | None] = measure(_("Bore"), LENGTH, least=10, most=170)
    keys: Input[int | None] = whole(_("Number of keys"), least=1, most=2)
    key_length: Input[float | None] = measure(_("Length of the key"), LENGTH, least=6, most=400)


class FrictionInputs(Inputs):
    theory: Input[str] = option(_("Spread of pressure"), THEORIES, Theory.WEAR)
    inertia: Input[float | None] = measure(_("Inertia at this shaft"), INERTIA, least=1e-9, most=1e8)
    load_share: Input[float] = measure(
        _("Share of the torque that the load exerts during a slip"), FRACTION, 1, least=0, most=1, unit="%"
    )
    slips_per_hour: Input[float] = number(_("Engagements or stops in an hour"), 10, least=0, most=3600)
    ambient_temperature: Input[float] = measure(_("Ambient temperature"), TEMPERATURE, "30 degC", least=-40, most=120)
    material: Input[str] = metal_option(_("Steel of the made parts"), "C45+QT", Family.SHAFT, Family.STRUCTURAL)
    shaft_material: Input[str] = metal_option(_("Steel of the shaft"), "C45+QT", Family.SHAFT, Family.STRUCTURAL)


@dataclass(frozen=True)
class FrictionDuty:
    """The running or load torque (N·m) and speed (rpm), and the inertia (kg·m²) at the shaft if it is known.

    A machine gives the `life` (s) of a release bearing, and says whether it has its `own_lever` and checks it.
    The `input_key` is the least length of a clutch's first key, where a bought shaft needs a hub that long.
    """

    torque: float
    speed: float
    inertia: float | None = None
    life: float | None = None
    own_lever: bool = False
    input_key: float = 0.0


def read_steel(inputs: FrictionInputs, attribute: str = "material") -> Material:
    return read_metal(inputs, attribute, RULING_SECTION)


def read_slip(inputs: FrictionInputs, duty: FrictionDuty, sheet: Worksheet) -> Slip:
    inertia = inputs.inertia or duty.inertia or float(f"{_RUN_UP * duty.torque / angular(duty.speed):.3g}")
    sheet.choice("inertia", _("Inertia at this shaft"), inertia, "kg*m**2", symbol="J")
    if not duty.inertia:
        time = f"{inertia * angular(duty.speed) / duty.torque:.3g}"
        words = _(
            "The inertia is one that the torque alone would bring to speed in {time} s. "
            "Heat is in proportion to it, so confirm it.",
            time=time,
        )
        sheet.assume(words)
    return Slip(inertia, duty.speed, inputs.load_share * duty.torque, inputs.slips_per_hour, inputs.ambient_temperature)


def read_lining(inputs: LiningInputs, use: str, default: str, sheet: Worksheet) -> tuple[Lining, float, float]:
    """The material, and the friction and allowable pressure to reckon with."""
    known = {**linings(use), **{row.name: row for row in inputs.table or () if row.use == use}}
    name = inputs.material or default
    name = name if name in known else next((each for each in known if each.lower() == name.lower()), name)
    if name not in known:
        cause = f"{name!r} is not a listed {use} lining, and none of those holds asbestos"
        remedy = f"Give one of {', '.join(known)}, or add a row to {dotted(inputs, 'table')}"
        raise InputError(dotted(inputs, "material"), cause, remedy)
    lining = known[name]
    friction, pressure = inputs.friction or lining.friction, inputs.allowable_pressure or lining.pressure
    sheet.choice("material", _("Friction material"), KEYS.get(name, name), source=lining.source)
    source = lining.source if friction == lining.friction else None
    sheet.choice("friction", _("Coefficient of friction"), friction, source=source, symbol="mu")
    source = lining.source if pressure == lining.pressure else None
    sheet.choice("allowable_pressure", _("Allowable pressure"), pressure, "MPa", source, symbol="p_a")
    advice = _("Confirm this figure with the maker of the lining")
    if friction > lining.friction:
        title = _("Friction taken, against the listed one")
        sheet.check(at_most("friction", title, friction, lining.friction, "", lining.source, advice=advice, warn=True))
    if pressure > lining.pressure:
        title, listed = _("Allowable pressure taken, against the listed one"), lining.pressure
        sheet.check(at_most("rating", title, pressure, listed, "MPa", lining.source, advice=advice, warn=True))
    sheet.assume(_("The lining's figures are typical of its class. Confirm them with its maker."))
    return lining, friction, pressure


def rubbing_check(diameter: float, speed: float, fastest: float) -> Check:
    advice = _("Use a smaller diameter with more faces, or a slower shaft")
    rubbing = angular(speed) * diameter / 2000
    return at_most("speed", _("Rubbing speed at the rim"), rubbing, fastest, "m/s", RUBBING_SPEED, advice=advice)


def spring_heat_check(spring: Spring, temperature: float) -> Check:
    title, wire, advice = _("Temperature of the springs"), spring.wire, _("Use a wire that takes more heat")
    return at_most(
        "spring.temperature", title, temperature, wire.highest_temperature, "degC", wire.source, advice=advice
    )


def check_capacity(capacity: float, torque: float, service_factor: float, sheet: Worksheet) -> None:
    title, needed = _("Torque with the service factor"), service_factor * torque
    sheet.step("design_torque", title, "T_d = K_s * T", needed, "N*m", None, K_s=service_factor, T=torque)
    advice = _("Raise the clamp force, or use a larger lining or more faces")
    sheet.check(at_least("capacity", _("Torque capacity"), capacity, needed, "N*m", FRICTION_THEORY, advice=advice))


def choose_size(sheet: Worksheet, name: str, title: str, pin: float | None, *needs: float, step: float = 1) -> float:
    """Record a length that is pinned, or else the smallest multiple of `step` that meets all the `needs`."""
    size = pin or round_up(max(needs), step)
    sheet.choice(name, title, size, "mm")
    return size


def size_key(
    inputs: SeatInputs, duty: JointDuty, sheet: Worksheet, bore: float | None = None, least: float = 0.0
) -> KeyJoint:
    """The smallest bore whose shaft and key carry the torque, unless the inputs or the machine (`bore`) give one."""
    shear = duty.shaft.yield_strength / (SAFETY * math.sqrt(3))
    given = bore or inputs.bore
    if bore and inputs.bore and not math.isclose(bore, inputs.bore):
        raise InputError(dotted(inputs, "bore"), f"the shaft here is {bore:g} mm", "Leave it out, and pin the shaft")
    if least and (inputs.key_length or least) < least:
        raise InputError(dotted(inputs, "key_length"), "the hub would be shorter than its shaft", f"Give {least:g} mm")

    def joints() -> Iterable[KeyJoint]:
        for diameter in (given,) if given else (size for size in SHAFT_DIAMETERS if size >= 10):
            for count in (inputs.keys,) if inputs.keys else (1, 2) if given else (1,):
                room, name = 1.9 * diameter + 6, dotted(inputs, "bore")
                joint = select_key(diameter, room, duty, count, name)
                if not passes(key_checks(joint, duty)):  # a key that is longer than the part that bears is no help
                    useful = (
                        j for j in key_joints(diameter, room, count, name) if j.length - j.key.width >= 1.3 * diameter
                    )
                    joint = next(useful, joint)
                yield KeyJoint(diameter, joint.key, inputs.key_length or max(joint.length, least), count)

    def twist(joint: KeyJoint) -> float:
        return torsional_stress(duty.torque, joint.diameter - joint.key.shaft_depth)

    for joint in joints():
        if joint.length <= joint.key.width:
            cause = f"a round-ended key {joint.key.width:g} mm wide has no straight part at this length"
            raise InputError(dotted(inputs, "key_length"), cause, f"Give at least {2 * joint.key.width:g} mm")
        if passes(key_checks(joint, duty)) and (given or twist(joint) <= shear):
            break
    sheet.choice("bore", _("Bore"), joint.diameter, "mm", symbol="d")
    sheet.choice("keys", _("Number of keys"), joint.count)
    sheet.choice("key_length", _("Length of the key"), joint.length, "mm")
    title, advice = _("Torsion of a shaft of this size"), _("Use a larger bore, or check the shaft by itself")
    warn = bore is not None or twist(joint) <= SAFETY * shear / 1.5  # a machine checks its own shafts
    sheet.check(at_most("torsion", title, twist(joint), shear, "MPa", STATICS, advice=advice, warn=warn))
    explain_key(sheet.section(_("Parallel key"), "key"), joint, duty)
    return joint


def smallest_passing(
    sizes: Iterable[_Size], rough: Callable[[_Size, Worksheet], object], full: Callable[[_Size, Worksheet], object]
) -> _Size:
    """The first of `sizes` with which `full` fails no check, or else the one that fails least.

    `rough` makes the first few checks of `full`, cheaply. Either raises `InputError` for a size that cannot be built.
    """
    refusals: list[InputError] = []

    def misses(design: Callable[[_Size, Worksheet], object], size: _Size) -> list[float] | None:
        sheet = Worksheet("")
        try:
            design(size, sheet)
        except InputError as refusal:
            refusals.append(refusal)
            return None
        return [check.utilisation for check in sheet.finish().all(Check) if check.status is Status.FAIL]

    tried: list[tuple[int, _Size]] = []
    unpromising: list[tuple[float, _Size]] = []
    for size in sizes:
        if found := misses(rough, size):
            unpromising.append((max(found), size))
        elif found is not None and (found := misses(full, size)) is not None:
            if not found:
                return size
            tried.append((len(found), size))
    if not tried:
        for _worst, size in sorted(unpromising, key=lambda entry: entry[0]):
            if len(tried) < _MOST_TRIALS and (found := misses(full, size)) is not None:
                tried.append((len(found), size))
    if not tried:
        ((commonest, _count),) = Counter(refusal.name for refusal in refusals).most_common(1)
        raise next(refusal for refusal in reversed(refusals) if refusal.name == commonest)
    return min(tried, key=lambda entry: entry[0])[1]
