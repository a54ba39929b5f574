"""Tiles against one machine."""

import os

import dask.array
import numpy as np
import pytest
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose, assert_array_equal

import equidist.dask
from equidist import InputError, Voronoi

BOX = -0.1, 0, 1, 1.1
GRID = np.mgrid[:33, :33].reshape(2, -1).T / 32

LAYOUTS = {
    "uniform": lambda rng: rng.random((2000, 2)),
    "grid": lambda rng: rng.permutation(GRID),
    "repeats": lambda rng: rng.choice(GRID[::3], 2000),
    "clusters": lambda rng: rng.choice(rng.random((5, 2)), 2000) + rng.normal(0, 1e-3, (2000, 2)),
    "lake": lambda rng: (sites := rng.random((3000, 2)))[np.hypot(*(sites - 0.5).T) > 0.4],
    "line": lambda rng: rng.permutation(GRID[::34]),
    "circle": lambda rng: 0.5 + 0.5 * np.column_stack([np.cos(angles := 7 * rng.random(500)), np.sin(angles)]),
    "one place": lambda rng: np.full((50, 2), 0.5),
    "none": lambda rng: np.empty((0, 2)),
}


@pytest.fixture(params=LAYOUTS)
def sites(request, rng):
    return LAYOUTS[request.param](rng)


def chunked(array, count=7):
    return dask.array.from_array(array, chunks=(max(len(array) // count, 1), 1)[: array.ndim])


def rows(triangles):
    return sorted(min(tuple(corners[i:] + corners[:i]) for i in range(3)) for corners in triangles.tolist())


@pytest.mark.parametrize("tiles", [1, 3, 60])
def test_triangles_are_those_of_one_machine(sites, tiles):
    found = equidist.dask.delaunay(chunked(sites), tile_size=len(sites) // tiles + 1).compute()
    assert found.dtype == np.int64 and rows(found) == rows(Voronoi(sites).triangles)


@pytest.mark.filterwarnings("ignore:repeated sites")
@pytest.mark.parametrize("method", ["linear", "natural", "nearest"])
@pytest.mark.parametrize("cell", [1 / 128, 1 / 4])
def test_a_raster_has_no_seams(sites, method, cell, rng):
    values, box = rng.random(len(sites)), np.array([0, 0, 1.1, 1]) + np.array([-1, 1, 1, 1]) * cell / 2
    found = equidist.dask.raster(chunked(sites), chunked(values, 3), box, cell, method=method, tile_size=150)
    assert_allclose(found.compute(), Voronoi(sites).raster(values, box, cell, method), atol=1e-9)


def test_areas_are_those_of_one_machine(sites):
    found = equidist.dask.areas(chunked(sites, 20), BOX, tile_size=len(sites) // 30 + 1)
    assert_allclose(found.compute(), Voronoi(sites).areas(BOX), atol=1e-12)


def test_a_raster_goes_to_zarr_and_xarray(rng, tmp_path):
    import xarray

    sites = np.vstack([GRID, rng.random((500, 2))])
    found = equidist.dask.raster(chunked(sites), chunked(sites[:, 0]), (0, 0, 1, 1), 0.01, tile_size=200)
    found.to_zarr(tmp_path / "raster")
    assert_allclose(dask.array.from_zarr(tmp_path / "raster")[7].compute(), np.arange(100) / 100 + 0.005)
    assert float(xarray.DataArray(found).mean()) == pytest.approx(0.5)


def test_a_bad_coordinate_or_value_is_named(rng):
    sites = rng.random((1000, 2))
    with pytest.raises(InputError, match="row 777"):
        equidist.dask.raster(chunked(sites), np.where(np.arange(1000) == 777, np.nan, 0), BOX, 0.1)
    sites[912, 1] = np.inf
    with pytest.raises(InputError, match="row 912"):
        equidist.dask.delaunay(chunked(sites))


def test_data_that_would_gather_in_one_task_is_refused(rng, monkeypatch):
    monkeypatch.setattr("equidist.dask._graph._memory_of_a_task", lambda: 100_000)
    with pytest.raises(MemoryError, match="as on a circle"):
        equidist.dask.delaunay(chunked(LAYOUTS["circle"](rng)), tile_size=50).compute()
    with pytest.raises(MemoryError, match="repeats"):
        equidist.dask.delaunay(chunked(np.zeros((1000, 2))), tile_size=50)


def test_a_worker_that_dies_changes_nothing(rng, tmp_path):
    sites, mark = rng.random((20_000, 2)), tmp_path / "died"

    def die_once(block):
        if not mark.exists():
            mark.touch()
            os._exit(1)
        return block

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster):
        lazy = equidist.dask.delaunay(chunked(sites), tile_size=1000)
        found = lazy.map_blocks(die_once, meta=lazy._meta).compute()
    assert mark.exists()
    assert_array_equal(rows(found), rows(Voronoi(sites).triangles))
