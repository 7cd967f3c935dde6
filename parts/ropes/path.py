"""The centre line of a rope, piece by piece. Lengths in mm, angles in radians."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from cadplugin.parts.shapes import Frame, Vector

Array: TypeAlias = NDArray[np.float64]
_STEP = 1e-4  # of the parameter, for a tangent by central differences
_SURVEY = 129  # points at which a piece is looked at


class Piece(ABC):
    """A smooth curve over a parameter from 0 to 1."""

    @abstractmethod
    def points(self, t: Array) -> Array:
        """Rows (x, y, z). The parameter may lie a little outside its range."""

    def tangents(self, t: Array) -> Array:
        return unit(self.points(t + _STEP / (1 + self.turns)) - self.points(t - _STEP / (1 + self.turns)))

    @property
    def turns(self) -> int:
        """How many whole turns it makes."""
        return 0

    @cached_property
    def _survey(self) -> Array:
        return self.points(np.linspace(0, 1, (_SURVEY - 1) * (1 + self.turns) + 1))

    @property
    def length(self) -> float:
        fine, coarse = (float(np.linalg.norm(np.diff(self._survey[::k], axis=0), axis=1).sum()) for k in (1, 2))
        return (4 * fine - coarse) / 3  # the error of chords falls with the square of their length

    @cached_property
    def bending(self) -> tuple[float, float]:
        """The greatest rates, for each unit of the parameter, of its turning (rad) and of its second derivative."""
        chords = np.diff(self._survey, axis=0)
        turning = np.linalg.norm(np.diff(unit(chords), axis=0), axis=1).max() * len(chords)
        return float(turning), float(np.linalg.norm(np.diff(chords, axis=0), axis=1).max()) * len(chords) ** 2


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


@dataclass(frozen=True)
class Straight(Piece):
    start: Vector
    end: Vector

    def points(self, t: Array) -> Array:
        return np.asarray(np.outer(1 - t, self.start) + np.outer(t, self.end))


@dataclass(frozen=True)
class Coil(Piece):
    """About the Z axis of `frame` through `sweep` from the angle `start`: an arc, or with a `rise` a helix.

    The radius grows by `growth`, smoothly at both ends. With `slopes`, the height too runs as a cubic that starts
    and ends with these rises for the whole sweep.
    """

    radius: float
    start: float
    sweep: float
    height: float = 0.0
    rise: float = 0.0
    growth: float = 0.0
    slopes: tuple[float, float] | None = None
    frame: Frame = field(default_factory=Frame)

    @property
    def turns(self) -> int:
        return int(abs(self.sweep) / math.tau)

    def points(self, t: Array) -> Array:
        eased = t * t * (3 - 2 * t)
        angle, radius = self.start + self.sweep * t, self.radius + self.growth * eased
        first, last = self.slopes or (self.rise, self.rise)
        height = self.height + self.rise * eased + t * (1 - t) * (first * (1 - t) - last * t)
        return self.frame.points(np.column_stack([radius * np.cos(angle), radius * np.sin(angle), height]))


def rounded(corners: Sequence[Vector], radius: float) -> list[Piece]:
    """Straight runs through `corners`, joined by arcs of `radius`."""
    points = np.array(corners, dtype=float)
    pieces: list[Piece] = []
    reached = points[0]
    for corner, (arriving, leaving) in zip(points[1:], pairwise(unit(np.diff(points, axis=0))), strict=False):
        axis = np.cross(arriving, leaving)
        turn = math.atan2(float(np.linalg.norm(axis)), float(arriving @ leaving))
        if turn < 1e-9:
            continue
        setback = radius * math.tan(turn / 2)
        start, inward = corner - setback * arriving, np.cross(unit(axis), arriving)
        pieces += _run(reached, start, arriving)
        frame = Frame.along(_vector(start + radius * inward), _vector(axis), _vector(-inward))
        pieces.append(Coil(radius, 0.0, turn, frame=frame))
        reached = corner + setback * leaving
    return pieces + _run(reached, points[-1], unit(points[-1] - points[-2]))


def _run(start: Array, end: Array, direction: Array) -> list[Piece]:
    length = float((end - start) @ direction)
    if length < -1e-6:
        raise ValueError("two corners of a rope are too close for the radius of its bends")
    return [Straight(_vector(start), _vector(end))] if length > 1e-6 else []


def _vector(row: Array) -> Vector:
    x, y, z = row.tolist()
    return x, y, z
