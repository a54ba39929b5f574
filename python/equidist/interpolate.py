"""scipy.interpolate's `griddata` and `LinearNDInterpolator`, in the plane."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats
from ._errors import InputError
from ._stored import Stored
from ._voronoi import Voronoi
from .spatial import Delaunay, QhullError
from .spatial._base import floats_of

__all__ = ["LinearNDInterpolator", "griddata"]


def _coordinates(given: Any) -> Floats:
    """Points along the last axis, from such an array or from a tuple with an array for each axis."""
    if isinstance(given, tuple) and len(given) != 1:
        return np.stack(np.broadcast_arrays(*given), axis=-1).astype(np.float64, copy=False)
    return np.asarray(given[0] if isinstance(given, tuple) else given, dtype=np.float64)


def _sites(given: Any) -> Floats:
    points = _coordinates(given)
    if points.ndim == 1 or points.shape[-1:] == (1,):
        raise NotImplementedError("equidist interpolates in 2 dimensions, not 1; use numpy.interp")
    return floats_of(points, (2,), "interpolation")


def _queries(given: Any) -> Floats:
    queries = _coordinates(given)
    if queries.ndim == 1 and len(queries) % 2 == 0:
        return queries.reshape(-1, 2)
    if queries.shape[-1:] != (2,):
        raise InputError(f"xi has the shape {queries.shape}, but its last axis must have the length 2")
    return queries


def _values(given: ArrayLike, count: int) -> NDArray[Any]:
    values = np.asarray(given)
    if values.shape[:1] != (count,):
        raise InputError(
            f"the values have the shape {values.shape}, but must have a row for each of the {count} points"
        )
    return values


def _scaling(points: Floats, rescale: bool) -> tuple[Floats, Floats]:
    """The offset and the scale that bring points to a unit box, if they are to be rescaled."""
    if not rescale:
        return np.zeros(2), np.ones(2)
    extent = np.ptp(points, axis=0)
    return points.mean(axis=0), np.where(extent > 0, extent, 1.0)


class LinearNDInterpolator(Stored):
    """The function that has `values` at `points` and is linear in each Delaunay triangle.

    `points` may be a `Delaunay` too. Values may be complex, and may have further axes. Of equal points, the first
    counts.
    """

    def __init__(self, points: Any, values: ArrayLike, fill_value: complex = np.nan, rescale: bool = False) -> None:
        is_triangulation = hasattr(points, "simplices")
        if is_triangulation and rescale:
            raise InputError("Rescaling is not supported when passing a Delaunay triangulation as ``points``.")
        self._given, self._rescale = _sites(points.points if is_triangulation else points), bool(rescale)
        self.offset, self.scale = _scaling(self._given, self._rescale)
        self.tri = points if isinstance(points, Delaunay) else Delaunay((self._given - self.offset) / self.scale)
        self.points = self.tri.points
        if self.tri.nsimplex == 0:
            raise QhullError("the points are flat, but must span a triangle")
        given = _values(values, len(self.points))
        self.is_complex, self.values_shape = np.iscomplexobj(given), given.shape[1:]
        self.values: NDArray[Any] = given.astype(complex if self.is_complex else float).reshape(len(given), -1)
        self.fill_value = self.values.dtype.type(fill_value).item()

    def _input(self) -> dict[str, Any]:
        values = self.values.reshape(len(self.points), *self.values_shape)
        return {"points": self._given, "values": values, "fill_value": self.fill_value, "rescale": self._rescale}

    def __call__(self, *args: Any) -> NDArray[Any]:
        """The values at some points, which are given as one array or as an array for each axis."""
        queries = _queries(args[0] if len(args) == 1 else args)
        found, weights = self.tri._nearest().weigh(np.ascontiguousarray((queries - self.offset) / self.scale))
        corners = self.values.take(self.tri.simplices.take(found, axis=0), axis=0)
        result: NDArray[Any] = np.einsum("qc,qcv->qv", weights, corners)
        result[found < 0] = self.fill_value
        return result.reshape(queries.shape[:-1] + self.values_shape)


def griddata(
    points: Any, values: ArrayLike, xi: Any, method: str = "linear", fill_value: complex = np.nan, rescale: bool = False
) -> NDArray[Any]:
    """The values at `xi` of a function that has `values` at `points`.

    `method` is "nearest" or "linear", as in scipy, or "natural" for natural neighbours, which are smooth and take one
    finite number at each point.
    """
    if method == "linear":
        return LinearNDInterpolator(points, values, fill_value, rescale)(xi)
    if method == "cubic":
        raise NotImplementedError("equidist does not offer the method 'cubic'; 'natural' is smooth too")
    if method not in ("nearest", "natural"):
        raise InputError(f"the method is {method!r}, but must be nearest, linear or natural")
    sites, queries = _sites(points), _queries(xi)
    offset, scale = _scaling(sites, rescale)
    sites, queries = (sites - offset) / scale, (queries - offset) / scale
    if method == "natural":
        result = Voronoi(sites).interpolate(values, queries, "natural")
        return np.where(np.isnan(result), fill_value, result)
    given = _values(values, len(sites))
    rows = _native.Diagram("euclidean", sites).nearest(np.ascontiguousarray(queries), 1)[1].reshape(queries.shape[:-1])
    nearest: NDArray[Any] = given[rows]
    return nearest if np.issubdtype(given.dtype, np.inexact) else nearest.astype(np.float64)
