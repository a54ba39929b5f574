"""The triangulation for `furthest_site=True`."""

import numpy as np

from .. import _native
from .._arrays import Floats, Ids
from ._base import neighbors_of


class Farthest:
    """The triangles whose circles hold all points. It has the methods of the native `Simplices`."""

    def __init__(self, points: Floats) -> None:
        hull = _native.planar_hull(points)
        corners, self._circles, self._centers = _native.farthest_triangles(points[hull])
        self._corners = hull[corners]

    def corners(self) -> Ids:
        """The points at the corners of each triangle, counter-clockwise."""
        return self._corners.copy()

    def neighbors(self) -> Ids:
        """The triangle opposite each corner, or −1."""
        return neighbors_of(self._corners)

    def circles(self) -> tuple[Ids, Floats]:
        """The circle of each triangle, and the centre of each circle."""
        return self._circles, self._centers

    def duplicates(self) -> Ids:
        """None are listed, since most points are no corners here."""
        return np.empty((0, 2), dtype=np.int32)
