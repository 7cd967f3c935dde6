"""The parts above a clutch's springs: studs, retainer, carrier, ring nuts and collar. Each stands on z = 0."""

import math

from cadplugin.calc.friction.clutch import Clutch, RingNut
from cadplugin.calc.materials import structural_material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.text import _
from cadplugin.parts.drawing import FRONT, LEFT, TOP, Diameter, Drawing, Finish, Leader, Linear, View, holes_on_circle
from cadplugin.parts.friction.turned import annulus, circles, ends, height, lathe_view, on_circle, turned
from cadplugin.parts.part import BRONZE, DARK_GREY, IVORY, Part
from cadplugin.parts.pins import ring_part
from cadplugin.parts.shapes import Extrusion, Frame, box, cylinder
from cadplugin.parts.shapes.frame import X, Y, Z

COVER_SCREWS, FIRST_COVER_SCREW = 4, math.pi / 4
_STUD_PLAY = 0.5


def stud_shoulder(clutch: Clutch) -> float:
    """The height in the engaged clutch at which a stud's body ends: under the carrier, or a little above it."""
    if clutch.by_springs:
        return clutch.carrier_bottom
    least = clutch.carrier_bottom + clutch.retainer_thickness + clutch.slack
    return clutch.spring_seat + round_up(least - clutch.spring_seat, 0.1)


def stud(name: str, clutch: Clutch) -> Part:
    """It is screwed into the pressure plate, guides a spring, and lets the carrier draw the plate back."""
    springs, thread, foot = clutch.springs, clutch.springs.screw, clutch.springs.thread_depth
    shoulder = foot + stud_shoulder(clutch) - clutch.spring_seat
    top = shoulder + springs.nut_stack + (clutch.retainer_thickness if clutch.by_springs else 0)
    thin, thick = thread.diameter, springs.stud
    side = [(thin, 0), (thin, foot), (thick, foot), (thick, shoulder), (thin, shoulder), (thin, top)]

    def drawing() -> Drawing:
        lengths = [height(side[0], side[2]), height(side[2], side[3], 0.05), height(side[0], side[5])]
        threads = [Leader((thin / 2, 0, z), thread.thread) for z in (foot / 2, (shoulder + top) / 2)]
        return Drawing(View(FRONT, Diameter(thick, at=(foot + shoulder) / 2), lengths, threads, up=LEFT), finish=3.2)

    frames = {"seat": Frame.at(z=foot), "shoulder": Frame.at(z=shoulder)}
    shape = turned((0, 0), *side, (0, top))
    return Part(
        name=name, title=_("Spring stud"), shape=shape, material=clutch.material, frames=frames, drawing=drawing
    )


def retainer(name: str, clutch: Clutch) -> Part:
    """The plate that the adjusting nut holds against the springs."""
    springs, thickness, bore = clutch.springs, clutch.retainer_thickness, clutch.adjusting_nut.diameter + 0.3
    holes = springs.count, springs.stud + _STUD_PLAY, springs.circle, 0.0
    return _drilled_ring(name, _("Spring retainer"), clutch, (springs.outside, bore, thickness), holes)


def _drilled_ring(
    name: str, title: str, clutch: Clutch, sizes: tuple[float, float, float], holes: tuple[int, float, float, float]
) -> Part:
    """`sizes` are its outside, bore and thickness; `holes` their number, diameter, circle and first angle."""
    (outer, bore, thickness), (count, hole, circle, first) = sizes, holes
    profile = annulus(outer, bore, circles(hole, on_circle(count, circle, first)))

    def drawing() -> Drawing:
        section = lathe_view(Diameter(outer), Diameter(bore), height((outer, 0), (outer, thickness)))
        return Drawing(section, View(TOP, holes_on_circle(count, hole, circle, thickness, first)))

    return Part(
        name=name,
        title=title,
        shape=Extrusion(profile, 0, thickness),
        material=clutch.material,
        frames=ends(thickness),
        flat=lambda: profile,
        drawing=drawing,
    )


def carrier(name: str, clutch: Clutch) -> Part:
    """The flanged sleeve that slides on the hub and carries the release bearing."""
    springs, bearing, flange = clutch.springs, clutch.release.bearing, clutch.retainer_thickness
    bore = clutch.output.boss + 2 * clutch.release.bush
    outer, shoulder = springs.outside, bearing.bore + 2 * bearing.shoulder_height
    seat, top = clutch.bearing_seat, clutch.carrier_length
    hole = springs.screw.clearance_hole if clutch.by_springs else springs.stud + _STUD_PLAY
    side = [
        (outer, 0),
        (outer, flange),
        (shoulder, flange),
        (shoulder, seat),
        (bearing.bore, seat),
        (bearing.bore, top),
    ]
    holes = (cylinder(hole, -1, flange + 1, centre) for centre in on_circle(springs.count, springs.circle))

    def drawing() -> Drawing:
        nut = RingNut(bearing.bore)
        thread = _("{thread}, {length} long", thread=nut.thread, length=f"{nut.height + 2:g}")
        section = lathe_view(
            Diameter(outer),
            Diameter(bore, fit="H7" if clutch.release.bush else "H8"),
            Diameter(shoulder, at=seat),
            Diameter(bearing.bore, at=seat + bearing.width / 2, fit="k6"),
            [height(side[0], side[corner]) for corner in (1, 3, 5)],
            Leader((-bearing.bore / 2, 0, top - 2), thread),
            Finish((bore / 2, 0, top / 2), 0.8),
        )
        return Drawing(section, View(TOP, holes_on_circle(springs.count, hole, springs.circle, flange)), finish=3.2)

    return Part(
        name=name,
        title=_("Bearing carrier"),
        shape=turned((bore, 0), *side, (bore, top)).minus(*holes),
        material=clutch.material,
        colour=IVORY,
        frames={"start": Frame(), "bearing": Frame.at(z=seat)},
        drawing=drawing,
    )


def bush(name: str, clutch: Clutch) -> Part:
    """It is pressed into the carrier, and slides on the hub."""
    bore, bronze = clutch.output.boss, structural_material("CuSn12")
    return ring_part(
        name, _("Sliding bush"), bore, bore + 2 * clutch.release.bush, clutch.carrier_length, bronze,
        fits=("H8", "r6"), colour=BRONZE, notes=(_("Press it into the carrier, and then finish the bore."),),
    )  # fmt: skip


def ring_nut(name: str, title: str, clutch: Clutch, nut: RingNut) -> Part:
    """With four slots for a hook spanner."""
    half, floor = round_up(nut.diameter / 30 + 1, 0.5), nut.outside / 2 - round_up(nut.diameter / 50 + 1, 0.5)
    slot = box((floor, -half, -1), (nut.outside, half, nut.height + 1))
    slots = (slot.moved(Frame.turn(index * math.pi / 2)) for index in range(4))

    def drawing() -> Drawing:
        z = nut.height
        plan = View(
            TOP,
            Diameter(nut.outside, at=z, on_surface=False),
            Linear((floor, -half, z), (floor, half, z), prefix="4× "),
            Linear((-half, -floor, z), (-half, floor, z), along=Y),
        )
        thread = Leader((-nut.diameter / 2, 0, z / 2), nut.thread)
        return Drawing(plan, lathe_view(height((2 * floor, 0), (2 * floor, z)), thread), finish=3.2)

    return Part(
        name=name,
        title=title,
        shape=Extrusion(annulus(nut.outside, nut.diameter), 0, nut.height).minus(*slots),
        material=clutch.material,
        colour=DARK_GREY,
        frames=ends(nut.height),
        drawing=drawing,
    )


def cover_circle(clutch: Clutch) -> float:
    return clutch.release.bearing.outside + clutch.release.wall


def cover_screw_length(clutch: Clutch) -> float:
    release = clutch.release
    return round_up(release.cover_thickness + 1.25 * release.cover_screw.diameter, 2)


def collar(name: str, clutch: Clutch) -> Part:
    """The release bearing's housing, lip down. The pins stand out from `pin_1` and `pin_2`, along ±X."""
    release, bearing = clutch.release, clutch.release.bearing
    top, pin, reach, thread = release.height, release.pin, release.fork_width / 2, release.cover_screw
    lip, opening = top - bearing.width, bearing.outside - 2 * bearing.shoulder_height
    bosses = box((-reach, -pin, 0), (reach, pin, top))
    cavity = turned(
        (0, -1), (opening, -1), (opening, lip), (bearing.outside, lip), (bearing.outside, top + 1), (0, top + 1)
    )
    pins = {f"pin_{n}": Frame.along((side * reach, 0, top / 2), (side, 0, 0)) for n, side in ((1, 1), (2, -1))}
    depth = cover_screw_length(clutch) - release.cover_thickness + 1
    centres = on_circle(COVER_SCREWS, cover_circle(clutch), FIRST_COVER_SCREW)
    tools = [cylinder(thread.diameter, top - depth, top + 1, centre) for centre in centres]
    tools += [cylinder(pin, -1.5 * pin, 1).moved(frame) for frame in pins.values()]

    def drawing() -> Drawing:
        section = lathe_view(
            Diameter(bearing.outside, at=top, fit="H7"),
            Diameter(opening),
            height((opening, 0), (opening, lip)),
            height((2 * reach, 0), (2 * reach, top)),
            Diameter(pin, at=(reach, 0, top / 2), axis=X, fit="H7", prefix="2× "),
            Linear((-reach, 0, 0), (-reach, 0, top / 2), along=Z, on_surface=False),
            Linear((-reach, 0, (top + pin) / 2), (1.5 * pin - reach, 0, (top + pin) / 2)),
        )
        deep = _("{depth} deep", depth=f"{depth:g}")
        plan = View(
            TOP,
            Diameter(release.outside, at=top, on_surface=False),
            Linear((-reach, pin, top), (reach, pin, top)),
            Linear((reach, -pin, top), (reach, pin, top)),
            holes_on_circle(
                COVER_SCREWS,
                thread.diameter,
                cover_circle(clutch),
                top,
                FIRST_COVER_SCREW,
                thread=thread.thread,
                suffix=deep,
            ),
        )
        return Drawing(section, plan, finish=3.2)

    return Part(
        name=name,
        title=_("Release collar"),
        shape=cylinder(release.outside, 0, top).plus(bosses).minus(cavity, *tools),
        material=clutch.material,
        colour=BRONZE,
        frames={
            "bearing": Frame.at(z=top - bearing.width / 2),
            "cover": Frame.at(z=top),
            "fork": Frame.at(z=top / 2),
            **pins,
        },
        drawing=drawing,
    )


def cover(name: str, clutch: Clutch) -> Part:
    """It holds the bearing in the collar."""
    release = clutch.release
    sizes = release.outside, release.bearing.outside - 2 * release.bearing.shoulder_height, release.cover_thickness
    holes = COVER_SCREWS, release.cover_screw.clearance_hole, cover_circle(clutch), FIRST_COVER_SCREW
    return _drilled_ring(name, _("Bearing cover"), clutch, sizes, holes)
