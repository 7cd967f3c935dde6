"""Stiff legs, legs, feet and axles. Lengths in mm."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from cadplugin.calc.crane.flanges import Flange
from cadplugin.calc.crane.tips import Tip
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.lattice.splice import Splice
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.text import _
from cadplugin.parts.crane.plates import WELDED, WELDING, PlacedLug, lug_table, size
from cadplugin.parts.drawing import (
    FRONT,
    LEFT,
    RIGHT,
    TOP,
    DataTable,
    Detail,
    Diameter,
    Drawing,
    Holes,
    Linear,
    Marks,
    View,
    Weld,
    holes_on_circle,
)
from cadplugin.parts.lattice import pieces
from cadplugin.parts.part import YELLOW, Part
from cadplugin.parts.pins import strength_note
from cadplugin.parts.sections import bar
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Point, Profile, Revolution, Shape, Vector
from cadplugin.parts.shapes.frame import X, Y, Z
from cadplugin.parts.shapes.weldment import Weldment


def pinned_end(splice: Splice, pin: Frame, *, fork: bool) -> list[tuple[Shape, Frame]]:
    """The cap and the lugs on the end of a tube. The `pin` has its Z along it, and its X out of the tube."""
    cap = pin @ Frame.along((-splice.setback, 0.0, 0.0), X, Y)
    offsets = [way * (splice.gap + splice.cheek) / 2 for way in (-1, 1)] if fork else [0.0]
    lug = pieces.lug(splice, splice.cheek if fork else splice.tongue)
    return [(pieces.cap(splice), cap), *((lug, pin @ Frame.at(z=offset)) for offset in offsets)]


def end_table(splice: Splice, *, fork: bool) -> DataTable:
    rows: list[tuple[str, str | float]] = [
        (_("Cap"), f"{splice.side:g} × {splice.side:g} × {splice.cap:g}"),
        (_("Plates"), f"2 × {splice.cheek:g}" if fork else f"1 × {splice.tongue:g}"),
        *([(_("Gap"), splice.gap)] if fork else []),
        (_("Radius of the lugs"), splice.radius),
        (_("From the cap to the pin"), splice.reach),
        (_("Hole"), splice.hole),
    ]
    return DataTable(_("Pinned joint"), rows)


def stiff_leg_part(
    name: str,
    title: str,
    section: Section,
    length: float,
    ends: tuple[Splice | Flange, Splice | Flange],
    steel: Material,
) -> Part:
    """A stiff leg or a module of one. Its `ends`, at z = 0 and `length`, are pins along Y or the faces of flanges."""
    backs = [end.setback if isinstance(end, Splice) else end.thickness for end in ends]
    outwards = Frame.along((0.0, 0.0, 0.0), Y, (0.0, 0.0, -1.0)), Frame.along((0.0, 0.0, length), Y, Z)
    pieces = [(bar(section, length - sum(backs)), Frame.at(z=backs[0]))]
    for end, frame, z in zip(ends, outwards, (0.0, length - backs[1]), strict=True):
        pieces += pinned_end(end, frame, fork=True) if isinstance(end, Splice) else [(_disc(end), Frame.at(z=z))]

    def drawing() -> Drawing:
        (first, second), views, tables = ends, [], []
        marks: list[Marks] = [size((0, 0, 0), (0, 0, length), Z)]
        notes = [_("Both pins are parallel.")] if isinstance(second, Splice) else []
        if isinstance(first, Splice):
            hole, back = Holes(first.hole, [(0, -first.grip / 2, 0)]), (first.side / 2, 0, backs[0])
            marks.append(Detail((0, 0, 0.3 * first.side), first.side, hole, size((0, 0, 0), back, Z)))
            marks.append(Weld((section.depth / 2, 0, backs[0]), section.wall, all_round=True))
            tables.append(end_table(first, fork=True))
        if isinstance(second, Flange):
            holes = holes_on_circle(second.count, second.size.clearance_hole, second.circle, second.thickness)
            title = _("Flange, {t:g} thick", t=second.thickness)
            views.append(View(TOP, holes, Diameter(second.outside), title=title, shape=_disc(second)))
            notes.append(_("Butt weld the tube to a flange with full penetration, and face that square to it."))
            notes.append(_("Two holes of every flange lie in one plane with the axes of the tube and of the pins."))
        main = View(FRONT, marks, up=LEFT)
        return Drawing(main, *views, notes=[*notes, *WELDING], tables=tables, tolerance=WELDED)

    return Part(
        name=name, title=title, shape=Weldment(pieces), material=steel, colour=YELLOW,
        stock=f"{section.name} × {length - sum(backs):.0f}", drawing=drawing,
    )  # fmt: skip


def _disc(flange: Flange) -> Shape:
    holes = tuple(Contour.circle(flange.size.clearance_hole, place) for place in flange.places)
    return Extrusion(Profile(Contour.circle(flange.outside), holes), 0, flange.thickness)


class BoltedEnd(NamedTuple):
    """A rectangular plate about the origin, from z = 0, with holes at `places`."""

    size: Point
    thickness: float
    hole: float
    places: Sequence[Point]

    @property
    def shape(self) -> Shape:
        (x, y), holes = (each / 2 for each in self.size), (Contour.circle(self.hole, place) for place in self.places)
        return Extrusion(Profile(Contour.rectangle(-x, -y, x, y), tuple(holes)), 0, self.thickness)

    def marks(self, frame: Frame) -> Marks:
        """For a view along its Z."""
        (x, y), across, up = (each / 2 for each in self.size), frame.direction(X), frame.direction(Y)

        def between(start: Point, end: Point, along: Vector) -> Marks:
            return size(frame.point((*start, 0)), frame.point((*end, 0)), along)

        marks = [between((-x, -y), (x, -y), across), between((-x, -y), (-x, y), up)]
        if self.places:
            columns, rows = (sorted({place[axis] for place in self.places if place[axis] > 0}) for axis in (0, 1))
            marks.append(Holes(self.hole, [frame.point((*place, 0)) for place in self.places], on_surface=False))
            marks += [between((-column, rows[-1]), (column, rows[-1]), across) for column in columns]
            outer = max(columns, default=0.0)
            marks += [between((outer, -row), (outer, row), up) for row in rows]
        return marks


def beam_axis(section: Section, x: float = 0.0) -> Frame:
    """Where a `bar` lies along X from `x`, with its top flange level at z = 0."""
    return Frame.along((x, 0.0, -section.depth / 2), X, Y)


def _tip_plates(tip: Tip, section: Section, pins: float, root: float) -> list[Shape]:
    """The thicker web and the stiffeners, between the middles of the flanges of a beam from x = `root` to `pins`."""
    (first, second), t, side = (pins + x for x in tip.stiffeners), tip.plate, section.width / 2 - 5

    def plate(start: float, end: float, half: float) -> Shape:
        xs, middle = sorted({start, min(max(pins, start), end), end}), section.flange / 2
        floor = [(x, middle - section.at(min((x - root) / (pins - root), 1.0)).depth) for x in xs]
        outline = Contour.polygon([*floor, (end, -middle), (start, -middle)])
        return Extrusion(outline, -half, half).moved(Frame.along((0.0, 0.0, 0.0), (0.0, -1.0, 0.0), X))

    web = [plate(first + 1, pins + tip.end, t / 2)] if t > section.wall else []
    return [plate(first, first + t, side), plate(second - t, second, side), *web]


def leg_part(
    name: str,
    title: str,
    section: Section,
    length: float,
    plates: Sequence[BoltedEnd],
    lugs: Sequence[PlacedLug],
    stiffened: Tip,
    steel: Material,
) -> Part:
    """A leg or a module of one, along X from the face of its first end plate, with its top flange level at z = 0.

    At `length` is the face of a second plate, or else the pins of its `lugs` on a `stiffened` tip.
    """
    tip, t, web = section.at(1), plates[0].thickness, section.wall
    ends = list(zip(plates, (beam_axis(section), beam_axis(tip, length - t)), strict=False))
    pieces = [plate.shape.moved(frame) for plate, frame in ends]
    beam, end = bar(section, length - len(plates) * t).moved(beam_axis(section, t)), length
    if lugs:
        end += stiffened.end
        pieces += [bar(tip, end - length).moved(beam_axis(tip, length)), *_tip_plates(stiffened, section, length, t)]
    shape = beam.plus(*pieces, *(shape for each in lugs for shape in each.shapes))

    def drawing() -> Drawing:
        last = end if lugs else length - t
        front = [
            size((0, 0, 0), lugs[0].frame.origin, X) if lugs else None, size((0, 0, 0), (end, 0, 0), X),
            size((0, 0, 0), (t, 0, 0), X), size((last, 0, 0), (end, 0, 0), X),
            size((last, 0, 0), (last, 0, -tip.depth), Z), size((t, 0, 0), (t, 0, -section.depth), Z),
        ]  # fmt: skip
        notes = [
            _("Cut the web of {beam} to the taper, and weld it again with full penetration.", beam=rolled)
            if section.radius
            else _(
                "Flanges {width:g} × {flange:g} and a web {web:g} thick, with fillets of {throat:g} on both sides.",
                width=section.width, flange=section.flange, web=web, throat=round_up(0.55 * web),
            ),
            _("An end plate is centred on the beam where they meet."),
        ]  # fmt: skip
        if lugs:
            first, second = (round(length + x, 1) for x in stiffened.stiffeners)
            note = _(
                "From x = {start:g} on, the web is {plate:g} thick. Two pairs of stiffeners of that plate have their "
                "outer faces there and at x = {end:g}.",
                start=first, end=second, plate=max(stiffened.plate, web),
            )  # fmt: skip
            notes.append(note)
            notes.append(_("Coordinates start on the face of the end plate, level with the top flange."))
        faces = (
            View(LEFT, plate.marks(frame), title=named, shape=plate.shape.moved(frame))
            for (plate, frame), named in zip(
                ends, (_("End plate at the root"), _("End plate at the far end")), strict=False
            )
        )
        tables = [lug_table(lugs)] if lugs else []
        return Drawing(View(FRONT, front), View(TOP), *faces, notes=[*notes, *WELDING], tables=tables, tolerance=WELDED)

    rolled = section.name.partition(" to ")[0]
    stock = f"{section.name} × {end - len(plates) * t:.0f}"
    return Part(name=name, title=title, shape=shape, material=steel, colour=YELLOW, stock=stock, drawing=drawing)


def foot_part(
    name: str, title: str, section: Section, splice: Splice, height: float, plate: BoltedEnd, steel: Material
) -> Part:
    """A base plate, a tube and a fork whose pin is along Y at `height`."""
    pin, half, t = Frame.along((0.0, 0.0, height), Y, Z), plate.size[0] / 2, plate.thickness
    tube = bar(section, height - splice.setback - t)

    def drawing() -> Drawing:
        front = [
            size((half, 0, 0), pin.origin, Z),
            size((-half, -half, 0), (-half, -half, t), Z),
            Holes(splice.hole, [(0, -splice.grip / 2, height)]),
            Weld((section.depth / 2, 0, t), section.wall, all_round=True),
        ]
        views = View(FRONT, front), View(TOP, plate.marks(Frame.at(z=t))), View(RIGHT)
        return Drawing(*views, notes=WELDING, tables=[end_table(splice, fork=True)], tolerance=WELDED)

    shape = Weldment([(plate.shape, Frame()), (tube, Frame.at(z=t)), *pinned_end(splice, pin, fork=True)])
    return Part(name=name, title=title, shape=shape, material=steel, colour=YELLOW, stock=section.name, drawing=drawing)


def axle_part(name: str, bore: float, lengths: Sequence[float], journal: float, steel: Material) -> Part:
    """It stands on the end that goes into the drum's hub. The `lengths` are of that, a collar, a neck and a journal."""
    rim = max(bore, journal + 10) / 2 + 10
    radii, (hub, collar, neck, top) = (bore / 2, rim, journal / 2 + 5, journal / 2), accumulate(lengths)
    (r, _rim, n, j), heights = radii, (2, hub, collar, neck, top - 2)
    steps = [(radius, z) for radius, ends in zip(radii, pairwise(heights), strict=True) for z in ends]
    section: list[Point] = [(0, 0), (r - 2, 0), *steps, (j - 2, top), (0, top)]

    def drawing() -> Drawing:
        sizes = [
            Diameter(bore, at=hub / 2, fit="r6"),
            Diameter(2 * rim, at=(hub + collar) / 2),
            Diameter(2 * n, at=neck),
            Diameter(journal, at=(neck + top) / 2, fit="h7"),
            *(
                Linear((r - 2, 0, 0), (x, 0, z), along=Z)
                for x, z in ((rim, hub), (rim, collar), (n, neck), (j - 2, top))
            ),
        ]
        notes = [_("Undercut the shoulders to DIN 509, form F. Chamfers 2 × 45°."), strength_note(steel)]
        return Drawing(View(FRONT, sizes, up=LEFT), notes=notes, finish=1.6)

    return Part(
        name=name, title=_("Axle of the drum"), shape=Revolution(Contour.polygon(section)), material=steel,
        sectioned=False, stock=f"Ø{round_up(2 * rim + 2, 5):g} × {round_up(top + 4):g}", drawing=drawing,
    )  # fmt: skip
