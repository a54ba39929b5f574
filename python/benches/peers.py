"""equidist against scipy, shapely and shull, from an array in to arrays out, on one thread.

    pip install '.[test]' shull && python python/benches/peers.py [SITES]

A ratio is the peer's time over ours.
"""

import gc
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

os.environ["RAYON_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy.interpolate
import scipy.spatial
import shapely
import shull

import equidist
from equidist import interpolate, spatial

Job = Callable[[], Any]


def seconds(job: Job, calls: int) -> float:
    """The time of one call. Its result is freed after the clock has stopped."""
    gc.collect()
    start = time.perf_counter()
    _results = [job() for _ in range(calls)]
    return (time.perf_counter() - start) / calls


def compare(name: str, ours: Job, theirs: Job, calls: int) -> None:
    own, other = [], []
    while len(own) < 2 or (len(own) < 5 and sum(other) < 10):
        own += [seconds(ours, calls), seconds(ours, calls)]
        other.append(seconds(theirs, calls))
    print(f"{name:42}{1e3 * min(own):12.3f} ms{1e3 * min(other):12.3f} ms{min(other) / min(own):8.1f}×", flush=True)


def triangles(module: Any, sites: Any, *names: str) -> Any:
    triangulation = module.Delaunay(sites)
    return [getattr(triangulation, name) for name in names]


def ridges(module: Any, sites: Any) -> Any:
    diagram = module.Voronoi(sites)
    return diagram.vertices, diagram.ridge_points, diagram.ridge_vertices, diagram.regions, diagram.point_region


def areas(module: Any, units: Any) -> Any:
    return module.SphericalVoronoi(units, threshold=1e-9).calculate_areas()


def run(count: int, calls: int) -> None:
    rng = np.random.default_rng(0)
    sites, values, solid = rng.random((count, 2)), rng.random(count), rng.normal(size=(count, 3))
    units, side = solid / np.linalg.norm(solid, axis=1, keepdims=True), np.linspace(0, 1, round(count**0.5))
    grid = tuple(np.meshgrid(side, side))

    def against_scipy(name: str, job: Callable[..., Any], *arguments: Any) -> None:
        compare(name, partial(job, spatial, *arguments), partial(job, scipy.spatial, *arguments), calls)

    print(f"\n{f'{count} sites':42}{'ours':>15}{'peer':>15}")
    against_scipy("Delaunay", triangles, sites, "simplices", "neighbors")
    compare(
        "simplices, against shull",
        *(partial(triangles, module, sites, "simplices") for module in (spatial, shull)),
        calls,
    )
    compare(
        "griddata",
        *(partial(module.griddata, sites, values, grid) for module in (interpolate, scipy.interpolate)),
        calls,
    )
    against_scipy("Voronoi, with its lists", ridges, sites)
    against_scipy("SphericalVoronoi, with areas", areas, units)
    against_scipy("ConvexHull in the plane", lambda module: module.ConvexHull(sites).vertices)
    against_scipy("ConvexHull in space", lambda module: module.ConvexHull(solid).simplices)
    compare(
        "cells, against shapely",
        lambda: equidist.Voronoi(sites).cells(),
        lambda: shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(sites), ordered=True)),
        calls,
    )


if __name__ == "__main__":
    run(10, calls=200)
    run(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000, calls=1)
