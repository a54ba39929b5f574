"""The installed scipy's own tests, run against our classes in a process of their own."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

SUITES = {
    "spatial/tests/test_qhull.py": "not (Test_Qhull and swapping) and not Halfspace",
    "spatial/tests/test_spherical_voronoi.py": "",
    "spatial/tests/test__plotutils.py": "",
    "interpolate/tests/test_interpnd.py": "TestLinearNDInterpolation",
    "interpolate/tests/test_ndgriddata.py": "TestGriddata or LinearNDInterpolator",
}

# The kinds of tests that cannot pass, besides those of what is not offered. docs/python.md says why.
KINDS = {
    "order": r"TestUtilities::test_(find_simplex|convex_hull)$|TestDelaunay::test_(2d_square|furthest_site)$"
    r"|TestVoronoi::test_(simple|furthest_site)$|test_good[23]d|regions_flattened|test_gh_19653",
    "near ties": r"TestVoronoi::test_(ridges|incremental)\[pathological-2|test_degenerate_barycentric",
    "scalar query": r"test_gh_21286",
    "joggle": r"test_joggle",
}


class Recorder:
    def __init__(self):
        self.outcomes = {}

    def pytest_runtest_makereport(self, item, call):
        error = call.excinfo and call.excinfo.value
        if call.when == "call" and not isinstance(error, pytest.skip.Exception):
            self.outcomes[item.nodeid] = (
                "not offered" if isinstance(error, NotImplementedError) else repr(error) if error else "passed"
            )


def run_suite(suite, report):
    import scipy.interpolate._interpnd
    import scipy.spatial._qhull

    from equidist import interpolate, spatial

    for module in scipy.spatial, scipy.spatial._qhull, scipy.interpolate, scipy.interpolate._interpnd:
        for ours in spatial, interpolate:
            for name in set(ours.__all__) & set(dir(module)):
                setattr(module, name, getattr(ours, name))
    root, recorder = Path(scipy.__file__).parent, Recorder()
    options = [
        "-q",
        "--tb=short",
        "-p",
        "no:cacheprovider",
        "--noconftest",
        "--rootdir",
        str(root),
        "-k",
        SUITES[suite],
    ]
    pytest.main([str(root / suite), *options], plugins=[recorder])
    Path(report).write_text(json.dumps(recorder.outcomes))


@pytest.mark.parametrize("suite", SUITES)
def test_scipys_tests_pass_but_for_the_listed_kinds(suite, tmp_path):
    subprocess.run([sys.executable, __file__, suite, tmp_path / "report"], cwd=tmp_path, check=True)
    outcomes = json.loads((tmp_path / "report").read_text())
    failures = {test: error for test, error in outcomes.items() if error not in ("passed", "not offered")}
    assert {test: error for test, error in failures.items() if not re.search("|".join(KINDS.values()), test)} == {}
    assert "passed" in outcomes.values()


if __name__ == "__main__":
    run_suite(*sys.argv[1:])
