"""Exact Voronoi diagrams in any geometry, and convex hulls.

Start at `Voronoi` for arrays, and at `cells` for a GeoDataFrame. `equidist.spatial` and `equidist.interpolate` stand in
for scipy's modules of those names, and `equidist.dask` takes more sites than fit in memory.
"""

from ._errors import InputError
from ._frames import cells
from ._hull import Hull
from ._mesh import Mesh, mesh
from ._native import VERSION as __version__
from ._regions import Regions
from ._shapes import Centerlines, Outline, centerlines, outline, relax
from ._space import Mapped
from ._voronoi import Voronoi

__all__ = [
    "Centerlines",
    "Hull",
    "InputError",
    "Mapped",
    "Mesh",
    "Outline",
    "Regions",
    "Voronoi",
    "__version__",
    "cells",
    "centerlines",
    "mesh",
    "outline",
    "relax",
]

# Pickles then hold the public names, which stay.
for _public in (Centerlines, Hull, InputError, Mapped, Mesh, Outline, Regions, Voronoi):
    _public.__module__ = __name__
