"""Constrained triangulations, and meshes with good angles."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Ids, Indices, count_of, first, frozen, points_of, rounded, without_collection
from ._errors import InputError, optional, warn
from ._geometry import Geometries, geometries_of, has_geometries, shapes_of
from ._space import Space, SpaceLike
from ._stored import Stored


class Mesh(Stored):
    """What `mesh` gives. Its pickle holds these arrays, since a size function could not be stored."""

    def __init__(self) -> None:
        raise TypeError("use equidist.mesh")

    def _restore(self, **arguments: Any) -> None:
        self._arrays: dict[str, Any] = {name: frozen(array) for name, array in arguments.items()}

    def _input(self) -> dict[str, Any]:
        return self._arrays

    def __repr__(self) -> str:
        return f"<equidist.Mesh of {len(self.triangles)} triangles>"

    @property
    def points(self) -> Floats:
        """Each distinct input point, unmoved, and then the crossings and the points of refinement."""
        return np.asarray(self._arrays["points"])

    @property
    def input_points(self) -> Ids:
        """For each row of an array of points, its position in `points`."""
        return np.asarray(self._arrays["input_points"])

    @property
    def triangles(self) -> Ids:
        """The points at the corners of each triangle, counter-clockwise."""
        return np.asarray(self._arrays["triangles"])

    @property
    def owners(self) -> Ids:
        """For each triangle, the first geometry with a polygon that holds it. It is empty without polygons."""
        return np.asarray(self._arrays["owners"])

    @property
    def segments(self) -> Ids:
        """The ends of each edge that lies on an input segment."""
        return np.asarray(self._arrays["segments"])

    @property
    def sources(self) -> Ids:
        """Pairs of one of the `segments` and an input segment that it lies on. Geometries have theirs in order."""
        return np.asarray(self._arrays["sources"])

    @property
    def coarse(self) -> Ids:
        """The triangles that refinement could not bring within its bounds."""
        return np.asarray(self._arrays["coarse"])

    @without_collection()
    def polygons(self) -> Geometries:
        """The triangles as shapely polygons."""
        return np.asarray(optional("shapely").polygons(self.points[self.triangles]))


def _segments_of(given: ArrayLike | None, count: int) -> Indices:
    segments = np.asarray([] if given is None else given)
    if segments.size > 0 and (segments.dtype.kind not in "iu" or segments.ndim != 2 or segments.shape[1] != 2):
        raise InputError(f"the segments are {segments.dtype} of the shape {segments.shape}, but must be n×2 integers")
    if (row := first((segments < 0) | (segments >= count))) is not None:
        raise InputError(f"the segment is {segments[row].tolist()}, but must join two of the {count} points", row)
    return np.ascontiguousarray(segments, dtype=np.int64)


def mesh(
    source: Any,
    segments: ArrayLike | None = None,
    *,
    holes: ArrayLike | None = None,
    space: SpaceLike = "euclidean",
    min_angle: float | None = None,
    max_area: float | Callable[[float, float], float] | None = None,
    max_triangles: int | None = None,
) -> Mesh:
    """The constrained Delaunay triangulation of shapely geometries, or of n×2 points and `segments` between their rows.

    If there are polygons, which need not be valid, their inside is kept. With `holes`, which are points and may be
    none, what segments enclose is kept, less each region that has a hole. Otherwise the hull is kept.

    `min_angle`, in degrees up to 33, and `max_area` add points. The area may be a function of a centroid's x and y.
    Beyond `max_triangles`, by default 50 million, that is given up. Lines may cross, and points be added, only in the
    Euclidean plane.
    """
    (geometry := Space(space)).refuse_map("mesh")
    given: Any
    if has_geometries(source) and segments is None and holes is None:
        given = shapes_of(geometries_of(source, "the shapes"), "the shapes", is_repaired=False)
    else:
        points = rounded(points_of(source, "the points"))
        given = (
            points,
            _segments_of(segments, len(points)),
            None if holes is None else rounded(points_of(holes, "the holes")),
        )
    bounds = None
    if min_angle is not None or max_area is not None:
        area, size = (np.inf, max_area) if max_area is None or callable(max_area) else (max_area, None)
        bounds = (
            min_angle or 0,
            area,
            size,
            None if max_triangles is None else count_of(max_triangles, "max_triangles", 0),
        )
    arrays = _native.mesh(geometry.native, given, bounds)
    if len(omitted := arrays.pop("omitted")) > 0:
        warn(f"{len(omitted)} segments, such as segment {omitted[0]}, have no one way and are left out")
    result = Mesh.__new__(Mesh)
    result._restore(**arrays)
    return result
