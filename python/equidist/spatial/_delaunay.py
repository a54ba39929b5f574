"""scipy's `Delaunay`, in the plane."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import Floats, Ids, compressed
from .._errors import InputError
from ._base import QhullLike
from ._farthest import Farthest

_EPSILON = float(np.finfo(np.float64).eps)


def _cross(u: Floats, v: Floats) -> Floats:
    return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]


class Delaunay(QhullLike):
    """The Delaunay triangulation of points in the plane. Every distinct point is a corner."""

    def __init__(
        self,
        points: ArrayLike,
        furthest_site: bool = False,
        incremental: bool = False,
        qhull_options: str | None = None,
    ) -> None:
        self.furthest_site = bool(furthest_site)
        super().__init__(points, incremental, qhull_options)

    def _build(self, points: Floats) -> None:
        triangles = Farthest(points) if self.furthest_site else _native.Simplices(points)
        self._refuse_if_flat(len(corners := triangles.corners()) == 0)
        self._triangles = triangles
        self.simplices: Ids = corners
        """The points at the corners of each triangle, counter-clockwise."""
        self.nsimplex = len(self.simplices)

    def _input(self) -> dict[str, Any]:
        return super()._input() | {"furthest_site": self.furthest_site}

    @cached_property
    def neighbors(self) -> Ids:
        """The triangle opposite each corner, or −1."""
        return self._triangles.neighbors()

    @cached_property
    def good(self) -> Ids:
        """1 for each triangle."""
        return np.ones(self.nsimplex, dtype=np.int32)

    @cached_property
    def vertex_to_simplex(self) -> Ids:
        """A triangle at each point, or −1."""
        result = np.full(self.npoints, -1, dtype=np.int32)
        result[self.simplices] = np.arange(self.nsimplex)[:, None]
        repeats, firsts = self._triangles.duplicates().T
        result[repeats] = result[firsts]
        return result

    @cached_property
    def coplanar(self) -> Ids:
        """For each point that repeats an earlier one: itself, a triangle there, and the earlier one."""
        repeats, firsts = self._triangles.duplicates().T
        return np.column_stack([repeats, self.vertex_to_simplex[firsts], firsts])

    @cached_property
    def convex_hull(self) -> Ids:
        """The ends of each side of a triangle that is on the hull."""
        triangles, corners = np.nonzero(self.neighbors < 0)
        return np.column_stack([self.simplices[triangles, (corners + step) % 3] for step in (1, 2)])

    @cached_property
    def vertex_neighbor_vertices(self) -> tuple[Ids, Ids]:
        """`indptr` and `indices`: the neighbours of point i are `indices[indptr[i]:indptr[i + 1]]`."""
        sides = np.stack([self.simplices, np.roll(self.simplices, -1, axis=1)], axis=-1).reshape(-1, 2)
        return compressed(np.concatenate([sides[sides[:, 0] < sides[:, 1]], self.convex_hull]), self.npoints)

    @cached_property
    def transform(self) -> Floats:
        """The first two barycentric coordinates of x in triangle i are `transform[i, :2] @ (x - transform[i, 2])`.

        A triangle that is too thin for that has NaN.
        """
        a, b, c = (self.points.take(corners, axis=0) for corners in self.simplices.T)
        u, v, result = a - c, b - c, np.empty((self.nsimplex, 3, 2))
        with np.errstate(all="ignore"):
            area = _cross(u, v)
            result[:, 0, 0], result[:, 0, 1], result[:, 2] = v[:, 1] / area, -v[:, 0] / area, c
            result[:, 1, 0], result[:, 1, 1] = -u[:, 1] / area, u[:, 0] / area
            result[~(np.abs(area) > 1000 * _EPSILON * np.hypot(*u.T) * np.hypot(*v.T))] = np.nan
        return result

    @cached_property
    def paraboloid_scale(self) -> float:
        """The factor on the squared length in `lift_points`."""
        return 1.0

    @cached_property
    def paraboloid_shift(self) -> float:
        """What `lift_points` adds to the squared length."""
        return 0.0

    def lift_points(self, x: ArrayLike) -> Floats:
        """Points with their height on the paraboloid as a last coordinate."""
        points = np.asarray(x, dtype=np.float64)
        return np.concatenate([points, (points**2).sum(axis=-1, keepdims=True)], axis=-1)

    @cached_property
    def equations(self) -> Floats:
        """The unit normal and the offset of each triangle's plane through its lifted corners."""
        circles, centers = self._triangles.circles()
        normals = np.column_stack([2 * centers[circles], np.full(self.nsimplex, -1.0)])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True) * (-1 if self.furthest_site else 1)
        return np.column_stack([normals, -(normals * self.lift_points(self.points[self.simplices[:, 0]])).sum(axis=1)])

    def plane_distance(self, xi: ArrayLike) -> Floats:
        """How far lifted points are beyond the plane of each triangle."""
        distances: Floats = self.lift_points(self._queries(xi)) @ self.equations[:, :3].T + self.equations[:, 3]
        return distances

    def _queries(self, xi: ArrayLike) -> Floats:
        if np.shape(xi)[-1:] != (2,):
            raise InputError(f"xi has the shape {np.shape(xi)}, but its last axis must have the length 2")
        return np.ascontiguousarray(xi, dtype=np.float64)

    def find_simplex(self, xi: ArrayLike, bruteforce: bool = False, tol: float | None = None) -> Ids:
        """The triangle that holds each point, or −1.

        Inside the hull the answer is exact. A point outside belongs to a triangle on the hull if it is within `tol`
        times the length of that triangle's outer side, by default 100 ulps.
        """
        queries = self._queries(xi)
        return self._nearest().find(queries, tol).reshape(queries.shape[:-1])

    def _nearest(self) -> _native.Simplices:
        if isinstance(self._triangles, Farthest):
            raise NotImplementedError("equidist does not locate points among farthest-site triangles")
        return self._triangles


def tsearch(tri: Delaunay, xi: ArrayLike) -> Ids:
    """`tri.find_simplex(xi)`."""
    return tri.find_simplex(xi)
