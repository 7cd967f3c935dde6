"""A box as the modules between its seams, and the covers that join those. Lengths in mm."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from cadplugin.calc.crane.plates import Box
from cadplugin.calc.crane.seams import Pattern, Seam, Span, cover_thickness
from cadplugin.calc.text import _
from cadplugin.parts import shapes
from cadplugin.parts.crane.plates import PlacedLug, box_drawing, box_part, size
from cadplugin.parts.drawing import FRONT, TOP, DataTable, Drawing, Holes, Marks, View
from cadplugin.parts.part import YELLOW, Part
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Point, Profile, Shape, cylinder
from cadplugin.parts.shapes.frame import X, Y, Z

_FAR = 1e4
_REAMING = _("Drill the holes of a seam undersize. Ream them with the modules and their covers clamped together.")
_SEAMS = (
    _("Machine the faces of a seam so that they bear on each other in full. Paint the cells that it opens."),
    _REAMING,
    _("Cage the nuts and washers on the inner covers, never welding a nut, and bolt those to one module first."),
    _("Machine the seat of the ring, and drill it, with all modules bolted together."),
)


class Extras(NamedTuple):
    """What a sheet says of the things on a box: marks in its views from the front and the top, and notes."""

    front: Marks = None
    top: Marks = None
    notes: Sequence[str] = ()


class PlacedCover(NamedTuple):
    """The `frame` is on the box's face, in the middle of the cover. Its Z points outwards and its X along the box's."""

    columns: int
    frame: Frame


def placed_covers(seam: Seam) -> Iterator[PlacedCover]:
    plan = seam.box.plan
    for z, way in ((0.0, 1.0), (-plan.depth, -1.0)):
        for cover in seam.covers:
            yield PlacedCover(cover.columns, Frame.along((seam.x, cover.y, z), (0.0, 0.0, way), X))
    for y, way in zip(plan.y, (-1.0, 1.0), strict=True):
        yield PlacedCover(seam.web_columns, Frame.along((seam.x, y, -plan.depth / 2), (0.0, way, 0.0), X))


def cover_holes(pattern: Pattern, columns: int) -> list[Point]:
    return [(way * x, y) for way in (-1, 1) for x in pattern.along for y in pattern.across(columns)]


def seam_cover_part(name: str, box: Box, pattern: Pattern, columns: int) -> Part:
    x, y, t, places = pattern.reach, pattern.width(columns) / 2, cover_thickness(box), cover_holes(pattern, columns)
    profile = Profile(Contour.rectangle(-x, -y, x, y), tuple(Contour.circle(pattern.hole, at) for at in places))

    def drawing() -> Drawing:
        (first, second, *_others), (*_others, inner, outer) = pattern.along, pattern.across(columns)
        top = [
            Holes(pattern.hole, [(*at, t) for at in places], fit="H7"),
            size((-x, -y, t), (x, -y, t), X), size((-x, -y, t), (-x, y, t), Y),
            size((-first, outer, t), (first, outer, t), X), size((first, outer, t), (second, outer, t), X),
            size((pattern.along[-1], inner, t), (pattern.along[-1], outer, t), Y),
        ]  # fmt: skip
        notes = [
            _("The holes are symmetric about both centre lines, at equal pitch on each side."), _REAMING,
            _("Stamp each cover with its place on the box, since it fits no other."),
        ]  # fmt: skip
        return Drawing(View(TOP, top), View(FRONT, size((x, -y, 0), (x, -y, t), Z)), notes=notes)

    return Part(
        name=name, title=_("Cover of a seam"), shape=Extrusion(profile, 0, t), material=box.material, colour=YELLOW,
        stock=_("Plate {thickness:g} mm", thickness=t), flat=lambda: profile, drawing=drawing,
    )  # fmt: skip


def module_title(title: str, number: int, count: int) -> str:
    return _("{title}, module {number} of {count}", title=title, number=number, count=count)


def box_modules(
    name: str,
    title: str,
    box: Box,
    whole: Shape,
    seams: Sequence[Seam],
    lugs: Sequence[PlacedLug],
    extras: Callable[[Span], Extras],
) -> list[Part]:
    """From the least x, all in the coordinates of the `whole`. `extras` describes what lies in a span of x."""

    def drawing(span: Span, own: Sequence[Seam]) -> Drawing:
        front, top, notes = extras(span)
        held = [lug for lug in lugs if span[0] < lug.frame.origin[0] < span[1]]
        notes, tables = [*notes, *_SEAMS * bool(own)], [_hole_table(own, span)] if own else []
        return box_drawing(title, box, held, front, top, notes, span=span, tables=tables)

    if not seams:
        return [box_part(name, title, box, whole, partial(drawing, (-math.inf, math.inf), ()))]
    parts = []
    for number, span in enumerate(pairwise([-_FAR, *(seam.x for seam in seams), _FAR]), 1):
        own = [seam for seam in seams if seam.x in span]
        slab = shapes.box((span[0], -_FAR, -_FAR), (span[1], _FAR, _FAR))
        shape = whole.within(slab).minus(*(hole for seam in own for hole in _holes(seam, span)))
        named = module_title(title, number, len(seams) + 1)
        parts.append(box_part(f"{name}_module_{number}", named, box, shape, partial(drawing, span, own)))
    return parts


def _holes(seam: Seam, span: Span) -> Iterator[Shape]:
    for columns, frame in placed_covers(seam):
        for x, y in cover_holes(seam.pattern, columns):
            if span[0] < seam.x + x < span[1]:
                yield cylinder(seam.pattern.hole, -seam.box.thickness - 1, 1, (x, y)).moved(frame)


def _hole_table(seams: Sequence[Seam], span: Span) -> DataTable:
    rows: list[Sequence[str | float]] = []
    for seam in seams:
        pattern, way = seam.pattern, 1 if seam.x == span[0] else -1
        xs, hole = "; ".join(f"{seam.x + way * x:g}" for x in pattern.along), f"{pattern.hole:g} H7"
        lines = [(_("Top and floor"), "y", cover.y, cover.columns) for cover in seam.covers]
        for face, axis, middle, columns in (*lines, (_("Both sides"), "z", -seam.box.plan.depth / 2, seam.web_columns)):
            first = f"{axis} = {middle + pattern.across(columns)[0]:g}"
            rows.append((face, xs, first, f"{columns - 1} × {pattern.pitch:g}", hole))
    return DataTable(_("Holes of the seams"), rows, (_("Face"), "x", _("From"), _("Pitch"), "Ø"))
