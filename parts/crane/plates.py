"""Boxes and lugs of welded plate, and the drawing that every such weldment gets. Lengths in mm."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from cadplugin.calc.crane.plates import Box, Lug
from cadplugin.calc.crane.seams import Seam, Span
from cadplugin.calc.pins import KeptPin
from cadplugin.calc.text import _
from cadplugin.parts.drawing import FRONT, RIGHT, TOP, DataTable, Drawing, Holes, Linear, Marks, View
from cadplugin.parts.part import YELLOW, Part
from cadplugin.parts.pins import cheek_holes, keeper_holes
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Point, Profile, Shape, Vector, cylinder
from cadplugin.parts.shapes.frame import X, Y, Z

WELDED = "ISO 13920-B"
_THROUGH = _("Lugs on the top or the floor of a box go right through it, and are welded to its plates and webs.")
_INSERT = _("A lug on a side goes on inside as far as its base is long, and is welded to the top and the floor.")
WELDING = (
    _("Butt weld all lugs, webs and beam ends with full penetration, to quality level B of ISO 5817."),
    _("Bore the holes for pins, and machine the seats, after welding."),
)


class PlacedLug(NamedTuple):
    """A lug on its `frame`, which goes on for `root` below its base, with the holes of a kept `pin` if it has one.

    On the side of a box it widens inside to an `insert`, whose span along the lug's X is given.
    """

    title: str
    lug: Lug
    frame: Frame
    root: float
    pin: KeptPin | None = None
    inverted: bool = False
    insert: Span | None = None

    @property
    def shapes(self) -> list[Shape]:
        lug, half = self.lug, self.lug.thickness / 2
        holes = cheek_holes(self.pin, inverted=self.inverted) if self.pin else (Contour.circle(lug.hole),)
        profiles = [Profile(lug_outline(lug, self.root), holes)]
        if self.insert:
            (low, high), end = self.insert, -lug.height - lug.behind - lug.ahead
            profiles.append(Profile(Contour.rectangle(low, end, high, -lug.height - 1)))
        return [Extrusion(each, z - half, z + half).moved(self.frame) for each in profiles for z in lug.offsets]


class Tapped(NamedTuple):
    """Holes of one size, drilled `depth` down from their `centres`."""

    diameter: float
    centres: Sequence[Vector]
    depth: float

    @property
    def shapes(self) -> list[Shape]:
        return [cylinder(self.diameter, z - self.depth, z + 1, (x, y)) for x, y, z in self.centres]


def lug_outline(lug: Lug, root: float) -> Contour:
    """The flanks run from the ends of the base, tangent to the nose."""
    right, left = complex(lug.ahead, -lug.height), complex(-lug.behind, -lug.height)
    start = cmath.phase(right) + math.acos(lug.radius / abs(right))
    end = cmath.phase(left) % math.tau - math.acos(lug.radius / abs(left))
    first, last = cmath.rect(lug.radius, start), cmath.rect(lug.radius, end)
    corners = [(first, math.tan((end - start) / 4)), (last, 0.0)]
    corners += [(point, 0.0) for point in (left, left - 1j * root, right - 1j * root, right)]
    return Contour(tuple((round(point.real, 9), round(point.imag, 9), bulge) for point, bulge in corners))


def _drains(box: Box, seams: Sequence[Seam]) -> list[Point]:
    """One in the floor of each cell, near a corner. A cell that is cut drains through its seam."""
    return [
        (round(left + 0.25 * (right - left)), round(near + 0.25 * (far - near)))
        for left, near, right, far in box.cells
        if not any(left < seam.x < right for seam in seams)
    ]


def box_part(name: str, title: str, box: Box, shape: Shape, drawing: Callable[[], Drawing]) -> Part:
    stock = _("plate, as in the notes")
    return Part(name=name, title=title, shape=shape, material=box.material, colour=YELLOW, stock=stock, drawing=drawing)


def box_shape(box: Box, seams: Sequence[Seam] = ()) -> Shape:
    plan, t, xs, ys = box.plan, box.thickness, box.webs(0), box.webs(1)
    outline = Contour.rectangle(plan.x[0], plan.y[0], plan.x[1], plan.y[1])
    rim = Contour.rectangle(xs[0] - t / 2, ys[0] - t / 2, xs[-1] + t / 2, ys[-1] + t / 2)
    webs = Profile(rim, tuple(Contour.rectangle(*cell) for cell in box.cells))
    floor = Profile(outline, tuple(Contour.circle(20, centre) for centre in _drains(box, seams)))
    return Extrusion(webs, t - plan.depth, -t).plus(
        Extrusion(outline, -t, 0), Extrusion(floor, -plan.depth, t - plan.depth)
    )


def ring(inside: float, outside: float, bottom: float, top: float, centre: Point = (0.0, 0.0)) -> Shape:
    return Extrusion(Profile(Contour.circle(outside, centre), (Contour.circle(inside, centre),)), bottom, top)


def size(start: Vector, end: Vector, along: Vector) -> Linear | None:
    """A dimension between points that need not lie on the surface, unless it is nothing."""
    apart = abs(sum((b - a) * way for a, b, way in zip(start, end, along, strict=True)))
    return Linear(start, end, along=along, on_surface=False) if apart > 0.5 else None


def lug_table(lugs: Sequence[PlacedLug]) -> DataTable:
    """The base is given from the pin, first towards the lesser x, or for a lug on an upright face the lesser z."""
    header = _("Lug"), "x", "y", "z", "Ø", "R", _("Plates"), _("Gap"), _("Base")
    rows: list[Sequence[str | float]] = []
    for title, lug, frame, *_others in lugs:
        gap = lug.offsets[-1] - lug.offsets[0] - lug.thickness if len(lug.offsets) > 1 else ""
        base = (lug.behind, lug.ahead)[:: 1 if sum(frame.direction(X)) > 0 else -1]
        plates, place = f"{len(lug.offsets)} × {lug.thickness:g}", (round(each, 1) + 0.0 for each in frame.origin)
        rows.append((title, *place, lug.hole, lug.radius, plates, gap, f"{base[0]:g} + {base[1]:g}"))
    return DataTable(_("Lugs, by the middle of each pin"), rows, header)


def keeper_notes(lugs: Sequence[PlacedLug]) -> list[str]:
    notes = (
        _(
            "Cheeks at x = {x:g}, y = {y:g}: bore H8, and tap two holes {thread}, {spacing:g} apart, at z = {z:g}.",
            x=round(each.frame.origin[0], 1), y=round(each.frame.origin[1], 1), thread=each.pin.keeper.screw.thread,
            spacing=each.pin.keeper.spacing,
            z=round(each.frame.point((*keeper_holes(each.pin, inverted=each.inverted)[0], 0.0))[2], 1),
        )
        for each in lugs
        if each.pin
    )  # fmt: skip
    return list(notes)


def _box_note(title: str, box: Box) -> str:
    xs, ys = ("; ".join(f"{round(place, 1):g}" for place in box.webs(axis)) for axis in (0, 1))
    return _(
        "{title}: plates {thickness:g} thick, webs at x = {xs} and y = {ys}. A drain hole Ø20 under each closed cell.",
        title=title, thickness=box.thickness, xs=xs, ys=ys,
    )  # fmt: skip


def box_drawing(
    title: str,
    box: Box,
    lugs: Sequence[PlacedLug],
    front: Marks = None,
    top: Marks = None,
    notes: Sequence[str] = (),
    *,
    span: Span = (-math.inf, math.inf),
    tables: Sequence[DataTable] = (),
) -> Drawing:
    """Of as much of a box as lies in a `span` of x. The origin of its tables is on the top."""
    (near, far), left, right = box.plan.y, max(box.plan.x[0], span[0]), min(box.plan.x[1], span[1])
    corner = left, near, 0.0
    sizes = size(corner, (right, near, 0), X), size(corner, (left, near, -box.plan.depth), Z)
    pins = {(each.frame.origin[0], each.frame.origin[2]): each for each in reversed(lugs)}.values()
    holes = [Holes(each.lug.hole, [each.frame.origin], on_surface=False) for each in pins]
    origin = _(
        "In notes and tables, z = 0 is the top of the box. Seen from above, its left edge is at x = {x:g} and its "
        "lower edge at y = {y:g}.",
        x=round(left, 1), y=round(near, 1),
    )  # fmt: skip
    held = dict.fromkeys(_INSERT if lug.insert else _THROUGH for lug in lugs)
    return Drawing(
        View(FRONT, sizes, holes, front), View(TOP, size(corner, (left, far, 0), Y), top, hidden=True), View(RIGHT),
        notes=[origin, _box_note(title, box), *notes, *held, *keeper_notes(lugs), *WELDING],
        tables=[*([lug_table(lugs)] if lugs else []), *tables], tolerance=WELDED,
    )  # fmt: skip
