"""What all diagrams share: cells as polygons, their areas, and pictures of them."""

from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Points, numbers_of, rounded
from ._errors import InputError, optional
from ._geometry import (
    EXTERIOR,
    Geometries,
    Ragged,
    Shapes,
    densified,
    geometries_of,
    has_geometries,
    polygons_of,
    shapes_of,
)
from ._space import Space
from ._stored import Stored

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Box: TypeAlias = tuple[float, float, float, float]
Region: TypeAlias = tuple[Box | Shapes | None, float | None]
"""A border and a tolerance."""

_PIECES = 256
"""Lines are cut into about so many pieces across a region, before they go through a user's map."""

_MOST_FOR_SVG = 2000


def box_of(given: Any, name: str) -> Box:
    """Four floats."""
    if np.ndim(given) != 1 or len(given) != 4 or isinstance(given, str):
        raise InputError(f"{name} is {given!r:.60}, but must be (x0, y0, x1, y1)")
    x0, y0, x1, y1 = rounded(numbers_of(given, name)).tolist()
    return x0, y0, x1, y1


def border_of(clip: Any) -> Box | Shapes | None:
    """A clip as the native module takes it."""
    if has_geometries(clip):
        return shapes_of(geometries_of(clip, "the clip's shapes"), "the clip's shapes", only_polygons=True)
    return None if clip is None else box_of(clip, "a clip without polygons")


def _mapped_border(border: Box | Shapes, space: Space) -> Shapes:
    if len(border) == 4:
        x0, y0, x1, y1 = border
        if not (x0 < x1 and y0 < y1 and np.isfinite(border).all()):
            raise InputError(f"the clip is {border}, but must be finite, with x0 < x1 and y0 < y1")
        border = np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]), np.array([[5, 0, EXTERIOR]]), 1
    corners, lines, count = border
    if len(corners) == 0:
        return border
    corners, ends = densified(corners, lines[:, 0], (np.ptp(corners, axis=0).max() or 1) / _PIECES)
    try:
        return space.picture(corners), np.column_stack([ends, lines[:, 1:]]), count
    except InputError as error:
        raise InputError(f"the clip must be inside the space, but {error.args[0]}") from None


class Cells(Stored):
    """A division of a space into cells."""

    _space: Space

    def _subdivision(self) -> _native.Diagram | _native.Partition:
        raise NotImplementedError

    def _dots(self) -> Points:
        """The sites that are shown."""
        raise NotImplementedError

    def __len__(self) -> int:
        raise NotImplementedError

    @property
    def space(self) -> Any:
        """The space: a name, a matrix, the corners of a polygon, or a `Mapped`."""
        return self._space.given

    def _region(self, clip: Any, tolerance: float | None = None) -> Region:
        border = border_of(clip)
        if self._space.inverse is None:
            return border, tolerance
        if border is None and len(sites := rounded(self._dots())) > 0:
            # A margin could be outside the space, so the box is that of the sites.
            border = box_of(np.concatenate([sites.min(axis=0), sites.max(axis=0)]), "the sites' box")
        return border and _mapped_border(border, self._space), tolerance

    def _ragged(self, clip: Any, tolerance: float | None) -> Ragged:
        corners, rings, polygons, cells = self._subdivision().cells(self._region(clip, tolerance))
        if self._space.inverse is not None and len(corners) > 0:
            corners, ends = densified(corners, rings[1:], np.ptp(corners, axis=0).max() / _PIECES)
            corners, rings = self._space.drawn(corners), np.concatenate([[0], ends])
        return corners, rings, polygons, cells

    def cells(self, clip: Any = None, *, tolerance: float | None = None) -> Geometries:
        """The cells as shapely polygons or multipolygons, which cover the clip exactly once.

        `clip` is a box (x0, y0, x1, y1), or shapely polygons. By default it is the whole disk, sphere or torus, and
        otherwise the sites' box with a margin. Curves stray by at most `tolerance`, by default 1e-4 of the clip's size.
        """
        optional("shapely")
        return polygons_of(self._ragged(clip, tolerance))

    def areas(self, clip: Any = None) -> Floats:
        """The area of each of the `cells`, in the space's own measure."""
        return self._subdivision().areas(self._region(clip))

    def plot(
        self, ax: "Axes | None" = None, *, clip: Any = None, values: ArrayLike | None = None, **style: Any
    ) -> "Axes":
        """Draws the cells and the sites on a matplotlib axis, by default the current one, and returns that.

        `values` colour the cells, and `style` goes to their `PathCollection`.
        """
        collection, path = optional("matplotlib.collections").PathCollection, optional("matplotlib.path").Path
        axes: Axes = optional("matplotlib.pyplot").gca() if ax is None else ax
        corners, rings, polygons, cells = self._ragged(clip, None)
        codes = np.full(len(corners), path.LINETO, dtype=path.code_type)
        codes[rings[:-1]], codes[rings[1:] - 1] = path.MOVETO, path.CLOSEPOLY
        paths = [path(corners[start:end], codes[start:end]) for start, end in pairwise(rings[polygons[cells]])]
        drawn = collection(paths, edgecolors="0.3", linewidths=0.6, facecolors="none" if values is None else None)
        drawn.set(array=values, **style)
        axes.add_collection(drawn, autolim=False)
        sites = rounded(self._dots()) if self._space.inverse else self._space.picture(self._dots())
        if len(corners) > 0:
            low, high = corners.min(axis=0), corners.max(axis=0)
            sites = sites[((low <= sites) & (sites <= high)).all(axis=1)]
            axes.update_datalim([low, high])
        axes.plot(sites[:, 0], sites[:, 1], "k.", markersize=3)
        axes.autoscale_view()
        axes.set_aspect("equal")
        return axes

    def _repr_svg_(self) -> str | None:
        return self._subdivision().picture(False).decode() if len(self) <= _MOST_FOR_SVG else None

    def _repr_png_(self) -> bytes | None:
        return self._subdivision().picture(True) if len(self) > _MOST_FOR_SVG else None
