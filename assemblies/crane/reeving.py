"""The way of each rope from its drum to its dead end, in the plane of the boom."""

import math
from functools import lru_cache
from typing import NamedTuple

from cadplugin.assemblies.crane.layout import Layout
from cadplugin.assemblies.crane.seats import at, flat
from cadplugin.assemblies.crane.winch import Winch
from cadplugin.calc.blocks.frame import Attachment
from cadplugin.calc.crane.statics import unit
from cadplugin.parts.shapes import Vector

FLEET = math.radians(4)  # the most that a rope may run out of its sheave's plane
LIFT_OFF = 0.2  # of a modelled rope from the bottom of its groove


class Wheel(NamedTuple):
    """What a rope goes round: anticlockwise, seen with the boom to the right, if its `radius` is positive."""

    name: str
    centre: complex
    y: float
    radius: float

    def touch(self, direction: complex) -> Vector:
        """Where a rope that runs this way lies on it."""
        return at(self.centre - 1j * direction * self.radius, self.y)


def tangent(first: Wheel, second: Wheel) -> complex:
    """The direction of the rope from one wheel to the next."""
    apart, step = second.centre - first.centre, second.radius - first.radius
    return apart / complex(math.sqrt(abs(apart) ** 2 - step**2), step)


@lru_cache(maxsize=2)
def _lead(layout: Layout, name: str, winch: Winch) -> tuple[Wheel, Wheel, Wheel]:
    winding, radius = winch.drum.drum.winding, winch.sheave.wheel.pitch_diameter / 2 + LIFT_OFF
    rear, front = (layout.mast_top.point(f"{name}_{end}") for end in ("rear", "front"))
    drum = flat((layout.beds[name].frame @ layout.winch_frame(name)).origin)
    sense = (1 if winding.hand == "right" else -1) * (1 if name == "hoist" else -1)
    wound = winding.top_diameter / 2 + LIFT_OFF + (winding.track.depth if winding.layers == 1 else 0.0)
    return (
        Wheel("drum", drum, rear[1], sense * wound),
        Wheel(f"{name}_rear", flat(rear), rear[1], -radius),
        Wheel(f"{name}_front", flat(front), rear[1], radius),
    )


def hoist_wheels(layout: Layout, angle: float) -> list[Wheel]:
    """From the drum to the sheave from which the rope hangs."""
    wheels = _lead(layout, "hoist", layout.hoist.winch)
    on_boom = (wheels[1]._replace(name=seat, centre=layout.on_boom(seat, angle)) for seat in ("upper", "lower"))
    return [*wheels, *on_boom]


def tackle_line(layout: Layout, angle: float) -> tuple[complex, complex, complex]:
    """The middles of the sheaves' pins in the fixed and in the moving block, and the direction from first to last."""
    mast, boom, luffing = flat(layout.mast_top.point("block")), layout.on_boom("pendant", angle), layout.luffing
    way = unit(boom - mast)
    return mast + way * luffing.fixed.drop, boom - way * (layout.pendant_length + luffing.moving.drop), way


def luffing_wheels(layout: Layout, angle: float) -> list[Wheel]:
    """From the drum, to and fro between the blocks, to the becket of the fixed one."""
    luffing, (near, far, way) = layout.luffing, tackle_line(layout, angle)
    moving, fixed, becket = luffing.moving.row, luffing.fixed.row, luffing.fixed.becket
    assert moving is not None and fixed is not None and isinstance(becket, Attachment)
    out, back = (
        [Wheel(name, centre, y, row.wheel.pitch_diameter / 2 + LIFT_OFF) for y in row.mounting.places]
        for name, centre, row in (("moving", far, moving), ("fixed", near, fixed))
    )
    eye = Wheel(
        "becket", near + way * luffing.fixed.plate.lobes[0].y, 0.0, (becket.root_diameter + becket.rope) / 2 + LIFT_OFF
    )
    return [*_lead(layout, "luffing", luffing.winch), out[0], back[0], out[1], back[1], out[2], eye]


def block_fleet(layout: Layout, angle: float) -> float:
    """The angle at which the luffing rope comes from the mast to the moving block."""
    front, moving = luffing_wheels(layout, angle)[2:4]
    return math.atan(abs(moving.y - front.y) / abs(moving.centre - front.centre))
