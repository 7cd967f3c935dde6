"""The rails of the grillage, and the beds that are screwed to them. Lengths in mm."""

from collections.abc import Sequence
from typing import NamedTuple

from cadplugin.calc.crane.plates import Box, Pedestal
from cadplugin.calc.crane.saddles import RIDGE, Saddle
from cadplugin.calc.lattice.splice import Splice
from cadplugin.calc.materials import Material
from cadplugin.calc.text import _
from cadplugin.parts.crane.counterweight import ROD, ROD_BORE
from cadplugin.parts.crane.members import BoltedEnd, end_table, pinned_end
from cadplugin.parts.crane.plates import WELDED, WELDING, PlacedLug, box_drawing, box_part, box_shape, ring, size
from cadplugin.parts.drawing import FRONT, TOP, DataTable, Drawing, Holes, View
from cadplugin.parts.part import YELLOW, Part
from cadplugin.parts.sections import bar
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Point, Profile, Shape, cylinder
from cadplugin.parts.shapes.frame import X, Y, Z
from cadplugin.parts.shapes.weldment import Weldment


def _saddle_plate(saddle: Saddle) -> BoltedEnd:
    return BoltedEnd(saddle.outline, saddle.plate, saddle.size.clearance_hole, saddle.places)


def rail_part(saddle: Saddle, splice: Splice, length: float, stations: Sequence[float], steel: Material) -> Part:
    """It runs for a `length` towards -X from its pin on the Y axis, with a saddle at each x of the `stations`."""
    rail, plate, top = saddle.rail, _saddle_plate(saddle), saddle.rail.depth / 2
    pieces = [(bar(rail, length - splice.setback), Frame.along((-length, 0.0, 0.0), X, Y))]
    pieces += pinned_end(splice, Frame.along((0.0, 0.0, 0.0), Y, X), fork=False)
    ridged = plate.shape.plus(plate._replace(size=(saddle.ridge, plate.size[1]), thickness=saddle.height).shape)
    pieces += zip([ridged] * len(stations), (Frame.at(x, 0, top) for x in stations), strict=True)

    def drawing() -> Drawing:
        pin, face = (0.0, 0.0, 0.0), top + saddle.height
        front = [size((-length, 0, 0), pin, X), Holes(splice.hole, [pin], on_surface=False)]
        front.append(size((min(stations), 0, 0), (min(stations), 0, face), Z))
        notes = [
            _("The tube is {rail}; seal its end. The saddles are placed by their middles.", rail=rail.name),
            _("Weld each saddle all round with fillets of {throat:g}.", throat=rail.wall),
            _(
                "Then mill the saddles level, and {height:g} lower beside a ridge {width:g} wide for a bed to rock on.",
                height=RIDGE, width=saddle.ridge,
            ),
            *WELDING,
        ]  # fmt: skip
        single = View(TOP, plate.marks(Frame()), title=_("Saddle, {t:g} thick", t=saddle.height), shape=ridged)
        views = View(FRONT, front), View(TOP, [size((x, 0, face), (0, 0, face), X) for x in stations]), single
        return Drawing(*views, notes=notes, tables=[end_table(splice, fork=False)], tolerance=WELDED)

    return Part(
        name="rail", title=_("Rail"), shape=Weldment(pieces), material=steel, colour=YELLOW,
        stock=f"{rail.name} × {length - splice.setback:.0f}", drawing=drawing,
    )  # fmt: skip


class Pads(NamedTuple):
    """Under a bed, one on each `saddle`, with their middles at `places`. Their holes are tapped to a `depth`."""

    saddle: Saddle
    places: Sequence[Point]
    depth: float

    @property
    def holes(self) -> list[Point]:
        return [(x + u, y + v) for x, y in self.places for u, v in self.saddle.places]


def _on_pads(box: Box, pads: Pads, *others: Shape) -> Shape:
    saddle, (u, v) = pads.saddle, (each / 2 for each in pads.saddle.outline)
    low = -box.plan.depth - saddle.pad
    blocks = (Extrusion(Contour.rectangle(x - u, y - v, x + u, y + v), low, 1 - box.plan.depth) for x, y in pads.places)
    holes = (cylinder(saddle.size.diameter, low - 1, low + pads.depth, place) for place in pads.holes)
    return box_shape(box).plus(*blocks, *others).minus(*holes)


def _pad_note(pads: Pads) -> str:
    saddle, (first, gauge), (second, _gauge) = (
        pads.saddle,
        max(pads.places, key=lambda at: (-at[0], at[1])),
        max(pads.places),
    )
    (length, width), across = saddle.outline, 2 * saddle.places[-1][1]
    return _(
        "Four pads {length:g} × {width:g} × {pad:g} are welded all round under the box, at x = {first:g} and "
        "{second:g}, y = ±{y:g}. Each has two holes {thread} × {depth:g}, {across:g} apart along y.",
        length=length, width=width, pad=saddle.pad, first=first, second=second, y=gauge, thread=saddle.size.thread,
        depth=pads.depth, across=across,
    )  # fmt: skip


def _pedestal(pedestal: Pedestal, box: Box) -> Shape:
    (x, y), wall, under = (each / 2 for each in pedestal.size), pedestal.wall, pedestal.height - pedestal.plate
    outline, holes = Contour.rectangle(-x, -y, x, y), (Contour.circle(pedestal.diameter, at) for at in pedestal.places)
    hollow = Profile(outline, (Contour.rectangle(wall - x, wall - y, x - wall, y - wall),))
    walls = Extrusion(hollow, box.thickness / 2 - box.plan.depth, under)
    return walls.plus(Extrusion(Profile(outline, tuple(holes)), under, pedestal.height))


def bed_part(name: str, title: str, box: Box, pads: Pads, pedestals: Sequence[tuple[float, Pedestal]]) -> Part:
    """Each of the `pedestals` stands at its y."""

    def drawing() -> Drawing:
        rows = [
            (
                round(y, 1), "{:g} × {:g} × {:g}".format(*each.size, each.height), each.plate, each.wall,
                f"{len(each.places)} × M{each.diameter:g}", "{:g} × {:g}".format(*(2 * n for n in each.places[-1])),
            )
            for y, each in pedestals
        ]  # fmt: skip
        table = DataTable(_("Pedestals"), rows, ("y", _("Size"), _("Plate"), _("Wall"), _("Holes"), _("Spacing")))
        walls = _("The walls of a pedestal go down to the floor of the box, and are welded to its plates and webs.")
        return box_drawing(title, box, (), notes=[_pad_note(pads), walls], tables=[table])

    shape = _on_pads(box, pads, *(_pedestal(pedestal, box).moved(Frame.at(y=y)) for y, pedestal in pedestals))
    return box_part(name, title, box, shape, drawing)


def tray_part(title: str, box: Box, pads: Pads, lugs: Sequence[PlacedLug], rods: Sequence[Point], stack: float) -> Part:
    """With `rods` as high as the `stack` of blocks."""

    def drawing() -> Drawing:
        note = _(
            "Two tubes Ø{rod:g} × {wall:g}, {height:g} long, stand on the tray at x = {x:g} and y = ±{y:g}.",
            rod=ROD, wall=(ROD - ROD_BORE) / 2, height=stack, x=rods[1][0], y=rods[1][1],
        )  # fmt: skip
        return box_drawing(title, box, lugs, notes=[_pad_note(pads), note])

    tubes = (ring(ROD_BORE, ROD, -1, stack, place) for place in rods)
    return box_part("tray", title, box, _on_pads(box, pads, *tubes, *(s for lug in lugs for s in lug.shapes)), drawing)
