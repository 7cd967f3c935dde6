"""Static analysis of a frame, to first or second order, by the direct stiffness method on sparse matrices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cadplugin.calc.frames.beam import STATIONS
from cadplugin.calc.frames.elements import Elements, Geometry
from cadplugin.calc.frames.failures import BucklingError, MechanismError, SlackStaysError
from cadplugin.calc.frames.model import FREEDOMS, Combination, Floats, Structure
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.frames.stiffness import LARGEST_FACTOR, Mode, Stiffness, lowest_mode

_SLACK = 1e-6  # of its stiffness, left to a slack stay while the taut ones are being found
_CONVERGED = 1e-6  # of the largest axial force
_MOST_PASSES = 60
_PASSES_PER_FACTORISATION = 4
_SHEAR = np.array([-1.0, 0, 1, 0])[:, None]  # the end forces of a tilted member under a unit pull
_TO_NEWTON_MILLIMETRES = np.array([1.0, 1, 1, 1000, 1000, 1000])[:, None, None]


class _Loads(NamedTuple):
    nodal: Floats
    uniform: Floats
    pretension: Floats


class _State(NamedTuple):
    """Displacements, and the axial `force` and initial `tilt` of each member that its bending is worked out with."""

    displacements: Floats
    taut: Floats
    force: Floats
    tilt: Floats


@dataclass(frozen=True, eq=False)
class Response:
    """A frame under one combination. Rows are nodes or members; lengths in mm, forces in N, moments in N·m."""

    combination: Combination
    _elastic: Stiffness
    _loads: _Loads
    _state: _State
    _first_order_force: Floats

    @property
    def displacements(self) -> Floats:
        """Shifts along and turns about X, Y and Z."""
        return self._state.displacements.reshape(-1, 6) / self.combination.safety

    @cached_property
    def _members(self) -> tuple[Floats, Floats, Floats]:
        return _end_forces(self._elastic.elements, self._loads, self._state)

    @cached_property
    def reactions(self) -> Floats:
        """The forces and moments that supports and springs put on each node."""
        geometry = self._elastic.elements.geometry
        reactions = geometry.from_local @ self._members[0].ravel() - self._loads.nodal
        reactions[geometry.free] = -(geometry.springs * self._state.displacements)[geometry.free]
        return np.asarray(reactions.reshape(-1, 6) / [1, 1, 1, 1000, 1000, 1000] / self.combination.safety)

    @property
    def axial(self) -> Floats:
        """The force at the middle of each member, tension positive. A slack stay has none."""
        ends = self._members[0]
        return np.asarray(ends[:, 1] - ends[:, 0]) / (2 * self.combination.safety)

    @cached_property
    def forces(self) -> Floats:
        """N, V_y, V_z, T, M_y and M_z, each with a row for a member and a column for each of `STATIONS`.

        They are what the part beyond a station puts on the part before it, along the member's own axes.
        """
        geometry, (ends, local, amplitudes) = self._elastic.elements.geometry, self._members
        length, uniform, s = geometry.length[:, None], self._loads.uniform, STATIONS
        forces = np.empty((6, geometry.count, len(s)))
        forces[0] = -ends[:, :1] - uniform[:, :1] * length * s
        forces[3] = ends[:, 3:4] / 1000
        bows = _bows(geometry, local, amplitudes) if self._state.force.any() else None
        for plane, first, moment, sign in ((0, 4, 5, 1), (1, 8, 4, -1)):
            load = uniform[:, 1 + plane, None] * length
            start, end = -ends[:, first + 1, None], ends[:, first + 3, None]
            bending = length * (start * (1 - s) + end * s - load * s * (1 - s) / 2)
            forces[1 + plane] = start - end + load * (0.5 - s)
            if bows is not None:
                added = self._state.force[:, None] * bows[:, plane]
                bending += added
                forces[1 + plane] -= np.gradient(added, s[1], axis=1, edge_order=2) / length
            forces[moment] = sign * bending / 1000
        forces[1:, geometry.stays] = 0
        return forces / self.combination.safety

    @cached_property
    def design_forces(self) -> Floats:
        """`forces` times the safety factor, and with moments in N·mm."""
        return np.asarray(self.forces * (_TO_NEWTON_MILLIMETRES * self.combination.safety))

    @property
    def deflected(self) -> Floats:
        """The shift of each member at each of `STATIONS`, along X, Y and Z."""
        geometry = self._elastic.elements.geometry
        return _shifts(geometry, self._state.displacements, self._members[2]) / self.combination.safety

    @cached_property
    def buckling(self) -> Mode:
        """The lowest elastic buckling mode under the first-order axial forces, with its factor on the loads."""
        return lowest_mode(self._elastic, self._first_order_force / self.combination.safety)

    @property
    def own_buckling(self) -> float:
        """The greatest compression of a member over its buckling load between held nodes: a hint at the mode."""
        elements = self._elastic.elements
        softened = elements.modal_stiffness(self._first_order_force / self.combination.safety)
        beams = ~elements.geometry.stays
        return 1 - float((softened[beams] / elements.flexural[beams, :, None]).min(initial=1.0))

    @property
    def buckled(self) -> Floats:
        """The buckling mode in the form of `deflected`."""
        return _shifts(self._elastic.elements.geometry, self.buckling.displacements.ravel(), self.buckling.amplitudes)

    def buckles_below(self, factor: float) -> bool:
        """Whether the buckling factor is below `factor`. Far quicker than finding it."""
        force = self._first_order_force * factor / self.combination.safety
        return not Stiffness(self._elastic.elements, force, self._elastic.taut).stable


@dataclass(frozen=True, eq=False)
class Analysis:
    """A frame under each of its combinations, in the order given."""

    elements: Elements
    responses: tuple[Response, ...]

    @property
    def geometry(self) -> Geometry:
        return self.elements.geometry

    @property
    def sections(self) -> Mapping[str, Section]:
        return self.elements.sections

    @property
    def member_masses(self) -> Floats:
        """In kg, from node to node."""
        return np.asarray(self.elements.mass * self.geometry.length)

    @cached_property
    def critical(self) -> Response:
        """The response with the lowest buckling factor."""
        return most_critical(self.responses)

    def __getitem__(self, name: str) -> Response:
        return {response.combination.name: response for response in self.responses}[name]


def most_critical(responses: Sequence[Response]) -> Response:
    """The one with the lowest buckling factor. Only those that are below the lowest so far have their mode found."""
    lowest, *others = sorted(responses, key=lambda response: -response.own_buckling)
    for response in others:
        if response.buckles_below(min(lowest.buckling.factor, LARGEST_FACTOR) * (1 - 1e-4)):
            lowest = response
    return lowest


def analyse(
    structure: Structure | Geometry,
    sections: Mapping[str, Section],
    combinations: Sequence[Combination],
    *,
    second_order: bool = True,
) -> Analysis:
    """Solve a frame. Pass the `geometry` of an earlier analysis to solve it again with other sections or loads.

    Raises `MechanismError` if it is one, and to second order `BucklingError` if a combination buckles it. A
    first-order analysis knows nothing of buckling or imperfections until `Response.buckling` is asked for.
    """
    elements = Elements(structure if isinstance(structure, Geometry) else Geometry(structure), sections)
    solver = _Solver(elements)
    cases = {case: elements.loads(case) for case in dict.fromkeys(c for one in combinations for c in one.factors)}
    responses = []
    for combination in combinations:
        count = elements.geometry.count
        loads = _Loads(np.zeros(elements.geometry.size), np.zeros((count, 3)), np.zeros(count))
        for case, factor in combination.factors.items():
            for total, part in zip(loads, cases[case], strict=True):
                total += factor * combination.safety * part
        if not all(np.isfinite(part).all() for part in loads):
            raise ValueError(f"a load of {combination.name!r} is not a finite number")
        response = solver.first_order(combination, loads)
        responses.append(solver.second_order(response) if second_order else response)
    return Analysis(elements, tuple(responses))


class _Solver:
    def __init__(self, elements: Elements) -> None:
        self.elements, self.geometry = elements, elements.geometry
        self._elastic: dict[bytes, Stiffness] = {}
        self._no_force, self._no_tilt = np.zeros(self.geometry.count), np.zeros((self.geometry.count, 2))
        self._all_taut = np.ones(self.geometry.count)
        self.elastic(self._all_taut)

    def elastic(self, taut: Floats, combination: str = "") -> Stiffness:
        if (key := taut.tobytes()) not in self._elastic:
            stiffness = Stiffness(self.elements, self._no_force, taut)
            if not (taut == _SLACK).any():
                stiffness.require_no_mechanism(combination)
            self._elastic[key] = stiffness
        return self._elastic[key]

    def first_order(self, combination: Combination, loads: _Loads) -> Response:
        self._require_resisted(loads)
        at_rest = _State(np.zeros(self.geometry.size), self._all_taut, self._no_force, self._no_tilt)
        taut, tried = self._all_taut, set()
        for _pass in range(_MOST_PASSES):
            state = self._corrected(self.elastic(taut), loads, at_rest._replace(taut=taut))
            stretch = self._stretch(loads, state)
            wrong = self._wrong_stays(stretch, taut)
            if not wrong.any():
                break
            tried.add(taut.tobytes())
            following = np.where(wrong, np.where(taut == 1, _SLACK, 1.0), taut)
            if following.tobytes() in tried:  # changing one stay at a time, always the first, cannot cycle (Murty)
                following = np.where(np.arange(len(taut)) == wrong.argmax(), following, taut)
            taut = following
        else:
            raise SlackStaysError(f"the stays do not settle under {combination.name!r}")
        elastic = self.elastic(np.floor(taut), combination.name)
        if (taut < 1).any():
            state = self._corrected(elastic, loads, at_rest._replace(taut=elastic.taut))
        return Response(combination, elastic, loads, state, self._stretch(loads, state) * state.taut)

    def second_order(self, first: Response) -> Response:
        """Equilibrium of the deflected frame, by correcting the residual until the axial forces settle."""
        loads, combination, force = first._loads, first.combination, first._first_order_force
        state = first._state._replace(force=force, tilt=self._adverse_tilt(first))
        tangent = None
        for count in range(_MOST_PASSES):
            if tangent is None or count % _PASSES_PER_FACTORISATION == 0:
                tangent = Stiffness(self.elements, state.force, state.taut)
                if not tangent.stable:
                    break
            before = state.displacements
            state = self._corrected(tangent, loads, state)
            stretch = self._stretch(loads, state)
            if (wrong := self._wrong_stays(stretch, state.taut)).any():
                state, tangent = state._replace(taut=np.where(wrong, 1 - state.taut, state.taut)), None
                self.elastic(state.taut, combination.name)
            force = stretch * state.taut
            if tangent and _settled(force, state.force) and _settled(state.displacements, before, 100):
                if (self.elements.modal_stiffness(force) <= 0).any():
                    break
                return replace(first, _state=state)
            state = state._replace(force=force)
        raise BucklingError(combination.name, first.buckling.factor, combination.safety)

    def _corrected(self, stiffness: Stiffness, loads: _Loads, state: _State) -> _State:
        geometry = self.geometry
        resisted = geometry.from_local @ _end_forces(self.elements, loads, state)[0].ravel()
        residual = loads.nodal - resisted - geometry.springs * state.displacements
        displacements = state.displacements.copy()
        displacements[geometry.free] += stiffness.solve(residual[geometry.free])
        return state._replace(displacements=displacements)

    def _stretch(self, loads: _Loads, state: _State) -> Floats:
        """The axial force that each member would have if it were taut."""
        local = (self.geometry.to_local @ state.displacements).reshape(-1, 12)
        return np.asarray(self.elements.axial * (local[:, 1] - local[:, 0]) + loads.pretension)

    def _wrong_stays(self, stretch: Floats, taut: Floats) -> NDArray[np.bool_]:
        noise = 1e-9 * np.abs(stretch * taut).max() + 1e-9
        return np.asarray(self.geometry.stays & np.where(taut == 1, stretch < -noise, stretch > noise))

    def _adverse_tilt(self, first: Response) -> Floats:
        """How far each member's end is built out of line with its start, along its y and z."""
        geometry, tilt = self.geometry, self._no_tilt
        moved = self._tilt(first._state.displacements.reshape(-1, 6)[:, :3])
        for imperfection in geometry.structure.imperfections:
            offsets = np.zeros_like(geometry.points)
            offsets[list(imperfection)] = list(imperfection.values())
            own = self._tilt(offsets)
            work = -(first._first_order_force / geometry.length) @ (own * moved).sum(axis=1)
            tilt = tilt + (own if work >= 0 else -own)
        return tilt

    def _tilt(self, shifts: Floats) -> Floats:
        start, end = self.geometry.ends.T
        return np.asarray(np.einsum("mij,mj->mi", self.geometry.axes[:, 1:], shifts[end] - shifts[start]))

    def _require_resisted(self, loads: _Loads) -> None:
        """A moment on a node about an axis that all its members release has nowhere to go."""
        idle, applied = self.elements.idle_rotations, loads.nodal.reshape(-1, 6, 1)[:, 3:]
        if applied.any() and ((lost := np.abs(idle @ applied)) > 1e-6 * (np.abs(idle) @ np.abs(applied)) + 1e-6).any():
            node, axis = divmod(int(lost.argmax()), 3)
            raise MechanismError(self.geometry.structure.points[node], FREEDOMS[3 + axis])


def _settled(new: Floats, old: Floats, leeway: float = 1.0) -> bool:
    return bool(np.abs(new - old).max() <= leeway * _CONVERGED * np.abs(new).max() + 1e-9)


def _end_forces(elements: Elements, loads: _Loads, state: _State) -> tuple[Floats, Floats, Floats]:
    """The forces on each member's local freedoms, those freedoms, and the amplitudes of its internal modes."""
    geometry, bending = elements.geometry, elements.geometry.bending_by_entry
    local = (geometry.to_local @ state.displacements).reshape(-1, 12)
    values = np.ascontiguousarray(local[:, 4:].T).reshape(2, 4, -1)
    work = (loads.uniform.T[1:] * geometry.length)[:, None] * bending.load
    flexural, drive = elements.flexural.T[:, None], work[:, 4:]
    planes = flexural * np.einsum("pijm,pjm->pim", bending.elastic, values) - work[:, :4]
    pull = state.force / geometry.length
    stiffness = flexural + np.where(geometry.stays, np.inf, pull * bending.softness)
    if state.force.any():
        drive -= pull * np.einsum("pikm,pim->pkm", bending.coupling, values)
        geometric = np.einsum("pijm,pjm->pim", bending.geometric, values) + state.tilt.T[:, None] * _SHEAR
        planes += pull * (geometric + np.einsum("pikm,pkm->pim", bending.coupling, drive / stiffness))
    axial = (elements.axial * (local[:, 1] - local[:, 0]) + loads.pretension) * state.taut
    torque = elements.torsional * (local[:, 3] - local[:, 2])
    half = loads.uniform[:, 0] * geometry.length / 2
    ends = np.concatenate([[-axial - half, axial - half, -torque, torque], planes.reshape(8, -1)])
    return ends.T, local, (drive / stiffness).transpose(2, 0, 1)


def _bows(geometry: Geometry, local: Floats, amplitudes: Floats) -> Floats:
    """Each member's deflection from the line between its ends, along y and z, at the stations."""
    values = local[:, 4:].reshape(-1, 2, 4)
    deflection = (geometry.bending.shape @ np.concatenate([values, amplitudes], axis=2)[..., None])[..., 0]
    return np.asarray(deflection - values[..., :1] * (1 - STATIONS) - values[..., 2:3] * STATIONS)


def _shifts(geometry: Geometry, displacements: Floats, amplitudes: Floats) -> Floats:
    local = (geometry.to_local @ displacements).reshape(-1, 12)
    ends = displacements.reshape(-1, 6)[geometry.ends, :3]
    straight = np.column_stack([1 - STATIONS, STATIONS]) @ ends
    return np.asarray(straight + _bows(geometry, local, amplitudes).swapaxes(1, 2) @ geometry.axes[:, 1:])
