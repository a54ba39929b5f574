"""Diagrams against brute force."""

from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from numpy.testing import assert_allclose, assert_array_equal

from equidist import InputError, Mapped, Voronoi

MATRIX = np.array([[2.0, 1.5], [1.5, 3.0]])
SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]]


def norm(steps, p=2):
    return np.linalg.norm(steps, p, axis=-1)


def on_sphere(a, b):
    (x, y), (u, v) = (np.moveaxis(np.radians(place), -1, 0) for place in (a, b))
    return 2 * np.arcsin(np.sqrt(np.sin((y - v) / 2) ** 2 + np.cos(y) * np.cos(v) * np.sin((x - u) / 2) ** 2))


def in_half_plane(a, b):
    return np.arccosh(1 + norm(a - b) ** 2 / (2 * a[..., 1] * b[..., 1]))


# Each space, a box in it, and the distance from a site to a point by the textbook.
SPACES = {
    "euclidean": ("euclidean", (0, 0, 1, 1), lambda a, b: norm(a - b)),
    "l1": ("l1", (0, 0, 1, 1), lambda a, b: norm(a - b, 1)),
    "lp": ("lp:3", (0, 0, 1, 1), lambda a, b: norm(a - b, 3)),
    "half-plane": ("half-plane", (0, 1, 2, 3), in_half_plane),
    "fisher": ("fisher", (0, 1, 2, 3), lambda a, b: 2**0.5 * in_half_plane(a / [2**0.5, 1], b / [2**0.5, 1])),
    "sphere": ("sphere", (-180, -90, 180, 90), on_sphere),
    "torus": ("torus:1,1", (0, 0, 1, 1), lambda a, b: norm((a - b + 0.5) % 1 - 0.5)),
    "matrix": (MATRIX, (0, 0, 1, 1), lambda a, b: np.sqrt(((a - b) @ MATRIX * (a - b)).sum(-1))),
    "corners": ([[1, 0], [0, 1], [-1, 0], [0, -1]], (0, 0, 1, 1), lambda a, b: norm(a - b, 1)),
    "polygon": (
        shapely.box(-1, -1, 2, 1, ccw=False),
        (0, 0, 1, 1),
        lambda a, b: np.maximum(a - b, (b - a) / [2, 1]).max(-1),
    ),
    "map": (Mapped(np.log, np.exp), (1, 1, 9, 9), lambda a, b: norm(np.log(a / b))),
}


@pytest.fixture(params=SPACES)
def case(request, rng):
    space, box, distance = SPACES[request.param]
    sites, queries = rng.uniform(box[:2], box[2:], (2, 60, 2))
    return Voronoi(sites, space), box, queries, distance(sites[None], queries[:, None])


def rows(simplices):
    return sorted(map(tuple, np.sort(simplices).tolist()))


def test_the_nearest_sites_are_those_of_the_textbook_distance(case):
    diagram, _, queries, distances = case
    found, index = diagram.nearest(queries, k=3)
    assert_allclose(found, np.sort(distances)[:, :3], rtol=1e-7)
    assert_allclose(found, np.take_along_axis(distances, index, 1), rtol=1e-7)
    assert set(diagram.within(queries[0], np.sort(distances[0])[6] * 1.000001)[1]) == set(
        np.flatnonzero(distances[0] <= np.sort(distances[0])[6] * 1.000001)
    )


def test_cells_tile_the_clip_and_hold_the_points_that_are_nearest_to_their_sites(case):
    diagram, box, queries, distances = case
    cells, size = diagram.cells(box), box[2] - box[0]
    assert shapely.is_valid(cells).all() and shapely.coverage_is_valid(cells)
    assert shapely.area(cells).sum() == pytest.approx(shapely.box(*box).area)
    assert shapely.dwithin(cells[distances.argmin(axis=1)], shapely.points(queries), 1e-3 * size).all()


def test_a_map_without_an_inverse_is_drawn_in_its_base():
    assert_allclose(Voronoi([[1, 1], [4, 1], [1, 9]], np.log).vertices, np.log([[2, 3]]))
    assert_allclose(Voronoi([[1, 1], [4, 1], [1, 9]], Mapped(np.log, np.exp)).vertices, [[2, 3]])


def test_triangles_are_those_with_empty_circles(rng):
    sites = rng.random((14, 2))
    lifted = np.column_stack([sites, (sites**2).sum(axis=1), np.ones(14)])

    def is_empty(corners):
        turn = np.linalg.det(lifted[list(corners)][:, [0, 1, 3]])
        return all(turn * np.linalg.det(lifted[[*corners, other]]) < 0 for other in set(range(14)) - set(corners))

    diagram = Voronoi(sites)
    assert rows(diagram.triangles) == [corners for corners in combinations(range(14), 3) if is_empty(corners)]
    assert rows(diagram.edges) == sorted(
        {pair for corners in rows(diagram.triangles) for pair in combinations(corners, 2)}
    )
    assert_array_equal(diagram.locate(sites[diagram.triangles].mean(axis=1)), np.arange(len(diagram.triangles)))


def test_a_square_has_one_vertex_and_no_diagonal_neighbours():
    diagram = Voronoi([*SQUARE, [4, 4]])
    indptr, indices = diagram.neighbors
    assert diagram.vertices.tolist() == [[2, 2]] and diagram.duplicates.tolist() == [[4, 2]]
    assert indptr.tolist() == [0, 2, 4, 6, 8, 8] and indices.tolist() == [1, 3, 0, 2, 1, 3, 0, 2]
    assert diagram.convex_hull.tolist() == [0, 1, 2, 3]
    assert diagram.areas((0, 0, 4, 4)).tolist() == [4, 4, 4, 4, 0] and diagram.cells()[4].is_empty
    center, radius = diagram.largest_empty_circle()
    assert center.tolist() == [2, 2] and radius == pytest.approx(8**0.5)


def test_graphs_follow_their_definitions(rng):
    sites = rng.random((40, 2))
    diagram, lengths, pairs = Voronoi(sites), norm(sites[:, None] - sites), list(combinations(range(40), 2))
    assert rows(diagram.relative_graph()) == [
        (a, b) for a, b in pairs if (np.maximum(lengths[a], lengths[b]) >= lengths[a, b]).all()
    ]
    assert rows(diagram.gabriel_graph()) == [
        (a, b) for a, b in pairs if (np.hypot(lengths[a], lengths[b]) >= lengths[a, b]).all()
    ]
    assert rows(Voronoi([[0, 0], [3, 4], [3, 0]]).spanning_tree()) == [(0, 2), (1, 2)]


def test_nearest_has_the_shapes_of_a_kd_tree(rng):
    from scipy.spatial import KDTree

    sites = rng.random((4, 2))
    for shape in [(2,), (0, 2), (5, 2), (3, 5, 2)]:
        for k in 1, 2, 6:
            queries = rng.random(shape)
            for ours, theirs in zip(Voronoi(sites).nearest(queries, k), KDTree(sites).query(queries, k), strict=True):
                assert np.shape(ours) == np.shape(theirs)
                assert_allclose(ours, theirs)


def test_a_cell_that_the_clip_cuts_in_two_is_a_multipolygon():
    ring = shapely.box(0, 0, 9, 3).difference(shapely.box(1, 1, 8, 2))
    cells = Voronoi([[1.5, 1], [4.5, 1], [7.5, 1], [99, 1]]).cells(ring)
    assert [cell.geom_type for cell in cells] == ["Polygon", "MultiPolygon", "Polygon", "Polygon"]
    assert shapely.area(cells).tolist() == [7, 6, 7, 0]
    assert Voronoi([[0, 0]]).cells(ring)[0].equals(ring)


@pytest.mark.parametrize("method", ["linear", "natural"])
def test_interpolation_reproduces_a_plane(method, rng):
    sites, queries = np.vstack([SQUARE, 4 * rng.random((30, 2))]), 4 * rng.random((3, 5, 2))
    diagram, values = Voronoi(sites), sites @ [2, -1]
    assert_allclose(diagram.interpolate(values, queries, method), queries @ [2, -1], atol=1e-12)
    assert_allclose(diagram.raster(values, (0, 0, 6, 4), 2, method), [[-1, 3, np.nan], [1, 5, np.nan]])


def test_repeats_with_different_values_give_their_mean_and_a_warning():
    with pytest.warns(UserWarning, match="row 4") as caught:
        assert Voronoi([*SQUARE, [0, 0]]).interpolate([1, 0, 0, 0, 3], [0, 0]) == 2
    assert caught[0].filename == __file__


def test_any_layout_of_the_same_numbers_gives_the_same_triangles(rng):
    sites = rng.integers(0, 100, (50, 2))
    forms = (
        sites.tolist(),
        sites.astype(">f4"),
        sites.astype(np.uint8),
        sites.astype(np.longdouble),
        sites.astype(object),
    )
    forms += np.asfortranarray(sites), np.repeat(sites, 2, 1)[:, ::2], shapely.points(sites), shapely.MultiPoint(sites)
    for form in forms:
        assert_array_equal(Voronoi(form).triangles, Voronoi(sites.astype(float)).triangles)


@pytest.mark.parametrize("offset", [2**60, 10**400, Fraction(10**20, 3), Decimal("100000000000000000000.1")])
def test_numbers_that_floats_would_round_stay_exact(offset):
    sites = [[offset + x, y] for x, y in [(0, 0.5), (1, 0), (2, 0.5), (1, 9)]]
    diagram = Voronoi(sites)
    assert rows(diagram.triangles) == [(0, 1, 2), (0, 2, 3)] and diagram.sites[2, 0] == offset + 2
    assert diagram.nearest([offset + 2, 0]) == (0.5, 2)


def test_large_integer_arrays_stay_exact():
    assert len(Voronoi(np.array(SQUARE) + 2**62).triangles) == 2


def test_exact_queries_and_edits_are_not_rounded_for_a_diagram_of_floats(rng):
    diagram, tiny = Voronoi(np.vstack([SQUARE, rng.uniform(1, 3, (2000, 2))])), Fraction(1, 10**30)
    outside, inside = diagram.locate([[4 + tiny, 2], [4 - tiny, 2]])
    assert outside == -1 and {1, 2} < set(diagram.triangles[inside])
    assert diagram.insert([4 + tiny, 2]) in diagram.convex_hull


def test_an_edited_diagram_is_that_of_its_sites(rng):
    sites = rng.random((50, 2))
    diagram = Voronoi(sites[:30])
    assert len(diagram.triangles) > 0
    assert diagram.insert(sites[30:49]).tolist() == list(range(30, 49)) and diagram.insert(sites[49]) == 49
    sites[[3, 4]] = rng.random((2, 2))
    diagram.move([3, 4], sites[[3, 4]])
    diagram.remove([0, 1])
    assert rows(diagram.triangles) == rows(Voronoi(sites[2:]).triangles + 2)
    assert len(diagram) == 50 and shapely.is_empty(diagram.cells()).tolist() == [True] * 2 + [False] * 48
    assert_array_equal(diagram.sites, sites)


def test_a_refused_edit_changes_nothing():
    diagram = Voronoi([[0, 1], [1, 1]], "half-plane")
    with pytest.raises(InputError, match="row 1"):
        diagram.insert([[2, 1], [3, -1]])
    with pytest.raises(InputError, match="row 1"):
        diagram.move([0, 1], [[5, 1], [3, -1]])
    with pytest.raises(InputError, match="row 7"):
        diagram.remove([0, 7])
    assert diagram.edges.tolist() == [[0, 1]] and diagram.nearest([0, 1]) == (0, 0)


@pytest.mark.parametrize(
    ("sites", "space", "message"),
    [
        ([[0, 1], [np.nan, 1]], "euclidean", r"row 1: it is \(nan, 1.0\)"),
        ([[0, 1], [None, 1]], "euclidean", "row 1: None is not a finite number"),
        ([[0, 1], [1, -1]], "half-plane", "row 1: .* outside the domain"),
        ([[1, 1], [1, -1]], np.log, "row 1: .* maps to"),
        (np.ma.masked_equal([[0, 1], [9, 1]], 9), "euclidean", "row 1: it is masked"),
        ([shapely.Point(0, 0), shapely.box(0, 0, 1, 1)], "euclidean", "row 1: it is POLYGON"),
        ([shapely.Point(0, 0), None], "euclidean", "row 1: it is None"),
        (np.zeros((3, 5)), "euclidean", r"shape \(3, 5\)"),
        ([[0, 1], [2]], "euclidean", "same length"),
        ([["a", "b"]], "euclidean", "real numbers"),
        (SQUARE, "nowhere", "must be euclidean, "),
        (SQUARE, [[1, 2], [2, 1]], "positive definite"),
        (SQUARE, [[1, 1], [2, 1], [1, 2]], "origin"),
        (SQUARE, np.sum, "shape"),
        (SQUARE, None, "a name, a matrix, a polygon or a map"),
    ],
)
def test_bad_input_is_named(sites, space, message):
    with pytest.raises(InputError, match=message):
        Voronoi(sites, space)


def test_a_diagram_shows_itself(rng):
    small, large = Voronoi(SQUARE), Voronoi(rng.random((3000, 2)))
    assert ElementTree.fromstring(small._repr_svg_()).tag.endswith("svg") and small._repr_png_() is None
    assert large._repr_png_().startswith(b"\x89PNG") and large._repr_svg_() is None


def test_a_plot_has_a_path_for_each_cell():
    from matplotlib.figure import Figure

    axes = (figure := Figure()).subplots()
    assert Voronoi([*SQUARE, [0, 0]]).plot(axes, clip=(0, 0, 4, 4), values=range(5), cmap="gray") is axes
    paths = axes.collections[0].get_paths()
    assert [len(path) > 0 and path.contains_point((3, 1)) for path in paths] == [False, True, False, False, False]
    figure.draw_without_rendering()
