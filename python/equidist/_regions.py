"""Farthest-site, order-k and power regions, and the regions of lines and areas."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Ids, Points, column_of, count_of, fractions, frozen, is_exact, lossless, points_of
from ._cells import Cells
from ._geometry import geometries_of, shapes_of
from ._space import Space, SpaceLike


class Regions(Cells):
    """A division of a space by another rule than the nearest site. Make one with a class method."""

    def __init__(self) -> None:
        raise TypeError("use Regions.farthest, Regions.order, Regions.power or Regions.figures")

    @classmethod
    def farthest(cls, sites: ArrayLike, space: SpaceLike = "euclidean") -> "Regions":
        """Region i is where row i is the farthest site. Only corners of the hull have one."""
        return cls._of(kind="farthest", space=space, sites=points_of(sites))

    @classmethod
    def order(cls, sites: ArrayLike, k: int, space: SpaceLike = "euclidean") -> "Regions":
        """One region for each set of `k` sites that are the nearest somewhere. Equal sites count as one."""
        return cls._of(kind="order", space=space, sites=points_of(sites), k=count_of(k, "k", 1))

    @classmethod
    def power(cls, sites: ArrayLike, weights: ArrayLike) -> "Regions":
        """Region i is where row i has the least squared Euclidean distance less its weight."""
        points = points_of(sites)
        column = lossless(column_of(weights, len(points), "the weights")[:, None])
        if is_exact(points) != is_exact(column):
            points, column = fractions(points), fractions(column)
        return cls._of(kind="power", space="euclidean", sites=np.hstack([points, column]))

    @classmethod
    def figures(cls, geometries: Any, space: SpaceLike = "euclidean", *, spacing: float | None = None) -> "Regions":
        """Region i is where shapely geometry i is the nearest.

        Lines and rings are sampled at most `spacing` apart, by default 1/2000 of their extent. A border errs by up to
        half of that.
        """
        corners, lines, count = shapes_of(geometries_of(geometries, "the figures"), "the figures")
        spacing = None if spacing is None else float(spacing)
        return cls._of(kind="figures", space=space, corners=corners, lines=lines, count=count, spacing=spacing)

    @classmethod
    def _of(cls, **arguments: Any) -> "Regions":
        regions = cls.__new__(cls)
        regions._restore(**arguments)
        return regions

    def _restore(self, **arguments: Any) -> None:
        self._space = space = Space(arguments["space"])
        self._arguments: dict[str, Any] = arguments | {"space": space.given}
        match arguments:
            case {"kind": "farthest", "sites": sites}:
                self._partition = _native.Partition.farthest(space.native, space.admit(sites))
            case {"kind": "order", "sites": sites, "k": k}:
                self._partition = _native.Partition.order(space.native, space.admit(sites), k)
            case {"kind": "power", "sites": sites}:
                self._partition = _native.Partition.power(sites)
            case _:
                space.refuse_map("figures")
                shapes = arguments["corners"], arguments["lines"], arguments["count"]
                self._partition = _native.Partition.figures(space.native, shapes, arguments["spacing"])
        self._owners = frozen(self._partition.owners().reshape(-1, arguments.get("k", 1)))

    def _input(self) -> dict[str, Any]:
        return self._arguments

    def _subdivision(self) -> _native.Partition:
        return self._partition

    def _dots(self) -> Points:
        return np.ascontiguousarray(self._arguments.get("sites", np.empty((0, 2)))[:, :2])

    def __len__(self) -> int:
        """The number of regions, empty ones included."""
        return len(self._owners)

    def __repr__(self) -> str:
        return f"<equidist.Regions.{self._arguments['kind']}: {len(self)} in the space {self._space}>"

    @property
    def owners(self) -> Ids:
        """For each region, the input rows that it belongs to: `k` of them in order-k regions, and otherwise one."""
        return self._owners
