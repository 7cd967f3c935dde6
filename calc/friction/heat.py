"""Time, energy and temperature of one slip. Torque in N·m, inertia in kg·m², speed in rpm, energy in J, mm, s, °C."""

import math
from dataclasses import dataclass

from cadplugin.calc.friction.linings import Lining
from cadplugin.calc.results import Basis, Source, at_most
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

ENERGY = Source("Budynas and Nisbett, Shigley's Mechanical Engineering Design, sections 16-8 and 16-9")
CONDUCTION = Source("Carslaw and Jaeger, Conduction of Heat in Solids, section 2.9", Basis.RECALLED)
COOLING = Source(_("Convection and radiation to still air"), Basis.ASSUMED)
HEAT_CAPACITY = 3.6e-3  # J/(mm³·K), of steel
EFFUSIVITY = 0.0125  # J/(mm²·K·√s), of steel: the root of conductivity × heat capacity
HEAT_TRANSFER = 15e-6  # W/(mm²·K)
_LEAST_SURPLUS = 0.01  # of the slip torque; keeps the time finite where the capacity check has failed anyway


def angular(speed: float) -> float:
    """In rad/s."""
    return speed * math.pi / 30


def slip_time(inertia: float, speed: float, slip_torque: float, load_torque: float = 0.0) -> float:
    """How long a clutch takes to bring an inertia up to a steady drive against a load, or a brake to stop one."""
    return inertia * angular(speed) / max(slip_torque - load_torque, _LEAST_SURPLUS * slip_torque)


def slip_energy(slip_torque: float, speed: float, time: float) -> float:
    """Heat made while the slip falls evenly from `speed` to nothing."""
    return slip_torque * angular(speed) * time / 2


def surface_rise(energy: float, area: float, time: float) -> float:
    """Greatest rise at the surface of thick steel under a flux that falls evenly to nothing; it comes at half time."""
    return 4 * math.sqrt(2) * energy / (3 * area * EFFUSIVITY * math.sqrt(math.pi * time))


@dataclass(frozen=True)
class Slip:
    """One engagement or stop, made `per_hour` times an hour."""

    inertia: float
    speed: float
    load_torque: float
    per_hour: float
    ambient: float


@dataclass(frozen=True)
class Sink:
    """Where the heat goes: areas in mm² of lining, of the metal it sweeps and of the outside; mm of metal per face."""

    lining_area: float
    swept_area: float
    depth: float
    outside_area: float


def check_heat(slip: Slip, capacity: float, slip_torque: float, sink: Sink, lining: Lining, sheet: Worksheet) -> float:
    """Check a slip, and return the temperature between slips.

    The longest slip comes with the least torque, `capacity`; the fiercest with the greatest, `slip_torque`.
    """
    omega = angular(slip.speed)
    time = slip_time(slip.inertia, slip.speed, capacity, slip.load_torque)
    energy = slip_energy(capacity, slip.speed, time)
    power = slip_torque * omega / (2 * sink.lining_area)
    steady = slip.ambient + energy * slip.per_hour / (3600 * HEAT_TRANSFER * sink.outside_area)
    bulk = energy / (HEAT_CAPACITY * sink.swept_area * sink.depth)
    surface = surface_rise(energy, sink.swept_area, time)
    peak = steady + bulk + surface
    titles = _("Mean power on the lining"), _("Temperature between slips"), _("Peak temperature of the face")

    equation = f"t = J * omega / max(T_c - T_L, {_LEAST_SURPLUS} * T_c)"
    operands = {"J": slip.inertia, "omega": omega, "T_c": capacity, "T_L": slip.load_torque}
    sheet.step("time", _("Time of slip"), equation, time, "s", ENERGY, **operands)
    operands = {"T_c": capacity, "omega": omega, "t": time}
    sheet.step("energy", _("Heat of one slip"), "E = T_c * omega * t / 2", energy, "J", ENERGY, **operands)
    operands = {"T_max": slip_torque, "omega": omega, "A": sink.lining_area}
    sheet.step("power", titles[0], "q = T_max * omega / (2 * A)", power, "W/mm**2", ENERGY, **operands)
    equation = "theta_0 = theta_a + E * z / (3600 * h * A_o)"
    operands = {"theta_a": slip.ambient, "E": energy, "z": slip.per_hour, "h": HEAT_TRANSFER, "A_o": sink.outside_area}
    sheet.step("steady_temperature", titles[1], equation, steady, "degC", COOLING, **operands)
    operands = {"E": energy, "c_v": HEAT_CAPACITY, "A_s": sink.swept_area, "s": sink.depth}
    equation = "Delta_theta_m = E / (c_v * A_s * s)"
    sheet.step("bulk_rise", _("Rise of the rubbed metal"), equation, bulk, "K", ENERGY, **operands)
    operands = {"E": energy, "b": EFFUSIVITY, "A_s": sink.swept_area, "t": time}
    equation = "Delta_theta_s = 4 * sqrt(2) * E / (3 * A_s * b * sqrt(pi * t))"
    sheet.step("surface_rise", _("Further rise at its surface"), equation, surface, "K", CONDUCTION, **operands)
    operands = {"theta_0": steady, "Delta_theta_m": bulk, "Delta_theta_s": surface}
    sheet.step(
        "peak_temperature", titles[2], "theta = theta_0 + Delta_theta_m + Delta_theta_s", peak, "degC", None, **operands
    )

    larger, source = _("Use a larger lining, or one that takes more heat"), lining.source
    rarer = _("Slip less often, or use a larger lining")
    sheet.check(
        at_most("power", titles[0], power, lining.power, "W/mm**2", source, advice=larger),
        at_most("steady_temperature", titles[1], steady, lining.continuous_temperature, "degC", source, advice=rarer),
        at_most("peak_temperature", titles[2], peak, lining.peak_temperature, "degC", source, advice=larger),
    )
    sheet.omit(_("Wear life of the linings, fade, judder and distortion by heat."))
    return steady
