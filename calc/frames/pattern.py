"""Where the entries of a stiffness matrix lie, which is the same for a frame in all its poses."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from cadplugin.calc.frames.model import Floats


class Pattern(NamedTuple):
    """The `free` freedoms, and the place of each entry of the members' and the nodes' matrices in a sparse one."""

    free: NDArray[np.intp]
    member_slots: NDArray[np.intp]
    node_slots: NDArray[np.intp]
    rows: NDArray[np.intc]
    starts: NDArray[np.intc]

    def matrix(self, members: Floats, nodes: Floats | None) -> Any:
        """Stored by columns. Entries of held freedoms go to one slot beyond its end."""
        values = np.asarray(np.bincount(self.member_slots, members.ravel(), len(self.rows) + 1), dtype=float)
        if nodes is not None:
            values[self.node_slots] += nodes.ravel()
        matrix = sparse.csc_array((values[:-1], self.rows, self.starts), shape=(len(self.free),) * 2)
        matrix.has_canonical_format = True
        return matrix


@lru_cache(maxsize=4)
def pattern(start: tuple[int, ...], end: tuple[int, ...], nodes: int, held: frozenset[tuple[int, int]]) -> Pattern:
    """For members between these nodes. The freedoms are put in an order of minimum degree, which keeps factors thin."""
    ends, own = np.column_stack([start, end]), np.arange(nodes) * (nodes + 1)
    joined = (ends[:, :, None] * nodes + ends[:, None, :]).ravel()
    pairs, block = np.unique(np.concatenate([own, joined]), return_inverse=True)
    columns, starts = pairs % nodes, np.searchsorted(pairs // nodes, np.arange(nodes + 1))
    graph = sparse.csc_array((np.where(np.isin(pairs, own), 2.0 * nodes, 1.0), columns, starts))
    order = np.argsort(splu(graph, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).perm_c).astype(np.intp)
    freedoms = (6 * order[:, None] + np.arange(6)).ravel()
    free = freedoms[~np.isin(freedoms, [6 * node + freedom for node, freedom in held])]
    numbers = np.arange(1, 36 * len(pairs) + 1).reshape(-1, 6, 6)
    kept = sparse.bsr_array((numbers, columns, starts), shape=(6 * nodes,) * 2).tocsr()[free][:, free]
    kept.sort_indices()
    slots = np.full(numbers.size + 1, kept.nnz)
    slots[kept.data] = np.arange(kept.nnz)
    of_nodes, of_members = np.split(slots[numbers][block], [nodes])
    of_members = of_members.reshape(-1, 2, 2, 6, 6).transpose(0, 1, 3, 2, 4)
    return Pattern(
        free, of_members.ravel(), of_nodes.ravel(), kept.indices.astype(np.intc), kept.indptr.astype(np.intc)
    )
