"""The lattices of a crane, and the sections that its other members may have."""

import cmath
import math
from collections.abc import Sequence
from functools import cache

from cadplugin.assemblies.crane.inputs import CraneInputs
from cadplugin.assemblies.lattice.draft import Draft, Transport
from cadplugin.calc.errors import InputError
from cadplugin.calc.frames import Family, Section, catalogue, section_named
from cadplugin.calc.frames.sections import i_beam, round_tube, tapered
from cadplugin.calc.lattice.layout import End, Form
from cadplugin.calc.lattice.splice import PLATES
from cadplugin.calc.numerics import next_size, round_up
from cadplugin.calc.text import _

MEMBERS = {
    "post": _("Post and swivel"),
    "stiff_leg": _("Stiff legs"),
    "rail": _("Rails of the grillage"),
    "front_leg": _("Front legs"),
    "rear_leg": _("Rear legs"),
    "foot": _("Feet"),
}
_THICK_TUBES = (406.4, 20), (457, 20), (508, 20), (508, 25), (610, 25), (610, 30)  # beyond the catalogue
_THICK_CHORDS = (219.1, 20), (244.5, 20), (273, 20), (273, 25)  # for the joints of the heaviest masts
_HEAVIEST = 50e3  # kg, while no limit is given


def mast_heights(inputs: CraneInputs) -> list[float]:
    """Nearly half the reach, and then taller ones, which allow a wider and so a thinner hoist drum."""
    least = round_up(max(0.45 * inputs.reach, 5500), 500)
    return [inputs.mast.height] if inputs.mast.height else [least + more for more in range(0, 6001, 1000)]


def transport_limits(inputs: CraneInputs) -> Transport:
    return Transport(inputs.transport.length, inputs.transport.mass or _HEAVIEST)


def drafts(inputs: CraneInputs, height: float) -> dict[str, Draft]:
    """The boom stands at about 17° at full reach. `height` is that of the mast."""
    for name, own in (("boom", inputs.boom), ("mast", inputs.mast)):
        if own.chords != 3:
            raise InputError(f"{name}.chords", "the heads of this crane stand on three chords", "Give 3")
    width = inputs.reach / 24 * (inputs.load / 8000) ** 0.25
    room = max(1.0, math.sqrt(inputs.load / 12e3))  # for the sheaves in the heads
    widths = round_up(max(1.4 * width, 700 * room), 50), round_up(max(1.2 * width, 900 * room), 50)
    transport = transport_limits(inputs)
    boom = Draft(
        inputs.boom, "boom", length=round_up(1.01 * inputs.reach, 100), width=widths[0], foot=End.WEDGE,
        tip=End.STRAIGHT, sways=(True, False), transport=transport,
    )  # fmt: skip
    mast = Draft(
        inputs.mast, "mast", length=height, width=widths[1], foot=End.STRAIGHT, tip=End.STRAIGHT,
        transport=transport,
    )  # fmt: skip
    for group in ("mast.lower_chord", "mast.upper_chord"):
        if len(stock := mast.candidates[group]) > 1:  # or else it is pinned
            widest = max(tube.depth for tube in stock)
            thick = (round_tube(*size) for size in _THICK_CHORDS if size[0] <= widest)
            mast.candidates[group] = sorted([*stock, *thick], key=lambda tube: tube.area)
    return {"boom": boom, "mast": mast}


def candidates(inputs: CraneInputs) -> dict[str, Sequence[Section]]:
    tubes, thick = catalogue(Family.ROUND), [round_tube(*size) for size in _THICK_TUBES]
    stock: dict[str, Sequence[Section]] = {
        "post": [tube for tube in (*tubes, *thick) if tube.depth >= 190 and tube.wall >= max(10, tube.depth / 26)],
        "stiff_leg": [tube for tube in tubes if tube.depth >= 100],
        "rail": [tube for tube in catalogue(Family.SQUARE) if tube.depth >= 100],
        "front_leg": _girders(0.45),
        "rear_leg": [leg for leg in _girders(0.6) if leg.depth >= least_rear_depth(inputs)],
        "foot": [tube for tube in tubes if tube.depth >= 160 and tube.wall >= 6],
    }
    for group, sections in stock.items():
        if name := getattr(inputs, group).section:
            families = (Family.ROUND, Family.SQUARE) if group == "stiff_leg" else (sections[0].family,)
            stock[group] = [section_named(name, f"{group}.section", *families)]
    return stock


def tackle_range(reach: float, boom: Form, mast: Form) -> tuple[float, float]:
    """The travel of the moving block up to the steepest boom, and the tackle's dip below the horizontal at full reach.

    Both follow from the lattices alone, with a little to spare.
    """
    head, tip = complex(-boom.depth - 200, mast.length + 600), complex(boom.length + 250, boom.depth + 250)
    lowest = math.acos(reach / (boom.length + 600))
    first, last = (cmath.rect(1, angle) * tip - head for angle in (lowest - 0.02, math.radians(82)))
    return round_up(1.02 * (abs(first) - abs(last)), 100), max(0.05 - cmath.phase(first), 0.0)


def least_rear_depth(inputs: CraneInputs) -> float:
    """A more supple rear leg would hold, but only by leaving the ring's moment to a much heavier mast."""
    return round_up(630 * (inputs.load / 8000 * inputs.reach / 24e3) ** 0.3, 50)


@cache
def _girders(breadth: float) -> list[Section]:
    """Welded, tapered I-beams with flanges this share of their depth wide, lightest first."""
    girders = []
    for depth in range(250, 1650, 50):
        width = round_up(max(breadth * depth, 200), 10)
        web, flange = (next_size(PLATES, least) or PLATES[-1] for least in (max(depth / 62, 8), max(width / 18, 15)))
        girders.append(tapered(i_beam(depth, width, web, flange), round_up(max(0.45 * depth, 200), 10)))
    return girders
