"""scipy's `ConvexHull`, in two and three dimensions."""

import re
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _native
from .._arrays import Floats, Ids
from ._base import QhullError, QhullLike, neighbors_of

_EYE = re.compile(r"\bQG(-?)(\d+)")


class ConvexHull(QhullLike):
    """The convex hull of points in two or three dimensions.

    `vertices` are counter-clockwise in two dimensions, and in increasing order in three. In two, `volume` is the area
    and `area` the perimeter. With the option "QGn", point n is left out and `good` marks the facets that it sees.
    """

    _WIDTHS = 2, 3

    def __init__(self, points: ArrayLike, incremental: bool = False, qhull_options: str | None = None) -> None:
        super().__init__(points, incremental, qhull_options)

    def _build(self, points: Floats) -> None:
        if eye := _EYE.search(self._options):
            if (row := int(eye[2])) >= len(points):
                raise QhullError(f"the option {eye[0]} must name one of the {len(points)} points")
            # A repeat of an earlier point is never a corner, and one of a later point stands for that.
            points = points.copy()
            points[row] = points[row - 1]
        vertices, simplices, normals, volume, area = (
            self._polygon(points) if points.shape[1] == 2 else self._solid(points)
        )
        if eye and row == 0:
            vertices[vertices == 0] = simplices[simplices == 0] = len(points) - 1
        self.vertices: Ids = vertices
        self.simplices: Ids = simplices
        self._normals, self.volume, self.area, self.nsimplex = normals, volume, area, len(simplices)

    def _polygon(self, points: Floats) -> tuple[Ids, Ids, Floats, float, float]:
        vertices = _native.planar_hull(points)
        self._refuse_if_flat(len(vertices) < 3)
        simplices = np.empty((len(vertices), 2), dtype=np.int32)
        simplices[:, 0], simplices[:-1, 1], simplices[-1, 1] = vertices, vertices[1:], vertices[0]
        (x, y), (dx, dy) = (points[vertices] - points[vertices[0]]).T, (points[simplices[:, 1]] - points[vertices]).T
        lengths = np.hypot(dx, dy)
        normals = np.array([dy, -dx]).T / np.where(lengths > 0, lengths, 1)[:, None]
        return vertices, simplices, normals, float(x @ dy - y @ dx) / 2, float(lengths.sum())

    def _solid(self, points: Floats) -> tuple[Ids, Ids, Floats, float, float]:
        dimension, vertices, simplices, normals, volume, area = _native.solid_hull(points)
        self._refuse_if_flat(dimension < 3)
        return vertices, simplices, normals, volume, area

    @cached_property
    def equations(self) -> Floats:
        """The outward unit normal and the offset of each facet."""
        return np.column_stack([self._normals, -(self._normals * self.points[self.simplices[:, 0]]).sum(axis=1)])

    @cached_property
    def neighbors(self) -> Ids:
        """The facet opposite each corner of each facet."""
        if self.ndim == 3:
            return neighbors_of(self.simplices)
        return ((np.arange(self.nsimplex)[:, None] + [1, -1]) % self.nsimplex).astype(np.int32)

    @cached_property
    def coplanar(self) -> Ids:
        """No rows, since no point is in doubt."""
        return np.empty((0, 3), dtype=np.int32)

    @cached_property
    def good(self) -> NDArray[np.bool_] | None:
        """With the option "QGn", whether point n sees each facet, and with "QG-n" whether it does not."""
        if (eye := _EYE.search(self._options)) is None:
            return None
        heights = (self._normals * (self.points[int(eye[2])] - self.points[self.simplices[:, 0]])).sum(axis=1)
        return np.asarray((heights > 0) != bool(eye[1]))
