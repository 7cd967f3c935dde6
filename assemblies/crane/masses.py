"""What the parts of a crane weigh, in kg, worked out without a model."""

import math
from collections.abc import Mapping

from cadplugin.assemblies.crane.fittings import EndPlate, Welded
from cadplugin.assemblies.crane.layout import LEGS, PAD, SEAT, Layout
from cadplugin.assemblies.crane.slewing import unit_flange
from cadplugin.assemblies.crane.steelwork import Steelwork
from cadplugin.calc.crane.ring import BOLT_EDGE
from cadplugin.calc.lattice.splice import Splice
from cadplugin.calc.text import _
from cadplugin.parts.crane.bought import spigot
from cadplugin.parts.crane.counterweight import ROD, ROD_BORE
from cadplugin.parts.crane.weldments import PLUG, SHOULDER, SLEEVE

_STEEL = 7.85e-6  # kg/mm³


def _end(splice: Splice) -> float:
    """The volume of a cap with a fork."""
    return splice.side**2 * splice.cap + 2 * splice.lug_area * splice.cheek


def _disc(outside: float, inside: float, thickness: float) -> float:
    return math.pi / 4 * (outside**2 - inside**2) * thickness


def _welded(layout: Layout, boxes: Mapping[str, Welded]) -> dict[str, float]:
    """Of each box with what is welded to it, but for the members of the frame."""
    sections, unit, post = layout.sections, layout.slewing.unit, layout.sections["post"]
    circles, plates = layout.slewing.ring.raceway.bolt_circles, (boxes[name].box for name in ("deck", "carrier"))
    inner, outer = (
        math.pi * circle * (2 * BOLT_EDGE * SEAT + box.thickness * (box.plan.depth - 2 * box.thickness))
        for circle, box in zip(circles, plates, strict=True)
    )
    half, t, bore = layout.carrier.plan.x[1], boxes["carrier"].box.thickness, spigot(unit)
    shared = ((t * (beam.width + beam.depth - t), beam) for beam in (sections[leg] for leg in LEGS))
    beams = sum(2 * (beam.area - min(common, beam.area / 2)) * half for common, beam in shared)
    volumes = {
        "carrier": outer + beams,
        "deck": inner + _disc(unit_flange(unit)[0], bore, PAD) + _disc(bore + 2 * SLEEVE, bore, layout.deck_depth),
        "mast_top": _disc(layout.collar[0], post.depth, SHOULDER) + _disc(post.depth - 2 * post.wall, 0, PLUG),
        "tray": 2 * sections["rail"].area * (layout.beds["tray"].seats["guy_0"].point[0] + layout.blocks[0] / 2),
    }
    volumes["tray"] += 2 * _disc(ROD, ROD_BORE, layout.blocks[2] + 100)
    volumes |= {name: sum(each.volume for each in winch.pedestals) for name, winch in layout.winches.items()}
    return {name: box.mass + volumes.get(name, 0.0) * _STEEL for name, box in boxes.items()}


def lumped_masses(layout: Layout, steelwork: Steelwork) -> dict[str, float]:
    """Of each box with all that the frame's members and its named masses leave out."""
    masses, joints, (outside, length) = _welded(layout, steelwork.boxes), layout.joints, layout.collar
    ring, hoist, luffing = layout.slewing.ring, layout.hoist.winch, layout.luffing.winch
    ends = {name: (_end(splice) + splice.pin_volume) * _STEEL for name, splice in joints.items()}
    swivel = (_disc(outside, layout.sections["post"].depth, length) + _disc(outside, 0, layout.cover)) * _STEEL
    masses["carrier"] += ring.mass / 2
    masses["deck"] += ring.mass / 2 + 2 * ends["rail"]
    masses["boom_top"] += 2 * hoist.sheave.mass + 3 * layout.boom.splice.pin_volume * _STEEL
    masses["mast_top"] += 2 * (hoist.sheave.mass + luffing.sheave.mass + ends["stiff_leg"]) + swivel
    return masses


def heavy_pieces(layout: Layout, boxes: Mapping[str, Welded], plates: Mapping[str, EndPlate]) -> dict[str, float]:
    """By title, those that cannot be divided as lattices and counterweight can. No estimate is on the light side."""
    welded, sections, (foot, head) = _welded(layout, boxes), layout.sections, layout.stiff_leg
    stubs = sum(2 * sections[leg].area * (layout.leg_root - layout.carrier.plan.x[1]) for leg in LEGS) * _STEEL
    rails = 2 * (sections["rail"].area * (layout.rail_start - layout.beds["tray"].point("guy_0")[0]))
    rails += 2 * _end(layout.joints["rail"])
    pieces = {
        _("Ring carrier"): welded["carrier"] + stubs + sum(plate.mass for plate in plates.values()),
        _("Deck"): welded["deck"],
        _("Slewing ring"): layout.slewing.ring.mass,
        _("Grillage"): sum(welded[name] for name in layout.beds) + rails * _STEEL,
        _("Mast head"): welded["mast_top"]
        + sections["post"].area * (layout.apex - layout.mast_top.frame.origin[2] + layout.mast_top.plan.depth) * _STEEL,
        _("Stiff leg"): (sections["stiff_leg"].area * abs(head - foot) + 2 * _end(layout.joints["stiff_leg"])) * _STEEL,
        _("Hoist drum with its rope"): layout.hoist.winch.masses[0][1],
        _("Heaviest gear unit"): max(layout.slewing.unit.mass, *(each.unit.mass for each in layout.winches.values())),
    }
    for leg, title in zip(LEGS, (_("Front leg"), _("Rear leg")), strict=True):
        length = layout.spread(leg) - layout.leg_root + 300
        pieces[title] = sections[leg].mean_area * length * _STEEL + plates[leg].mass / 2
    return {title: 1.03 * mass for title, mass in pieces.items()}
