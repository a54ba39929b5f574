"""The areas of cells.

Each leaf gets the neighbours that its sites have in other tiles, so that its cells are the true ones. The areas are
then shuffled back to the chunks of their rows, as pairs of a row number and an area.
"""

from dataclasses import dataclass

import numpy as np

from .. import _native
from .._arrays import Floats, Ids, Indices
from .._cells import Box
from ._tasks import ROW, grouped, joined
from ._tiles import Tiles


def share_out(tiles: Tiles, node: int, records: Floats, triangles: Ids) -> dict[int, Floats]:
    """For each leaf, the corners of triangles at its sites that are in other leaves."""
    if tiles.levels_under(node) == 0:
        return {}
    leaves = tiles.descend(records, node, tiles.levels_under(node))
    own, others = np.tile(triangles, 2), np.hstack([np.roll(triangles, step, axis=1) for step in (1, 2)])
    is_foreign = leaves[own] != leaves[others]
    return {
        leaf: records[np.unique(sites)] for leaf, sites in grouped(others[is_foreign], leaves[own[is_foreign]]).items()
    }


def measure(box: Box, parts: list[Floats | None], halo: list[Floats | None]) -> Floats:
    """The row number and the area of each site of a leaf."""
    rows = np.concatenate([np.empty(0), *(part[:, ROW] for part in parts if part is not None)])
    if len(rows) == 0:
        return np.empty((0, 2))
    diagram = _native.Diagram("euclidean", np.ascontiguousarray(joined(parts + halo)[:, :2]))
    return np.column_stack([rows, diagram.areas((box, None))[: len(rows)]])


@dataclass(frozen=True)
class Chunks:
    """The chunks of the rows, as the first leaves of a binary tree."""

    ends: Indices

    @property
    def depth(self) -> int:
        """The levels under the root."""
        return (len(self.ends) - 1).bit_length()

    def descend(self, records: Floats, node: int, levels: int) -> Indices:
        """The node that each pair of a node is in, some levels further down."""
        leaves = np.searchsorted(self.ends, records[:, 0], side="right") + 2**self.depth
        return np.asarray(leaves >> (self.depth + 1 - node.bit_length() - levels))


def in_order(parts: list[Floats | None]) -> Floats:
    """The areas of one chunk."""
    pairs = joined(parts)
    return pairs[:, 1].take(pairs[:, 0].argsort())
