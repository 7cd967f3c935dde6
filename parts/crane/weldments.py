"""The ring carrier, the deck, the two heads and the swivel. Lengths in mm."""

import math
from collections.abc import Sequence
from functools import partial

from cadplugin.calc.crane.plates import Box
from cadplugin.calc.crane.ring import BOLT_EDGE
from cadplugin.calc.crane.seams import Seam, Span
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.materials import Material
from cadplugin.calc.text import _
from cadplugin.parts.crane.members import BoltedEnd, beam_axis
from cadplugin.parts.crane.modules import Extras, box_modules
from cadplugin.parts.crane.plates import (
    WELDED,
    WELDING,
    PlacedLug,
    Tapped,
    box_drawing,
    box_part,
    box_shape,
    lug_table,
    ring,
    size,
)
from cadplugin.parts.drawing import (
    FRONT,
    TOP,
    Angular,
    Diameter,
    Drawing,
    Finish,
    Holes,
    View,
)
from cadplugin.parts.drawing import Section as Cut
from cadplugin.parts.part import YELLOW, Part
from cadplugin.parts.sections import bar
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Point, Profile, Shape, cylinder
from cadplugin.parts.shapes.frame import X, Y, Z

SHOULDER, PLUG, SLEEVE = 30.0, 40.0, 10.0  # thicknesses on the post, and round the slewing gear unit
_UNDERSIDE = Frame.turn(math.pi, X)


def _with_lugs(box: Box, lugs: Sequence[PlacedLug], *others: Shape, seams: Sequence[Seam] = ()) -> Shape:
    return box_shape(box, seams).plus(*(shape for lug in lugs for shape in lug.shapes), *others)


def _seat(screws: Tapped, box: Box) -> Shape:
    """For a slewing ring whose screws go into its top, on a round web through the box."""
    circle, height, t = 2 * math.hypot(*screws.centres[0][:2]), screws.centres[0][2], box.thickness
    seat = ring(circle - 2 * BOLT_EDGE, circle + 2 * BOLT_EDGE, -1, height)
    return seat.plus(ring(circle - t, circle + t, t / 2 - box.plan.depth, 0))


def _threads(screws: Tapped, middle: Point = (0.0, 0.0)) -> Holes:
    circle, thread = (*middle, screws.centres[0][2]), f"M{screws.diameter:g}"
    return Holes(screws.diameter, screws.centres, thread=thread, circle=circle, suffix=f" × {screws.depth:g}")


def _seat_note(screws: Tapped, box: Box, face: str) -> str:
    circle = 2 * math.hypot(*screws.centres[0][:2])
    return _(
        "Seat of the ring, {face}: Ø{inside:g} to Ø{outside:g} about x = y = 0, {height:g} high, faced to Ra 3.2. "
        "The whole circle has {count} holes M{size:g} × {depth:g} on Ø{circle:g}, the first on +x. A round web "
        "from Ø{bore:g} to Ø{web:g} goes through the box behind it.",
        face=face, inside=circle - 2 * BOLT_EDGE, outside=circle + 2 * BOLT_EDGE, height=screws.centres[0][2],
        count=len(screws.centres), size=screws.diameter, depth=screws.depth, circle=circle,
        bore=circle - box.thickness, web=circle + box.thickness,
    )  # fmt: skip


def carrier_parts(
    box: Box, seams: Sequence[Seam], legs: Sequence[tuple[Section, BoltedEnd]], reach: float, screws: Tapped
) -> list[Part]:
    """Beams run from its axis along +X, +Y, -X and -Y to end plates whose faces are at `reach`."""
    height, outside = screws.centres[0][2], 2 * (math.hypot(*screws.centres[0][:2]) + BOLT_EDGE)
    arms = []
    for quarter, (section, plate) in enumerate(legs):
        turn, length = Frame.turn(quarter * math.pi / 2), reach - plate.thickness
        arms.append(bar(section.at(0), length).moved(turn @ beam_axis(section)))
        arms.append(plate.shape.moved(turn @ beam_axis(section, length)))
    shape = _with_lugs(box, (), *arms, _seat(screws, box), seams=seams).minus(*screws.shapes)
    first, second = (section.name.partition(" to ")[0] for section, _plate in legs[:2])
    plates = ("{:g} × {:g} × {:g}".format(*plate.size, plate.thickness) for _section, plate in legs[:2])
    notes = [
        _seat_note(screws, box, _("on the box")),
        _(
            "Beams {front} run towards +x and −y, and {rear} towards −x and +y. All run on to the axis, level with "
            "the top of the box, and its plates are fitted between them.",
            front=first, rear=second,
        ),
        _(
            "Their end plates, {front} and {rear}, are centred on them, with their faces {reach:g} from the axis. "
            "Drill each together with that of its leg, whose sheet gives the holes.",
            front=next(plates), rear=next(plates), reach=reach,
        ),
    ]  # fmt: skip

    def extras(span: Span) -> Extras:
        length = size((max(span[0], -reach), 0, 0), (min(span[1], reach), 0, 0), X)
        if seams:
            middle = span[0] < 0 < span[1]
            return Extras(None if middle else length, size((0, -reach, 0), (0, reach, 0), Y) if middle else None, notes)
        front = (
            length,
            size((outside / 2, 0, 0), (outside / 2, 0, height), Z),
            Finish((outside / 2 - 10, 0, height), 3.2),
        )
        top = _threads(screws), Diameter(outside, at=height), Diameter(outside - 4 * BOLT_EDGE, at=height)
        return Extras(front, top, notes)

    return box_modules("ring_carrier", _("Ring carrier"), box, shape, seams, (), extras)


def deck_parts(
    box: Box,
    seams: Sequence[Seam],
    lugs: Sequence[PlacedLug],
    screws: Tapped,
    drive: Tapped,
    flange: float,
    bore: float,
) -> list[Part]:
    """The ring's `screws` are given as seen from below. Those of the `drive` go into a pad round a `bore`."""
    depth, seat, pad = box.plan.depth, screws.centres[0][2], drive.centres[0][2]
    below = Frame.at(z=-depth) @ _UNDERSIDE
    middle = round(sum(x for x, _y, _z in drive.centres) / len(drive.centres), 6), 0.0
    boss = cylinder(flange, -1, pad, middle), cylinder(bore + 2 * SLEEVE, -depth, 0, middle)
    cuts = cylinder(bore, -depth - seat - 1, pad + 1, middle), *drive.shapes, *(s.moved(below) for s in screws.shapes)
    shape = _with_lugs(box, lugs, _seat(screws, box).moved(below), *boss, seams=seams).minus(*cuts)

    def extras(span: Span) -> Extras:
        notes, centre = [_seat_note(screws, box, _("under the box"))], (*middle, pad)
        if not span[0] < middle[0] < span[1]:
            return Extras(notes=notes)
        boss = _(
            "Pad of the gear unit: Ø{flange:g} × {pad:g} at x = {x:g}, on a sleeve Ø{sleeve:g} through the box.",
            flange=flange, pad=pad, x=middle[0], sleeve=bore + 2 * SLEEVE,
        )  # fmt: skip
        place = size(centre, (min(span[1], 0), 0, pad), X)
        return Extras(None, (_threads(drive, middle), Diameter(bore, at=centre, fit="H8"), place), [*notes, boss])

    return box_modules("deck", _("Deck"), box, shape, seams, lugs, extras)


def boom_head_part(box: Box, lugs: Sequence[PlacedLug]) -> Part:
    title = _("Boom head")
    return box_part("boom_head", title, box, _with_lugs(box, lugs), partial(box_drawing, title, box, lugs))


def mast_head_part(box: Box, lugs: Sequence[PlacedLug], post: Section, shoulder: Point, screws: Tapped) -> Part:
    """The post on its axis has a `shoulder` of a diameter at a height, and a plug for the `screws` in its top."""
    title, (outside, seat), top, r = _("Mast head"), shoulder, screws.centres[0][2], post.depth / 2
    tube = ring(post.depth - 2 * post.wall, post.depth, -box.plan.depth, top)
    rings = (
        ring(post.depth - post.wall, outside, seat - SHOULDER, seat),
        cylinder(post.depth - post.wall, top - PLUG, top),
    )
    shape = _with_lugs(box, lugs, tube, *rings).minus(*screws.shapes)
    front = [
        size((r, 0, 0), (r, 0, top), Z),
        size((r, 0, seat), (r, 0, top), Z),
        Diameter(post.depth, at=(seat + top) / 2, fit="e9"),
        Finish((-r, 0, (seat + top) / 2), 1.6),
    ]
    note = _(
        "The post, {post}, passes through both plates. Its shoulder is Ø{outside:g} × {shoulder:g} and its plug "
        "{plug:g} thick. Build up the journal by welding, and turn it.",
        post=post.name, outside=outside, shoulder=SHOULDER, plug=PLUG,
    )  # fmt: skip
    return box_part(
        "mast_head", title, box, shape, partial(box_drawing, title, box, lugs, front, _threads(screws), [note])
    )


def collar_part(bore: float, outside: float, length: float, lugs: Sequence[PlacedLug], steel: Material) -> Part:
    """The swivel's outer ring from z = 0, with the tongues of the stiff legs."""

    def drawing() -> Drawing:
        pin = lugs[0].frame.origin
        sizes = [
            Diameter(bore, at=length, fit="H7"), Diameter(outside), size((0, 0, pin[2]), pin, X),
            size((-outside / 2, 0, 0), (-outside / 2, 0, length), Z), Holes(lugs[0].lug.hole, [pin], on_surface=False),
        ]  # fmt: skip
        notes = [_("Drill through to the bush, and tap for a grease nipple."), *WELDING]
        plan = View(TOP, Angular((0, 0, pin[2]), pin, lugs[1].frame.origin, on_surface=False))
        return Drawing(Cut(FRONT, sizes), plan, notes=notes, tables=[lug_table(lugs)], tolerance=WELDED)

    shape = ring(bore, outside, 0, length).plus(*(shape for lug in lugs for shape in lug.shapes))
    return Part(
        name="swivel_collar", title=_("Collar of the swivel"), shape=shape, material=steel, colour=YELLOW,
        stock=f"Ø{outside:g} × {length:g}", drawing=drawing,
    )  # fmt: skip


def cover_part(outside: float, thickness: float, hole: float, places: Sequence[Point], steel: Material) -> Part:
    profile = Profile(Contour.circle(outside), tuple(Contour.circle(hole, place) for place in places))

    def drawing() -> Drawing:
        holes = Holes(hole, [(*place, thickness) for place in places], circle=(0, 0, thickness))
        edge = size((outside / 2, 0, 0), (outside / 2, 0, thickness), Z)
        return Drawing(View(TOP, holes), View(FRONT, Diameter(outside), edge), finish=3.2)

    return Part(
        name="swivel_cover", title=_("Cover of the swivel"), shape=Extrusion(profile, 0, thickness), material=steel,
        stock=f"Ø{outside:g} × {thickness:g}", flat=lambda: profile, drawing=drawing,
    )  # fmt: skip
