"""The stand-ins for scipy's classes against scipy, and against definitions where scipy is wrong."""

import numpy as np
import pytest
import scipy.interpolate
import scipy.spatial
import shapely
from numpy.testing import assert_allclose, assert_array_equal

from equidist import interpolate, spatial

GRID = np.mgrid[:6, :6].reshape(2, -1).T.astype(float)


def rows(simplices):
    return sorted(map(tuple, np.sort(simplices).tolist()))


def both(name, *arguments, **options):
    return [getattr(module, name)(*arguments, **options) for module in (spatial, scipy.spatial)]


def on_sphere(rng, count):
    points = rng.normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


@pytest.mark.parametrize(
    ("name", "width"), [("Delaunay", 2), ("Voronoi", 2), ("ConvexHull", 2), ("ConvexHull", 3), ("SphericalVoronoi", 3)]
)
def test_every_attribute_has_the_type_and_shape_of_scipys(name, width, rng):
    ours, theirs = both(name, on_sphere(rng, 30)[:, :width])
    for attribute in (attribute for attribute in dir(theirs) if not attribute.startswith("_")):
        own, other = getattr(ours, attribute), getattr(theirs, attribute)
        assert type(own) is type(other) or callable(other), attribute
        if isinstance(other, np.ndarray):
            assert (own.dtype, own.shape) == (other.dtype, other.shape), attribute
        elif isinstance(other, list):
            assert len(own) == len(other), attribute


@pytest.mark.parametrize(("name", "width"), [("Delaunay", 2), ("ConvexHull", 2), ("ConvexHull", 3)])
def test_simplices_are_scipys_with_their_neighbours_opposite_their_corners(name, width, rng):
    ours, theirs = both(name, rng.random((200, width)))
    assert rows(ours.simplices) == rows(theirs.simplices) and (ours.neighbors < 0).sum() == (theirs.neighbors < 0).sum()
    for own, corner in np.argwhere(ours.neighbors >= 0):
        assert set(ours.simplices[own]) - set(ours.simplices[ours.neighbors[own, corner]]) == {
            ours.simplices[own, corner]
        }
    if name == "ConvexHull":
        assert_allclose([ours.volume, ours.area], [theirs.volume, theirs.area])
        assert_allclose(*(sorted(hull.equations.tolist()) for hull in (ours, theirs)), atol=1e-9)


def test_points_are_found_and_transformed_as_by_scipy(rng):
    (ours, theirs), queries = both("Delaunay", rng.random((200, 2))), rng.uniform(-0.2, 1.2, (300, 2))
    own, other = ours.find_simplex(queries), theirs.find_simplex(queries)
    inside = other >= 0
    assert_array_equal(own >= 0, inside)
    assert_array_equal(np.sort(ours.simplices[own[inside]]), np.sort(theirs.simplices[other[inside]]))
    transform = ours.transform[own[inside]]
    weights = np.einsum("qij,qj->qi", transform[:, :2], queries[inside] - transform[:, 2])
    weights = np.column_stack([weights, 1 - weights.sum(axis=1)])
    assert_allclose(np.einsum("qc,qcx->qx", weights, ours.points[ours.simplices[own[inside]]]), queries[inside])
    assert ours.find_simplex([np.nan, 0]) == -1


def test_points_that_round_to_just_outside_the_hull_are_inside(rng):
    turn = np.array([[0.8, 0.6], [-0.6, 0.8]])
    sites, border = GRID @ turn + 1e6, np.column_stack([np.linspace(0, 5, 99), np.zeros(99)]) @ turn + 1e6
    assert_allclose(interpolate.griddata(sites, GRID[:, 0], border), np.linspace(0, 5, 99), atol=1e-6)
    triangulation = spatial.Delaunay(GRID)
    assert triangulation.find_simplex([-1e-3, 2.5]) == -1 and triangulation.find_simplex([-1e-3, 2.5], tol=1e-2) >= 0


@pytest.mark.parametrize("furthest_site", [False, True])
@pytest.mark.parametrize("is_grid", [False, True])
def test_ridges_and_regions_are_scipys(is_grid, furthest_site, rng):
    points = np.vstack([GRID, [[2.5, -1]]]) if is_grid else rng.random((100, 2))

    def described(diagram):
        def places(vertices):
            return sorted((np.inf, np.inf) if i < 0 else tuple(diagram.vertices[i].round(6)) for i in vertices)

        ridges = sorted((sorted(sites), places(ends)) for sites, ends in diagram.ridge_dict.items())
        corners = np.unique(diagram.ridge_points)
        return ridges, [places(diagram.regions[region]) for region in diagram.point_region[corners]]

    ours, theirs = both("Voronoi", points, furthest_site=furthest_site)
    assert described(ours) == described(theirs)
    assert all(
        shapely.Polygon(ours.vertices[region]).is_valid for region in ours.regions if region and -1 not in region
    )


def test_no_site_is_lost_at_a_map_offset():
    assert len(np.unique(spatial.Delaunay(GRID / 4 + [470121, 5118838]).simplices)) == len(GRID)


def test_spherical_regions_and_areas_are_scipys(rng):
    ours, theirs = both("SphericalVoronoi", 2 * on_sphere(rng, 100) + 1, 2, [1, 1, 1])
    assert_allclose(ours.calculate_areas(), theirs.calculate_areas())
    for own, other in zip(ours.regions, theirs.regions, strict=True):
        assert_allclose(ours.vertices[own].sum(axis=0), theirs.vertices[other].sum(axis=0))


@pytest.mark.parametrize("rescale", [False, True])
@pytest.mark.parametrize("method", ["nearest", "linear"])
def test_griddata_gives_scipys_values(method, rescale, rng):
    sites, values = rng.random((100, 2)) * [1, 9], rng.random((100, 3)) + 1j
    values[5] = np.nan
    arguments = sites, values, tuple(np.mgrid[-0.1:1.1:20j, 0:9:30j]), method, -1, rescale
    assert_allclose(interpolate.griddata(*arguments), scipy.interpolate.griddata(*arguments))


def test_scipy_plots_our_objects(rng):
    from matplotlib.figure import Figure

    points = rng.random((20, 2))
    diagram, axes = spatial.Voronoi(points), Figure().subplots(3)
    scipy.spatial.voronoi_plot_2d(diagram, axes[0])
    spatial.delaunay_plot_2d(spatial.Delaunay(points), axes[1])
    spatial.convex_hull_plot_2d(spatial.ConvexHull(points), axes[2])
    assert sum(len(lines.get_segments()) for lines in axes[0].collections) == len(diagram.ridge_points)


def test_what_is_not_offered_is_said(rng):
    with pytest.raises(NotImplementedError, match="in 2 dimensions, not 3"):
        spatial.Delaunay(rng.random((9, 3)))
    with pytest.raises(NotImplementedError, match="Qb0:0B0:0"):
        spatial.ConvexHull(rng.random((9, 3)), qhull_options="Qb0:0B0:0")
    with pytest.raises(NotImplementedError, match="cubic"):
        interpolate.griddata(GRID, GRID[:, 0], GRID, "cubic")


def test_flat_points_are_refused_unless_a_joggle_is_asked_for():
    with pytest.raises(spatial.QhullError, match="flat"):
        spatial.ConvexHull(GRID[:6])
    hull = spatial.ConvexHull(GRID[:6], qhull_options="QJ")
    assert (hull.vertices.tolist(), hull.volume, hull.area) == ([0, 5], 0, 10)
