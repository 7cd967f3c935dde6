"""Sizing the frame of a winch: release yoke, tie rods, stands, caliper posts and fairlead."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from cadplugin.assemblies.bolts import BoltInputs, Bolts
from cadplugin.assemblies.inputs import dotted
from cadplugin.assemblies.materials import read_metal
from cadplugin.assemblies.plates.sizing import THICKNESSES
from cadplugin.assemblies.vehicle_winch.inputs import StandInputs, WinchInputs
from cadplugin.calc.bolts import EN_1993, GRADES, BoltGroup, explain_bolts, tension_resistance
from cadplugin.calc.errors import InputError
from cadplugin.calc.fasteners import Screw, screw, screws
from cadplugin.calc.friction.brake import Brake
from cadplugin.calc.friction.clutch import Clutch
from cadplugin.calc.numerics import round_up
from cadplugin.calc.processes import WORKSHOP
from cadplugin.calc.results import at_least, at_most
from cadplugin.calc.ropes.drum import Drum
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.vehicle_winch.duty import Limits
from cadplugin.calc.vehicle_winch.frame import (
    ROAD_SHOCK,
    SAFETY,
    THICKER,
    Hawse,
    Stand,
    StandLoad,
    bolt_edge,
    explain_plate,
    explain_thrust,
)
from cadplugin.calc.vehicle_winch.masses import brake_masses
from cadplugin.calc.vehicle_winch.release import Yoke, explain_release_bolt
from cadplugin.calc.worksheet import Worksheet

PLATES = tuple(float(thickness) for thickness in THICKNESSES if 10 <= thickness <= 100)
TAPPED_DEPTH = 1.5  # diameters; and the least thickness of a plate that is tapped in its edge
ROOM = 10.0  # between the frame and whatever turns
_SPANNERS = (200, 250, 300, 400, 500, 600, 800, 1000, 1250, 1500)
_TIE_GRADE = GRADES["8.8"]


@dataclass(frozen=True)
class Outline:
    """Stands of this `thickness`, joined by rods of the size `rod` that lie `tie` from the axis along X and Y.

    `height` is that of the axis above the feet.
    """

    rod: Screw
    tie: float
    half_width: float
    height: float
    thickness: float

    @property
    def tube(self) -> float:
        return tube_diameter(self.rod)

    @property
    def top(self) -> float:
        """Of the stands, above the axis."""
        return self.tie + bolt_edge(self.rod)


@dataclass(frozen=True)
class YokedOutline(Outline):
    """Of the stands that carry a clutch and its yoke."""

    yoke: Yoke

    @property
    def top(self) -> float:
        return max(super().top, round_up(self.yoke.radius + bolt_edge(self.yoke.bolt), 5))


@dataclass(frozen=True)
class Footed:
    stand: Stand
    bolts: Bolts


@dataclass(frozen=True)
class Framework:
    """What holds a winch of either layout on its `bed`: the stands of drum and drive, caliper posts and fairlead."""

    outline: Outline
    stands: Footed
    drive_stands: Footed
    posts: Footed
    hawse: Hawse
    hawse_bolts: Bolts
    bed: float

    @property
    def base(self) -> float:
        """How far the bed lies below the axis."""
        return self.outline.height + max(each.stand.foot for each in (self.stands, self.posts, self.drive_stands))


def tube_diameter(rod: Screw) -> float:
    return round_up(2.2 * rod.diameter, 5)


def screw_sizes(pinned: float | None, name: str, least: float) -> list[Screw]:
    return [screw(pinned, name)] if pinned else [size for size in screws() if size.diameter >= least]


def choose_group_bolts(inputs: BoltInputs, group: Callable[[Screw], BoltGroup], sheet: Worksheet) -> Bolts:
    """The smallest bolts from M10 that pass, in a joint whose flanges grow with them."""
    grade = GRADES[inputs.grade]

    def explain(sheet: Worksheet, size: Screw) -> None:
        explain_bolts(sheet, group(size), size, grade)

    size = first_passing(screw_sizes(inputs.diameter, dotted(inputs, "diameter"), 10), explain)
    section = sheet.section(_("Bolts"), "bolts")
    section.choice("diameter", _("Diameter of the bolts"), size.diameter, "mm", size.source, symbol="d")
    explain(section, size)
    return Bolts(size, grade)


def size_outline(
    inputs: WinchInputs, limits: Limits, drum: Drum, clutch: Clutch, brake: Brake, sheet: Worksheet
) -> YokedOutline:
    """Only the yoke is written on `sheet`. The rest is checked once the shafts are known."""
    yoke, winding = size_yoke(inputs, clutch, 12, sheet), drum.winding
    rod = size_ties(inputs, "tie", clutch.fork_force, 4, Worksheet(""))
    tube, turning = tube_diameter(rod) / 2, max(clutch.outside, yoke.outside, drum.swing_diameter) / 2 + ROOM
    tie = round_up(max((turning + tube) / math.sqrt(2), winding.diameter(winding.layers + 1) / 2 + tube + 5), 5)
    half_width = round_up(max(tie + rod.clearance_hole / 2 + 35, drum.swing_diameter / 2 + ROOM), 5)
    lowest = half_width, turning, brake.pad.disc_diameter / 2 + ROOM, brake.pad.caliper_width / 2 + 35
    outline = YokedOutline(rod, tie, half_width, round_up(max(lowest), 5), 0.0, yoke)
    bolt = size_hawse(inputs, limits, drum, drum.overall_length, 0.0, Worksheet(""))[0].bolt

    def explain(sheet: Worksheet, thickness: float) -> None:
        trial = replace(outline, thickness=thickness)
        loads, tapped = drum_stand_loads(inputs, limits, trial, 0.0, 0.0), max(bolt.diameter, yoke.bolt.diameter)
        explain_bearing_stand(inputs, trial, loads, (clutch.fork_force, tie), tapped, sheet)

    return replace(outline, thickness=first_passing(pinned_or(inputs.frame.drum.thickness, PLATES), explain))


def size_yoke(inputs: WinchInputs, clutch: Clutch, thinnest_bolt: float, sheet: Worksheet) -> Yoke:
    own = inputs.release
    spanners = [own.spanner] if own.spanner else _SPANNERS
    options = [(size, length) for size in screw_sizes(own.bolt, "release.bolt", thinnest_bolt) for length in spanners]
    bolt, spanner = first_passing(options, lambda s, each: explain_release_bolt(s, clutch, *each, own.hand_force))
    steel, least = (
        read_metal(own, "material", clutch.release.height),
        max(2.6 * bolt.clearance_hole, 1.5 * clutch.release.pin),
    )
    widths = pinned_or(own.width, (round_up(least) + 2.0 * step for step in range(80)))
    yoke = first_passing((Yoke(clutch, width, bolt, steel) for width in widths), lambda s, each: each.explain(s))
    if yoke.width < yoke.hole + 4:
        raise InputError("release.width", "the bolts' holes break out of the ring", f"Give {round_up(least):g} mm")
    sheet.choice("width", _("Width of the yoke's ring"), yoke.width, "mm", symbol="b")
    yoke.explain(sheet)
    sheet.choice("bolt", _("Diameter of the release bolts"), bolt.diameter, "mm", bolt.source, symbol="d")
    sheet.choice("spanner", _("Length of the spanner"), spanner, "mm", symbol="l")
    explain_release_bolt(sheet, clutch, bolt, spanner, own.hand_force)
    return yoke


def size_ties(inputs: WinchInputs, name: str, thrust: float, count: int, sheet: Worksheet) -> Screw:
    """The rods that hold stands together against the `thrust` of their bearings. `name` is their input's."""
    force = SAFETY * thrust / count

    def explain(sheet: Worksheet, rod: Screw) -> None:
        sheet.choice(name, _("Diameter of the tie rods"), rod.diameter, "mm", rod.source)
        operands = {"gamma": SAFETY, "F_a": thrust, "n": count}
        sheet.step(f"{name}_force", _("Tension in a tie rod"), "F_t = gamma * F_a / n", force, "N", None, **operands)
        limit, advice = tension_resistance(rod, _TIE_GRADE) / 2, _("Take a thicker bolt.")
        title = _("Tension in a tie rod, against the half of its strength that keeps its tubes tight")
        sheet.check(at_most(f"{name}_force", title, force, limit, "kN", EN_1993, advice=advice))

    rod = first_passing(screw_sizes(getattr(inputs.frame, name), f"frame.{name}", 8), explain)
    explain(sheet, rod)
    return rod


def drum_stand_loads(inputs: WinchInputs, limits: Limits, outline: Outline, along: float, up: float) -> list[StandLoad]:
    """A stand takes the whole pull, or its bearing's reaction (`along`, `up`) if that is more, and the fairlead's."""
    pull, height, reach = limits.peak_pull, outline.height / 1000, outline.half_width / 1000
    bend, along = pull * math.sin(inputs.fairlead.angle), max(along, pull)
    slot = height - limits.winding.pitch_diameter / 2000
    return [
        StandLoad(along, up + bend, 0.0, along * height + bend * reach),
        StandLoad(along, up, bend / 2, along * height, bend / 2 * slot, bend / 2 * reach),
    ]


def explain_bearing_stand(
    inputs: WinchInputs,
    outline: Outline,
    loads: Sequence[StandLoad],
    thrust: tuple[float, float],
    tapped: float,
    sheet: Worksheet,
) -> None:
    """`thrust` is a force along the axis and its arm, and `tapped` the diameter of the largest thread."""
    t, width = outline.thickness, 2 * outline.half_width
    steel = read_metal(inputs.frame, "material", t)
    sheet.choice("thickness", _("Thickness of the plate"), t, "mm", symbol="t")
    explain_plate(sheet, loads, width, t, steel)
    explain_thrust(sheet, *thrust, width, t, steel)
    least, title = TAPPED_DEPTH * tapped, _("Plate for the tapped holes")
    sheet.check(at_least("threads", title, t, least, "mm", WORKSHOP, advice=THICKER))


def size_stand(
    inputs: WinchInputs, own: StandInputs, width: float, loads: Sequence[StandLoad], sheet: Worksheet, most: float = 100
) -> Footed:
    """The thinnest plate up to `most` that passes, with its foot."""

    def explain(sheet: Worksheet, thickness: float) -> None:
        sheet.choice("thickness", _("Thickness of the plate"), thickness, "mm", symbol="t")
        explain_plate(sheet, loads, width, thickness, read_metal(inputs.frame, "material", thickness))

    if own.thickness and own.thickness > most:
        raise InputError(dotted(own, "thickness"), "the clutch leaves no room for this", f"Give at most {most:g} mm")
    thickness = first_passing(pinned_or(own.thickness, (t for t in PLATES if t <= most)), explain)
    explain(sheet, thickness)
    return size_foot(inputs, own, width, thickness, loads, sheet)


def size_foot(
    inputs: WinchInputs, own: StandInputs, width: float, thickness: float, loads: Sequence[StandLoad], sheet: Worksheet
) -> Footed:
    @cache
    def stand(size: Screw) -> Stand:
        options = (
            Stand(width, thickness, foot, size, read_metal(inputs.frame, "material", max(foot, thickness)))
            for foot in pinned_or(own.foot, PLATES)
        )
        return first_passing(options, lambda scrap, each: each.explain_foot(scrap, loads))

    bolts = choose_group_bolts(own.bolts, lambda size: stand(size).bolts(loads), sheet)
    chosen, section = stand(bolts.size), sheet.section(_("Foot"))
    if width < 2 * chosen.edge + bolts.size.washer_diameter:
        raise InputError(dotted(own.bolts, "diameter"), "the bolts find no room on the foot", "Give a higher grade")
    section.choice("foot", _("Thickness of the foot"), chosen.foot, "mm", symbol="t")
    chosen.explain_foot(section, loads)
    return Footed(chosen, bolts)


def size_posts(inputs: WinchInputs, brake: Brake, height: float, sheet: Worksheet) -> Footed:
    """Each is a strip beside its caliper, against one face of the caliper's mounting plate, `height` above its foot."""
    row, radius = brake.bolts, brake.pad.face.friction_radius
    width, force = round_up(max(6 * row.edge, 70), 10), 1000 * brake.slip_torque / (brake.calipers * radius)
    arm, offset = row.heel + 1 + width / 2 - radius, brake.mount_thickness
    weight = GRAVITY * brake_masses(brake)[1] / brake.calipers
    down, shock = force + weight, ROAD_SHOCK * weight
    loads = [
        StandLoad(up=down, upright=down * arm / 1000, sideways=down * offset / 1000),
        StandLoad(up=weight, across=shock, sideways=shock * height / 1000, twist=shock * arm / 1000),
    ]
    sheet.value("force", _("Force of a caliper on its post"), force, "N", symbol="F")
    sheet.value("shock", _("Force of a caliper along the axis on a rough road"), shock, "N", symbol="F_z")
    return size_stand(inputs, inputs.frame.post, width, loads, sheet)


def size_hawse(
    inputs: WinchInputs, limits: Limits, drum: Drum, span: float, offset: float, sheet: Worksheet
) -> tuple[Hawse, Bolts]:
    """Between stands `span` apart, whose middle is `offset` from the barrel's."""
    own, winding, pull, angle = inputs.fairlead, drum.winding, limits.peak_pull, inputs.fairlead.angle
    d = winding.rope.diameter
    thickness = own.thickness or next((t for t in PLATES if t >= 3 * d), PLATES[-1])
    steel, opening = read_metal(own, "material", thickness), round_up((winding.layers + 2) * d, 5)
    length = round_up(min(winding.length + 2 * abs(offset) + opening / 2, span - thickness))
    rails = pinned_or(own.rail, map(float, range(40, 401, 5)))
    options = (Hawse(length, opening, span, thickness, rail, screws()[0], steel) for rail in rails)
    hawse = first_passing(options, lambda scrap, each: each.explain(scrap, pull, angle))
    if hawse.rail < hawse.radius + 10:
        raise InputError(
            "fairlead.rail", "the slot's rounding leaves no rail", f"Give {hawse.radius + 10:g} mm or more"
        )
    sheet.choice("thickness", _("Thickness of the plate"), thickness, "mm", symbol="t")
    sheet.choice("rail", _("Height of the plate above and below the slot"), hawse.rail, "mm")
    hawse.explain(sheet, pull, angle)
    title, advice = _("Radius of the slot's edges, against the rope's diameter"), _("Take a thicker plate.")
    sheet.check(at_least("radius", title, hawse.radius, d, "mm", WORKSHOP, advice=advice, warn=True))
    bolts = choose_group_bolts(own.bolts, lambda size: replace(hawse, bolt=size).bolts(pull, angle), sheet)
    return replace(hawse, bolt=bolts.size), bolts
