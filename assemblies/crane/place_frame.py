"""The steelwork of a crane as placed parts. What slews is placed at zero slew."""

import math
from collections.abc import Sequence
from dataclasses import replace

from cadplugin.assemblies.assembly import Instance, Joint, mated, numbered
from cadplugin.assemblies.bolts import Bolts, bolt_instances
from cadplugin.assemblies.crane.fittings import THRUST_WASHER, EndPlate, Welded
from cadplugin.assemblies.crane.joints import pins, placed_lugs, screws, tapped
from cadplugin.assemblies.crane.layout import BUSH, LEGS, PAD, SEAT
from cadplugin.assemblies.crane.masses import LEG_TITLES
from cadplugin.assemblies.crane.pose import SLEW, Pose, carried
from cadplugin.assemblies.crane.seats import DOWN, at
from cadplugin.assemblies.crane.sizing import Crane
from cadplugin.assemblies.crane.slewing import PINION_STEEL, RING_STEEL, unit_flange
from cadplugin.assemblies.lattice.instances import lattice_instances
from cadplugin.calc.bolts import on_circle
from cadplugin.calc.crane.ring import STEP
from cadplugin.calc.crane.seams import Pattern, cover_thickness
from cadplugin.calc.drives.motors import Motor
from cadplugin.calc.gears.materials import gear_material
from cadplugin.calc.materials import Material, structural_material
from cadplugin.calc.text import _
from cadplugin.parts.crane.bought import FLANGE, pinion_part, ring_parts, slewing_unit_part, spigot
from cadplugin.parts.crane.members import BoltedEnd, beam_axis, foot_part, leg_part, stiff_leg_part
from cadplugin.parts.crane.modules import cover_holes, module_title, placed_covers, seam_cover_part
from cadplugin.parts.crane.weldments import (
    boom_head_part,
    carrier_parts,
    collar_part,
    cover_part,
    deck_parts,
    mast_head_part,
)
from cadplugin.parts.drives.bought import motor_part
from cadplugin.parts.part import BRONZE, Part
from cadplugin.parts.pins import ring_part
from cadplugin.parts.shapes import Frame
from cadplugin.parts.shapes.frame import X

BASE, DECK, MAST, BOOM, STAYS = _("Base"), _("Deck and slewing gear"), _("Mast"), _("Boom"), _("Stiff legs and swivel")
_PLAY = 0.5  # of the collar between its thrust washers
_EMBEDDED = 10  # diameters of an anchor that are shown


def _bolted_end(plate: EndPlate) -> BoltedEnd:
    return BoltedEnd(plate.size, plate.thickness, plate.bolts.size.clearance_hole, plate.places)


def brake_motor(name: str, motor: Motor, brake: float, *, flange: bool = False) -> Part:
    part = motor_part(name, motor, flange=flange)
    return replace(part, title=_("Motor with a spring-applied brake"), designation=f"{part.designation}, {brake:g} N·m")


def base_instances(crane: Crane) -> list[Instance]:
    """The carrier, and the legs with their feet."""
    layout, ring, base = crane.layout, crane.layout.slewing.ring, crane.steelwork.base_plate
    places = on_circle(ring.raceway.bolts, ring.raceway.bolt_circles[1])
    arms = [(layout.sections[leg], _bolted_end(crane.steelwork.end_plates[leg])) for leg in (*LEGS, *reversed(LEGS))]
    holes = tapped(layout.slewing.ring_bolts, ring.height, places, SEAT)
    welded = crane.steelwork.boxes["carrier"]
    carrier = carrier_parts(welded.box, welded.seams, arms, layout.leg_root, holes)
    placed = _box_instances("carrier", carrier, welded, layout.carrier.frame, BASE)
    hinges: list[Frame] = []
    roofs: list[Frame] = []
    hole = base.anchors.size.clearance_hole if base.anchors else 0.0
    sole = BoltedEnd((base.side, base.side), base.thickness, hole, base.places if base.anchors else ())
    for (kind, bearing), title in zip(LEGS.items(), (_("Front foot"), _("Rear foot")), strict=True):
        seat, turns, name = layout.leg_seats(kind)["foot"], _both(bearing), kind.replace("leg", "foot")
        foot = foot_part(name, title, layout.sections["foot"], layout.joints["foot"], seat.point[2], sole, crane.steel)
        stands = [turn @ Frame.at(layout.spread(kind)) for turn in turns]
        placed += _leg_instances(crane, kind) + numbered(
            foot, stands, BASE, away=(600 * layout.leg_modules(kind), 0, -400)
        )
        hinges, roofs = hinges + [turn @ seat.frame for turn in turns], roofs + stands
    if base.anchors:
        depth, size = _EMBEDDED * base.anchors.size.diameter, base.anchors.size
        mouths = [roof.point((x, y, -depth)) for roof in roofs for x, y in base.places]
        anchors = screws("anchor", base.anchors, base.thickness + depth, mouths, Frame(), BASE)
        designation = _(
            "{thread} - {grade}, anchored as the roof's engineer specifies",
            thread=size.thread,
            grade=base.anchors.grade.name,
        )
        anchor = replace(anchors[0].part, name="anchor", title=_("Anchor bolt"), designation=designation)
        placed += numbered(anchor, [each.frame for each in anchors], BASE)
    return placed + pins("foot", layout.joints["foot"], hinges, BASE)


def _leg_instances(crane: Crane, kind: str) -> list[Instance]:
    """The modules of both legs of a kind, each bolted to the one before it."""
    layout, count, turns = crane.layout, crane.layout.leg_modules(kind), _both(LEGS[kind])
    beam, plates = layout.sections[kind], crane.steelwork.end_plates[kind].along(count)
    length, placed, heads = (layout.spread(kind) - layout.leg_root) / count, [], []
    for number, plate in enumerate(plates, 1):
        root, name, title = (
            Frame.at(layout.leg_root + (number - 1) * length, 0, layout.base_top),
            kind,
            LEG_TITLES[kind],
        )
        section, lugs = beam, []
        if count > 1:
            name, title = f"{kind}_module_{number}", module_title(title, number, count)
            tip = plates[number].section if number < count else beam.at(1)
            section = replace(plate.section, tip=tip, name=f"{beam.name.partition(' to ')[0]} to {tip.depth:.0f}")
        if number == count:
            lugs = placed_lugs(layout.leg_seats(kind), crane.steelwork.tips[kind].lugs, root.inverse())
        ends = [_bolted_end(each) for each in plates[number - 1 : number + 1]]
        part = leg_part(name, title, section, length, ends, lugs, crane.steelwork.tips[kind].tip, crane.steel)
        placed += numbered(part, [turn @ root for turn in turns], BASE, away=(600 * number, 0, 0))
        face = root @ beam_axis(section, -plate.thickness)
        heads += [turn @ face @ Frame.at(*place) for turn in turns for place in plate.places]
    return placed + bolt_instances(kind, plates[0].bolts, 2 * plates[0].thickness, heads, group=(BASE,))


def _box_instances(name: str, modules: Sequence[Part], welded: Welded, frame: Frame, group: str) -> list[Instance]:
    """The modules of a box, with the covers and bolts of its seams."""
    placed, heads, t, outer = [], [], welded.box.thickness, cover_thickness(welded.box)
    for number, part in enumerate(modules):
        placed += numbered(part, [frame], group, away=(300 * (number - (len(modules) - 1) / 2), 0, 0))
    covers: dict[tuple[Pattern, int], list[Frame]] = {}
    for seam in welded.seams:
        for columns, place in placed_covers(seam):
            covers.setdefault((seam.pattern, columns), []).append(frame @ place)
    for number, ((pattern, columns), places) in enumerate(covers.items(), 1):
        cover = seam_cover_part(f"{name}_cover_{number}", welded.box, pattern, columns)
        inner = [place @ Frame.at(z=-t - outer) for place in places]
        placed += numbered(cover, [*places, *inner], group, away=(0, 0, 100))
        heads += [place @ Frame.along((*at, outer), DOWN) for place in places for at in cover_holes(pattern, columns)]
    if welded.seams:
        bolts = Bolts(welded.seams[0].pattern.size, welded.grade)
        placed += bolt_instances(f"{name}_seam", bolts, t + 2 * outer, heads, group=(group,), fitted=True)
    return placed


def _both(bearing: float) -> list[Frame]:
    return [Frame.turn(bearing), Frame.turn(-bearing)]


def deck_instances(crane: Crane, pose: Pose) -> tuple[list[Instance], list[Instance]]:
    """The outer ring, which stands still, and the deck with the inner ring and the drive."""
    layout, slewing, ring = crane.layout, crane.layout.slewing, crane.layout.slewing.ring
    bolts, mesh, depth, welded = slewing.ring_bolts, ring.mesh, layout.deck_depth, crane.steelwork.boxes["deck"]
    inner, outer = (
        tapped(bolts, ring.height, on_circle(ring.raceway.bolts, circle), SEAT) for circle in ring.raceway.bolt_circles
    )
    toothed, plain = ring_parts(ring, bolts.size.clearance_hole, slewing.load, gear_material(RING_STEEL))
    below = layout.deck.frame @ Frame.at(z=-depth) @ Frame.turn(math.pi, X)
    fixed = numbered(toothed, [layout.carrier.frame @ Frame.at(z=SEAT)], DECK)
    fixed += screws("ring", bolts, ring.height, outer.centres, layout.carrier.frame, DECK)
    upwards = screws("ring", bolts, ring.height, inner.centres, below, DECK)
    placed = numbered(fixed[-1].part, [each.frame for each in upwards], DECK, "inner_ring_screw")
    placed += numbered(plain, [Frame.at(z=layout.base_top + SEAT + STEP)], DECK)

    (flange, places), x = unit_flange(slewing.unit), -mesh.centre_distance
    drive = tapped(slewing.unit_bolts, FLANGE, [(x + u, v) for u, v in places], PAD)
    deck = deck_parts(
        welded.box,
        welded.seams,
        placed_lugs(layout.deck.seats, welded.lugs, box=welded.box),
        inner,
        drive,
        flange,
        spigot(slewing.unit),
    )
    hole, seated = slewing.unit_bolts.size.clearance_hole, layout.deck.frame @ Frame.at(x, 0, PAD)
    unit = slewing_unit_part(slewing.unit, slewing.motor, flange, places, hole, PAD + depth + SEAT + STEP)
    motor = brake_motor("slewing_motor", slewing.motor, slewing.brake, flange=True)
    stages = _("{motor} at rest and {torque:g} N·m while turning", motor=motor.designation, torque=slewing.stopping)
    motor = replace(motor, title=_("Motor with a two-stage brake"), designation=stages)
    placed += _box_instances("deck", deck, welded, layout.deck.frame, DECK)
    placed += numbered(unit, [seated], DECK, away=(0, 0, 500))
    placed += numbered(motor, [mated(motor, "shaft", seated @ unit.frames["motor"])], DECK, away=(0, 0, -900))
    placed += screws("slewing_unit", slewing.unit_bolts, FLANGE, drive.centres, layout.deck.frame, DECK)

    passed = (math.pi + pose.slew - LEGS["front_leg"]) * mesh.wheel.teeth  # a gap of the pinion faces a tooth at 0
    centre = Frame.at(x, 0, layout.base_top + SEAT) @ Frame.turn((passed - math.pi) / mesh.pinion.teeth)
    pinion, rolling = pinion_part(ring, gear_material(PINION_STEEL)), Joint(SLEW, mesh.ratio, centre.origin)
    return fixed, [*placed, Instance(pinion.name, pinion, centre, (rolling,), group=(DECK,))]


def mast_instances(crane: Crane, steel: Material) -> list[Instance]:
    """The lattice and its head, with what of the swivel turns."""
    layout, welded, swivel, top = (
        crane.layout,
        crane.steelwork.boxes["mast_top"],
        crane.steelwork.swivel,
        crane.layout.mast_top,
    )
    post, (outside, length) = layout.sections["post"], layout.collar
    seat = layout.collar_bottom - THRUST_WASHER - top.frame.origin[2]
    height = seat + length + 2 * THRUST_WASHER + _PLAY
    holes = tapped(swivel.bolts, layout.cover, swivel.places, height)
    head = mast_head_part(welded.box, placed_lugs(top.seats, welded.lugs, box=welded.box), post, (outside, seat), holes)
    cover = cover_part(outside, layout.cover, swivel.bolts.size.clearance_hole, swivel.places, crane.steel)
    washer = _bronze("thrust_washer", _("Thrust washer"), post.depth + 1, outside, THRUST_WASHER, ("", ""))
    washers = [top.frame @ Frame.at(z=z) for z in (seat, seat + THRUST_WASHER + length)]
    lattice = lattice_instances(layout.mast, steel, "mast", layout.mast_frame, group=(MAST,))
    ends = [layout.deck.frame @ layout.deck.seats[f"mast_{n}"].frame for n in range(3)]
    ends += [top.frame @ top.seats[f"chord_{n}"].frame for n in range(3)]
    up = (0.0, 0.0, layout.mast.form.modules * layout.mast.form.width / 2)
    return [
        *lattice,
        *pins("mast", layout.mast.splice, ends, MAST, lattice),
        *numbered(head, [top.frame], MAST, away=up),
        *numbered(washer, washers, MAST, away=up),
        *numbered(cover, [top.frame @ Frame.at(z=height)], MAST, away=(0, 0, up[2] + 300)),
        *screws("cover", swivel.bolts, layout.cover, holes.centres, top.frame, MAST),
    ]


def _bronze(name: str, title: str, bore: float, outside: float, length: float, fits: tuple[str, str]) -> Part:
    notes = (_("Cut grease grooves in the sliding face."),)
    return ring_part(
        name, title, bore, outside, length, structural_material("CuSn12"), fits=fits, colour=BRONZE, notes=notes
    )


def stiff_leg_instances(crane: Crane) -> list[Instance]:
    """With the collar that they hold."""
    layout, splice, (foot, head) = crane.layout, crane.layout.joints["stiff_leg"], crane.layout.stiff_leg
    (outside, length), post, bearing = layout.collar, layout.sections["post"].depth, LEGS["rear_leg"]
    seat, lug = {"stiff_leg": layout.collar_seat}, {"stiff_leg": crane.steelwork.swivel.lug}
    lugs = [
        each for turn in (0, math.pi / 2) for each in placed_lugs(seat, lug, Frame.at(z=length / 2) @ Frame.turn(turn))
    ]
    collar = collar_part(post + 2 * BUSH, outside, length, lugs, crane.steel)
    bush = _bronze("swivel_bush", _("Bronze bush"), post, post + 2 * BUSH, length, ("E9", "r6"))
    place = Frame.at(z=layout.collar_bottom) @ Frame.turn(bearing)
    leaning = Frame.along(at(foot), at(head - foot), at(1j * (foot - head)))
    hinges = [turn @ Frame.along(at(end), (0.0, 1.0, 0.0)) for turn in _both(bearing) for end in (foot, head)]
    return [
        *_stiff_leg_modules(crane, [turn @ leaning for turn in _both(bearing)]),
        *numbered(collar, [place], STAYS),
        *numbered(bush, [place], STAYS),
        *pins("stiff_leg", splice, hinges, STAYS),
    ]


def _stiff_leg_modules(crane: Crane, feet: Sequence[Frame]) -> list[Instance]:
    """Along the Z of each of the `feet`. The module at the head is that at the foot, turned over."""
    layout, joint, count = crane.layout, crane.steelwork.flanges, crane.layout.stiff_leg_modules
    tube, splice, whole = (
        layout.sections["stiff_leg"],
        layout.joints["stiff_leg"],
        abs(layout.stiff_leg[1] - layout.stiff_leg[0]),
    )
    if joint is None:
        leg = stiff_leg_part("stiff_leg", _("Stiff leg"), tube, whole, (splice, splice), crane.steel)
        return numbered(leg, feet, STAYS, away=(800, 0, 0))
    flange, length, over = joint.flange, whole / count, Frame.at(z=whole) @ Frame.turn(math.pi, X)
    end = stiff_leg_part("stiff_leg_end", _("End of a stiff leg"), tube, length, (splice, flange), crane.steel)
    middle = stiff_leg_part("stiff_leg_middle", _("Middle of a stiff leg"), tube, length, (flange, flange), crane.steel)
    faces = [[foot @ Frame.at(z=number * length) for foot in feet] for number in range(1, count)]
    heads = [face @ Frame.at(*at, -flange.thickness) for each in faces for face in each for at in flange.places]
    return [
        *numbered(end, [foot @ turn for turn in (Frame(), over) for foot in feet], STAYS, away=(800, 0, -300)),
        *numbered(middle, [face for each in faces[:-1] for face in each], STAYS, away=(800, 0, 0)),
        *bolt_instances("stiff_leg", joint.bolts, 2 * flange.thickness, heads, group=(STAYS,)),
    ]


def boom_instances(crane: Crane, pose: Pose, steel: Material) -> list[Instance]:
    layout, welded, top = crane.layout, crane.steelwork.boxes["boom_top"], crane.layout.boom_top
    head = boom_head_part(welded.box, placed_lugs(top.seats, welded.lugs, box=welded.box))
    lattice, form = lattice_instances(layout.boom, steel, "boom", group=(BOOM,)), layout.boom.form
    ends = [Frame.along((0.0, y, 0.0), (0.0, -y, 0.0)) for y in (-form.width / 2, form.width / 2)]
    ends += [top.frame @ top.seats[f"chord_{n}"].frame for n in range(3)]
    placed = lattice + pins("boom", layout.boom.splice, ends, BOOM, lattice)
    placed += numbered(head, [top.frame], BOOM, away=(0, 0, form.modules * form.width / 2))
    return carried(placed, layout.boom_frame(pose.angle), pose.with_boom)
