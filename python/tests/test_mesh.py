"""Meshes of geometries and of arrays."""

import numpy as np
import pytest
import shapely

from equidist import InputError, mesh

SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]]
SIDES = [[0, 1], [1, 2], [2, 3], [3, 0]]


def test_each_triangle_is_in_its_polygon_and_meets_the_bounds():
    shapes = np.array([shapely.box(0, 0, 4, 4).difference(shapely.box(1, 1, 2, 2)), shapely.box(4, 0, 6, 4)])
    found = mesh(shapes, min_angle=28, max_area=lambda x, y: 0.05 + x / 10)
    triangles, corners = found.polygons(), found.points[found.triangles]
    assert shapely.covers(shapes[found.owners], triangles).all() and len(found.coarse) == 0
    assert np.bincount(found.owners, shapely.area(triangles)) == pytest.approx([15, 8])
    assert (shapely.area(triangles) <= 0.0501 + corners[..., 0].mean(axis=1) / 10).all()
    places = corners @ [1, 1j]
    assert np.angle((np.roll(places, 1, 1) - places) / (np.roll(places, -1, 1) - places), deg=True).min() > 27.999


def test_crossing_segments_know_their_sources():
    found = mesh([*SQUARE, [0, 0]], [[0, 2], [1, 3], [2, 4]])
    assert found.points.tolist() == [*SQUARE, [2, 2]] and found.input_points.tolist() == [0, 1, 2, 3, 0]
    assert sorted((found.segments[edge, 0], source) for edge, source in found.sources) == [
        (0, 0),
        (0, 2),
        (1, 1),
        (2, 0),
        (2, 2),
        (3, 1),
    ]


def test_holes_and_invalid_polygons_decide_what_is_kept():
    assert shapely.area(mesh([*SQUARE, [9, 2]], SIDES, holes=[]).polygons()).sum() == 16
    assert len(mesh(SQUARE, SIDES, holes=[[1, 2]]).polygons()) == 0
    assert shapely.area(mesh(shapely.Polygon([(0, 0), (4, 4), (4, 0), (0, 4)])).polygons()).tolist() == [4, 4]


def test_faults_are_named():
    with pytest.raises(InputError, match=r"row 1: the segment is \[0, -1\]"):
        mesh(SQUARE, [[0, 1], [0, -1]])
    with pytest.raises(InputError, match=r"segment 0, .* crosses segment 1"):
        mesh(SQUARE, [[0, 2], [1, 3]], space="sphere")
    with pytest.raises(ZeroDivisionError):
        mesh(SQUARE, max_area=lambda x, y: x / 0)
