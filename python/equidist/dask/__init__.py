"""Triangles, rasters and cell areas for more sites than fit in memory, on Dask.

Each call reads the sites once, to check them and to choose tiles, and returns a lazy array. The results are those of
`equidist.Voronoi` in the Euclidean plane, for any row order, chunking and `tile_size`.
"""

import math
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._cells import box_of
from .._errors import InputError, optional

if not TYPE_CHECKING:
    optional("dask.array")

from . import _areas, _tasks
from ._graph import Graph
from ._pixels import Pixels

__all__ = ["areas", "delaunay", "raster"]

_TILE_SIZE = 1_000_000


def delaunay(sites: Any, *, tile_size: int = _TILE_SIZE) -> Any:
    """The Delaunay triangles of an n×2 dask array, as rows of three 64-bit row numbers, counter-clockwise.

    One task holds about `tile_size` sites. The lengths of the chunks are not known until they are computed.
    """
    graph = Graph("delaunay", sites, None, tile_size)
    found = graph.steps(graph.leaves(), _tasks.rows_of)
    return graph.array([[key] for key in found.values()], ((math.nan,) * len(found), (3,)), np.int64)


def raster(
    sites: Any, values: Any, bounds: ArrayLike, cell: float, *, method: str = "linear", tile_size: int = _TILE_SIZE
) -> Any:
    """`Voronoi.raster` as a dask array: values at the middles of pixels, the top row first, NaN outside the hull.

    `bounds` is (x0, y0, x1, y1), and `method` is "linear", "natural" or "nearest".
    """
    if method not in _tasks.METHODS:
        raise InputError(f"the method is {method!r}, but must be nearest, linear or natural")
    box = box_of(bounds, "bounds")
    if not (np.isfinite(box).all() and box[0] < box[2] and box[1] < box[3] and 0 < cell < math.inf):
        raise InputError(f"bounds is {box} and cell is {cell}, but they must be finite and have an area")
    graph = Graph("raster", sites, values, tile_size, box, cell, method)
    pixels = Pixels.covering(box, float(cell), graph.count, tile_size)
    found = graph.steps(graph.leaves(), partial(pixels.share_out, method))
    parts = graph.route(found, lambda node: pixels.blocks_in(graph.tiles.box(node)))
    blocks = [
        graph.add("fill", partial(pixels.fill, method, block), parts[block])
        for block in range(math.prod(pixels.blocks))
    ]
    rows = [blocks[start : start + pixels.blocks[1]] for start in range(0, len(blocks), pixels.blocks[1])]
    return graph.array(rows, pixels.chunks(), np.float64)


def areas(sites: Any, bounds: ArrayLike, *, tile_size: int = _TILE_SIZE) -> Any:
    """The area of each row's cell inside `bounds`, which is (x0, y0, x1, y1), as a dask array in the sites' chunks."""
    box = box_of(bounds, "bounds")
    _native.Diagram("euclidean", np.zeros((1, 2))).areas((box, None))  # That checks the box.
    graph = Graph("areas", sites, None, tile_size, box)
    leaves = graph.leaves()
    halos = graph.route(graph.steps(leaves, _areas.share_out), graph.tiles.leaves_under)
    measured = [graph.add("measure", partial(_areas.measure, box), key, halos[leaf]) for leaf, key in leaves.items()]
    chunks = _areas.Chunks(np.cumsum(graph.chunks))
    gathered = list(graph.shuffled(measured, graph.add_data("chunks", chunks), chunks.depth).values())
    return graph.array(
        [graph.add("order", _areas.in_order, parts) for parts in gathered[: len(graph.chunks)]],
        (graph.chunks,),
        np.float64,
    )
