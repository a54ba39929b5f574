"""Pickles hold a version and the input, and those of every version keep opening."""

import pickle
import pickletools
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import shapely

import equidist
from equidist import interpolate, spatial

SITES = [[1, 1], [5, 1], [1, 5], [6, 6], [2, 3]]
SOLID = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-0.6, -0.8, 0], [0, 0, -1]]
BOX = 1, 1, 6, 6


def edited():
    diagram = equidist.Voronoi(SITES, "half-plane")
    diagram.insert([Fraction(1, 3), 2])
    diagram.remove(0)
    return diagram


def areas(diagram):
    return diagram.areas(BOX)


# How each object is made, and something that depends on all of its input.
KINDS = {
    "edited": (edited, areas),
    "matrix": (lambda: equidist.Voronoi(SITES, [[2, 1], [1, 3]]), areas),
    "mapped": (lambda: equidist.Voronoi(SITES, equidist.Mapped(abs, abs, "l1")), areas),
    "farthest": (lambda: equidist.Regions.farthest(SITES), areas),
    "order": (lambda: equidist.Regions.order(SITES, 2, "fisher"), areas),
    "power": (lambda: equidist.Regions.power(SITES, range(5)), areas),
    "figures": (lambda: equidist.Regions.figures([shapely.box(1, 1, 2, 2), shapely.Point(5, 5)], spacing=0.5), areas),
    "hull": (lambda: equidist.Hull(SOLID), lambda hull: hull.volume),
    "mesh": (lambda: equidist.mesh(SITES, [[0, 3]]), lambda mesh: mesh.points[mesh.segments]),
    "Delaunay": (lambda: spatial.Delaunay(SITES, furthest_site=True), lambda made: made.simplices),
    "Voronoi": (lambda: spatial.Voronoi(SITES), lambda made: made.point_region),
    "ConvexHull": (lambda: spatial.ConvexHull(SITES, qhull_options="QG3"), lambda made: made.good),
    "SphericalVoronoi": (
        lambda: spatial.SphericalVoronoi(np.multiply(SOLID, 2), 2),
        lambda made: made.calculate_areas(),
    ),
    "interpolator": (
        lambda: interpolate.LinearNDInterpolator(SITES, [1j, 2, 3, 4, 5], -1, True),
        lambda made: made([2, 9], 2),
    ),
}

# Each file is `pickle.dumps({name: make() for name, (make, _) in KINDS.items()}, 4)` from a release.
STORED = sorted(Path(__file__).parent.glob("version-*.pickle"))


@pytest.mark.parametrize("kind", KINDS)
def test_new_and_stored_pickles_open_whole(kind):
    make, result = KINDS[kind]
    assert len(STORED) > 0
    for opened in [pickle.loads(pickle.dumps(make())), *(pickle.loads(path.read_bytes())[kind] for path in STORED)]:
        np.testing.assert_allclose(result(opened), result(make()), rtol=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_a_pickle_names_only_public_classes(kind):
    words = [word for _, word, _ in pickletools.genops(pickle.dumps(KINDS[kind][0]())) if isinstance(word, str)]
    assert {word for word in words if "." in word or word.startswith("_")} <= {
        "equidist.spatial",
        "equidist.interpolate",
    }


def test_a_later_version_is_refused():
    diagram = equidist.Voronoi(SITES)
    with pytest.raises(equidist.InputError, match="version 99"):
        diagram.__setstate__(diagram.__getstate__() | {"version": 99})


def test_an_error_keeps_its_row():
    error = pickle.loads(pickle.dumps(equidist.InputError("it is odd", 3)))
    assert (error.row, str(error)) == (3, "row 3: it is odd")
