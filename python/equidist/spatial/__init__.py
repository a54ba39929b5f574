"""scipy.spatial's `Delaunay`, `Voronoi`, `ConvexHull` and `SphericalVoronoi`, computed exactly.

Arguments, attributes and conventions are scipy's. Rows may come in another order, and ties are broken in another way.
scipy's three functions that plot these classes can be imported from here too, if scipy is installed.
"""

import importlib
from typing import Any

from ._base import QhullError
from ._delaunay import Delaunay, tsearch
from ._hull import ConvexHull
from ._spherical import SphericalVoronoi
from ._voronoi import Voronoi

__all__ = ["ConvexHull", "Delaunay", "QhullError", "SphericalVoronoi", "Voronoi", "tsearch"]

# Pickles then hold the public names, which stay.
for _public in (ConvexHull, Delaunay, QhullError, SphericalVoronoi, Voronoi):
    _public.__module__ = __name__


def __getattr__(name: str) -> Any:
    if name in ("convex_hull_plot_2d", "delaunay_plot_2d", "voronoi_plot_2d"):
        return getattr(importlib.import_module("scipy.spatial"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
