"""The lugs, pins and screws between the parts of a crane, as placed parts."""

from collections.abc import Mapping, Sequence

from cadplugin.assemblies.assembly import Instance, mated, numbered
from cadplugin.assemblies.bolts import Bolts
from cadplugin.assemblies.crane.fittings import lug_title
from cadplugin.assemblies.crane.seats import DOWN, Seat
from cadplugin.calc.crane.plates import Box, Lug
from cadplugin.calc.crane.saddles import ENGAGED
from cadplugin.calc.fasteners import screw_length
from cadplugin.calc.lattice.splice import Splice
from cadplugin.parts.bolts import hexagon_bolt
from cadplugin.parts.crane.plates import PlacedLug, Tapped
from cadplugin.parts.lattice.pins import splice_pin, split_pin
from cadplugin.parts.shapes import Frame, Point, Vector

_ROOT = 3.0  # by which a lug is sunk into what it is welded to


def placed_lugs(
    seats: Mapping[str, Seat], lugs: Mapping[str, Lug], frame: Frame | None = None, box: Box | None = None
) -> list[PlacedLug]:
    def placed(name: str, seat: Seat) -> PlacedLug:
        lug = PlacedLug(lug_title(name), lugs[name], (frame or Frame()) @ seat.frame, _ROOT, seat.pin, seat.inverted)
        if box is None:
            return lug
        if seat.through:
            return lug._replace(root=box.plan.depth - box.thickness / 2)
        inside = (-box.thickness / 2, box.thickness / 2 - box.plan.depth)
        low, high = sorted(seat.frame.inverse().point((0.0, 0.0, z))[0] for z in inside)
        return lug._replace(insert=(low, high))

    return [placed(name, seat) for name, seat in seats.items()]


def pins(
    name: str, splice: Splice, frames: Sequence[Frame], group: str, beside: Sequence[Instance] = ()
) -> list[Instance]:
    """Pins with their split pins, on frames whose Z is along them. They are the parts `beside`, if those have them."""
    known = {each.part.name: each.part for each in beside}
    pin = known.get(f"{name}_pin") or splice_pin(f"{name}_pin", splice)
    keeper = known.get(f"{name}_split_pin") or split_pin(f"{name}_split_pin", splice)
    places, label = [mated(pin, "middle", frame) for frame in frames], f"{name}_end" if beside else name
    secured = [mated(keeper, "middle", place @ pin.frames["hole"]) for place in places]
    return [
        *numbered(pin, places, group, f"{label}_pin", (0, 0, -2 * splice.grip)),
        *numbered(keeper, secured, group, f"{label}_split_pin"),
    ]


def _length(bolts: Bolts, grip: float) -> float:
    return screw_length(grip + ENGAGED * bolts.size.diameter)


def tapped(bolts: Bolts, grip: float, places: Sequence[Point], z: float) -> Tapped:
    """The holes in a face at `z` for screws through a `grip` above it."""
    return Tapped(bolts.size.diameter, [(x, y, z) for x, y in places], round(_length(bolts, grip) - grip + 3))


def screws(name: str, bolts: Bolts, grip: float, holes: Sequence[Vector], frame: Frame, group: str) -> list[Instance]:
    """Down through a `grip` into `holes`, whose mouths are given in a `frame`."""
    length = _length(bolts, grip)
    part = hexagon_bolt(f"{name}_screw", bolts.size, length, bolts.grade)
    heads = [mated(part, "seat", frame @ Frame.along((x, y, z + grip), DOWN)) for x, y, z in holes]
    return numbered(part, heads, group, away=(0, 0, -length))
