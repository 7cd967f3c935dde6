"""The hexagonal bar, the sleeve and its housing, and the two forms of a drum's shaft that ends in that hexagon."""

import math
from dataclasses import replace

from cadplugin.calc.fasteners import Screw
from cadplugin.calc.numerics import round_up
from cadplugin.calc.ropes.drum import Drum
from cadplugin.calc.shafts.geometry import Shaft, end_chamfer
from cadplugin.calc.text import _
from cadplugin.calc.vehicle_winch.coupling import GAP, STAND_FLANGE, Sleeve, SleeveHousing
from cadplugin.calc.vehicle_winch.housings import REGISTER
from cadplugin.parts.bores import bore_contour
from cadplugin.parts.drawing import (
    BOTTOM,
    FRONT,
    LEFT,
    RIGHT,
    TOP,
    Diameter,
    Drawing,
    Finish,
    Holes,
    Linear,
    Marks,
    Section,
    View,
)
from cadplugin.parts.friction.turned import ends, height, lathe_view, turned
from cadplugin.parts.gears.drawing import bore_marks
from cadplugin.parts.part import GREEN, RED, Part
from cadplugin.parts.pins import strength_note
from cadplugin.parts.planetary.housing import on_circle as on_housing
from cadplugin.parts.ropes.drum import Fitting, anchor_tools, drum_part, winding_frames, with_barrel
from cadplugin.parts.ropes.drum_drawing import ROUNDED_EDGES, anchor_marks, groove_marks, winding_table
from cadplugin.parts.shafts.drawing import shaft_drawing
from cadplugin.parts.shafts.shaft import revolved, shaft_corners
from cadplugin.parts.shapes import Contour, Extrusion, Frame, Profile, Shape, cylinder
from cadplugin.parts.shapes.frame import X, Z
from cadplugin.parts.vehicle_winch.housings import bar_stock, flanged_drawing, gear_end, gear_end_sizes, stand_holes


def _flats(sleeve: Sleeve, z: float) -> Linear:
    radius = sleeve.joint.bore.diameter / 2
    return Linear((-radius, 0, z), (radius, 0, z), along=X, fit="f8", suffix=_("across flats"))


def bar_part(name: str, sleeve: Sleeve, length: float) -> Part:
    """The hexagon is `length` long, and the pilot follows it."""
    bore, end = sleeve.joint.bore, length + GAP + sleeve.pilot

    def drawing() -> Drawing:
        edge, pilot = (bore.diameter, 0.0), (sleeve.pilot, end)
        side = lathe_view(
            Diameter(sleeve.pilot, at=end, fit="f7"), height(edge, (edge[0], length)), height(edge, pilot)
        )
        return Drawing(side, View(BOTTOM, _flats(sleeve, 0)), notes=[strength_note(sleeve.material)], finish=1.6)

    return Part(
        name=name,
        title=_("Hexagonal bar"),
        shape=Extrusion(bore_contour(bore), 0, length).plus(cylinder(sleeve.pilot, length - 1, end)),
        material=sleeve.material,
        stock=bar_stock(bore.reach, round_up(end)),
        frames=ends(end),
        drawing=drawing,
        sectioned=False,
    )


def sleeve_part(name: str, sleeve: Sleeve, screw: Screw) -> Part:
    """The frame `screw` is where the point of its screw meets the bar."""
    joint, length = sleeve.joint, sleeve.length
    rim, z = joint.outside / 2, joint.length / 2
    tube = Extrusion(Profile(Contour.circle(joint.outside), (bore_contour(joint.bore),)), 0, length)

    def drawing() -> Drawing:
        hole = Holes(screw.tap_drill, [(rim, 0, z)], thread=screw.thread, on_surface=False)
        sizes = Linear((rim, 0, 0), (rim, 0, length)), Linear((rim, 0, 0), (rim, 0, z), on_surface=False)
        views = lathe_view(Diameter(joint.outside), sizes), View(TOP, bore_marks(joint.bore, length, "H9"))
        notes = [
            _("Chamfer the mouth of the hexagon by 1 mm, so that it finds the shaft."),
            strength_note(sleeve.material),
        ]
        return Drawing(*views, View(RIGHT, hole, up=FRONT), notes=notes, finish=3.2)

    return Part(
        name=name,
        title=_("Sliding sleeve"),
        shape=tube.minus(cylinder(screw.tap_drill, 0, rim + 1).moved(Frame.along((0, 0, z), X))),
        material=sleeve.material,
        colour=RED,
        stock=bar_stock(joint.outside, length),
        frames={"screw": Frame.along((joint.bore.diameter / 2, 0, z), X)},
        drawing=drawing,
    )


def sleeve_housing_part(name: str, housing: SleeveHousing, window: float) -> Part:
    """The windows are `window` from the frame `gearbox`, on the face that touches the reducer."""
    gears, tube, rim, bore = housing.housing, housing.outside, housing.rim, housing.bore
    face, first, middle = REGISTER + housing.length, REGISTER + housing.gear_flange, REGISTER + window
    second, end = face - STAND_FLANGE, face + REGISTER
    near = gear_end(housing, bore)
    far = [(housing.flange, second), (housing.flange, face), (housing.spigot, face), (housing.spigot, end)]
    neck = [(housing.neck, end), (housing.neck, second), (bore, second)]
    studs, (holes, over) = on_housing(gears, gears.mounting_angles, REGISTER), stand_holes(housing, face)
    tools = [cylinder(gears.screw.clearance_hole, 1, first + 1, (x, y)) for x, y, _z in studs]
    tools += [*holes, cylinder(housing.window, -tube, tube).moved(Frame.along((0, 0, middle), X))]

    def drawing() -> Drawing:
        diameters, lengths = gear_end_sizes(near)
        diameters += [Diameter(housing.neck, at=end), Diameter(housing.spigot, at=end, fit="h6")]
        diameters += [Diameter(housing.flange, at=face), Diameter(tube, at=second)]
        lengths += [height(near[3], far[1]), height(far[0], far[1]), height(far[1], far[3])]
        under = Holes(gears.screw.clearance_hole, studs, circle=(0, 0, REGISTER))
        windows = _(
            "Bore the two windows Ø{size:g} right through, {place:g} from the left end.",
            size=housing.window,
            place=middle,
        )
        return flanged_drawing(lathe_view(diameters, lengths), under, over, windows)

    return Part(
        name=name,
        title=_("Output housing"),
        shape=turned(*near, (tube, first), (tube, second), *far, *neck).minus(*tools),
        material=housing.material,
        colour=GREEN,
        stock=bar_stock(max(housing.flange, rim), round_up(end)),
        frames={"gearbox": Frame.at(z=REGISTER)},
        drawing=drawing,
    )


def _hexagon_tools(shaft: Shaft, sleeve: Sleeve) -> list[Shape]:
    """They mill the hexagon on an end that lies on z = 0, and bore it for the pilot."""
    ring = Profile(Contour.circle(shaft.steps[0].diameter + 4), (bore_contour(sleeve.joint.bore),))
    return [Extrusion(ring, -1, sleeve.joint.length + 1), cylinder(sleeve.pilot, -1, sleeve.pilot + 2)]


def _hexagon_note(sleeve: Sleeve) -> str:
    return _(
        "Mill the hexagon {length:g} long. Bore its end Ø{pilot:g} H8, {depth:g} deep.",
        length=sleeve.joint.length + 1,
        pilot=sleeve.pilot,
        depth=sleeve.pilot + 2,
    )


def with_hexagon(part: Part, shaft: Shaft, sleeve: Sleeve) -> Part:
    """The part of a shaft whose first seat is the sleeve's."""

    def drawing() -> Drawing:
        sheet, z = shaft_drawing(replace(shaft, seats=shaft.seats[1:])), sleeve.joint.length - 1
        section = Section(TOP, _flats(sleeve, z), through=(0, 0, z), beyond=False, title=_("Hexagon"))
        notes = [*sheet.notes, _hexagon_note(sleeve), strength_note(part.material)]
        return Drawing(*sheet.views, section, notes=notes, tables=sheet.tables, finish=sheet.finish)

    return replace(part, shape=part.shape.minus(*_hexagon_tools(shaft, sleeve)), drawing=drawing)


def solid_drum_part(name: str, drum: Drum, shaft: Shaft, sleeve: Sleeve) -> Part:
    """Drum and shaft in one piece. It stands on the shaft's last end, which is `drum.barrel_start` from the winding."""
    length, t, rim = drum.winding.length, drum.flange_thickness, drum.flange_diameter / 2
    top, root = shaft.end - drum.barrel_start, drum.winding.root_diameter / 2
    corners = [(radius, top - z, rounding) for radius, z, rounding in shaft_corners(shaft)]
    inside = [index for index, corner in enumerate(corners) if corner[0] > root - 1e-6]
    for index, face in ((inside[0] - 1, length + t), (inside[-1] + 1, -t)):  # the shaft's steps are in whole mm
        corners[index] = corners[index][0], face, corners[index][2]
    driven = [*corners[: inside[0]], (rim, length + t, 0.0), (rim, length, 0.0), (0.0, length, 0.0)]
    anchored = [(0.0, 0.0, 0.0), (rim, 0.0, 0.0), (rim, -t, 0.0), *corners[inside[-1] + 1 :]]
    tip = Frame.at(z=top - shaft.start) @ Frame.turn(math.pi, X)
    first = revolved(anchored[::-1]).minus(*anchor_tools(drum, winding_frames(drum)[0][1]))
    second = revolved(driven[::-1]).minus(*(tool.moved(tip) for tool in _hexagon_tools(shaft, sleeve)))
    return replace(
        drum_part(name, drum),
        shape=with_barrel(drum, (Fitting(first), Fitting(second))),
        catalogue_mass=None,
        stock=bar_stock(drum.flange_diameter, round_up(shaft.length)),
        frames={"winding": Frame.at(z=drum.barrel_start), "middle": Frame.at(z=drum.barrel_start + length / 2)},
        drawing=lambda: _solid_drawing(drum, shaft, sleeve),
    )


def _solid_drawing(drum: Drum, shaft: Shaft, sleeve: Sleeve) -> Drawing:
    winding, t, rim, start = drum.winding, drum.flange_thickness, drum.flange_diameter / 2, drum.barrel_start
    end, whole, journal = start + winding.length, shaft.length, shaft.steps[0].diameter
    tips = (journal / 4, 0.0, 0.0), (journal / 4, 0.0, whole)
    marks: list[Marks] = [
        Linear((-rim, 0, start), (-rim, 0, end)),
        Linear((-rim, 0, end), (-rim, 0, end + t), prefix="2× "),
        Linear((-journal / 4, 0, 0), (-rim, 0, start - t), along=Z),
        Linear(*tips, side=X),
        Diameter(drum.flange_diameter, at=end + t),
        Diameter(winding.barrel_diameter, at=end),
    ]
    for seat, step, face, tip in zip(
        shaft.supports, (shaft.steps[1], shaft.steps[-2]), ("end", "start"), tips[::-1], strict=True
    ):
        z, shoulder = shaft.end - seat.middle, shaft.end - getattr(seat, face)
        marks += [Diameter(journal, at=z, fit=seat.fit), Finish((-journal / 2, 0, z), 0.8)]
        marks += [Diameter(step.diameter, at=shoulder), Linear(tip, (step.diameter / 2, 0, shoulder), along=Z, side=X)]
    fillets = ", ".join(f"R{each.radius:g}" for each in (*shaft.shoulders[:-3:-1], *shaft.shoulders[1::-1]))
    notes = [
        _("Rough it out, harden and temper it, and then turn it between centres."),
        _(
            "Fillets of the shaft from the left: {fillets}. Chamfer its ends by {chamfer:g}.",
            fillets=fillets,
            chamfer=end_chamfer(journal),
        ),
        _hexagon_note(sleeve),
        ROUNDED_EDGES,
        strength_note(drum.material),
    ]
    views = Section(FRONT, marks, groove_marks(drum), up=LEFT), View(BOTTOM, anchor_marks(drum))
    return Drawing(*views, View(TOP, _flats(sleeve, whole - 5)), notes=notes, tables=[winding_table(drum)], finish=3.2)
