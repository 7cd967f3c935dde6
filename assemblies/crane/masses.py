"""What the parts of a crane weigh, in kg, worked out without a model."""

from cadplugin.assemblies.crane.division import module_masses
from cadplugin.assemblies.crane.layout import LEGS, MARGIN, STEEL, Layout, end_volume
from cadplugin.assemblies.crane.lumps import disc, on_ring, with_arms
from cadplugin.assemblies.crane.steelwork import BOX_TITLES, Steelwork
from cadplugin.calc.text import _
from cadplugin.parts.crane.counterweight import ROD, ROD_BORE
from cadplugin.parts.crane.weldments import PLUG, SHOULDER

LEG_TITLES: dict[str, str] = {"front_leg": _("Front leg"), "rear_leg": _("Rear leg")}


def _welded(layout: Layout, steelwork: Steelwork) -> dict[str, float]:
    """Of each box with what is welded to it, but for the members of the frame."""
    boxes, post, saddle = steelwork.boxes, layout.sections["post"], steelwork.saddles.saddle
    masses = {name: box.mass for name, box in boxes.items()}
    masses |= {name: sum(lump.mass for lump in on_ring(layout, name, boxes[name])) for name in ("carrier", "deck")}
    masses["mast_top"] += disc(layout.collar[0], post.depth, SHOULDER) + disc(post.depth - 2 * post.wall, 0, PLUG)
    masses["tray"] += 2 * disc(ROD, ROD_BORE, layout.blocks[2] + 100)
    for name, winch in layout.winches.items():
        masses[name] += sum(each.volume(boxes[name].box.plan.depth) for each in winch.pedestals) * STEEL
    for name in layout.beds:
        masses[name] += 4 * saddle.area * saddle.pad * STEEL
    return masses


def lumped_masses(layout: Layout, steelwork: Steelwork) -> dict[str, float]:
    """Of each box with all that the frame's members and its named masses leave out."""
    masses, joints, (outside, length) = _welded(layout, steelwork), layout.joints, layout.collar
    ring, hoist, luffing = layout.slewing.ring, layout.hoist.winch, layout.luffing.winch
    ends = {name: (end_volume(splice) + splice.pin_volume) * STEEL for name, splice in joints.items()}
    swivel = disc(outside, layout.sections["post"].depth, length) + disc(outside, 0, layout.cover)
    for name in ("carrier", "deck"):
        masses[name] += ring.mass / 2 + sum(seam.mass for seam in steelwork.boxes[name].seams)
    for name in layout.beds:
        masses[name] += 4 * steelwork.saddles.saddle.area * steelwork.saddles.saddle.plate * STEEL
    overhang = layout.beds["tray"].seats["guy_0"].point[0] + layout.blocks[0] / 2
    masses["tray"] += 2 * layout.sections["rail"].area * overhang * STEEL
    masses["deck"] += 2 * ends["rail"]
    masses["boom_top"] += 2 * hoist.sheave.mass + 3 * layout.boom.splice.pin_volume * STEEL
    masses["mast_top"] += 2 * (hoist.sheave.mass + luffing.sheave.mass + ends["stiff_leg"]) + swivel
    return masses


def heavy_pieces(layout: Layout, steelwork: Steelwork) -> dict[str, list[float]]:
    """By title, the modules of all but lattices and counterweight. No estimate is on the light side."""
    welded, sections, boxes = _welded(layout, steelwork), layout.sections, steelwork.boxes
    saddle, post = steelwork.saddles.saddle, layout.apex - layout.mast_top.frame.origin[2] + layout.mast_top.plan.depth
    winches = layout.winches.values()
    lumps = {name: with_arms(layout, name, boxes[name], steelwork.end_plates) for name in ("carrier", "deck")}
    welded["mast_top"] += sections["post"].area * post * STEEL
    modules = {name: module_masses(each, boxes[name].seams) for name, each in lumps.items()}
    pieces: dict[str, list[float]] = {title: modules.get(name, [welded[name]]) for name, title in BOX_TITLES.items()}
    rail = (
        sections["rail"].area * layout.rail_length + end_volume(layout.joints["rail"]) + 6 * saddle.area * saddle.plate
    )
    pieces |= {LEG_TITLES[leg]: _leg(layout, steelwork, leg) for leg in LEGS}
    pieces |= {_("Stiff leg"): _stiff_leg(layout, steelwork), _("Rail"): [rail * STEEL]}
    pieces |= {
        _("Slewing ring"): [layout.slewing.ring.mass],
        _("Hoist drum with its rope"): [layout.hoist.winch.masses[0][1]],
        _("Luffing drum with its rope"): [layout.luffing.winch.masses[0][1]],
        _("Heaviest gear unit"): [max(layout.slewing.unit.mass, *(each.unit.mass for each in winches))],
        _("Heaviest motor"): [max(each.sizes.mass for each in (layout.slewing.motor, *(w.motor for w in winches)))],
        _("Hook block"): [layout.hoist.mass],
    }
    return {title: [MARGIN * mass for mass in masses] for title, masses in pieces.items()}


def _leg(layout: Layout, steelwork: Steelwork, leg: str) -> list[float]:
    section, count = layout.sections[leg], layout.leg_modules(leg)
    length = (layout.spread(leg) - layout.leg_root) / count
    tip = steelwork.tips[leg].tip.volume
    ends = [*(plate.mass / 2 for plate in steelwork.end_plates[leg].along(count)), tip * STEEL]
    return [section.at((n + 0.5) / count).area * length * STEEL + ends[n] + ends[n + 1] for n in range(count)]


def _stiff_leg(layout: Layout, steelwork: Steelwork) -> list[float]:
    (foot, head), count, fork = layout.stiff_leg, layout.stiff_leg_modules, end_volume(layout.joints["stiff_leg"])
    ends = [fork, *[steelwork.flanges.flange.volume if steelwork.flanges else 0.0] * (count - 1), fork]
    tube = layout.sections["stiff_leg"].area * abs(head - foot) / count
    return [(tube + ends[n] + ends[n + 1]) * STEEL for n in range(count)]
