"""The welded head, pedestal and base of the cable-ski, each with z = 0 at the face on which it is mounted."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import pairwise, product

from cadplugin.calc.bearings.catalogue import Bearing
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.pins import KeptPin
from cadplugin.calc.ski.layout import PAD_THICKNESS, Foot, Head, Steelwork, corners, housing_diameter
from cadplugin.calc.text import _
from cadplugin.parts.drawing import (
    FRONT,
    RIGHT,
    TOP,
    DataTable,
    Diameter,
    Drawing,
    Finish,
    Holes,
    Linear,
    Section,
    View,
    Weld,
)
from cadplugin.parts.part import GREEN, ORANGE, RED, Part
from cadplugin.parts.plates import Layout
from cadplugin.parts.sections import section_profile
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Point, Profile, Revolution, Shape
from cadplugin.parts.shapes.frame import X, Y, Z
from cadplugin.parts.shapes.weldment import Fitted, Weldment

UPRIGHT = Frame.along((0, 0, 0), (0, -1, 0), X)  # for a plate whose own (x, y) are the machine's (x, z)
_SHOULDER = 6.0
_SUNK = 0.5


def _drilled(half: Point, holes: Sequence[Point], diameter: float) -> Profile:
    outline = Contour.rectangle(-half[0], -half[1], *half)
    return Profile(outline, tuple(Contour.circle(diameter, centre) for centre in holes))


def _foot_plate(foot: Foot) -> Shape:
    profile = _drilled((foot.half_length, foot.half_width), corners(foot.bolt), foot.screw.clearance_hole)
    return Extrusion(profile, 0, foot.thickness)


def _outline_table(title: str, layout: Layout) -> DataTable:
    rows = [(str(number), *corner.point, corner.radius) for number, corner in enumerate(layout.corners, 1)]
    return DataTable(title, rows, ("", "x", "z", "R"))


def head_part(head: Head, cheek: Layout, pin: KeptPin, bolt: Point, hole: float, material: Material) -> Part:
    """Two cheeks on two pads. `bolt` is the place of one of the four holes in these."""
    inner, outer, middle = pin.gap / 2, pin.gap / 2 + pin.cheek, (head.width - head.pad) / 2
    reach = bolt[1] + round_up(1.5 * hole)
    holes = [(bolt[0] - middle, side * bolt[1]) for side in (-1, 1)]
    pad, plate = (
        Extrusion(_drilled((head.pad / 2, reach), holes, hole), 0, PAD_THICKNESS),
        Extrusion(cheek.profile, inner, outer),
    )
    pads = [pad.moved(Frame.turn(turn) @ Frame.at(middle)) for turn in (0, math.pi)]
    cheeks = [plate.moved(UPRIGHT @ Frame.at(z=shift)) for shift in (0, -inner - outer)]

    def drawing() -> Drawing:
        half, top, sizes = head.width / 2, PAD_THICKNESS, dict.fromkeys(each.diameter for each in cheek.holes)
        calls = [
            Holes(
                size, [(each.centre[0], -outer, each.centre[1]) for each in cheek.holes if each.diameter == size],
                thread=pin.keeper.screw.thread if size == pin.keeper.screw_diameter else "",
                fit="" if size == pin.keeper.screw_diameter else "H8",
            )
            for size in sizes
        ]  # fmt: skip
        pads = [Linear((-half, -reach, 0), (half, -reach, 0)), Linear((half - head.pad, -reach, 0), (half, -reach, 0))]
        across = [Linear((half, -inner, top), (half, inner, top)), Linear((half, -reach, 0), (half, reach, 0))]
        across += [Linear((half, inner, top), (half, outer, top)), Linear((half, reach, 0), (half, reach, top))]
        bolts = [(x, y, top) for x, y in corners(bolt)]
        pitches = [Linear(bolts[0], other, on_surface=False) for other in bolts[1:3]]
        rows = [(str(number), *each.centre, each.diameter) for number, each in enumerate(cheek.holes, 1)]
        return Drawing(
            View(FRONT, calls, pads),
            View(RIGHT, across, Weld((half, -outer, top), 0, "bevel", note="4×")),
            View(TOP, Holes(hole, bolts), pitches),
            notes=[_("Weld the cheeks to the pads with full penetration. Bore their holes in line, after welding.")],
            tables=[_outline_table(_("Corners"), cheek), DataTable(_("Holes"), rows, ("", "x", "z", "Ø"))],
        )

    return Part(
        name="head",
        title=_("Head"),
        shape=pads[0].plus(pads[1], *cheeks),
        material=material,
        colour=ORANGE,
        stock=_("Welded from plate {first:g} and {second:g}", first=pin.cheek, second=PAD_THICKNESS),
        drawing=drawing,
    )


def pedestal_part(web: Layout, thickness: float, rib: float, foot: Foot, bearing: Bearing, material: Material) -> Part:
    """It stands on a pad as thick as its foot. The bearing goes in from +Y, against a shoulder over the rib."""
    height, outside, seat = web.holes[0].centre[1], housing_diameter(bearing.outside) / 2, bearing.outside / 2
    side, lip = max(bearing.width, thickness + 2) / 2, seat - bearing.shoulder_height
    back = max(side, bearing.width / 2 + _SHOULDER)
    section = [(seat, -side), (outside, -side), (outside, back), (lip, back), (lip, bearing.width / 2)]
    ring = Revolution(Contour.polygon([*section, (seat, bearing.width / 2)])).moved(UPRIGHT @ Frame.at(y=height))
    opening = Contour.circle(seat + outside, (0.0, height))
    plate = Extrusion(Profile(web.profile.outline, (opening,)), -thickness / 2, thickness / 2).moved(UPRIGHT)
    sole = _foot_plate(foot).moved(Frame.at(z=foot.thickness))
    root, under, reach = 2 * foot.thickness, height - outside, foot.rib_reach
    edge = [(0, root - 1), (0, under + 4), (-reach, under + 4), (-reach, under), (-foot.half_width, root)]
    gusset = Extrusion(Contour.polygon([*edge, (-foot.half_width, root - 1)]), -rib / 2, rib / 2)

    def drawing() -> Drawing:
        low, high, x, y = foot.thickness, 2 * foot.thickness, foot.half_length, foot.half_width
        bolts, axis = [(u, v, high) for u, v in corners(foot.bolt)], (0.0, 0.0, height)
        top = max(corner.point[1] for corner in web.corners)
        rings = [
            Diameter(2 * seat, at=(0, side, height), axis=Y, fit="J7"),
            Diameter(2 * lip, at=(0, -back, height), axis=Y),
            Diameter(2 * outside, at=(0, -back, height), axis=Y),
            Linear((0, side, height + outside), (0, -back, height + outside)),
            Linear((0, side, height + seat), (0, -bearing.width / 2, height + seat), tolerance=(0.2, 0.0)),
            Linear((0, side, height + outside), (0, thickness / 2, height + outside), along=Y),
            Finish((0, 0, height - seat), 1.6),
            Linear((rib / 2, -y, high), (rib / 2, -reach, under + 4), along=Z),
            Linear((-x, -thickness / 2, high), (-x, thickness / 2, high)),
            Linear((0, thickness / 2, high), (0, y, high)),
            Linear((0, -reach, under), (0, thickness / 2, under), along=Y),
            Weld((0, thickness / 2, high), 0, "bevel", both_sides=True),
        ]
        front = [
            Linear((x, -y, low), axis, along=Z, on_surface=False, tolerance=0.1),
            Linear((-x, -y, low), (-x, -y, high)),
            Linear((-x, -y, low), (0, -thickness / 2, top), along=Z, reference=True),
        ]
        plan = [Linear((-x, -y, high), (x, -y, high)), Linear((x, -y, high), (x, y, high))]
        plan.append(Linear((-rib / 2, -y, high), (rib / 2, -y, high)))
        plan += [Linear(bolts[0], other, on_surface=False) for other in bolts[1:3]]
        return Drawing(
            View(FRONT, front),
            Section(RIGHT, rings, hatched=ring.plus(plate, sole)),
            View(TOP, plan, Holes(foot.screw.clearance_hole, bolts)),
            notes=[
                _("Weld web and rib to foot and ring with full penetration. Bore the ring after welding."),
                _("The corners' z is measured from {thickness:g} below the foot.", thickness=low),
            ],
            tables=[_outline_table(_("Corners"), web)],
        )

    return Part(
        name="pedestal",
        title=_("Pedestal"),
        shape=plate.plus(ring, gusset.moved(Frame.along((0, 0, 0), X, Y)), sole),
        material=material,
        colour=GREEN,
        stock=_(
            "Welded from plate {web:g}, {rib:g} and {foot:g}, and a turned ring",
            web=thickness,
            rib=rib,
            foot=foot.thickness,
        ),
        drawing=drawing,
    )


def base_part(steel: Steelwork, foot: Foot, lug: float, hole: float, stub: float, material: Material) -> Part:
    """Four beams with rails between them, a `stub` at this y under the drive, pads and the mast's lugs."""
    deck, side, profile = steel.layout.deck, steel.base.depth, section_profile(steel.base)
    tubes: dict[float, Shape] = {}
    lengths: list[float] = []

    def tube(length: float, start: Point, direction: tuple[float, float, float]) -> tuple[Shape, Frame]:
        lengths.append(length := round(length, 6))
        body = Fitted(Extrusion(profile, 0, length), Extrusion(profile, -_SUNK, length + _SUNK))
        return tubes.setdefault(length, body), Frame.along((*start, -side / 2), direction, Z)

    reaches = dict.fromkeys(deck.bearings, round_up(deck.centres / 2 + foot.half_length))
    reaches |= dict.fromkeys(steel.outriggers, steel.jack + side / 2)
    pieces = [tube(2 * reach, (-reach, y), X) for y, reach in reaches.items()]
    for hand, (first, second) in product((-1, 1), pairwise(sorted(reaches))):
        pieces.append(tube(second - first - side, (hand * steel.rail, first + side / 2), Y))
    root = steel.rail + side / 2
    pieces.append(tube(round_up(deck.centres / 2 + deck.bed_half_width - root), (root, stub), X))
    (y, z), toe, pad = steel.foot, steel.toe, _foot_plate(foot)
    outline = Contour.polygon([(-toe, 0), (toe, 0), (toe, z + toe), (-toe, z + toe)], [0, 0, toe / 2, toe / 2])
    eye: Shape = Extrusion(Profile(outline, (Contour.circle(hole, (0.0, z)),)), -lug / 2, lug / 2)
    pad, eye = Fitted(pad, pad.moved(Frame.at(z=-0.01))), Fitted(eye, eye.moved(Frame.at(y=-0.01)))
    pieces += [(pad, Frame.at(hand * deck.centres / 2, at)) for hand in (-1, 1) for at in deck.bearings]
    pieces += [(eye, Frame.along((u, v, 0), X, Y)) for u, v in corners((steel.half_width - lug / 2, y))]
    cuts: list[tuple[str | float, ...]] = [
        (steel.base.name, length, count) for length, count in Counter(lengths).items()
    ]
    cuts += [
        (f"{2 * foot.half_width:g} × {foot.thickness:g}", 2 * foot.half_length, 4),
        (f"{2 * toe:g} × {lug:g}", z + toe, 4),
    ]
    table = DataTable(_("Cut list"), cuts, (_("Section"), _("Length"), _("Quantity")))
    return Part(
        name="base",
        title=_("Base"),
        shape=Weldment(pieces),
        material=material,
        colour=RED,
        stock=steel.base.name,
        drawing=partial(_base_drawing, steel, foot, hole, stub, table),
    )


def _base_drawing(steel: Steelwork, foot: Foot, hole: float, stub: float, cut_list: DataTable) -> Drawing:
    deck, (first, last), (y, z), x = steel.layout.deck, steel.outriggers, steel.foot, steel.half_width
    half, top, rail = deck.centres / 2, foot.thickness, steel.rail

    def between(
        start: tuple[float, float, float], end: tuple[float, float, float], along: tuple[float, float, float]
    ) -> Linear:
        return Linear(start, end, along=along, on_surface=False)

    bolts = [(hand * half + u, at + v, top) for hand in (-1, 1) for at in deck.bearings for u, v in corners(foot.bolt)]
    plan = [between((steel.jack, first, 0), (half, at, 0), Y) for at in (stub, *deck.bearings, last)]
    plan += [
        between((-rail, first, 0), (rail, first, 0), X),
        between((-half, deck.bearings[1], 0), (half, deck.bearings[1], 0), X),
    ]
    plan += [between((-x, y, 0), (x, y, 0), X), between(bolts[0], bolts[1], Y), between(bolts[0], bolts[2], X)]
    lugs = [(x, -y, z), (x, y, z)]
    side = [between(lugs[0], lugs[1], Y), between((x, first, 0), lugs[0], Y), between((x, last, 0), lugs[1], Z)]
    return Drawing(
        View(
            TOP,
            plan,
            Holes(foot.screw.clearance_hole, bolts),
            Weld((rail, last - steel.base.depth / 2, 0), 0, "bevel", all_round=True, note="13×"),
            up=X,
        ),
        View(RIGHT, side, Holes(hole, lugs), title=_("Side")),
        notes=[
            _("Weld tubes and lugs all round, as strong as their walls, and the pads along both sides of their beams."),
            _("Weld the top plate of a jack under each end of the two long beams."),
            _("The pads lie evenly about their beams and are drilled with the pedestals. Cap the open tubes."),
        ],
        tables=[cut_list],
        tolerance="ISO 13920-B",
    )
