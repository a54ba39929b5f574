"""A k-d tree of tiles. Node 1 is the whole plane, and the children of node i are 2i and 2i + 1."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._arrays import Floats, Indices
from .._cells import Box


@dataclass(frozen=True)
class Tiles:
    """A site goes to the second child if its coordinate on the node's axis is at least the node's cut."""

    depth: int
    is_along_y: NDArray[np.bool_]
    cuts: Floats

    @classmethod
    def balanced(cls, sample: Floats, depth: int) -> "Tiles":
        """Cuts each node across its longer side, at the median of a sample of the sites."""
        tiles, samples = cls(depth, np.zeros(2**depth, dtype=bool), np.zeros(2**depth)), {1: sample}
        for node in range(1, 2**depth):
            own = samples.pop(node)
            axis = int(np.ptp(own / 2, axis=0).argmax()) if len(own) > 0 else 0
            # Equal coordinates stay together, so the least is no cut if there is another.
            along, box = np.sort(own[:, axis]), tiles.box(node)
            if len(own) > 0:
                cut = along[min(max(len(own) // 2, int(np.searchsorted(along, along[0], "right"))), len(own) - 1)]
            else:
                cut = np.clip(0.0, box[0], box[2])
            tiles.is_along_y[node], tiles.cuts[node] = axis == 1, cut
            samples[2 * node], samples[2 * node + 1] = own[own[:, axis] < cut], own[own[:, axis] >= cut]
        return tiles

    def box(self, node: int) -> Box:
        """The part of the plane that a node has."""
        sides = [-np.inf, -np.inf, np.inf, np.inf]
        for level in reversed(range(node.bit_length() - 1)):
            parent, is_second = divmod(node >> level, 2)
            sides[int(self.is_along_y[parent]) + (0 if is_second else 2)] = float(self.cuts[parent])
        return sides[0], sides[1], sides[2], sides[3]

    def levels_under(self, node: int) -> int:
        """How far a node is above the leaves."""
        return self.depth + 1 - node.bit_length()

    def leaves_under(self, node: int) -> range:
        """The leaves that descend from a node."""
        return range(node << self.levels_under(node), (node + 1) << self.levels_under(node))

    def descend(self, records: Floats, node: int, levels: int) -> Indices:
        """The node that each site of a node is in, some levels further down."""
        nodes, x, y = np.full(len(records), node), records[:, 0].copy(), records[:, 1].copy()
        for _ in range(levels):
            is_second = np.where(self.is_along_y.take(nodes), y, x) >= self.cuts.take(nodes)
            nodes += nodes
            nodes += is_second
        return nodes
