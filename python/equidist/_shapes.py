"""Outlines of points, centre lines of polygons, and evenly spread sites."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, count_of, points_of, rounded
from ._cells import border_of
from ._errors import optional
from ._geometry import Geometries, geometries_of, polygons_of, shapes_of
from ._space import Space, SpaceLike


@dataclass(frozen=True, kw_only=True, eq=False)
class Outline:
    """What `outline` gives."""

    geometry: Any
    """A valid shapely polygon or multipolygon, which may be empty."""
    radius: float
    """The radius that was given or found."""


def outline(points: ArrayLike, radius: float | None = None) -> Outline:
    """The alpha shape: the union of the Delaunay triangles whose circumradius is at most `radius`.

    By default that is the least that gives one piece with every point in it.
    """
    ragged, radius = _native.outline(points_of(points, "the points"), radius)
    return Outline(geometry=polygons_of(ragged)[0], radius=radius)


@dataclass(frozen=True, kw_only=True, eq=False)
class Centerlines:
    """What `centerlines` gives, with a row for each geometry."""

    lines: Geometries
    """shapely multilinestrings, whose z is the distance to the border."""
    centers: Floats
    """The centre of the largest circle inside, or NaN if there is no area."""
    radii: Floats
    """The radius of that circle."""


def centerlines(polygons: Any, *, spacing: float | None = None, whiskers: bool = False) -> Centerlines:
    """The medial axes of one shapely polygon or many. A polygon in one piece gives joined lines, all inside it.

    Borders are sampled at most `spacing` apart, by default 1/2000 of the polygons' extent. `whiskers` keeps the short
    branches to their corners.
    """
    shapely, shapes = (
        optional("shapely"),
        shapes_of(geometries_of(polygons, "the shapes"), "the shapes", only_polygons=True),
    )
    corners, lines, circles = _native.centerlines(shapes, spacing, bool(whiskers))
    result = np.full(len(circles), shapely.MultiLineString(), dtype=object)
    if len(lines) > 0:
        parts = shapely.linestrings(corners, indices=np.repeat(np.arange(len(lines)), lines[:, 0]))
        shapely.multilinestrings(parts, indices=lines[:, 1], out=result)
    return Centerlines(lines=result, centers=circles[:, :2], radii=circles[:, 2])


def relax(sites: ArrayLike, clip: Any = None, *, steps: int = 10, space: SpaceLike = "euclidean") -> Floats:
    """Spreads sites evenly over `clip` by Lloyd's iteration: each step moves every site to the centroid of its cell."""
    (geometry := Space(space)).refuse_map("relax")
    return _native.relax(
        geometry.native, rounded(points_of(sites)), (border_of(clip), None), count_of(steps, "steps", 0)
    )
