"""Threads, signals, forks, imports, and input of any kind."""

import contextlib
import multiprocessing
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest
import shapely
from numpy.testing import assert_array_equal

import equidist
from equidist import Voronoi, interpolate, spatial


def test_ctrl_c_from_another_thread_stops_work_that_would_take_days(rng):
    """The timer's thread could not run if the GIL were held."""
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        equidist.relax(rng.random((50_000, 2)), steps=2**31 - 1)
    assert len(Voronoi(rng.random((50_000, 2))).duplicates) == 0


def test_threads_share_a_diagram(rng):
    diagram, queries = Voronoi(rng.random((20_000, 2))), rng.random((8, 20_000, 2))
    with ThreadPoolExecutor(4) as pool:
        found = [rows for _, rows in pool.map(diagram.nearest, queries)]
    assert_array_equal(found, diagram.nearest(queries)[1])


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_works_after_its_parent_has_used_threads(rng):
    sites = rng.random((100_000, 2))
    triangles = Voronoi(sites).triangles
    child = multiprocessing.get_context("fork").Process(
        target=lambda: assert_array_equal(Voronoi(sites).triangles, triangles), daemon=True
    )
    child.start()
    child.join(120)
    assert child.exitcode == 0


def test_only_numpy_is_needed():
    program = """
import sys
sys.modules.update(dict.fromkeys(["shapely", "geopandas", "matplotlib", "scipy"]))
import equidist, equidist.interpolate
diagram = equidist.Voronoi([[0, 0], [2, 0]])
print(diagram.areas((0, 0, 3, 1)), diagram._repr_svg_()[:1])
diagram.cells()
"""
    outcome = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert outcome.stdout == "[1. 2.] <\n" and "pip install 'equidist[shapely]'" in outcome.stderr


def test_odd_arguments_get_a_result_or_an_ordinary_error(rng):
    """A panic is no `Exception`, and neither is the end of the process."""
    sites, square = rng.uniform(0.1, 0.6, (8, 2)), shapely.box(0.1, 0.1, 0.5, 0.5)
    odd = [
        None,
        "",
        "disk",
        "sphere",
        "torus:1,1",
        "kl",
        0,
        1,
        -1,
        3,
        2**70,
        0.01,
        1e-300,
        1e300,
        np.nan,
        np.inf,
        [],
        [[]],
        [0.2, 0.3],
    ]
    odd += [
        sites,
        sites[:1],
        sites[:2],
        sites[:0],
        sites[:, 0],
        sites * 1e308,
        sites * 1e-320,
        sites[[0, 0, 0]],
        rng.random((8, 3)),
    ]
    odd += [
        [[Fraction(1, 3), 10**400]] * 2,
        (0, 0, 1, 1),
        (1, 1, 0, 0),
        (0, 0, np.inf, 1),
        np.sqrt,
        equidist.Mapped(np.log, np.exp),
    ]
    odd += [
        square,
        [square, square.exterior, None],
        shapely.Polygon(),
        shapely.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]),
    ]
    makers = [
        Voronoi,
        equidist.Hull,
        equidist.Regions.farthest,
        equidist.Regions.order,
        equidist.Regions.power,
        equidist.Regions.figures,
    ]
    makers += [
        spatial.Delaunay,
        spatial.Voronoi,
        spatial.ConvexHull,
        spatial.SphericalVoronoi,
        interpolate.LinearNDInterpolator,
    ]
    makers += [equidist.outline, equidist.centerlines, equidist.relax, equidist.mesh, interpolate.griddata]

    def attempt(function, *given):
        with contextlib.suppress(ValueError, TypeError, NotImplementedError, RuntimeError, OverflowError, MemoryError):
            return function(*given, *(odd[i] for i in rng.integers(len(odd), size=rng.integers(3))))

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        made = [attempt(maker, given) for maker in makers for given in odd for _ in range(20)]
        made += [attempt(Voronoi, sites, space) for space in odd for _ in range(9)]
        made = [thing for thing in made if type(thing).__module__.startswith("equidist")]
        for thing in made:
            for name in (name for name in dir(thing) if not name.startswith("_") and name != "plot"):
                if callable(member := getattr(thing, name)):
                    attempt(member)
                    attempt(member, sites[:, 0], odd[rng.integers(len(odd))])
    assert len(made) > 100
