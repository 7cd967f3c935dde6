"""All that is welded or bolted between the members of a crane, sized for the forces in its frame."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadplugin.assemblies.crane.couplings import Flanged, Saddled, fit_flanges, fit_saddles
from cadplugin.assemblies.crane.division import fit_divided
from cadplugin.assemblies.crane.fittings import BasePlate, EndPlate, Fitter, Swivel, Welded
from cadplugin.assemblies.crane.layout import LEGS
from cadplugin.assemblies.crane.tips import FittedTip, fit_tip
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

BOX_TITLES = {
    "carrier": _("Ring carrier"), "deck": _("Deck"), "mast_top": _("Mast head"), "boom_top": _("Boom head"),
    "hoist": _("Bed of the hoist winch"), "luffing": _("Bed of the luffing winch"),
    "tray": _("Tray of the counterweight"),
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Steelwork:
    boxes: Mapping[str, Welded]
    end_plates: Mapping[str, EndPlate]
    tips: Mapping[str, FittedTip]
    base_plate: BasePlate
    swivel: Swivel
    flanges: Flanged | None
    saddles: Saddled


def fit_steelwork(fitter: Fitter, tipping: float, sections: Mapping[str, Worksheet], sheet: Worksheet) -> Steelwork:
    """`sections` are the sheets of the members. `tipping` is the pull that one foot needs against overturning."""
    inputs, layout = fitter.inputs, fitter.layout
    end_plates = {
        leg: fitter.end_plate(leg, getattr(inputs, leg), sections[leg].section(_("End plates"))) for leg in LEGS
    }
    tips = {leg: fit_tip(fitter, leg, getattr(inputs, leg), sections[leg].section(_("Lugs"))) for leg in LEGS}
    base = fitter.base_plate(tipping, sections["foot"].section(_("On the roof")))
    swivel = fitter.swivel(sections["post"].section(_("Swivel")))
    flanges = fit_flanges(fitter, sections["stiff_leg"].section(_("Flanges"))) if layout.stiff_leg_modules > 1 else None
    saddles = fit_saddles(fitter, inputs.rail.bolts, sections["rail"].section(_("Screws of the beds"), "bolts"))
    boxes = {
        name: fit_divided(fitter, name, own, end_plates, sheet.section(BOX_TITLES[name], name))
        for name, own in (("carrier", inputs.carrier), ("deck", inputs.deck))
    }
    for name, prefix, box, body in (
        ("mast_top", "mast_top", inputs.mast_top, layout.mast_top),
        ("boom_top", "boom_top", inputs.boom_top, layout.boom_top),
        ("hoist", "hoist.bed", inputs.hoist.bed, layout.beds["hoist"]),
        ("luffing", "luffing.bed", inputs.luffing.bed, layout.beds["luffing"]),
        ("tray", "tray", inputs.tray, layout.beds["tray"]),
    ):
        boxes[name] = fitter.welded(name, box, body, sheet.section(BOX_TITLES[name], prefix))
    return Steelwork(boxes, end_plates, tips, base, swivel, flanges, saddles)
