"""What the classes that stand in for Qhull's share."""

import re
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Floats, Ids, lossless
from .._errors import InputError
from .._stored import Stored

_SELECTION = re.compile(r"\bQ(?:[bB]\d+:\S+|V-?\d+|g\b)")
"""The options that drop axes or facets. The others only steer Qhull's arithmetic."""


class QhullError(InputError, RuntimeError):
    """The points are too few or too flat for the result to have an inside."""


def floats_of(points: ArrayLike, widths: tuple[int, ...], owner: str) -> Floats:
    """A copy of the points, rounded to floats as scipy does."""
    if np.ma.isMaskedArray(points):
        raise InputError("the points must not be a masked array")
    array = np.asarray(points, dtype=np.float64)
    if array.ndim != 2 or array.shape[0] == 0 or array.shape[1] < 2:
        raise InputError(f"the points have the shape {array.shape}, but must be rows of 2 or more dimensions")
    if array.shape[1] not in widths:
        offered = " and ".join(map(str, widths))
        raise NotImplementedError(f"equidist offers {owner} in {offered} dimensions, not {array.shape[1]}; use scipy's")
    return lossless(array)


def neighbors_of(simplices: Ids) -> Ids:
    """The triangle opposite each corner of each triangle, or −1."""
    a, b = (np.roll(simplices, -step, axis=1).ravel().astype(np.int64) for step in (1, 2))
    keys = np.minimum(a, b) << 32 | np.maximum(a, b)
    order = np.argsort(keys)
    pairs = np.flatnonzero(np.diff(keys[order]) == 0)
    neighbors = np.full(len(keys), -1, dtype=np.int32)
    neighbors[order[pairs]], neighbors[order[pairs + 1]] = order[pairs + 1] // 3, order[pairs] // 3
    return neighbors.reshape(-1, 3)


class QhullLike(Stored):
    """Points, options, and attributes that are computed when they are first read."""

    _WIDTHS: tuple[int, ...] = (2,)

    def __init__(self, points: ArrayLike, incremental: bool, qhull_options: str | None) -> None:
        self._is_open, self._options = bool(incremental), qhull_options or ""
        if selection := _SELECTION.search(self._options):
            raise NotImplementedError(f"equidist does not offer Qhull's option {selection[0]}; use scipy for it")
        self._set_points(floats_of(points, self._WIDTHS, type(self).__name__))

    def _set_points(self, points: Floats) -> None:
        self._build(points)
        self.points, self.npoints, self.ndim = points, points.shape[0], points.shape[1]

    def _build(self, points: Floats) -> None:
        raise NotImplementedError

    def _input(self) -> dict[str, Any]:
        return {"points": self.points, "incremental": self._is_open, "qhull_options": self._options}

    def _refuse_if_flat(self, is_flat: bool) -> None:
        """Qhull's joggle asks for a result in any case."""
        if is_flat and "QJ" not in self._options:
            raise QhullError(
                "the points are flat or too few; give more, or qhull_options='QJ' for a result without an inside"
            )

    @cached_property
    def min_bound(self) -> Floats:
        """The least of each coordinate."""
        return np.array([column.min() for column in self.points.T])

    @cached_property
    def max_bound(self) -> Floats:
        """The greatest of each coordinate."""
        return np.array([column.max() for column in self.points.T])

    def add_points(self, points: ArrayLike, restart: bool = False) -> None:
        """Adds points, and computes all afresh. `equidist.Voronoi.insert` changes only what it must."""
        if not self._is_open:
            raise RuntimeError("points can be added only with incremental=True, and before close()")
        if np.ndim(points) != 2 or np.shape(points)[1] != self.ndim:
            raise InputError(f"the points have the shape {np.shape(points)}, but must have the shape (n, {self.ndim})")
        self._set_points(np.concatenate([self.points, lossless(np.asarray(points, dtype=np.float64))]))
        for name in [name for name in vars(self) if isinstance(getattr(type(self), name, None), cached_property)]:
            delattr(self, name)

    def close(self) -> None:
        """Ends the adding of points."""
        self._is_open = False
