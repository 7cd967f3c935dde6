"""Sheaves, blocks, sockets and ropes, as placed parts at zero slew.

A running rope is shown in stretches, so that each can follow the motions. The one on the drum is what is bought.
"""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from cadplugin.assemblies.assembly import Instance, Joint, numbered
from cadplugin.assemblies.blocks.placing import place_block
from cadplugin.assemblies.crane.layout import Layout
from cadplugin.assemblies.crane.place_frame import BOOM, MAST
from cadplugin.assemblies.crane.place_grillage import winch_instances
from cadplugin.assemblies.crane.pose import HOIST, LUFF, Pose, carried
from cadplugin.assemblies.crane.reeving import LIFT_OFF, Wheel, hoist_wheels, luffing_wheels, tackle_line, tangent
from cadplugin.assemblies.crane.seats import ACROSS, DOWN, Body, at, flat
from cadplugin.assemblies.crane.sizing import Crane
from cadplugin.assemblies.crane.tackles import HOIST_FALLS, LUFFING_FALLS
from cadplugin.assemblies.guides import guide, stretched
from cadplugin.assemblies.sheaves.placing import place_sheaves
from cadplugin.calc.blocks.frame import Attachment
from cadplugin.calc.crane.statics import unit
from cadplugin.calc.pins import Eye
from cadplugin.calc.ropes.rope import Rope
from cadplugin.calc.text import _
from cadplugin.parts.crane.bought import socket_length, socket_part
from cadplugin.parts.crane.counterweight import cheek_weight_part
from cadplugin.parts.part import Part
from cadplugin.parts.ropes.body import RopeBody, rope_part
from cadplugin.parts.ropes.path import Coil, Piece, Straight
from cadplugin.parts.shapes import Frame, Vector, cylinder
from cadplugin.parts.shapes.frame import X, Y
from cadplugin.parts.shapes.shape import Coarse

HOOK_BLOCK, ROPES = _("Hook block"), _("Ropes")
TACKLE = {"fixed": _("Fixed block"), "moving": _("Moving block")}
_JOIN = 0.4  # left out of a straight stretch at each end, where it meets the next at a slight angle
_TAIL = 12  # diameters of rope beyond the becket


def _straight(start: Vector, end: Vector, trim: tuple[float, float] = (0.0, 0.0)) -> Straight:
    line = Frame.along(start, _between(start, end))
    return Straight(line.point((0, 0, trim[0])), line.point((0, 0, math.dist(start, end) - trim[1])))


def _between(start: Vector, end: Vector) -> Vector:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def _run(first: Wheel, second: Wheel, trim: tuple[float, float] = (0.0, 0.0)) -> Straight:
    way = tangent(first, second)
    return _straight(first.touch(way), second.touch(way), trim)


def _arc(wheel: Wheel, arriving: complex, leaving: complex) -> Coil:
    sense, frame = math.copysign(1, wheel.radius), Frame.along(at(wheel.centre, wheel.y), ACROSS, X)
    sweep = sense * (sense * cmath.phase(leaving / arriving) % math.tau)
    return Coil(abs(wheel.radius), cmath.phase(-1j * arriving * wheel.radius), sweep, frame=frame)


def _path(wheels: Sequence[Wheel], leaving: complex) -> list[Piece]:
    """From where the rope leaves the first wheel to where it leaves the last, in this direction."""
    ways = [*(tangent(*pair) for pair in pairwise(wheels)), leaving]
    steps = zip(pairwise(wheels), pairwise(ways), strict=True)
    return [piece for (first, second), turn in steps for piece in (_run(first, second), _arc(second, *turn))]


def _stretch(name: str, rope: Rope, pieces: Sequence[Piece], *joints: Joint) -> Instance:
    """Its own Z lies along its longest piece, so that the box round it is slim."""
    body, (start, end) = (
        RopeBody(rope.diameter, pieces),
        max(pieces, key=lambda each: each.length).points(np.arange(2.0)),
    )
    frame = Frame.along(tuple(start), tuple(end - start), Y if len(pieces) > 1 else None)
    part = rope_part(name, rope, body.moved(frame.inverse()), body.length)
    part = replace(part, title=_("Reeved stretch of a rope"), designation=_("part of the rope on the drum"))
    return Instance(name, part, frame, joints, group=(ROPES,))


def _line(piece: Straight) -> Frame:
    return stretched(Frame.along(piece.start, _between(piece.start, piece.end), Y), math.dist(piece.start, piece.end))


def _span(name: str, rope: Rope, pose: Pose, wheels: Callable[[Layout, float], list[Wheel]]) -> Instance:
    """From the front sheave of the mast to the next."""

    def run(angle: float) -> Straight:
        front, following = wheels(pose.layout, angle)[2:4]
        return _run(front, following, (_JOIN, _JOIN))

    return _stretch(name, rope, [run(pose.angle)], pose.luffed(lambda angle: _line(run(angle))))


def _with_winch(
    crane: Crane, name: str, stretches: Sequence[Instance], motion: str, hauled: float, longest: float
) -> list[Instance]:
    """The rope that is bought has `longest` mm reeved, and weighs less on its drum by the `stretches`."""
    placed, shown = winch_instances(crane, name, longest, motion, hauled), sum(each.part.mass for each in stretches)
    index, wound = next((k, each) for k, each in enumerate(placed) if each.name == f"{name}_rope")
    part = replace(
        wound.part,
        shape=Coarse(wound.part.shape, crane.layout.winches[name].drum.drum.flange_diameter / 4000),
        catalogue_mass=max(wound.part.mass - shown, 1.0),
    )
    placed[index] = replace(wound, part=part)
    return [*placed, *stretches]


def _sheave_frame(body: Body, seat: str) -> Frame:
    """With +Y the way that the rope pulls. All turn the same way about their Z."""
    place = body.seats[seat]
    return body.frame @ place.frame @ (Frame.turn(math.pi) if place.inverted else Frame.turn(math.pi, Y))


def _length(wheels: Sequence[Wheel]) -> float:
    """Of a rope over them, with half a turn on each but the first."""
    return sum(abs(b.centre - a.centre) + math.pi * abs(b.radius) for a, b in pairwise(wheels))


def _open_socket(name: str, rope: Rope, eye: Eye) -> Part:
    return socket_part(name, rope, eye.hole, eye.thickness, eye.radius)


def _pointing(point: Vector, way: complex) -> Frame:
    """With Z this way in the plane of the boom, and Y across it."""
    return Frame.along(point, at(way), at(-1j * way))


def hoist_instances(crane: Crane, pose: Pose) -> list[Instance]:
    layout, angle = crane.layout, pose.angle
    winch, rope, wheels = layout.hoist.winch, layout.hoist.winch.rope.rope, hoist_wheels(layout, pose.angle)
    frames = {f"hoist_{end}_": _sheave_frame(layout.mast_top, f"hoist_{end}") for end in ("rear", "front")}
    frames |= {
        f"boom_{end}_": layout.boom_frame(angle) @ _sheave_frame(layout.boom_top, end) for end in ("upper", "lower")
    }
    sheaves = place_sheaves(winch.sheave, frames, "hoist_", spin=(HOIST, HOIST_FALLS), group=(MAST,))
    placed = [
        replace(each, joints=(pose.with_boom, *each.joints), group=(BOOM,)) if each.name.startswith("boom_") else each
        for each in sheaves
    ]
    hanging, falls = _hanging(layout, pose)
    stretches = [
        _stretch("hoist_rope_on_mast", rope, _path(wheels[:3], tangent(*wheels[2:4]))),
        _span("hoist_rope_to_boom", rope, pose, hoist_wheels),
        _stretch("hoist_rope_on_boom", rope, _path(wheels[2:], -1j)[1:], pose.with_boom),
        *falls,
    ]
    highest = sum(each.part.mass for each in falls) * 1000 / rope.mass_per_length - HOIST_FALLS * pose.travel[1]
    longest = _length(hoist_wheels(layout, pose.angles[0])) + highest
    return [*placed, *hanging, *_with_winch(crane, "hoist", stretches, HOIST, HOIST_FALLS, round(longest + 1000, -3))]


def _hanging(layout: Layout, pose: Pose) -> tuple[list[Instance], list[Instance]]:
    """The hook block and the socket of the dead end, and the stretches of rope between them and the boom."""
    hoist, rope, y = layout.hoist, layout.hoist.winch.rope.rope, layout.rope_offset
    assert hoist.block.row is not None
    below = (layout.falls(pose.angle)[0].imag - pose.hook) - hoist.block.drop

    def plane(angle: float) -> Frame:
        """Through both falls, about the block's sheave."""
        running, standing = layout.falls(angle)
        across = complex((standing - running).real - LIFT_OFF, -2 * y)
        middle = ((running + standing).real + LIFT_OFF) / 2, 0.0, running.imag - below
        return Frame.along(middle, (across.imag, -across.real, 0.0), (across.real, across.imag, 0.0))

    def dead_end(angle: float) -> Frame:
        return _pointing(at(layout.falls(angle)[1], -y), -1j)

    frame, swinging, rising = plane(pose.angle), pose.luffed(plane), Joint(HOIST, 1.0, slides=True)
    end = dead_end(pose.angle).point((0, 0, socket_length(rope, hoist.dead_end.radius)))
    tops = at(layout.falls(pose.angle)[0] + LIFT_OFF, y), end
    first, last = (Wheel("", complex(*frame.inverse().point(top)[:2]), 0.0, 0.0) for top in tops)
    sheave = Wheel("", 0j, 0.0, hoist.block.row.wheel.pitch_diameter / 2 + LIFT_OFF)
    ways = tangent(first, sheave), tangent(sheave, last)
    stretches = [_stretch("hoist_rope_in_block", rope, [replace(_arc(sheave, *ways), frame=frame)], swinging, rising)]
    for name, top, way in zip(("running", "standing"), tops, ways, strict=True):
        touch = -1j * way * sheave.radius
        bottom = frame.point((touch.real, touch.imag, 0.0))
        plumb, length = Frame.along(top, DOWN), top[2] - bottom[2]
        places = [stretched(plumb, length - rise) for rise in pose.travel]
        shortening = guide(HOIST, pose.travel, stretched(plumb, length), places)
        fall = _straight(top, bottom, (_JOIN + rope.diameter / 40, _JOIN))
        stretches.append(_stretch(f"hoist_rope_{name}_fall", rope, [fall], swinging, shortening))
    block = place_block(
        hoist.block, frame, "hook_block_", spin=(HOIST, -1.0), joints=(swinging, rising), group=(HOOK_BLOCK,)
    )
    socket = numbered(_open_socket("hoist_socket", rope, hoist.dead_end), [dead_end(pose.angle)], ROPES)
    weights = []
    if hoist.weights.thickness:
        outer = hoist.block.plate.gap / 2 + hoist.block.plate.thickness
        sides = [frame @ Frame.turn(turn, Y) @ Frame.at(z=outer) for turn in (0.0, math.pi)]
        weights = numbered(cheek_weight_part(hoist.weights), sides, HOOK_BLOCK, away=(0, 0, 4 * outer))
    return [
        *block.instances,
        *carried(weights, Frame(), swinging, rising),
        *carried(socket, Frame(), pose.luffed(dead_end)),
    ], stretches


def luffing_instances(crane: Crane, pose: Pose) -> list[Instance]:
    layout, luffing, wheels = crane.layout, crane.layout.luffing, luffing_wheels(crane.layout, pose.angle)
    rope, (low, high) = luffing.winch.rope.rope, pose.angles
    closing = (layout.tackle_span(low) - layout.tackle_span(high)) / (high - low)
    frames = {f"luffing_{end}_": _sheave_frame(layout.mast_top, f"luffing_{end}") for end in ("rear", "front")}
    spin = LUFF, LUFFING_FALLS * closing
    placed = list(place_sheaves(luffing.winch.sheave, frames, "luffing_", spin=spin, group=(MAST,)))

    def fixed(angle: float) -> Frame:
        near, _far, way = tackle_line(layout, angle)
        return Frame.along(at(near), ACROSS, at(-1j * way))

    def moving(angle: float) -> Frame:
        _near, far, way = tackle_line(layout, angle)
        return Frame.along(at(far), ACROSS, at(1j * way))

    def falls(angle: float) -> Frame:
        near, far, way = tackle_line(layout, angle)
        return stretched(_pointing(at(near), way), abs(far - near))

    for name, block, place in (("fixed", luffing.fixed, fixed), ("moving", luffing.moving, moving)):
        joints, group = (pose.luffed(place),), (TACKLE[name],)
        placed += place_block(
            block, place(pose.angle), f"{name}_block_", joints=joints, group=group, thimble=False
        ).instances
    way = tackle_line(layout, pose.angle)[2]
    tail = wheels[-1].touch(way)
    reeved = [*_path(wheels[2:], way)[1:], Straight(tail, at(flat(tail) + _TAIL * rope.diameter * way))]
    stretches = [
        _stretch("luffing_rope_on_mast", rope, _path(wheels[:3], tangent(*wheels[2:4]))),
        _span("luffing_rope_to_block", rope, pose, luffing_wheels),
        _stretch("luffing_rope_in_blocks", rope, reeved, pose.luffed(falls)),
    ]
    longest = round(_length(luffing_wheels(layout, high)) + 2000, -3)
    placed += carried(_pendant(layout, pose.angle), Frame(), pose.luffed(moving))
    return placed + _with_winch(crane, "luffing", stretches, *spin, longest)


def _standing(
    name: str, title: str, rope: Rope, pin: Frame, length: float, clear: tuple[float, float]
) -> tuple[Part, Frame]:
    """A rope between the sockets on a `pin` and on another, `length` along its Z."""
    start, end = socket_length(rope, clear[0]), length - socket_length(rope, clear[1])
    part = rope_part(name, rope, cylinder(rope.diameter, 0, end - start), end - start + 9 * rope.diameter)
    designation = _("{rope}, {length:.0f} from pin to pin", rope=rope.designation, length=length)
    return replace(part, title=title, designation=designation), pin @ Frame.at(z=start)


def _pendant(layout: Layout, angle: float) -> list[Instance]:
    luffing, length = layout.luffing, layout.pendant_length
    rope, anchor, eye = luffing.pendant.rope, luffing.moving.lower, luffing.boom_eye
    assert isinstance(anchor, Attachment)
    start, way = layout.on_boom("pendant", angle), -tackle_line(layout, angle)[2]
    closed = socket_part("pendant_eye", rope, anchor.pin.diameter, anchor.width + 0.5, anchor.reach, closed=True)
    part, place = _standing(
        "pendant", _("Pendant"), rope, _pointing(at(start), way), length, (eye.radius, anchor.reach)
    )
    return [
        *numbered(part, [place], ROPES),
        *numbered(_open_socket("pendant_socket", rope, eye), [_pointing(at(start), way)], ROPES),
        *numbered(closed, [_pointing(at(start + length * way), -way)], ROPES),
    ]


def guy_instances(crane: Crane) -> list[Instance]:
    layout, rope, eye = crane.layout, crane.guy, crane.layout.guy_eye
    low, high = (flat(body.point("guy_0")) for body in (layout.beds["tray"], layout.mast_top))
    way, sides = unit(high - low), [Frame.at(y=side * layout.mast.form.width / 2) for side in (-1, 1)]
    part, place = _standing("guy", _("Guy"), rope, _pointing(at(low), way), abs(high - low), (eye.radius, eye.radius))
    ends = [side @ end for side in sides for end in (_pointing(at(low), way), _pointing(at(high), -way))]
    return numbered(part, [side @ place for side in sides], ROPES) + numbered(
        _open_socket("guy_socket", rope, eye), ends, ROPES
    )
