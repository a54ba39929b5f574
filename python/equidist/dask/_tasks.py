"""The tasks that all jobs share.

Sites travel as *records*: rows of x, y, the row number and any value. Row numbers below 2⁵³ are exact as floats.
"""

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._arrays import Floats, Ids, Indices, first, is_exact, lossless, numbers_of
from .._errors import InputError
from ._tiles import Tiles

METHODS = "nearest", "linear", "natural"

ROW, VALUE = 2, 3

Emit: TypeAlias = Callable[[Tiles, int, Floats, Ids], Any]
"""What a job makes of a node's records and its final triangles."""


class Tree(Protocol):
    """A binary tree that records are sorted into."""

    def descend(self, records: Floats, node: int, levels: int) -> Indices:
        """The node that each record of a node is in, some levels further down."""


def records_of(start: int, sites: Any, values: Any = None) -> Floats:
    """The records of a chunk that begins at the row `start`."""
    try:
        columns = [lossless(numbers_of(sites, "the sites")), np.arange(start, start + len(sites), dtype=np.float64)]
        if is_exact(columns[0]):
            raise InputError(
                "it is not a pair of floats, but on Dask must be", first(columns[0] != columns[0].astype(float))
            )
        if values is not None:
            columns.append(lossless(numbers_of(values, "the values").astype(np.float64)[:, None]))
    except InputError as error:
        raise InputError(error.args[0], None if error.row is None else start + error.row) from None
    return np.column_stack(columns)


def sample_of(share: float, start: int, *chunks: Any) -> Floats:
    """Checks a chunk, and picks a share of its sites."""
    records, rng = records_of(start, *chunks), np.random.default_rng(start)
    return records[rng.choice(len(records), rng.binomial(len(records), share), replace=False), :2]


def grouped(records: NDArray[Any], groups: Indices) -> dict[int, NDArray[Any]]:
    """The records of each group that has any, in their order."""
    least = int(groups.min()) if len(groups) > 0 else 0
    counts = np.bincount(small := groups - least)
    # NumPy sorts small integers by radix.
    order, ends = np.argsort(small.astype(np.min_scalar_type(len(counts))), kind="stable"), counts.cumsum()
    return {
        least + int(group): records.take(order[ends[group] - counts[group] : ends[group]], axis=0)
        for group in counts.nonzero()[0]
    }


def joined(parts: list[Floats | None]) -> Floats:
    """All records of some parts, of which any may be missing."""
    present = [part for part in parts if part is not None and len(part) > 0]
    return np.concatenate(present) if len(present) > 1 else (present or [np.empty((0, VALUE + 1))])[0]


def split(node: int, levels: int, tree: Tree, parts: list[Floats | None]) -> dict[int, Floats]:
    """Shares records out among the nodes some levels below theirs."""
    return grouped(records := joined(parts), tree.descend(records, node, levels))


def part_of(group: int, groups: dict[int, Floats]) -> Floats | None:
    """One group's records."""
    return groups.get(group)


def step(emit: Emit, limit: int, node: int, tiles: Tiles, parts: list[Floats | None]) -> tuple[Any, Floats]:
    """Triangulates a leaf's sites, or the seams of a node's children. Returns what the job emits, and the seam."""
    records = joined(parts)
    children = [tiles.box(2 * node), tiles.box(2 * node + 1)] if tiles.levels_under(node) > 0 else []
    triangles, seam, repeats = _native.tile_step(np.ascontiguousarray(records[:, :2]), tiles.box(node), children)
    if node > 1 and len(seam) > limit // 2:
        raise MemoryError(
            f"{len(seam)} sites of one tile border on others, as on a circle or a line, and one task would have to hold"
            f" more than the {limit} that fit in its memory; give the workers more"
        )
    if records.shape[1] > VALUE and len(repeats) > 0:
        records, firsts = records.copy(), repeats[:, 1]
        excess = np.bincount(firsts, records[repeats[:, 0], VALUE] - records[firsts, VALUE], len(records))
        records[:, VALUE] += excess / (1 + np.bincount(firsts, minlength=len(records)))
    if node == 1 and len(triangles) == 0 and emit is not rows_of:
        # The sites may all be on one line. Its edges then stand in for triangles.
        ends = seam[np.lexsort(records[seam, :2].T)]
        triangles = np.column_stack([ends, np.roll(ends, 1), ends])
    return emit(tiles, node, records, triangles), records[seam]


def rows_of(_tiles: Tiles, _node: int, records: Floats, triangles: Ids) -> Indices:
    """The row numbers of the triangles' corners."""
    return records[:, ROW].astype(np.int64).take(triangles)
