"""The pin of a row of sheaves, and what they turn on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import TypeAlias

from cadplugin.assemblies.bearings import bearing_of_series, bearing_rows
from cadplugin.assemblies.inputs import dotted
from cadplugin.assemblies.materials import read_metal
from cadplugin.assemblies.sheaves.inputs import BUSH, ROLLING, PinInputs, SheaveDuty, WheelInputs
from cadplugin.calc.bearings.catalogue import Bearing, listed_bearings, unlisted_bearing
from cadplugin.calc.bearings.rating import BearingDuty, explain_bearing
from cadplugin.calc.errors import InputError
from cadplugin.calc.materials import structural_materials
from cadplugin.calc.numerics import round_up
from cadplugin.calc.pins import PINS, KeptPin, PinBeam, explain_permissible, explain_pin
from cadplugin.calc.results import Check, Status
from cadplugin.calc.ropes.duty import CLASS_HOURS, permissible_stress
from cadplugin.calc.sheaves.strength import bearing_loads, bush_length, explain_bush
from cadplugin.calc.sheaves.wheel import Hub, SheaveLoad
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.worksheet import Worksheet

Cheek: TypeAlias = Callable[[float, float], float]  # the plates' thickness for a pin's diameter and force on each
END_PLAY = 0.5  # of the row between the cheeks
_LONGEST_BUSH = 1.5  # diameters, unless the rim is wider


@dataclass(frozen=True)
class Mounting:
    """`places` are the middles of the sheaves, from the middle of the pin.

    The `beam` has the tilt of a rope that runs off at an angle. `reaction` holds for plates of any thickness.
    """

    hub: Hub
    pin: KeptPin
    places: tuple[float, ...]
    beam: PinBeam
    reaction: float
    bearing_duty: BearingDuty | None


def spacer_length(bore: float) -> float:
    """Between two hubs."""
    return round_up(2 + bore / 25)


def pin_sizes(inputs: PinInputs) -> list[float]:
    """The pinned diameter, or else the standard ones in which the steel's strength is known."""
    thickest = max(row.up_to for row in structural_materials() if row.name == inputs.material)
    return [float(size) for size in pinned_or(inputs.diameter, (size for size in PINS if size <= thickest))]


def usual_life(duty: SheaveDuty) -> float:
    """The time at full load, in s, at the upper end of the group."""
    return 3600.0 * CLASS_HOURS[max(duty.group.number - 2, 0)]


def choose_mounting(
    inputs: WheelInputs, duty: SheaveDuty, load: SheaveLoad, pitch_diameter: float, rim_width: float, cheek: Cheek
) -> Mounting:
    """The thinnest pin that holds, on the lightest bearings that last."""
    hubs = _hubs(inputs, load, pitch_diameter, rim_width)
    mounted = cache(lambda index: _mounting(inputs, duty, load, pitch_diameter, hubs[index], cheek))

    def holds(mounting: Mounting) -> bool:
        """Most pins are ruled out by their bending alone, with no sheet written."""
        if mounting.beam.bending_stress > 1.001 * permissible_stress(mounting.pin.material):
            return False
        explain_mounting(scrap := Worksheet(""), mounting, load, pitch_diameter)
        return all(check.status is not Status.FAIL for check in scrap.finish().all(Check))

    explain = partial(explain_mounting, load=load, pitch_diameter=pitch_diameter)
    first = next(filter(holds, map(mounted, range(len(hubs)))), None)
    return first or first_passing(map(mounted, range(len(hubs))), explain)


def explain_mounting(sheet: Worksheet, mounting: Mounting, load: SheaveLoad, pitch_diameter: float) -> None:
    """Write the sections `pin` and `bearing`, and the choice `hub.length`."""
    hub, pin = mounting.hub, sheet.section(_("Pin"), "pin")
    pin.choice("diameter", _("Diameter of the pin"), hub.bore, "mm", symbol="d")
    pin.value("gap", _("Gap between the plates"), mounting.pin.gap, "mm")
    explain_pin(pin, mounting.beam, explain_permissible(pin, mounting.pin.material))
    section = sheet.section(_("Bearing"))
    section.choice("hub.length", _("Length of the hub"), hub.length, "mm", symbol="l")
    section.choice("bearing.type", _("What the sheave turns on"), str(hub.bearing.type) if hub.bearing else BUSH)
    if hub.bearing and mounting.bearing_duty:
        section.choice("bearing.series", _("Series of the bearing"), hub.bearing.series, source=hub.bearing.source)
        section.value("bearing.needed_life", _("Life needed at full load"), mounting.bearing_duty.life, "h")
        explain_bearing(section.section(_("Each of the two bearings"), "bearing"), hub.bearing, mounting.bearing_duty)
    else:
        explain_bush(section.section(_("Bronze bush"), "bearing"), hub, load, pitch_diameter)


def _mounting(
    inputs: WheelInputs, duty: SheaveDuty, load: SheaveLoad, pitch_diameter: float, hub: Hub, cheek: Cheek
) -> Mounting:
    pitch, force = hub.length + spacer_length(hub.bore), load.factor * load.resultant
    places = tuple((index - (duty.count - 1) / 2) * pitch for index in range(duty.count))
    gap = max(duty.count * pitch + spacer_length(hub.bore) + 2 * END_PLAY, duty.least_gap)
    loads = tuple(bearing_loads(load, pitch_diameter, hub.spread))
    peak = max(tilted.radial for tilted in loads[1:])
    forces = tuple(
        (place + side * hub.spread / 2, share) for place in places for side, share in ((-1, force - peak), (1, peak))
    )
    reaction = max(PinBeam(hub.bore, gap, forces).reactions)
    steel = read_metal(inputs.pin, "material", hub.bore)
    pin = KeptPin(hub.bore, gap, cheek(hub.bore, reaction), steel, () if hub.bearing else places)
    rated = BearingDuty(loads, duty.life or usual_life(duty), inputs.bearing.static_safety) if hub.bearing else None
    return Mounting(hub, pin, places, pin.beam(forces), reaction, rated)


def _hubs(inputs: WheelInputs, load: SheaveLoad, pitch_diameter: float, rim_width: float) -> list[Hub]:
    """What the pinned sizes leave to choose from, in order of preference."""
    bores = pin_sizes(inputs.pin)
    pinned, narrowest = inputs.hub.length, round_up(rim_width + 1)
    if pinned is not None and pinned < rim_width:
        cause = f"the hub must be as long as the rim is wide, which is {rim_width:g} mm"
        raise InputError(dotted(inputs.hub, "length"), cause, f"Give {narrowest:g} or more")
    if inputs.bearing.type == BUSH:
        needs = ((bore, max(narrowest, 0.8 * bore, bush_length(load, pitch_diameter, bore))) for bore in bores)
        return [Hub(bore, pinned or round_up(min(need, max(narrowest, _LONGEST_BUSH * bore)))) for bore, need in needs]
    bearings = list(_bearings(inputs, bores))
    hubs = [Hub(b.bore, pinned or max(narrowest, round_up(2.2 * b.width + 2)), b) for b in bearings]
    if fitting := [hub for hub in hubs if hub.bearing and hub.length >= 2 * hub.bearing.width + 2]:
        return fitting
    if hubs:
        least = 2 * min(bearing.width for bearing in bearings) + 2
        raise InputError(dotted(inputs.hub, "length"), "two bearings do not fit in it", f"Give {least:g} or more")
    listed = dict.fromkeys(
        row.series for row in bearing_rows(inputs.bearing) if row.type in ROLLING and row.bore in bores
    )
    cause = f"no bearing of the series {inputs.bearing.series} is listed for this type and pin"
    raise InputError(dotted(inputs.bearing, "series"), cause, f"Give {' or '.join([*listed, 'rated'])}")


def _bearings(inputs: WheelInputs, bores: list[float]) -> Iterator[Bearing]:
    """Every listed bearing before any that has to be ordered by its ratings."""
    rows, series = bearing_rows(inputs.bearing), inputs.bearing.series
    sizes = [(type, bore) for bore in bores for type in ROLLING if inputs.bearing.type in (None, type)]
    if series is not None:
        yield from filter(None, (bearing_of_series(series, type, bore, rows) for type, bore in sizes))
        return
    for type, bore in sizes:
        yield from listed_bearings(type, bore, rows)
    yield from (unlisted_bearing(type, bore) for type, bore in sizes)
