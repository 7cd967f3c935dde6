"""All that is welded or bolted between the members of a crane, sized for the forces in its frame."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadplugin.assemblies.crane.fittings import BasePlate, EndPlate, Fitter, Swivel, Welded
from cadplugin.assemblies.crane.layout import LEGS
from cadplugin.calc.crane.plates import Lug
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet


@dataclass(frozen=True, eq=False)
class Steelwork:
    boxes: Mapping[str, Welded]
    end_plates: Mapping[str, EndPlate]
    leg_lugs: Mapping[str, Mapping[str, Lug]]
    base_plate: BasePlate
    swivel: Swivel


def fit_steelwork(fitter: Fitter, tipping: float, sections: Mapping[str, Worksheet], sheet: Worksheet) -> Steelwork:
    """`sections` are the sheets of the members. `tipping` is the pull that one foot needs against overturning."""
    inputs, layout = fitter.inputs, fitter.layout
    end_plates = {
        leg: fitter.end_plate(leg, getattr(inputs, leg), sections[leg].section(_("End plates"))) for leg in LEGS
    }
    leg_lugs = {leg: fitter.leg_lugs(leg, sections[leg].section(_("Lugs"))) for leg in LEGS}
    base = fitter.base_plate(tipping, sections["foot"].section(_("On the roof")))
    swivel = fitter.swivel(sections["post"].section(_("Swivel")))
    bodies = (
        ("carrier", "carrier", _("Ring carrier"), inputs.carrier, layout.carrier),
        ("deck", "deck", _("Deck"), inputs.deck, layout.deck),
        ("mast_top", "mast_top", _("Mast head"), inputs.mast_top, layout.mast_top),
        ("boom_top", "boom_top", _("Boom head"), inputs.boom_top, layout.boom_top),
        ("hoist", "hoist.bed", _("Bed of the hoist winch"), inputs.hoist.bed, layout.beds["hoist"]),
        ("luffing", "luffing.bed", _("Bed of the luffing winch"), inputs.luffing.bed, layout.beds["luffing"]),
        ("tray", "tray", _("Tray of the counterweight"), inputs.tray, layout.beds["tray"]),
    )
    boxes = {
        name: fitter.welded(name, own, body, sheet.section(title, prefix)) for name, prefix, title, own, body in bodies
    }
    return Steelwork(boxes, end_plates, leg_lugs, base, swivel)
