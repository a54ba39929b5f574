"""Regions, hulls, outlines, centre lines and relaxation against their definitions."""

from itertools import product

import numpy as np
import pytest
import shapely
from numpy.testing import assert_allclose

from equidist import Hull, InputError, Regions, centerlines, outline, relax

BOX = 0, 0, 1, 1


def owners_at(regions, points):
    cells = regions.cells(BOX)
    assert regions.areas(BOX).sum() == pytest.approx(1)
    return regions.owners[shapely.contains(cells, shapely.points(points)[:, None]).argmax(axis=1)].tolist()


def test_regions_of_sites_follow_their_rules(rng):
    (sites, points), weights = rng.random((2, 30, 2)), rng.random(30) / 20
    squares = ((points[:, None] - sites) ** 2).sum(axis=-1)
    assert owners_at(Regions.farthest(sites), points) == squares.argmax(axis=1)[:, None].tolist()
    assert owners_at(Regions.order(sites, 3), points) == np.sort(squares.argsort()[:, :3]).tolist()
    assert owners_at(Regions.power(sites, weights), points) == (squares - weights).argmin(axis=1)[:, None].tolist()


def test_the_region_of_a_figure_is_nearest_to_it(rng):
    figures = shapely.from_wkt(
        [
            "POINT (0.1 0.1)",
            "LINESTRING (0 1, 0.5 0.6, 1 1)",
            "POLYGON ((0.5 0, 1 0, 1 0.5, 0.5 0.5, 0.5 0), (0.6 0.1, 0.9 0.1, 0.9 0.4, 0.6 0.4, 0.6 0.1))",
            "GEOMETRYCOLLECTION (MULTIPOINT (0.75 0.25, 0 0.5))",
            None,
        ]
    )
    points = rng.random((200, 2))
    distances = shapely.distance(figures[:4], shapely.points(points)[:, None])
    owners = np.array(owners_at(Regions.figures(figures, spacing=0.01), points))
    assert (np.take_along_axis(distances, owners, 1)[:, 0] <= distances.min(axis=1) + 0.01).all()


def test_regions_need_a_lift():
    with pytest.raises(InputError, match="need the space euclidean"):
        Regions.farthest([[0, 0], [1, 1]], "l1")


@pytest.mark.parametrize("offset", [0, 10**30])
def test_the_hull_of_a_lattice_is_a_cube(offset):
    hull = Hull([[offset + x, y, z] for x, y, z in product(range(3), repeat=3)])
    assert (hull.dimension, hull.volume, hull.area, len(hull.triangles)) == (3, 8, 24, 12)
    assert hull.vertices.tolist() == [0, 2, 6, 8, 18, 20, 24, 26] and len(np.unique(hull.normals, axis=0)) == 6


def test_an_outline_has_the_hole_of_a_frame():
    frame = [(x, y) for x, y in product(range(8), repeat=2) if min(x, y) < 2 or max(x, y) > 5]
    shape = outline(frame)
    assert shape.radius == pytest.approx(0.5**0.5) and len(shape.geometry.interiors) == 1
    assert shape.geometry.area == 49 - 25 + 4 / 2 and outline(frame, 0.1).geometry.is_empty


def test_the_centre_line_of_a_strip_runs_along_its_middle():
    found = centerlines([shapely.box(0, 0, 20, 2), None], spacing=0.1)
    corners = shapely.get_coordinates(found.lines[0], include_z=True)
    assert_allclose(corners[np.abs(corners[:, 0] - 10) < 8, 1:], 1, atol=0.05)
    assert_allclose(found.radii, [1, np.nan], atol=0.05)
    assert found.lines[0].length > 17 and found.lines[1].is_empty


def test_two_sites_relax_to_the_middles_of_two_halves():
    assert_allclose(relax([[0.1, 0.5], [0.2, 0.5]], (0, 0, 2, 1), steps=60), [[0.5, 0.5], [1.5, 0.5]])


def test_a_matrix_leaves_the_centroid_where_it_is():
    assert_allclose(relax([[0.1, 0.2]], (0, 0, 2, 1), steps=1, space=[[2, 1], [1, 3]]), [[1, 0.5]])
