"""The exact convex hull in three dimensions."""

from typing import Any

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Ids, frozen, points_of
from ._stored import Stored


class Hull(Stored):
    """The convex hull of an n×3 array of points, which may be flat. Integers and fractions are not rounded.

    For the plane, see `Voronoi.convex_hull` and `equidist.spatial.ConvexHull`.
    """

    def __init__(self, points: ArrayLike) -> None:
        self._points = points_of(points, "the points", width=3)
        self._dimension, self._vertices, self._triangles, self._normals, self._volume, self._area = _native.solid_hull(
            self._points
        )

    def _input(self) -> dict[str, Any]:
        return {"points": self._points}

    def __repr__(self) -> str:
        return f"<equidist.Hull with {len(self._vertices)} corners in {self._dimension} dimensions>"

    @property
    def dimension(self) -> int:
        """The number of dimensions that the points span, or −1 if there are none."""
        return self._dimension

    @property
    def vertices(self) -> Ids:
        """The rows at the corners, in increasing order."""
        return frozen(self._vertices)

    @property
    def triangles(self) -> Ids:
        """The faces, cut into triangles that are counter-clockwise from outside."""
        return frozen(self._triangles)

    @property
    def normals(self) -> Floats:
        """The unit vector that points out of each triangle. Triangles of one face have the same, bit for bit."""
        return frozen(self._normals)

    @property
    def volume(self) -> float:
        """The volume, accurate however thin the hull is."""
        return self._volume

    @property
    def area(self) -> float:
        """The area of the faces. That of a flat hull is counted once."""
        return self._area
