"""scipy's `Voronoi`, in the plane."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _native
from .._arrays import Floats, Ids, without_collection
from ._base import QhullLike
from ._farthest import Farthest


class Voronoi(QhullLike):
    """The Voronoi diagram of points in the plane, as lists of vertices in which −1 stands for infinity.

    `equidist.Voronoi` gives closed and clipped cells instead.
    """

    def __init__(
        self,
        points: ArrayLike,
        furthest_site: bool = False,
        incremental: bool = False,
        qhull_options: str | None = None,
    ) -> None:
        self.furthest_site = bool(furthest_site)
        # Qhull's default for the nearest sites has "Qz", which adds an empty region.
        self._has_spare_region = (
            "Qz" in qhull_options if qhull_options is not None else not (incremental or furthest_site)
        )
        super().__init__(points, incremental, qhull_options)

    def _build(self, points: Floats) -> None:
        triangles = Farthest(points) if self.furthest_site else _native.Simplices(points)
        self._refuse_if_flat(len(corners := triangles.corners()) == 0)
        circles, self.vertices = triangles.circles()
        self._triangles, self._duplicates = (corners, triangles.neighbors(), circles), triangles.duplicates()

    def _input(self) -> dict[str, Any]:
        options = f"{self._options} Qz" if self._has_spare_region and "Qz" not in self._options else self._options
        return super()._input() | {"furthest_site": self.furthest_site, "qhull_options": options}

    @cached_property
    def _ridges(self) -> tuple[Ids, list[list[int]]]:
        with without_collection():
            return _native.ridges(*self._triangles)

    @cached_property
    def ridge_points(self) -> Ids:
        """The two points that each ridge lies between."""
        return self._ridges[0]

    @cached_property
    def ridge_vertices(self) -> list[list[int]]:
        """The two vertices that each ridge joins."""
        return self._ridges[1]

    @cached_property
    def ridge_dict(self) -> dict[tuple[int, int], list[int]]:
        """The `ridge_vertices` by their `ridge_points`."""
        return dict(zip(map(tuple, self.ridge_points.tolist()), self.ridge_vertices, strict=True))

    @cached_property
    def _regions(self) -> tuple[list[list[int]], NDArray[np.intp]]:
        with without_collection():
            sites, regions = _native.regions(self.npoints, *self._triangles)
        point_region = np.zeros(self.npoints, dtype=np.intp)
        if self._has_spare_region or len(sites) + len(self._duplicates) < self.npoints:
            regions.insert(0, [])
        point_region[sites] = np.arange(len(regions) - len(sites), len(regions))
        point_region[self._duplicates[:, 0]] = point_region[self._duplicates[:, 1]]
        return regions, point_region

    @cached_property
    def regions(self) -> list[list[int]]:
        """The vertices round each region, in order. Points without a region share an empty one."""
        return self._regions[0]

    @cached_property
    def point_region(self) -> NDArray[np.intp]:
        """The region of each point. Equal points share one."""
        return self._regions[1]
