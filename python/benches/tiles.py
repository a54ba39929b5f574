"""From Zarr to Zarr on two workers of 2 GB and one thread each, against one call in memory on two threads.

    pip install '.[test]' && python python/benches/tiles.py [MILLIONS OF SITES]

It runs a tenth of the sites first, and needs about 100 bytes of temporary disk for each.
"""

import math
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import dask
import dask.array
import numpy as np
import zarr
from distributed import Client, LocalCluster

import equidist.dask
from equidist import _native

MILLION = 1_000_000


def seconds(job: Callable[[], Any]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def store(path: Path, triangles: Any) -> None:
    """Zarr needs chunks of known length, so each is an array of its own."""
    zarr.create_array(path, data=triangles, chunks=(max(len(triangles), 1), 3), compressors=None)


def write_triangles(folder: Path) -> None:
    chunks = equidist.dask.delaunay(dask.array.from_zarr(folder / "sites")).to_delayed().ravel()
    dask.compute(*(dask.delayed(store)(folder / "triangles" / str(i), chunk) for i, chunk in enumerate(chunks)))


def write_raster(folder: Path, count: int) -> None:
    sites = dask.array.from_zarr(folder / "sites")
    equidist.dask.raster(sites, sites[:, 0], (0, 0, 1, 1), 1 / math.isqrt(count)).to_zarr(str(folder / "raster"))


def in_memory(count: int) -> dict[str, float]:
    """Seconds for each million sites. The raster has a pixel for each site."""
    sites = np.random.default_rng(0).random((count, 2))
    jobs = {
        "triangles": lambda: equidist.Voronoi(sites).triangles,
        "raster": lambda: equidist.Voronoi(sites).raster(sites[:, 0], (0, 0, 1, 1), 1 / math.isqrt(count)),
    }
    seam = len(_native.tile_step(sites[:MILLION], (0, 0, 1, 1), [])[1])
    print(f"the seam of a square tile of a million sites has {seam}")
    return {name: min(seconds(job) for _ in range(2)) * MILLION / count for name, job in jobs.items()}


def run(client: Client, count: int, baseline: dict[str, float]) -> None:
    def bytes_moved() -> int:
        return sum(client.run(lambda dask_worker: dask_worker.transfer_outgoing_bytes_total).values())

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sites = zarr.create_array(folder / "sites", shape=(count, 2), chunks=(MILLION, 2), dtype="f8", compressors=None)
        dask.array.random.default_rng(0).random((count, 2), chunks=(MILLION, 2)).store(sites, lock=False)
        for job, write in {
            "triangles": partial(write_triangles, folder),
            "raster": partial(write_raster, folder, count),
        }.items():
            before, taken = bytes_moved(), seconds(write)
            ratio, moved = taken * MILLION / count / baseline[job], (bytes_moved() - before) / count
            print(
                f"{job:10}{count:>12} sites{taken:8.1f} s{ratio:6.1f}× in memory{moved:6.1f} bytes moved for each",
                flush=True,
            )


if __name__ == "__main__":
    total = MILLION * (int(sys.argv[1]) if len(sys.argv) > 1 else 100)
    times = in_memory(10 * MILLION)
    print("in memory, seconds for each million sites:", times)
    options = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": "2GB", "env": {"RAYON_NUM_THREADS": "1"}}
    with LocalCluster(host="127.0.0.1", dashboard_address=None, **options) as cluster, Client(cluster) as client:
        run(client, total // 10, times)
        run(client, total, times)
