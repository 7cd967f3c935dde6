"""Lugs, and the boxes of welded plate that they stand on. Lengths in mm, forces in N, moments in N·mm.

Loads are design values: they include the safety factor of their case, and are held against the yield strength.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cadplugin.calc.bolts import BoltLoad, on_circle
from cadplugin.calc.crane.statics import NO_WIND
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.materials import Material
from cadplugin.calc.results import Basis, Check, Source, at_most
from cadplugin.calc.text import _

ELASTIC = Source("EN 1993-1-1 §6.2.1", Basis.RECALLED)
SLENDER = Source("EN 1993-1-1 §6.2.6, Table 5.2", Basis.RECALLED)
EFFECTIVE_WIDTH = 30  # thicknesses of flange that work with each web, and cannot buckle
_RING_POINTS = 96


@dataclass(frozen=True)
class Lug:
    """Equal plates round a pin at the origin, with their middles at `offsets` along it.

    Each has a nose of `radius` towards +Y, and a base from x = -`behind` to `ahead` at y = -`height`.
    """

    hole: float
    radius: float
    thickness: float
    height: float
    behind: float
    ahead: float
    offsets: tuple[float, ...] = (0.0,)

    @property
    def base(self) -> float:
        """The area on which its plates stand."""
        return len(self.offsets) * self.thickness * (self.behind + self.ahead)

    @property
    def volume(self) -> float:
        area = (self.radius + (self.behind + self.ahead) / 2) * self.height + math.pi * self.radius**2 / 2
        return len(self.offsets) * self.thickness * (area - math.pi * self.hole**2 / 4)

    def stress(self, forces: Floats) -> float:
        """The greatest von Mises stress between hole and base, for rows of forces (x, y, z) on the pin.

        The plates share what lies in their plane, and one of them takes all that acts along the pin.
        """
        below = np.linspace(min(self.hole, self.height), self.height, 6)[:, None]
        behind, ahead = (self.radius + (end - self.radius) * below / self.height for end in (self.behind, self.ahead))
        width, t = behind + ahead, self.thickness
        across, along = forces[:, 0] / len(self.offsets), forces[:, 1] / len(self.offsets)
        bending = np.abs(across * below + along * (ahead - behind) / 2)
        normal = (np.abs(along) + 6 * bending / width + 6 * np.abs(forces[:, 2]) * below / t) / (width * t)
        return float(np.hypot(normal, math.sqrt(3) * across / (width * t)).max())

    def flow(self, forces: Floats, depth: float, *, through: bool) -> float:
        """The von Mises stress that it brings into the plates of a box of this `depth`, times their thickness.

        If it goes `through` the box, it shears into a web at both its edges, and into the top and the floor along
        both its faces. On a side it goes on inside, as far as its base is long and over the whole depth. It then
        shears into the side's web, and into the top and the floor, either of which may take all of its pull.
        """
        (across, along, _side), base = np.abs(forces).T, self.behind + self.ahead
        upright, level = (along, across) if through else (across, along)
        shears = upright / (1.9 * depth), (level + across * self.height / depth) / (2 * base)
        return math.sqrt(3) * float(np.max(shears))


class Actions(NamedTuple):
    """What is put on a body at `points`: `forces` and `moments` have a block of rows for each combination."""

    points: Floats
    forces: Floats
    moments: Floats


@dataclass(frozen=True)
class Plan:
    """A box with its top at z = 0, between the first and last of `x` and of `y`. Webs cross it at `xs` and `ys`."""

    x: tuple[float, float]
    y: tuple[float, float]
    depth: float
    xs: tuple[float, ...]
    ys: tuple[float, ...]

    @property
    def middle(self) -> tuple[float, float, float]:
        return sum(self.x) / 2, sum(self.y) / 2, -self.depth / 2


@dataclass(frozen=True)
class Box:
    """A top plate, a bottom plate and a grid of webs, all of one `thickness`."""

    plan: Plan
    thickness: float
    material: Material

    def webs(self, axis: int) -> list[float]:
        """The middles of the webs across an axis. Those at an edge are flush with it."""
        (low, high), half = (self.plan.x, self.plan.y)[axis], self.thickness / 2
        return [min(max(place, low + half), high - half) for place in (self.plan.xs, self.plan.ys)[axis]]

    @property
    def cells(self) -> list[tuple[float, float, float, float]]:
        """Left, bottom, right and top of each space between the webs."""
        half = self.thickness / 2
        return [
            (left + half, near + half, right - half, far - half)
            for left, right in pairwise(self.webs(0))
            for near, far in pairwise(self.webs(1))
        ]

    @property
    def volume(self) -> float:
        plan, t, xs, ys = self.plan, self.thickness, self.webs(0), self.webs(1)
        grid = (xs[-1] - xs[0] + t) * (ys[-1] - ys[0] + t) - sum((c - a) * (d - b) for a, b, c, d in self.cells)
        return 2 * t * (plan.x[1] - plan.x[0]) * (plan.y[1] - plan.y[0]) + grid * (plan.depth - 2 * t)

    def stress(self, cuts: Sequence[Floats]) -> float:
        """The greatest von Mises stress for the `cut_forces` across x and across y.

        Only the flange beside each web bends, and only two webs take the shear.
        """
        t, lever, worst = self.thickness, self.plan.depth - self.thickness, 0.0
        for axis, other in ((0, 1), (1, 0)):
            webs, (force, moment) = self.webs(other), np.abs(cuts[axis]).T.reshape(2, 3, -1)
            spread = webs[-1] - webs[0]
            flange = t * (t + sum(min(far - near, EFFECTIVE_WIDTH * t) for near, far in pairwise(webs)))
            normal = (force[axis] / 2 + moment[other] / lever) / flange + 3 * moment[2] / (t * spread**2)
            shear = (force[2] / lever + force[other] / spread + moment[axis] / (lever * spread)) / (2 * t)
            worst = max(worst, float(np.hypot(normal, math.sqrt(3) * shear).max()))
        return worst


def cut_forces(plan: Plan, actions: Actions, axis: int, cuts: Sequence[tuple[float, int]]) -> Floats:
    """Rows of force and moment, of all that lies beyond a place on an axis, towards its + (1) or its - (-1)."""
    (places, ways), webs = np.array(cuts).T, (plan.ys, plan.xs)[axis]
    beyond = (ways[:, None] * (actions.points[:, axis] - places[:, None]) > -0.01).astype(float)
    centres = np.tile([0.0, 0.0, -plan.depth / 2], (len(places), 1))
    centres[:, axis], centres[:, 1 - axis] = places, (webs[0] + webs[-1]) / 2
    force, moment = beyond @ actions.forces, beyond @ (actions.moments + np.cross(actions.points, actions.forces))
    return np.concatenate([force, moment - np.cross(centres, force)], axis=2).reshape(-1, 6)


def carried_in(plan: Plan, actions: Actions, root: tuple[float, float]) -> list[Floats]:
    """The `cut_forces` across x and y at every load, as a box carries the `actions` in to `root`."""
    found = []
    for axis, held in enumerate(root):
        places = {held, *actions.points[:, axis].round(3).tolist()}
        cuts = [(place, way) for place in places for way in (1, -1) if way * (place - held) >= 0]
        found.append(cut_forces(plan, actions, axis, cuts))
    return found


def with_ring(actions: Actions, diameter: float, z: float, pinion: float = 0.0) -> Actions:
    """With the reaction of a rigid ring about Z. A pinion at this x, if there is one, holds the torque."""
    points = np.array([(x, y, z) for x, y in on_circle(_RING_POINTS, diameter)])
    arms, force = points * (1, 1, 0), actions.forces.sum(axis=1)
    moment = (actions.moments + np.cross(actions.points - (0, 0, z), actions.forces)).sum(axis=1)
    tooth = -moment[:, 2:] * (0, 1 / pinion if pinion else 0, 0)
    turning = moment * (2, 2, 0 if pinion else 1) / (diameter / 2) ** 2
    held = -((force + tooth)[:, None] + np.cross(turning[:, None], arms)) / _RING_POINTS
    forces = np.concatenate([actions.forces, tooth[:, None], held], axis=1)
    moments = np.concatenate([actions.moments, np.zeros((len(force), _RING_POINTS + 1, 3))], axis=1)
    return Actions(np.concatenate([actions.points, [(pinion, 0.0, z)], points]), forces, moments)


@dataclass(frozen=True)
class Pedestal:
    """Four walls under a plate, with holes for screws of a `diameter` tapped at `places` about its middle.

    The walls go on through the box below. `load` is that on the plate, with no factor of safety.
    """

    size: tuple[float, float]
    height: float
    diameter: float
    places: tuple[tuple[float, float], ...]
    load: BoltLoad

    @property
    def plate(self) -> float:
        return 5.0 * math.ceil(self.diameter / 4)

    @property
    def wall(self) -> float:
        return max(2.0 * math.ceil(self.diameter / 6), 6.0)

    def volume(self, depth: float) -> float:
        """On a box of this `depth`."""
        (x, y), wall, height = self.size, self.wall, self.height + depth
        return x * y * height - (x - 2 * wall) * (y - 2 * wall) * (height - self.plate)

    def flow(self, depth: float) -> float:
        """As that of a lug. Its two walls along x shear into the one web that they cross, and into top and floor."""
        (across, _along, lift), (pitch, roll, yaw) = np.abs(self.load.force), 1000 * np.abs(self.load.moment)
        upright = lift / 2 + pitch / self.size[1]
        level = (across + (roll + across * self.height) / depth) / 2 + yaw / self.size[1]
        return math.sqrt(3) * NO_WIND * float(max(upright / (0.95 * depth), level / self.size[0]))


def box_checks(box: Box, stress: float) -> list[Check]:
    strength, advice = box.material.yield_strength, _("Take a thicker plate.")
    slenderness, limit = box.plan.depth / box.thickness - 2, 72 * math.sqrt(235 / strength)
    return [
        at_most("stress", _("Factored stress in the box"), stress, strength, "MPa", ELASTIC, advice=advice),
        at_most("webs", _("Depth of the webs over their thickness"), slenderness, limit, "", SLENDER, advice=advice),
    ]
