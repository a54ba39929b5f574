"""shapely geometries, to and from flat arrays."""

import sys
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Indices, first, unwrapped, without_collection
from ._errors import InputError, optional, warn

Geometries: TypeAlias = NDArray[np.object_]
Ragged: TypeAlias = tuple[Floats, Indices, Indices, Indices]
"""The corners of closed rings, and where each ring, each polygon and each cell starts."""
Shapes: TypeAlias = tuple[Floats, Indices, int]
"""All corners; for each point, line or ring its end among those, its geometry and its kind; and their number."""

LINE, EXTERIOR, HOLE = range(3)

_POLYGON, _FIRST_COLLECTION = 3, 4

_CHUNK = 100_000
"""shapely cannot be interrupted, so it gets this many polygons at a time."""


def has_geometries(given: Any) -> bool:
    """Whether it is a geometry, or a sequence that holds one."""
    shapely, given = sys.modules.get("shapely"), unwrapped(given)
    if shapely is None or getattr(getattr(given, "dtype", None), "kind", "O") != "O":
        return False
    return bool(shapely.is_geometry(np.asarray(given, dtype=object)).any())


def geometries_of(given: Any, name: str) -> Geometries:
    """An array of geometries, where one that is missing is `None`."""
    array = np.atleast_1d(np.asarray(unwrapped(given), dtype=object))
    if array.ndim != 1:
        raise InputError(f"{name} have the shape {array.shape}, but must be a list of shapely geometries")
    if (row := first(~optional("shapely").is_valid_input(array))) is not None:
        raise InputError(f"it is {array[row]!r:.40}, but {name} must be shapely geometries", row)
    return array


def shapes_of(geometries: Geometries, name: str, only_polygons: bool = False, is_repaired: bool = True) -> Shapes:
    """Takes geometries apart. Warns of polygons that the native module will have to repair."""
    shapely = optional("shapely")
    parts, owners = shapely.get_parts(geometries, return_index=True)
    while (shapely.get_type_id(parts) >= _FIRST_COLLECTION).any():
        parts, parents = shapely.get_parts(parts, return_index=True)
        owners = owners[parents]
    is_kept = ~shapely.is_empty(parts)
    parts, owners = parts[is_kept], owners[is_kept]
    is_polygon = shapely.get_type_id(parts) == _POLYGON
    if only_polygons and (part := first(~is_polygon)) is not None:
        raise InputError(f"it has a {parts[part].geom_type}, but {name} must be polygons", int(owners[part]))
    rings, polygons = shapely.get_rings(parts, return_index=True)
    is_kept = ~shapely.is_empty(rings)
    rings, polygons = rings[is_kept], polygons[is_kept]
    others = np.flatnonzero(~is_polygon)
    kinds = np.concatenate([np.where(np.diff(polygons, prepend=-1) == 0, HOLE, EXTERIOR), np.full(len(others), LINE)])
    order = np.argsort(wholes := np.concatenate([polygons, others]), kind="stable")
    lines, kinds, sources = np.concatenate([rings, parts[others]])[order], kinds[order], owners[wholes[order]]
    corners, ends = shapely.get_coordinates(lines), shapely.get_num_coordinates(lines).cumsum()
    if (corner := first(~np.isfinite(corners))) is not None:
        row = int(sources[np.searchsorted(ends, corner, side="right")])
        raise InputError(f"it has the corner {tuple(corners[corner].tolist())}, but {name} must be finite", row)
    if is_repaired and (part := first(is_polygon & ~shapely.is_valid(parts))) is not None:
        reason = shapely.is_valid_reason(parts[part])
        warn(f"{name} have invalid polygons, to be repaired if possible, first in row {owners[part]}: {reason}")
    return corners, np.column_stack([ends, sources, kinds]).astype(np.int64), len(geometries)


@without_collection()
def polygons_of(ragged: Ragged) -> Geometries:
    """A polygon for each cell, which may be empty, or a multipolygon where it has several parts."""
    shapely, (corners, rings, polygons, cells) = optional("shapely"), ragged
    parts = np.empty(len(polygons) - 1, dtype=object)
    for start, end in pairwise([*range(0, len(parts), _CHUNK), len(parts)]):
        own_polygons = polygons[start : end + 1]
        own_rings = rings[own_polygons[0] : own_polygons[-1] + 1]
        offsets = own_rings - own_rings[0], own_polygons - own_polygons[0]
        parts[start:end] = shapely.from_ragged_array(_POLYGON, corners[own_rings[0] : own_rings[-1]], offsets)
    counts = np.diff(cells)
    if (counts == 1).all():
        return parts
    result = np.full(len(counts), shapely.Polygon(), dtype=object)
    result[counts == 1] = parts[cells[:-1][counts == 1]]
    owners = np.repeat(np.arange(len(counts)), counts)
    if (is_shared := counts[owners] > 1).any():
        shapely.multipolygons(parts[is_shared], indices=owners[is_shared], out=result)
    return result


def densified(corners: Floats, ends: Indices, step: float) -> tuple[Floats, Indices]:
    """Lines with corners at most `step` apart. A side gets the same corners, bit for bit, in either direction."""
    following = np.roll(corners, -1, axis=0)
    counts = np.maximum(np.ceil(np.hypot(*(following - corners).T) / step), 1).astype(np.int64)
    counts[ends - 1] = 1
    totals = counts.cumsum()
    sides = np.repeat(np.arange(len(corners)), counts)
    count, taken = counts[sides, None], (np.arange(len(sides)) - (totals - counts)[sides])[:, None]
    a, b = corners[sides], following[sides]
    between = np.clip(a * ((count - taken) / count) + b * (taken / count), np.minimum(a, b), np.maximum(a, b))
    return between, totals[ends - 1]
