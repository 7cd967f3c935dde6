"""The crane as a rigid body: blow-back of the boom, the range of slew, and tipping."""

import cmath
import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from cadplugin.assemblies.crane.inputs import CraneInputs
from cadplugin.assemblies.crane.layout import CLEARANCE, LEGS, Layout
from cadplugin.assemblies.crane.loads import Conditions, Loads, boom_area, boom_weights, hook_forces, resultant
from cadplugin.assemblies.crane.reeving import FLEET, block_fleet, hoist_wheels, luffing_wheels, tackle_line, tangent
from cadplugin.assemblies.crane.seats import at
from cadplugin.calc.crane import wind
from cadplugin.calc.crane.flanges import girth, greatest_radius
from cadplugin.calc.crane.statics import SERVICE_WIND, STABILITY, STATICS, Edge, anchor_force, moment
from cadplugin.calc.errors import InputError
from cadplugin.calc.frames import Analysis, LoadCase
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.numerics import round_up
from cadplugin.calc.results import Column, Table, at_least, at_most
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

_SPARE = 50.0  # kg of the parking weight, for a boom head that comes out a little lighter
_STEEPEST = math.radians(80)
_NEAR_FLANGE = 250.0
_HOISTING = 1.1  # the hoist rope's pull on the boom head, over that in a fall
_EDGES = {"front": _("the front feet"), "side": _("the feet of one side"), "rear": _("the rear feet")}


def blow_back(
    layout: Layout, conditions: Conditions, reach: float, pressure: float, hung: float
) -> tuple[float, float]:
    """The moments about the foot pins of a head wind, and of the weights that resist it."""
    angle, plan = layout.angle(reach), layout.boom_top.plan
    head = wind.FLAT * (plan.x[1] - plan.x[0]) * (plan.y[1] - plan.y[0]) / 2
    area = (
        wind.TUBE * boom_area(layout) * math.sin(angle) / 2 + head + (wind.LOAD * wind.load_area(hung) if hung else 0.0)
    )
    weights = boom_weights(layout, conditions, angle) + hook_forces(layout, hung + layout.hoist.mass, angle, _HOISTING)
    return pressure * area * (layout.on_boom("upper", angle) - layout.hinge).imag / 1000, -moment(weights)


def _stays_down(moments: tuple[float, float]) -> bool:
    return SERVICE_WIND * moments[0] <= moments[1]


def _first(options: Sequence[float], serves: Callable[[float], bool]) -> float | None:
    """By bisection, since those that serve come first or last."""
    index = 0 if serves(options[0]) else bisect_left(options, True, 1, key=serves)
    return options[index] if index < len(options) else None


def choose_range(
    inputs: CraneInputs, layout: Layout, conditions: Conditions, sheet: Worksheet
) -> tuple[float, float, float]:
    """The least reach, and the reach and weight for parking, at which no wind lifts the boom.

    At the least reach the moving block is also far enough from the mast for its rope's fleet angle.
    """
    steepest = round_up(layout.reach_at(_STEEPEST), 100)
    if inputs.least_reach and not steepest - 300 <= inputs.least_reach <= 0.8 * inputs.reach:
        remedy = f"Give from {steepest / 1000:g} to {0.8 * inputs.reach / 1000:g} m"
        raise InputError("least_reach", "the boom cannot stand so steep, or has no room to luff", remedy)
    reaches = np.arange(max(steepest, round_up(0.2 * inputs.reach, 100)), 0.7 * inputs.reach, 100).tolist()

    def safe(reach: float) -> bool:
        """Under a tall mast the hoist rope lifts a steep boom, so a load can make things worse."""
        winds = (blow_back(layout, conditions, reach, conditions.service, mass) for mass in (0, inputs.load))
        return all(map(_stays_down, winds)) and block_fleet(layout, layout.angle(reach)) <= FLEET

    def holds(reach: float, mass: float) -> bool:
        spare = min(_SPARE, mass) if inputs.parking.mass is None else 0.0
        return _stays_down(blow_back(layout, conditions, reach, conditions.storm, mass - spare))

    least = inputs.least_reach or _first(reaches, safe) or reaches[-1]
    pinned = inputs.parking.mass
    masses = np.arange(0, inputs.load + 1, 100).tolist() if pinned is None else [pinned]
    places = [least + share * (inputs.reach - least) for share in (0.5, 0.75, 1)]
    if given := inputs.parking.reach:
        if not (inputs.least_reach or 0) <= given <= inputs.reach:
            raise InputError("parking.reach", "this is outside the working range", "Give one within it")
        places = [max(given, least)]
    enough = ((reach, mass) for reach in places if (mass := _first(masses, partial(holds, reach))) is not None)
    middle, parking = next(enough, (places[-1], masses[-1]))
    sheet.choice("least_reach", _("Least reach"), least, "m")
    sheet.check(
        at_most(
            "parking.mass",
            _("Weight on the hook when parked"),
            parking,
            inputs.load,
            "kg",
            STATICS,
            advice=_("Hang no more than the rated load."),
        )
    )
    sheet.choice("parking.reach", _("Reach when parked"), middle, "m")
    sheet.choice("parking.mass", _("Weight on the hook when parked"), parking, "kg")
    empty = _("Moment that holds the empty boom down in the service wind")
    loaded = _("Moment that holds the loaded boom down in the service wind")
    parked = _("Moment that holds the parked boom down in a storm")
    cases = (
        ("blow_back.service", empty, least, conditions.service, 0.0, _("Give a greater least reach.")),
        ("blow_back.loaded", loaded, least, conditions.service, inputs.load, _("Give a greater least reach.")),
        ("blow_back.storm", parked, middle, conditions.storm, parking, _("Hang a heavier parking weight.")),
    )
    for name, title, reach, pressure, hung, advice in cases:
        lifting, holding = blow_back(layout, conditions, reach, pressure, hung)
        sheet.check(at_least(name, title, holding, SERVICE_WIND * lifting, "kN*m", STATICS, advice=advice))
    return least, middle, parking


def choose_slew(inputs: CraneInputs, layout: Layout, least_reach: float, sheet: Worksheet) -> float:
    """The greatest slew at which boom, blocks and ropes clear the stiff legs at every reach."""
    angles = np.linspace(layout.angle(layout.reach), layout.angle(least_reach), 7).tolist()
    points = np.concatenate([each for angle in angles for each in _ahead(layout, angle)])
    foot, head = (np.array(at(end)) for end in layout.stiff_leg)
    splice, tube = layout.joints["stiff_leg"], layout.sections["stiff_leg"]
    length, count = float(np.linalg.norm(head - foot)), layout.stiff_leg_modules

    def gap(slew: float) -> float:
        plan = (points[:, 0] + 1j * np.abs(points[:, 1])) * cmath.rect(1, slew - LEGS["rear_leg"])
        offsets, line = np.column_stack([plan.real, plan.imag, points[:, 2]]) - foot, head - foot
        along = np.clip(offsets @ line / (line @ line), 0, 1)
        from_end = np.minimum(along, 1 - along) * length
        capped = from_end < splice.setback + splice.side / 2
        apart = np.linalg.norm(offsets - along[:, None] * line, axis=1)
        flanged = from_end + points[:, 3] + _NEAR_FLANGE > length / count  # ropes sweep along it as the boom rises
        radius = np.select([flanged, capped], [greatest_radius(tube), splice.side / math.sqrt(2)], girth(tube) / 2)
        return float((apart - points[:, 3] - radius).min())

    slews = [math.radians(degrees) for degrees in range(45, 121, 5)]
    clear = takewhile(lambda slew: gap(slew) >= CLEARANCE, slews)
    limit = inputs.slewing.limit or max(clear, default=slews[0])
    sheet.choice("slewing.limit", _("Slew to either side"), limit, "deg")
    head_room, low_room = layout.behind
    way = (layout.stiff_leg[1] - layout.stiff_leg[0]) / abs(layout.stiff_leg[1] - layout.stiff_leg[0])
    under = (
        min(((point - layout.stiff_leg[0]) / way).imag - size for point, size in (*head_room, *low_room))
        - layout.joints["stiff_leg"].side / 2
    )
    ahead, behind = _("Gap between the boom's ropes and a stiff leg"), _("Gap between the grillage and a stiff leg")
    sheet.check(
        at_least(
            "clearance.boom",
            ahead,
            min(map(gap, [limit, *(s for s in slews if s < limit)])),
            CLEARANCE,
            "mm",
            STATICS,
            advice=_("Slew less far."),
        ),
        at_least(
            "clearance.grillage", behind, under, CLEARANCE, "mm", STATICS, advice=_("Move the rear feet outwards.")
        ),
    )
    return limit


def _ahead(layout: Layout, angle: float) -> Iterator[Floats]:
    """Rows (x, y, z, radius) of balls that hold what slews ahead of the axis."""
    hoist, luffing, form = hoist_wheels(layout, angle), luffing_wheels(layout, angle), layout.boom.form
    shares = np.linspace(0, 1, 60)[:, None] ** 2

    def line(start: tuple[float, ...], end: tuple[float, ...], size: float) -> Floats:
        return np.asarray((1 - shares) * (*start, size) + shares * (*end, size))

    for first, second in (hoist[2:4], luffing[2:4], luffing[3:5][::-1], luffing[3:5]):
        way = tangent(first, second)
        yield line(first.touch(way), second.touch(way), 20.0)
    block, frame = layout.luffing.fixed, layout.boom_frame(angle)
    for wheel, y, size in (
        (hoist[2].centre, hoist[2].y, 1.2 * abs(hoist[2].radius)),
        (tackle_line(layout, angle)[0], block.plate.gap / 2, max(lobe.radius for lobe in block.plate.lobes)),
    ):
        yield np.array([(*at(wheel + cmath.rect(size, k * math.pi / 6), y), 60.0) for k in range(12)])
    for place in form.places[:-1]:
        foot, tip = (frame.point((x, place.real, place.imag)) for x in (0.0, form.length))
        yield line(foot, tip, layout.boom.splice.side)


class Upset(NamedTuple):
    """The whole `weight`, and the `tilt` about the axis of what slews with the boom, over these `slews`."""

    title: str
    weight: float
    tilt: complex
    slews: list[float]


def _tilt(moment: Floats) -> complex:
    return complex(moment[1], -moment[0])


def _upsets(poses: Mapping[str, tuple[Loads, Analysis]], limit: float, fixed: complex) -> Iterator[Upset]:
    slews = np.linspace(-limit, limit, 2 * round(math.degrees(limit)) + 1).tolist()

    def upset(title: str, pose: str, load: float, pressure: complex = 0j, area: float = 0.0) -> Upset:
        loads, analysis = poses[pose]
        force, turning = resultant(
            analysis, loads.still(load) | ({loads.wind(pressure, area): 1.0} if pressure else {})
        )
        tilt = (_tilt(turning) - fixed) * cmath.rect(1, -loads.skeleton.slew)
        return Upset(title, -float(force[2]), tilt, [0.0] if pose == "parked" else slews)

    conditions = poses["ahead"][0].conditions
    load, service, hanging = conditions.load, conditions.service, poses["ahead"][0].layout.hoist.hanging
    yield upset(_("1.6 times the load, no wind"), "ahead", 1.6 * load + hanging)
    for way in (1 + 0j, 1j, -1j):
        yield upset(_("1.35 times the load, service wind"), "ahead", 1.35 * load + hanging, service * way, load)
    yield upset(_("Sudden release at the least reach, service wind"), "steep", -0.2 * load, -service + 0j)
    for way in (cmath.rect(1, k * math.pi / 4) for k in range(8)):
        yield upset(
            _("Parked, 1.2 times the storm"),
            "parked",
            conditions.parking,
            1.2 * conditions.storm * way,
            conditions.parking,
        )


def explain_tipping(
    inputs: CraneInputs, poses: Mapping[str, tuple[Loads, Analysis]], limit: float, sheet: Worksheet
) -> float:
    """About each edge at every degree of slew. Returns the pull that the anchors of one foot must hold."""
    loads, analysis = poses["ahead"]
    layout, anchored = loads.layout, inputs.foot.anchored
    front, rear = (cmath.rect(layout.spread(leg), bearing) for leg, bearing in LEGS.items())
    feet = front, rear, rear.conjugate(), front.conjugate()
    edges = {
        "front": [Edge(feet[3], front)],
        "side": [Edge(front, rear), Edge(feet[2], feet[3])],
        "rear": [Edge(rear, feet[2])],
    }
    fixed = _tilt(resultant(analysis, {LoadCase().weight(members=loads.skeleton.fixed): 1.0})[1])
    upsets, rows = list(_upsets(poses, limit, fixed)), []
    for name, lines in edges.items():
        trials = (
            (
                edge.overturning(upset.tilt * cmath.rect(1, slew) + fixed) - upset.weight * edge.inside() / 1000,
                index,
                slew,
                side,
            )
            for index, upset in enumerate(upsets)
            for side, edge in enumerate(lines)
            for slew in upset.slews
        )
        _excess, index, slew, side = max(trials, key=lambda trial: round(trial[0]))
        upset, edge = upsets[index], lines[side]
        tilt = upset.tilt * cmath.rect(1, slew) + fixed
        tipping, holding = edge.overturning(tilt), upset.weight * edge.inside() / 1000
        pull = max(anchor_force(edge, feet, upset.weight, tilt), 0.0)
        rows.append((_EDGES[name], upset.title, abs(math.degrees(slew)), tipping / 1000, holding / 1000, pull / 1000))
        if not anchored:
            title, advice = _("Moment that tips the crane about {edge}", edge=_EDGES[name]), _("Anchor the feet.")
            sheet.check(at_most(name, title, tipping, holding, "kN*m", STABILITY, advice=advice))
    columns = (
        Column(_("About")), Column(_("Worst case")), Column(_("Slew"), "deg"), Column(_("Tipping"), "kN*m"),
        Column(_("Restoring"), "kN*m"), Column(_("Pull of one foot's anchors"), "kN"),
    )  # fmt: skip
    sheet.show(Table(sheet.name("edges"), _("Tipping of the rigid crane"), columns, tuple(rows)))
    pull = 1000 * max(row[5] for row in rows)
    sheet.value("anchor_force", _("Pull on one foot's anchors that prevents tipping"), pull, "kN", STABILITY)
    return pull
