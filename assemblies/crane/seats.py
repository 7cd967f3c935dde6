"""The boxes of a crane, and the places on them where lugs stand."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from cadplugin.assemblies.crane.winch import Winch
from cadplugin.calc.blocks.frame import SidePlate
from cadplugin.calc.crane.plates import Lug, Plan
from cadplugin.calc.crane.statics import unit
from cadplugin.calc.lattice.splice import Splice
from cadplugin.calc.numerics import round_up
from cadplugin.calc.pins import Eye, KeptPin
from cadplugin.parts.shapes import Frame, Vector
from cadplugin.parts.shapes.frame import X, Z

UP, DOWN, AHEAD, BEHIND = Z, (0.0, 0.0, -1.0), X, (-1.0, 0.0, 0.0)
ACROSS: Vector = (0.0, -1.0, 0.0)  # the Z of a frame whose X and Y are forwards and up
_BLOCK_CLEARANCE = 20.0


def flat(point: Vector) -> complex:
    """A point as seen from the side."""
    return complex(point[0], point[2])


def at(point: complex, y: float = 0.0) -> Vector:
    return point.real, y, point.imag


@dataclass(frozen=True)
class Seat:
    """A lug with the least base, its pin at `point` and its nose towards `out`.

    Its base may grow by `room` towards the lug's -X and +X. The plates of a sheave have a kept `pin`.
    """

    point: Vector
    out: Vector
    lug: Lug
    room: tuple[float, float]
    pin: KeptPin | None = None
    inverted: bool = True

    @property
    def through(self) -> bool:
        """Whether it stands on the top or the floor of a box, so that its plates go right through that."""
        return bool(self.out[2])

    @property
    def frame(self) -> Frame:
        return Frame.along(self.point, ACROSS, (self.out[2], 0.0, -self.out[0]))


@dataclass(frozen=True)
class Body:
    """A box with its lugs, which carries its loads in to `root`. `frame` places it, or for the boom's, in the boom."""

    frame: Frame
    plan: Plan
    seats: Mapping[str, Seat] = field(default_factory=dict)
    root: tuple[float, float] = (0.0, 0.0)

    def point(self, seat: str) -> Vector:
        return self.frame.point(self.seats[seat].point)


def tongue(splice: Splice, height: float = 0.0) -> Lug:
    return Lug(splice.hole, splice.radius, splice.tongue, height or splice.reach, splice.radius, splice.radius)


def fork(splice: Splice, height: float = 0.0) -> Lug:
    offset, r = (splice.gap + splice.cheek) / 2, splice.radius
    return Lug(splice.hole, r, splice.cheek, height or splice.reach, r, r, (-offset, offset))


def swinging(splice: Splice) -> float:
    """The height of a lug on which a member's cap clears the base at any angle."""
    return round_up(max(splice.side / 2, splice.reach) + 10, 5)


def eye_lug(eye: Eye, height: float = 0.0) -> Lug:
    return Lug(eye.hole, eye.radius, eye.thickness, max(height, eye.radius + 15), eye.radius, eye.radius)


def block_lug(eye: Eye, plate: SidePlate, towards: complex) -> Lug:
    """At the front edge of a box, and so high that a block on it clears that when it points `towards` a place.

    The place is measured from the edge. The block's side `plate` hangs on the lug by its last lobe.
    """
    lobes = plate.lobes[::-1]
    distances = np.linspace(0.0, lobes[-1].y - lobes[0].y, 40)
    radii = np.interp(distances + lobes[0].y, [lobe.y for lobe in lobes], [lobe.radius for lobe in lobes])
    height = lobes[0].radius + 70
    while True:
        pin = complex(-eye.radius - 5, height)
        centres = pin + distances * unit(towards - pin)
        if np.all(np.hypot(centres.real.clip(0), centres.imag.clip(0)) >= radii + _BLOCK_CLEARANCE):
            return eye_lug(eye, height)
        height += 10


def sheave_seat(
    winch: Winch, edge: float, y: float, room: float, *, inverted: bool = True, raised: float = 0.0
) -> Seat:
    """At an edge of a box, with `room` towards the box's middle, whose sign says where that is."""
    pin, r = winch.sheave.pin, winch.sheave.cheek.radius
    offset, height = (pin.gap + pin.cheek) / 2, round_up(winch.sheave.wheel.outside_diameter / 2 + 25 + raised, 5)
    lug, spare = Lug(pin.diameter, r, pin.cheek, height, r, r, (-offset, offset)), max(abs(room) - 2 * r, 0.0)
    point = edge + math.copysign(r + 5, room), y, height
    return Seat(point, UP, lug, (0.0, spare) if room > 0 else (spare, 0.0), pin, inverted)
