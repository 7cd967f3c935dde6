"""How the mass of the ring carrier and of the deck lies along their x, in kg."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from cadplugin.assemblies.crane.fittings import EndPlate, Welded
from cadplugin.assemblies.crane.layout import LEGS, PAD, SEAT, STEEL, Layout
from cadplugin.assemblies.crane.slewing import unit_flange
from cadplugin.calc.crane.ring import BOLT_EDGE
from cadplugin.parts.crane.bought import spigot
from cadplugin.parts.crane.weldments import SLEEVE

_ARCS = 24  # into which half a ring is divided


class Lump(NamedTuple):
    """Spread evenly from `start` to `end`, which may be the same."""

    start: float
    end: float
    mass: float


def before(lumps: Sequence[Lump], x: float) -> float:
    """The mass at a lesser x."""
    return sum(mass if x >= end else mass * (x - start) / (end - start) for start, end, mass in lumps if x > start)


def disc(outside: float, inside: float, thickness: float) -> float:
    """Its mass."""
    return math.pi / 4 * (outside**2 - inside**2) * thickness * STEEL


def on_ring(layout: Layout, name: str, welded: Welded) -> list[Lump]:
    """The carrier or the deck, with all that is welded to it but the carrier's arms."""
    box, circle, body = welded.box, layout.bolt_circle(name), getattr(layout, name)
    (start, end), t, height = box.plan.x, box.thickness, box.plan.depth - 2 * box.thickness
    web = t * height * (box.plan.y[1] - box.plan.y[0] - len(box.plan.ys) * t) * STEEL
    lumps = [Lump(x, x, web) for x in box.webs(0)]
    lumps.append(Lump(start, end, box.volume * STEEL - len(lumps) * web))
    arc = math.pi * circle * (2 * BOLT_EDGE * SEAT + t * height) * STEEL / _ARCS
    xs = [-circle / 2 * math.cos(math.pi * step / _ARCS) for step in range(_ARCS + 1)]
    lumps += [Lump(*ends, arc) for ends in pairwise(xs)]
    for seat in welded.lugs:
        x = body.seats[seat].point[0]
        lumps.append(Lump(x, x, welded.lug_volume(seat) * STEEL))
    if name == "deck":
        x, bore = -layout.slewing.ring.mesh.centre_distance, spigot(layout.slewing.unit)
        pad = disc(unit_flange(layout.slewing.unit)[0], bore, PAD) + disc(bore + 2 * SLEEVE, bore, box.plan.depth)
        return [*lumps, Lump(x, x, pad)]
    for ends, leg in zip(((0.0, end), (start, 0.0)), LEGS, strict=True):
        beam = layout.sections[leg]
        mass = (beam.area - min(t * (beam.width + beam.depth - t), beam.area / 2)) * end * STEEL
        lumps += [Lump(*ends, mass), Lump(0.0, 0.0, mass)]
    return lumps


def with_arms(layout: Layout, name: str, welded: Welded, plates: Mapping[str, EndPlate]) -> list[Lump]:
    """The carrier or the deck as it is transported."""
    return on_ring(layout, name, welded) + (_arms(layout, plates) if name == "carrier" else [])


def _arms(layout: Layout, plates: Mapping[str, EndPlate]) -> list[Lump]:
    """The carrier's beams outside its box, with their end plates."""
    half, lumps = layout.carrier.plan.x[1], []
    for x, leg in zip((half, -half), LEGS, strict=True):
        mass = layout.sections[leg].area * (layout.leg_root - half) * STEEL + plates[leg].mass / 2
        lumps += [Lump(x, x, mass), Lump(0.0, 0.0, mass)]
    return lumps
