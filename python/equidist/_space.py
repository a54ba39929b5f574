"""Spaces: by name, or as a matrix, a polygon or a map."""

import sys
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Points, first, frozen, points_of, rounded
from ._errors import InputError
from ._stored import Stored

Map: TypeAlias = Callable[[Floats], ArrayLike]


class Mapped(Stored):
    """A space whose points go to another, the base, with their distances kept.

    `forward` takes an n×2 array of points to the base's coordinates. Results are in the base's picture, unless there is
    an `inverse` that takes them back. A pickle refers to both functions by name.
    """

    def __init__(self, forward: Map, inverse: Map | None = None, base: str = "euclidean") -> None:
        if not callable(forward) or not (inverse is None or callable(inverse)) or not isinstance(base, str):
            raise InputError("a mapped space needs one or two functions, and the name of its base")
        self._forward, self._inverse, self._base = forward, inverse, base

    def _input(self) -> dict[str, Any]:
        return {"forward": self._forward, "inverse": self._inverse, "base": self._base}

    def __repr__(self) -> str:
        return f"Mapped({self._forward!r}, {self._inverse!r}, {self._base!r})"


SpaceLike: TypeAlias = str | Mapped | Map | ArrayLike


def _applied(function: Map, points: Floats, name: str) -> Floats:
    if len(points) == 0:
        return points
    with np.errstate(all="ignore"):
        images = np.ascontiguousarray(function(points.copy()), dtype=np.float64)
    if images.shape != points.shape:
        raise InputError(f"{name} gives the shape {images.shape}, but must give that of its argument, {points.shape}")
    return images


def _factor(matrix: Floats) -> tuple[float, float, float]:
    """The entries of the upper triangular U for which the matrix is UᵀU."""
    (a, b), (other, d) = matrix.tolist()
    # An inverse that NumPy has computed is symmetric only to rounding.
    is_symmetric = a > 0 and d > 0 and abs(b - other) <= 1e-9 * a**0.5 * d**0.5
    if not is_symmetric or not (rest := d - b / a * b) > 0:
        raise InputError(f"the matrix is {matrix.tolist()}, but must be symmetric and positive definite")
    return a**0.5, b / a**0.5, rest**0.5


class Space:
    """A space as the user gave it, and as the native module takes it."""

    def __init__(self, given: SpaceLike) -> None:
        self.given: str | Mapped | Floats
        self.native: str | tuple[float, float, float]
        self.forward: Map | None = None
        self.inverse: Map | None = None
        if isinstance(given, str):
            self.given = self.native = given
        elif isinstance(given, Mapped) or callable(given):
            self.given = mapped = given if isinstance(given, Mapped) else Mapped(given)
            self.native, self.forward, self.inverse = mapped._base, mapped._forward, mapped._inverse
        else:
            shapely, shape = sys.modules.get("shapely"), given
            if shapely is not None and isinstance(given, shapely.Polygon) and not given.interiors:
                shape = shapely.get_coordinates(shapely.reverse(given) if not given.exterior.is_ccw else given)[:-1]
            if np.ndim(shape) != 2:
                raise InputError(f"the space is {given!r:.60}, but must be a name, a matrix, a polygon or a map")
            self.given = rows = frozen(rounded(points_of(shape, "the rows of the space")))
            self.native = _factor(rows) if len(rows) == 2 else "polygon:" + ",".join(map(repr, rows.ravel().tolist()))

    def __repr__(self) -> str:
        return repr(self.given.tolist() if isinstance(self.given, np.ndarray) else self.given)

    def admit(self, points: Points) -> Points:
        """The points in the coordinates of the native space."""
        if self.forward is None:
            return points
        images = _applied(self.forward, floats := rounded(points), "the map")
        if (row := first(~np.isfinite(images))) is not None:
            point, image = tuple(floats[row].tolist()), tuple(images[row].tolist())
            raise InputError(f"{point} maps to {image}, but must map to a finite point", row)
        return images

    def picture(self, points: Points) -> Floats:
        """Where the native space draws points."""
        return _native.picture_of(self.native, self.admit(points))

    def drawn(self, picture: Floats) -> Floats:
        """Points of the native space's picture, as users get them."""
        return picture if self.inverse is None else _applied(self.inverse, picture, "the inverse")

    def refuse_map(self, job: str) -> None:
        """For a job that makes points of its own in the input's coordinates."""
        if self.forward is not None:
            raise InputError(f"{job} takes no mapped space; map the input, and give the base as the space")
