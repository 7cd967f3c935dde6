"""Seams across a box, at which it comes apart. Lengths in mm, forces in N, moments in N·mm, all of them factored.

Cover plates lie on both faces of its top, its floor and its two outer webs, so that the joint does not bend. They are
held by fitted bolts, of whose two shear planes one is counted. Whatever else the seam cuts only butts.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from cadplugin.calc.bolts import BoltGroup, BoltLoad, bolt_mass
from cadplugin.calc.crane.plates import Box
from cadplugin.calc.fasteners import Screw
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.numerics import next_size, round_up
from cadplugin.calc.pins import PLATES

Span = tuple[float, float]


def cover_thickness(box: Box) -> float:
    """Of each of the two, which together are stronger than the plate between them."""
    return next_size(PLATES, 0.6 * box.thickness) or PLATES[-1]


def net_strength(box: Box) -> float:
    """Between holes a plate must neither yield nor tear, by EN 1993-1-1, 6.2.3."""
    return min(box.material.yield_strength, 0.9 * box.material.tensile_strength / 1.25)


@dataclass(frozen=True)
class Pattern:
    """Fitted bolts of one `size` on a square grid, with `rows` on each side of a seam."""

    size: Screw
    rows: int

    @cached_property
    def hole(self) -> float:
        return self.size.diameter + 1

    @cached_property
    def pitch(self) -> float:
        return round_up(2.7 * self.size.clearance_hole, 2)

    @cached_property
    def edge(self) -> float:
        return round_up(1.5 * self.size.clearance_hole)

    @cached_property
    def along(self) -> list[float]:
        """From the seam to each row."""
        return [self.edge + row * self.pitch for row in range(self.rows)]

    @cached_property
    def reach(self) -> float:
        """From the seam to the end of a cover."""
        return self.along[-1] + self.edge

    @cached_property
    def nut_room(self) -> float:
        """Behind a plate."""
        return 1.5 * self.size.diameter + 12

    def width(self, columns: int) -> float:
        return (columns - 1) * self.pitch + 2 * self.edge

    def columns(self, width: float) -> int:
        """As many as a cover of at most this width has room for."""
        return max(math.floor((width - 2 * self.edge) / self.pitch) + 1, 0)

    def across(self, columns: int) -> list[float]:
        """From the middle of a cover to each column."""
        return [(column - (columns - 1) / 2) * self.pitch for column in range(columns)]


class Cover(NamedTuple):
    """Two pairs of them, on the top and on the floor, with their middle at `y`."""

    y: float
    columns: int


@dataclass(frozen=True)
class Seam:
    """At `x` in a box. The cover on each outer web has `web_columns` of bolts."""

    box: Box
    x: float
    pattern: Pattern
    covers: tuple[Cover, ...]
    web_columns: int

    def trimmed(self, holds: Callable[["Seam"], bool]) -> "Seam":
        """With the narrowest covers that hold, but no less than half as wide, so that the seam stays stiff."""
        widest = max(cover.columns for cover in self.covers)
        narrower = (
            replace(self, covers=tuple(Cover(y, min(columns, most)) for y, columns in self.covers))
            for most in range(max(math.ceil(widest / 2), 2), widest)
        )
        seam = next(filter(holds, narrower), self)
        webs = range(max(math.ceil(self.web_columns / 2), 2), self.web_columns)
        return next(filter(holds, (replace(seam, web_columns=columns) for columns in webs)), seam)

    @cached_property
    def places(self) -> tuple[Floats, Floats]:
        """Of the bolts on one side of the seam, in the top and in one web."""
        pattern = self.pattern
        top = [cover.y + offset for cover in self.covers for offset in pattern.across(cover.columns)]
        first, second = (
            np.array([(x, y) for x in pattern.along for y in ys]) for ys in (top, pattern.across(self.web_columns))
        )
        return first, second

    @property
    def mass(self) -> float:
        """Of its covers and bolts, in kg."""
        pattern, box = self.pattern, self.box
        width = sum(pattern.width(columns) for columns in (self.web_columns, *(each.columns for each in self.covers)))
        bolts = 4 * sum(map(len, self.places)) * bolt_mass(pattern.size)
        return 8 * pattern.reach * width * cover_thickness(box) * box.material.density * 1e-9 + bolts

    def shares(self, cut: Floats) -> tuple[Floats, Floats]:
        """Rows of F_x, F_y and M_z on the top or floor and on a web, for rows of the six forces in the box.

        Top and floor take bending as a couple, and the webs take torsion as one. The side force is taken both ways,
        for the bolts on either side of the seam.
        """
        (axial, side, shear, torque, moment, yaw), webs = cut.T, self.box.webs(1)
        lever, none = self.box.plan.depth - self.box.thickness, np.zeros(len(cut))
        plates = [
            np.column_stack([axial / 2 + way * moment / lever, hand * side / 2, yaw / 2])
            for way, hand in product((-1, 1), repeat=2)
        ]
        walls = [np.column_stack([none, shear / 2 + way * torque / (webs[-1] - webs[0]), none]) for way in (-1, 1)]
        return np.concatenate(plates), np.concatenate(walls)

    def worst(self, cut: Floats) -> list[tuple[float, BoltLoad]]:
        """In top or floor, and in a web: the greatest shear on a bolt, and the load that gives it."""
        found = []
        for places, loads in zip(self.places, self.shares(cut), strict=True):
            (x, y), arms = places.mean(axis=0), places - places.mean(axis=0)
            turning = (loads[:, 2] - x * loads[:, 1] + y * loads[:, 0]) / (arms**2).sum()
            shears = loads[:, None, :2] / len(places) + turning[:, None, None] * arms[:, ::-1] * (-1, 1)
            sizes = np.linalg.norm(shears, axis=2).max(axis=1)
            along, across, moment = loads[sizes.argmax()].tolist()
            found.append((float(sizes.max()), BoltLoad((along, across, 0.0), (0.0, 0.0, moment / 1000))))
        return found

    def group(self, cut: Floats) -> BoltGroup:
        """Whichever of top and web has the bolt that carries most."""
        places, (_shear, load) = max(zip(self.places, self.worst(cut), strict=True), key=lambda each: each[1][0])
        box = self.box
        return BoltGroup(
            [(x, y) for x, y in places.tolist()], [load], box.material, box.thickness, self.pattern.edge, 1.0, 1.0
        )

    def net_stress(self, cut: Floats) -> float:
        """The greatest von Mises stress between the holes of the box's plates."""
        pattern, ((top, _load), (_shear, web)) = self.pattern, self.worst(cut)
        between, columns = (pattern.pitch - pattern.hole) * self.box.thickness, self.web_columns
        shear = abs(web.force[1]) / (columns * between)
        bending = 6 * shear * pattern.edge / (columns * pattern.pitch)
        return max(pattern.rows * top / between, math.hypot(bending, math.sqrt(3) * shear))

    def cross_stress(self, cut: Floats, flange: float) -> float:
        """In a cross web with flanges of this width, as it brings all the shear from its middle to the outer webs."""
        t, webs, lever = self.box.thickness, self.box.webs(1), self.box.plan.depth - self.box.thickness
        moment = float(np.abs(cut[:, 2]).max()) * (webs[-1] - webs[0]) / 4
        return moment / (t * lever * (flange + lever / 6))


def covers(pattern: Pattern, within: Span, blocked: Iterable[Span]) -> tuple[Cover, ...]:
    """The widest that fit between the spans of y that are `blocked`. A cover has at least two columns."""
    found, start = [], within[0]
    for low, high in (*sorted(blocked), (within[1], within[1])):
        end = min(low, within[1])
        if (columns := pattern.columns(end - start)) >= 2:
            found.append(Cover(round((start + end) / 2), columns))
        start = max(start, high)
    return tuple(found)


def fewest_seams(seams: Sequence[Seam], before: Sequence[float], whole: float, limit: float) -> list[Seam]:
    """The fewest of the `seams` that keep each module within a mass `limit`, or else that come nearest to it.

    They are in order of x, with the mass `before` each, of a `whole`. The heaviest module is as light as can be.
    """
    chains: list[tuple[float, tuple[int, ...]]] = [(mass, (last,)) for last, mass in enumerate(before)]
    best: tuple[float, tuple[int, ...]] = (whole, ())
    while chains and best[0] > limit:
        closed = min((max(heaviest, whole - before[chain[-1]]), chain) for heaviest, chain in chains)
        best = closed if closed[0] < 0.95 * best[0] or closed[0] <= limit else best
        longer = (
            [
                (max(heaviest, before[last] - before[chain[-1]]), (*chain, last))
                for heaviest, chain in chains
                if seams[chain[-1]].x + seams[chain[-1]].pattern.reach + 20 <= seam.x - seam.pattern.reach
            ]
            for last, seam in enumerate(seams)
        )
        chains = [min(options) for options in longer if options]
    return [seams[index] for index in best[1]]
