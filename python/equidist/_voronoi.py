"""The Voronoi diagram of some sites."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import (
    Floats,
    Ids,
    Indices,
    Points,
    column_of,
    compressed,
    count_of,
    fractions,
    frozen,
    is_exact,
    lossless,
    points_of,
    queries_of,
    rounded,
)
from ._cells import Cells, box_of
from ._errors import InputError, warn
from ._sites import Sites
from ._space import Space, SpaceLike

_METHODS = "nearest", "linear", "natural"

Result = TypeVar("Result")


def _by_corners(triangles: Ids) -> Indices:
    return np.lexsort(np.sort(triangles, axis=1).T)


class Voronoi(Cells):
    """The Voronoi diagram of some sites, with its dual, the Delaunay graph.

    `sites` are an n×2 array or shapely points. Integers and fractions are not rounded. Row i has cell i, and a row that
    repeats an earlier one has an empty cell.

    `space` is one of these:

    - a name: euclidean, sphere (longitude and latitude in degrees), half-plane, disk, klein, polar, polar:native,
      fisher, kl, pseudosphere, l1, linf, lp:P, torus:W,H or cylinder:W;
    - a symmetric, positive definite 2×2 matrix M, for the distance √(dᵀMd);
    - a convex polygon round the origin, as the unit ball: shapely's, or its corners counter-clockwise;
    - a function that maps an n×2 array to the Euclidean plane, or a `Mapped`.

    Several threads may read a diagram at once, but none may while another edits it.
    """

    def __init__(self, sites: ArrayLike, space: SpaceLike = "euclidean") -> None:
        self._space = Space(space)
        self._sites = Sites(self._space, points_of(sites))
        self._cache: dict[str, Any] = {}

    def _input(self) -> dict[str, Any]:
        return {"space": self._space.given, "sites": self._sites.rows, "removed": self.removed}

    def _restore(self, **arguments: Any) -> None:
        Voronoi.__init__(self, arguments["sites"], arguments["space"])
        self.remove(arguments["removed"])

    def _subdivision(self) -> _native.Diagram:
        return self._sites.diagram

    def _dots(self) -> Points:
        return np.delete(self._sites.rows, self.removed, axis=0)

    def _cached(self, name: str, compute: Callable[[], Result]) -> Result:
        """What is computed once between edits."""
        if name not in self._cache:
            value = compute()
            self._cache[name] = frozen(value) if isinstance(value, np.ndarray) else value
        result: Result = self._cache[name]
        return result

    def _asking(self, queries: Any) -> tuple[_native.Diagram, Points, tuple[int, ...]]:
        """A diagram that can take the queries without rounding them, and those with their shape."""
        points, shape = queries_of(queries)
        points = self._space.admit(points)
        if is_exact(points) and not is_exact(self._sites.rows):
            return self._cached("exact", lambda: self._sites.built(fractions(self._sites.rows))), points, shape
        return self._subdivision(), points, shape

    def __len__(self) -> int:
        """The number of rows, those that are repeats or have been removed too."""
        return len(self._sites.rows)

    def __repr__(self) -> str:
        return f"<equidist.Voronoi of {len(self) - len(self._sites.removed)} sites in the space {self._space}>"

    @property
    def sites(self) -> Points:
        """The rows: floats, or fractions if floats cannot hold them."""
        return self._cached("sites", self._sites.rows.copy)

    @property
    def removed(self) -> Indices:
        """The rows that have been removed."""
        return np.array(sorted(self._sites.removed), dtype=np.int64)

    @property
    def triangles(self) -> Ids:
        """The rows at the corners of each Delaunay triangle, counter-clockwise."""
        return self._cached("triangles", self._subdivision().triangles)

    @property
    def triangle_neighbors(self) -> Ids:
        """The triangle opposite each corner of each triangle, or −1."""
        return self._cached("triangle_neighbors", self._subdivision().triangle_neighbors)

    @property
    def edges(self) -> Ids:
        """The rows at the ends of each Delaunay edge, the lesser first."""
        return self._cached("edges", self._subdivision().edges)

    @property
    def duplicates(self) -> Ids:
        """Each row that repeats an earlier one, with that one."""
        return self._cached("duplicates", self._subdivision().duplicates)

    @property
    def vertices(self) -> Floats:
        """The points where three or more cells meet."""
        return self._cached("vertices", lambda: self._space.drawn(self._subdivision().vertices()))

    @property
    def neighbors(self) -> tuple[Ids, Ids]:
        """`indptr` and `indices`: the cells that share an edge with cell i are `indices[indptr[i]:indptr[i + 1]]`."""
        indptr, indices = self._cached("neighbors", lambda: compressed(self._subdivision().neighbors(), len(self)))
        return frozen(indptr), frozen(indices)

    @property
    def convex_hull(self) -> Ids:
        """The rows at the corners of the hull, counter-clockwise. A space that is closed or wraps round has none."""
        return self._cached("convex_hull", self._subdivision().convex_hull)

    def insert(self, points: ArrayLike) -> Indices:
        """Adds one point or many as new rows, and returns their numbers. If one is refused, none is added."""
        (points, shape), count, self._cache = queries_of(points, "the points"), len(self), {}
        self._sites.insert(points)
        return np.arange(count, len(self), dtype=np.int64).reshape(shape)

    def remove(self, rows: ArrayLike) -> None:
        """Removes one row or many. Their cells become empty, and all other rows keep their numbers."""
        self._cache = {}
        self._sites.remove(self._sites.checked(rows))

    def move(self, rows: ArrayLike, points: ArrayLike) -> None:
        """Moves one row or many to new points. If one is refused, none is moved."""
        rows, (points, _), self._cache = self._sites.checked(rows), queries_of(points, "the points"), {}
        if len(rows) != len(points):
            raise InputError(f"there are {len(points)} points, but must be one for each of the {len(rows)} rows")
        self._sites.move(rows, points)

    def nearest(self, queries: ArrayLike, k: int = 1) -> tuple[Any, Any]:
        """The distances to the `k` nearest sites of each query, and their rows. Ties go to the least row.

        The shapes are those of scipy's `KDTree.query`: the last axis has length `k`, and is left out if that is 1.
        Where there are too few sites, the distance is infinite and the row is `len(self)`.
        """
        (diagram, points, shape), k = self._asking(queries), count_of(k, "k", 1)
        found = min(k, len(self) - len(self._sites.removed))
        distances, rows = diagram.nearest(points, k)
        if found < k:
            padding = (0, 0), (0, k - found)
            distances, rows = (
                np.pad(distances.reshape(len(points), found), padding, constant_values=np.inf),
                np.pad(rows.reshape(len(points), found), padding, constant_values=len(self)),
            )
        shape = shape if k == 1 else (*shape, k)
        return distances.reshape(shape)[()], rows.reshape(shape)[()]

    def within(self, point: ArrayLike, radius: float) -> tuple[Floats, Indices]:
        """The distances and the rows of the sites that are at most `radius` from one point, the nearest first."""
        diagram, points, shape = self._asking(point)
        if shape != ():
            raise InputError(f"the point has the shape {(*shape, 2)}, but must be two numbers")
        return diagram.within(points, radius)

    def locate(self, queries: ArrayLike) -> Ids:
        """For each query, the position in `triangles` of one that has it inside or on its border, or −1."""
        diagram, points, shape = self._asking(queries)
        found = diagram.locate(points)
        if diagram is not self._subdivision():
            # The exact diagram has the same triangles in another order.
            own = np.full(len(self.triangles) + 1, -1, dtype=np.int32)
            own[_by_corners(diagram.triangles())] = _by_corners(self.triangles)
            found = own[found]
        return found.reshape(shape)

    def _function(self, values: ArrayLike, method: str) -> tuple[Floats, int]:
        if method not in _METHODS:
            raise InputError(f"the method is {method!r}, but must be nearest, linear or natural")
        given = column_of(values, len(self), "the values").copy()
        given[self.removed] = 0
        floats = rounded(lossless(given[:, None]))[:, 0]
        repeats, firsts = self.duplicates.T
        if (differs := floats[repeats] != floats[firsts]).any():
            warn(f"repeated sites get the mean of their values, as row {repeats[differs][0]} does")
        return floats, _METHODS.index(method)

    def interpolate(self, values: ArrayLike, queries: ArrayLike, method: str = "linear") -> Floats:
        """The function that has `values` at the sites, at each query. It is NaN outside the hull.

        `method` is "nearest", "linear" or "natural".
        It needs the plane, a torus, a cylinder or the sphere, or a matrix or a map to one of those.
        """
        diagram, points, shape = self._asking(queries)
        return diagram.interpolate(*self._function(values, method), points).reshape(shape)

    def raster(self, values: ArrayLike, bounds: ArrayLike, cell: float, method: str = "linear") -> Floats:
        """`interpolate` at the middles of square pixels of the size `cell`, the top row first.

        The pixels start at the upper left corner of `bounds`, which is (x0, y0, x1, y1), and cover it.
        """
        self._space.refuse_map("raster")
        pixels, columns = self._subdivision().raster(*self._function(values, method), box_of(bounds, "bounds"), cell)
        return pixels.reshape(-1, columns)

    def gabriel_graph(self) -> Ids:
        """The pairs of rows with no other site in or on the circle that has them as a diameter."""
        return self._subdivision().gabriel_graph()

    def relative_graph(self) -> Ids:
        """The pairs of rows to both of which no other site is strictly nearer than they are to each other."""
        return self._subdivision().relative_graph()

    def spanning_tree(self) -> Ids:
        """The pairs of rows that the minimum spanning tree joins, from the shortest link to the longest."""
        return self._subdivision().spanning_tree()

    def largest_empty_circle(self, clip: Any = None) -> tuple[Floats, float]:
        """The centre and the radius of the largest circle with no site inside, centred in `clip` or the hull."""
        circle = self._subdivision().largest_empty_circle(None if clip is None else self._region(clip))
        if circle is None:
            raise InputError("there is no such circle; it needs sites, and in a space without a hull also a clip")
        return self._space.drawn(np.array([circle[0]]))[0], circle[1]
