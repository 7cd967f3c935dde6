"""Bought hexagon head bolts."""

from cadplugin.calc.bolts import ISO_898, Grade
from cadplugin.calc.fasteners import Screw
from cadplugin.calc.materials import steel
from cadplugin.calc.text import _
from cadplugin.parts.part import DARK_GREY, Part
from cadplugin.parts.shapes import Contour, Extrusion, Frame, cylinder


def hexagon_bolt(name: str, size: Screw, length: float, grade: Grade, fitted: float = 0.0) -> Part:
    """A bolt with its head down. The frame `seat` is under the head, looking along the shank.

    A fitted bolt is 1 mm thicker for the length `fitted`.
    """
    head = round(0.64 * size.diameter, 1)
    shank = cylinder(size.diameter, head / 2, head + length)
    if fitted:
        shank = shank.plus(cylinder(size.diameter + 1, head / 2, head + fitted))
    return Part(
        name=name,
        title=_("Hexagon fitted bolt") if fitted else _("Hexagon head bolt"),
        shape=Extrusion(Contour.hexagon(size.nut_across_flats), 0, head).plus(shank),
        material=steel(grade.name, grade.yield_strength, grade.tensile_strength, ISO_898),
        colour=DARK_GREY,
        designation=f"{'DIN 609' if fitted else 'ISO 4017'} {size.thread} × {length:g} - {grade.name}",
        frames={"seat": Frame.at(z=head)},
    )
