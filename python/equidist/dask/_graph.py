"""Building a job's graph of tasks."""

import math
import os
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import Any, TypeAlias

import dask
import dask.array
import numpy as np
from dask.highlevelgraph import HighLevelGraph

from .._arrays import count_of
from .._errors import InputError
from . import _tasks
from ._tiles import Tiles

Key: TypeAlias = tuple[Any, ...]

_LEVELS = 4
"""One pass of a shuffle goes down this many levels of a tree at most, so that the tasks grow as n log n."""

_SAMPLES_A_TILE = 200

_BYTES_A_SITE = 250
"""What a step needs at most, with its input and its output."""


def _memory_of_a_task() -> int:
    """Each thread's share of the memory of the smallest worker, or of this machine."""
    try:
        from distributed import get_client

        limits = get_client().run(
            lambda dask_worker: (dask_worker.memory_manager.memory_limit or 0) // dask_worker.state.nthreads
        )
    except (ImportError, ValueError):
        limits = {}
    machine = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") if hasattr(os, "sysconf") else 2**33
    return int(min(filter(None, limits.values()), default=machine // (os.cpu_count() or 1)))


def _arrays(sites: Any, values: Any) -> list[Any]:
    """The sites and any values, in chunks that match."""
    sites = dask.array.asarray(sites)
    if sites.ndim != 2 or sites.shape[1] != 2 or math.isnan(sites.shape[0]):
        raise InputError(
            f"the sites have the shape {sites.shape}, but must be n×2; compute_chunk_sizes() finds an unknown n"
        )
    if values is None:
        return [sites.rechunk({1: 2})]
    if (values := dask.array.asarray(values)).shape != sites.shape[:1]:
        raise InputError(f"the values have the shape {values.shape}, but must be one for each of {len(sites)} sites")
    return [sites.rechunk({1: 2}), values.rechunk(sites.chunks[:1])]


class Graph:
    """The tasks of one job. Making it reads the sites once."""

    def __init__(self, job: str, sites: Any, values: Any, tile_size: int, *options: Any) -> None:
        self._inputs, tile_size = _arrays(sites, values), count_of(tile_size, "tile_size", 1)
        self.chunks: tuple[int, ...] = self._inputs[0].chunks[0]
        self.count, self._limit = sum(self.chunks), _memory_of_a_task() // _BYTES_A_SITE
        self._starts = list(accumulate(self.chunks[:-1], initial=0))
        self._token = dask.base.tokenize(job, self._inputs, tile_size, options, self._limit)
        self._name = f"equidist-{job}-{self._token}"
        self._tasks: dict[Key, Any] = {}
        self.tiles = self._plan(round(math.log2(max(self.count / tile_size, 1))))
        self._tiles = self.add_data("tiles", self.tiles)

    def _plan(self, depth: int) -> Tiles:
        share = min(_SAMPLES_A_TILE * 2**depth / max(self.count, 1), 1)
        chunks = zip(self._starts, *(array.to_delayed().ravel() for array in self._inputs), strict=True)
        sample = np.concatenate(dask.compute(*(dask.delayed(_tasks.sample_of)(share, *chunk) for chunk in chunks)))
        tiles = Tiles.balanced(sample, depth)
        if len(sample) > 0 and (most := int(np.bincount(tiles.descend(sample, 1, depth)).max() / share)) > self._limit:
            raise MemoryError(
                f"one tile would have about {most} sites, but only {self._limit} fit in the memory of a task; lower"
                " tile_size, or drop the repeats of a site that has this many"
            )
        return tiles

    def add_data(self, kind: str, value: Any) -> Key:
        """Adds an object that many tasks need."""
        self._tasks[key := (f"{kind}-{self._token}", len(self._tasks))] = value
        return key

    def add(self, kind: str, function: Callable[..., Any], *arguments: Key | list[Key]) -> Key:
        """Adds a task on the results of others."""
        return self.add_data(kind, (function, *arguments))

    def shuffled(self, keys: list[Key], tree: Key, levels: int, node: int = 1) -> dict[int, list[Key]]:
        """For each leaf, some levels under a node, the parts that have its records. Their order is kept."""
        if levels == 0:
            return {node: keys}
        down = math.ceil(levels / math.ceil(levels / _LEVELS))
        # Small parts are joined, so that there is about one task for each leaf.
        starts = (
            np.linspace(0, len(keys), min(len(keys), 2**levels) + 1).astype(int) if node > 1 else range(len(keys) + 1)
        )
        splits = [self.add("split", partial(_tasks.split, node, down), tree, keys[a:b]) for a, b in pairwise(starts)]
        leaves: dict[int, list[Key]] = {}
        for child in range(node << down, (node + 1) << down):
            parts = [self.add("part", partial(_tasks.part_of, child), split) for split in splits]
            leaves |= self.shuffled(parts, tree, levels - down, child)
        return leaves

    def leaves(self) -> dict[int, list[Key]]:
        """For each leaf, the parts that have its sites, in the order of their rows."""
        records = [
            self.add(
                "records",
                partial(_tasks.records_of, start),
                *((array.name, i, 0)[: array.ndim + 1] for array in self._inputs),
            )
            for i, start in enumerate(self._starts)
        ]
        return self.shuffled(records, self._tiles, self.tiles.depth)

    def steps(self, leaves: dict[int, list[Key]], emit: _tasks.Emit) -> dict[int, Key]:
        """What each node emits."""
        seams: dict[int, Key] = {}
        emitted: dict[int, Key] = {}
        for node in reversed(range(1, 2 * 2**self.tiles.depth)):
            parts = leaves[node] if node in leaves else [seams[2 * node], seams[2 * node + 1]]
            step = self.add("step", partial(_tasks.step, emit, self._limit, node), self._tiles, parts)
            emitted[node], seams[node] = self.add("emitted", itemgetter(0), step), self.add("seam", itemgetter(1), step)
        return emitted

    def route(self, emitted: dict[int, Key], targets: Callable[[int], Iterable[int]]) -> dict[int, list[Key]]:
        """For each target, its parts of the groups of records that the nodes have emitted."""
        parts = defaultdict(list)
        for node, key in emitted.items():
            for target in targets(node):
                parts[target].append(self.add("part", partial(_tasks.part_of, target), key))
        return parts

    def array(self, blocks: list[Any], chunks: tuple[tuple[float, ...], ...], dtype: Any) -> Any:
        """The dask array that has these tasks, in nested lists, for its chunks."""
        for index in np.ndindex(*map(len, chunks)):
            self._tasks[(self._name, *index)] = blocks[index[0]] if len(index) == 1 else blocks[index[0]][index[1]]
        graph = HighLevelGraph.from_collections(self._name, self._tasks, dependencies=self._inputs)
        return dask.array.Array(graph, self._name, chunks, meta=np.empty((0,) * len(chunks), dtype=dtype))
