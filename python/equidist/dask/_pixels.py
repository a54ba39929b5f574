"""A raster in blocks.

A block gets the corners of the final triangles that may matter to one of its pixels, and triangulates them again. A
Delaunay triangle stays one among any sites that include its corners, so the block sees what one machine would.
"""

import math
from dataclasses import dataclass

import numpy as np

from .. import _native
from .._arrays import Floats, Ids, Indices
from .._cells import Box
from .._errors import InputError
from ._tasks import METHODS, ROW, VALUE, grouped, joined
from ._tiles import Tiles

_MOST_BLOCKS = 10**6

_SLACK = 1e-13
"""Boxes grow by this share of the raster's coordinates, which is far more than these are rounded by."""


def _circle_boxes(x: Floats, y: Floats) -> list[Floats]:
    """Boxes round the circles through three rows of corners. That of a sliver is the whole plane."""
    with np.errstate(all="ignore"):
        u, v = (x[1:] - x[0]) + 1j * (y[1:] - y[0])
        area = (u.conj() * v).imag
        offset = (abs(u) ** 2 * v - abs(v) ** 2 * u) / (2j * area)
        is_sure = (area > 1e-6 * abs(u) * abs(v)) & np.isfinite(offset) & (area > 1e-150) & (area < 1e150)
        offset, reach = np.where(is_sure, offset, 0), np.where(is_sure, 1.001 * abs(offset), np.inf)
    return [
        x[0] + offset.real - reach,
        y[0] + offset.imag - reach,
        x[0] + offset.real + reach,
        y[0] + offset.imag + reach,
    ]


@dataclass(frozen=True)
class Pixels:
    """Square pixels in rows from the top left, in square blocks that are numbered likewise."""

    left: float
    top: float
    cell: float
    shape: tuple[int, int]
    side: int

    @classmethod
    def covering(cls, box: Box, cell: float, sites: int, tile_size: int) -> "Pixels":
        """The pixels of `Voronoi.raster`, in blocks that need about `tile_size` sites each."""
        rows, columns = (
            max(math.ceil(min(size / cell, 2**62) - 1e-6), 1) for size in (box[3] - box[1], box[2] - box[0])
        )
        # However dense the sites are, a pixel needs only the few that are round its middle.
        side = math.isqrt(int(tile_size / min(max(sites / (rows * columns), 1e-9), 6)))
        pixels = cls(box[0], box[3], cell, (rows, columns), min(max(side, 64), 1024))
        if math.prod(pixels.blocks) > _MOST_BLOCKS:
            raise InputError(f"the raster has {rows}×{columns} pixels, but must have at most {_MOST_BLOCKS} chunks")
        return pixels

    @property
    def blocks(self) -> tuple[int, int]:
        """The numbers of rows and columns of blocks."""
        return -(-self.shape[0] // self.side), -(-self.shape[1] // self.side)

    def chunks(self) -> tuple[tuple[int, ...], ...]:
        """The blocks as Dask describes them."""
        return tuple(tuple(min(self.side, size - start) for start in range(0, size, self.side)) for size in self.shape)

    def _spans(self, box: list[Floats]) -> list[tuple[Indices, Indices]]:
        """For rows and for columns: the first block with a pixel's middle in each box, and how many have one."""
        slack = _SLACK * (max(abs(self.left), abs(self.top)) / self.cell + max(self.shape))
        spans = []
        with np.errstate(over="ignore"):
            ranges = (self.top - box[3], self.top - box[1]), (box[0] - self.left, box[2] - self.left)
            for (low, high), size in zip(ranges, self.shape, strict=True):
                first = np.ceil(low / self.cell - 0.5 - slack).clip(0, size).astype(np.int64)
                last = np.floor(high / self.cell - 0.5 + slack).clip(-1, size - 1).astype(np.int64)
                spans.append(
                    (first // self.side, np.where(first <= last, last // self.side - first // self.side + 1, 0))
                )
        return spans

    def _pairs(self, box: list[Floats]) -> tuple[Indices, Indices]:
        """Each box with each block that has a pixel's middle in it."""
        (top, height), (left, width) = self._spans(box)
        counts = height * width
        boxes = np.repeat(np.arange(len(counts)), counts)
        row, column = np.divmod(np.arange(len(boxes)) - (counts.cumsum() - counts)[boxes], width[boxes])
        return boxes, (top[boxes] + row) * self.blocks[1] + left[boxes] + column

    def blocks_in(self, box: Box) -> list[int]:
        """The blocks that a tile may have something for."""
        return list(self._pairs([np.array([side]) for side in box])[1].tolist())

    def share_out(self, method: str, _tiles: Tiles, _node: int, records: Floats, triangles: Ids) -> dict[int, Floats]:
        """The records for each block. A linear value needs its triangle, and others each circle that holds them."""
        x, y = (records[:, axis].copy().take(triangles.T) for axis in (0, 1))
        box = (
            [x.min(axis=0), y.min(axis=0), x.max(axis=0), y.max(axis=0)] if method == "linear" else _circle_boxes(x, y)
        )
        chosen, blocks = self._pairs(box)
        shares = {}
        for block, corners in grouped(triangles.take(chosen, axis=0), blocks).items():
            is_needed = np.zeros(len(records), dtype=bool)
            is_needed[corners] = True
            shares[block] = records.compress(is_needed, axis=0)
        return shares

    def fill(self, method: str, block: int, parts: list[Floats | None]) -> Floats:
        """The values of a block. Its sites are in the order of their rows, which decides between equally near ones."""
        records = joined(parts)
        records = records.take(records[:, ROW].argsort(), axis=0) if method == "nearest" else records
        rows, columns = (
            np.arange(start * self.side, min(size, (start + 1) * self.side)) + 0.5
            for start, size in zip(divmod(block, self.blocks[1]), self.shape, strict=True)
        )
        middles = np.stack(np.meshgrid(self.left + columns * self.cell, self.top - rows * self.cell), axis=-1)
        diagram = _native.Diagram("euclidean", np.ascontiguousarray(records[:, :2]))
        return diagram.interpolate(records[:, VALUE].copy(), METHODS.index(method), middles).reshape(middles.shape[:2])
