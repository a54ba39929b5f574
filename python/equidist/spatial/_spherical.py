"""scipy's `SphericalVoronoi`, on the sphere in three dimensions."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._arrays import Floats, first, without_collection
from .._errors import InputError
from .._stored import Stored
from ._base import floats_of


class SphericalVoronoi(Stored):
    """The Voronoi diagram of n×3 points on a sphere, with a vertex for each Delaunay triangle.

    Points that are within `threshold` of the radius from each other, or farther than that from the sphere, are refused.
    `equidist.Voronoi` in the space "sphere" takes any longitudes and latitudes.
    """

    def __init__(
        self, points: ArrayLike, radius: float = 1, center: ArrayLike | None = None, threshold: float = 1e-06
    ) -> None:
        if radius is None or not 0 < radius < np.inf:
            raise InputError(f"`radius` is `{radius}`. It must be a finite number greater than 0")
        self.points = floats_of(points, (3,), "SphericalVoronoi")
        self.radius, self._threshold = float(radius), float(threshold)
        self.center: Floats = np.zeros(3) if center is None else np.array(center, dtype=np.float64)
        self._units = units = (self.points - self.center) / self.radius
        if np.linalg.matrix_rank(units - units[0], tol=self._threshold) < 3:
            raise InputError("Rank of input points must be at least 3; they lie in one plane")
        x, y, z = units.T
        across = np.hypot(x, y)
        if (row := first(~(np.abs(np.hypot(across, z) - 1) < self._threshold))) is not None:
            raise InputError("the point is not on the sphere of this radius and centre", row)
        self._diagram = _native.Diagram(
            "sphere", np.degrees(np.column_stack([np.arctan2(y, x), np.arctan2(z, across)]))
        )
        self._simplices = self._diagram.triangles()
        self._refuse_repeats()

    def _refuse_repeats(self) -> None:
        """The closest two points are joined by an edge. Most edges are told from short ones by one coordinate."""
        corners, x = self._simplices, np.ascontiguousarray(self._units[:, 0])[self._simplices]
        triangles, sides = np.nonzero(np.abs(x - np.roll(x, -1, axis=1)) <= self._threshold)
        ends = np.column_stack([corners[triangles, sides], corners[triangles, (sides + 1) % 3]])
        is_short = np.linalg.norm(self._units[ends[:, 0]] - self._units[ends[:, 1]], axis=1) <= self._threshold
        if len(pairs := np.concatenate([self._diagram.duplicates(), ends[is_short]])) > 0:
            raise InputError(
                f"the point is a duplicate of row {pairs[0].min()}, within the threshold", int(pairs[0].max())
            )

    def _input(self) -> dict[str, Any]:
        return {"points": self.points, "radius": self.radius, "center": self.center, "threshold": self._threshold}

    @cached_property
    def vertices(self) -> Floats:
        """The centre of each triangle's circle."""
        circles, centers = self._diagram.circles()
        longitude, latitude = np.radians(centers).T
        across = np.cos(latitude)
        units = np.column_stack([across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)])
        return np.asarray(self.center + self.radius * units.take(circles, axis=0))

    @cached_property
    def regions(self) -> list[list[int]]:
        """The vertices round each point, counter-clockwise from outside."""
        neighbors, own = (
            self._diagram.triangle_neighbors(),
            np.arange(len(self._simplices), dtype=np.int32),
        )
        with without_collection():
            sites, regions = _native.regions(len(self.points), self._simplices, neighbors, own)
        return list(map(regions.__getitem__, np.argsort(sites).tolist()))

    def sort_vertices_of_regions(self) -> None:
        """Does nothing, since the regions are in order already."""

    def calculate_areas(self) -> Floats:
        """The area of each point's region."""
        return self._diagram.whole_areas() * self.radius**2
