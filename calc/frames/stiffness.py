"""Factorised stiffness matrices, and the buckling modes of a frame."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from cadplugin.calc.frames.beam import MODES
from cadplugin.calc.frames.elements import Elements, Matrix, in_planes
from cadplugin.calc.frames.failures import MechanismError
from cadplugin.calc.frames.model import FREEDOMS, Floats

_SINGULAR = 2e-15  # lowest eigenvalue with a unit diagonal: a mechanism leaves rounding errors of about 1e-17
LARGEST_FACTOR = 1e4  # beyond it a frame is said not to buckle


class Stiffness:
    """The stiffness of the free freedoms under given axial forces, factorised as L·D·Lᵀ."""

    def __init__(self, elements: Elements, force: Floats, taut: Floats) -> None:
        geometry = elements.geometry
        self.elements, self.force, self.taut = elements, force, taut
        self.matrix = geometry.assemble(elements.local_matrices(force, taut), elements.nodal_matrices)
        self._factors: Any = _factorised(self.matrix) if len(geometry.free) else None

    def solve(self, loads: Floats) -> Floats:
        """The displacements of the free freedoms."""
        return np.asarray(self._factors.solve(loads)) if len(loads) else loads

    @property
    def stable(self) -> bool:
        """Whether the axial forces are below buckling, by the signs of the pivots (Wittrick and Williams)."""
        if (self.elements.modal_stiffness(self.force) <= 0).any():
            return False
        factors = self._factors
        if factors is None:
            return not len(self.elements.geometry.free)
        return bool((factors.perm_r == factors.perm_c).all() and (factors.U.diagonal() > 0).all())

    def require_no_mechanism(self, combination: str = "") -> None:
        """Find the softest way to move by inverse iteration, and refuse the frame if nothing resists it."""
        geometry, diagonal = self.elements.geometry, self.matrix.diagonal()
        if not len(diagonal):
            return
        if diagonal.min() <= 0:
            motion = 1.0 * (diagonal <= 0)
        else:
            factors = self._factors or _factorised((self.matrix + sparse.diags_array(1e-13 * diagonal)).tocsc())
            motion = np.random.default_rng(0).standard_normal(len(diagonal)) / np.sqrt(diagonal)
            for _pass in range(2):
                motion = factors.solve(diagonal * motion)
                motion /= math.sqrt(motion @ (diagonal * motion))
            if self._factors and motion @ (self.matrix @ motion) > _SINGULAR:
                return
        lever = np.where(geometry.free % 6 < 3, 1.0, 1e-3)  # name a shift rather than a turn, if there is one
        node, freedom = divmod(int(geometry.free[np.abs(motion * lever).argmax()]), 6)
        raise MechanismError(geometry.structure.points[node], FREEDOMS[freedom], combination)


def _factorised(matrix: Matrix) -> Any:
    """None if the matrix is exactly singular."""
    try:
        return splu(matrix, "NATURAL", diag_pivot_thresh=0.0, relax=1, panel_size=6, options={"SymmetricMode": True})
    except RuntimeError:
        return None


@dataclass(frozen=True, eq=False)
class Mode:
    """The lowest buckling mode: the `factor` on the axial forces (infinite if none), and its shape at any scale.

    `displacements` has a row for each node, `amplitudes` holds the members' internal modes, and `energy` has each
    member's shares of the strain energy: in stretching, and in bending and twisting.
    """

    factor: float
    displacements: Floats
    amplitudes: Floats
    energy: Floats


def lowest_mode(elastic: Stiffness, force: Floats) -> Mode:
    """Solve (K + λ·K_g)·x = 0 for the lowest positive λ, as the largest eigenvalue 1 + 1/λ of K − K_g against K."""
    elements, geometry = elastic.elements, elastic.elements.geometry
    count, free, bending = geometry.count, geometry.free, geometry.bending
    displacements, amplitudes = np.zeros(geometry.size), np.zeros((count, 2, MODES))
    none = Mode(math.inf, displacements.reshape(-1, 6), amplitudes, np.zeros((count, 2)))
    if force.min() >= 0:
        return none
    pull = (force / geometry.length)[:, None, None, None]
    scale = 1 / np.sqrt(elements.modal_stiffness(np.zeros(count)))  # gives the internal modes unit stiffness
    coupling = np.zeros((count, 2 * MODES, 12))
    planes = (pull * bending.coupling * scale[:, :, None, :]).swapaxes(2, 3)
    coupling[:, :MODES, 4:8], coupling[:, MODES:, 8:] = planes[:, 0], planes[:, 1]
    blocks = sparse.bsr_array((coupling, np.arange(count), np.arange(count + 1))).tocsr()
    coupled = (blocks @ geometry.to_local)[:, free]
    internal = sparse.diags_array(1 - (pull[..., 0] * bending.softness * scale**2).ravel())
    nodal = elastic.matrix - geometry.assemble(in_planes(pull * bending.geometric))
    loaded = sparse.block_array([[nodal, -coupled.T], [-coupled, internal]], format="csr")
    unloaded = sparse.block_diag([elastic.matrix, sparse.eye_array(amplitudes.size)], format="csr")

    def solve(vector: Floats) -> Floats:
        return np.concatenate([elastic.solve(vector[: len(free)]), vector[len(free) :]])

    start = solve(np.random.default_rng(0).standard_normal(loaded.shape[0]) * np.sqrt(unloaded.diagonal()))
    inverse = LinearOperator(loaded.shape, solve, dtype=float)
    values, vectors = eigsh(loaded, 1, unloaded, Minv=inverse, which="LA", v0=start, tol=1e-5)
    if values[0] - 1 < 1 / LARGEST_FACTOR:
        return none
    displacements[free], modal = vectors[: len(free), 0], vectors[len(free) :, 0].reshape(amplitudes.shape)
    local = (geometry.to_local @ displacements).reshape(count, 12)
    work = np.einsum("mi,mij,mj->mi", local, elements.local_matrices(np.zeros(count), elastic.taut), local)
    energy = np.column_stack([work[:, :2].sum(axis=1), work[:, 2:].sum(axis=1) + (modal**2).sum(axis=(1, 2))])
    return Mode(1 / float(values[0] - 1), displacements.reshape(-1, 6), modal * scale, energy / energy.sum())
