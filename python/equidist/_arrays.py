"""From what users give to the arrays that the native module takes, without rounding."""

import gc
import numbers
import operator
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Floats: TypeAlias = NDArray[np.float64]
Ids: TypeAlias = NDArray[np.int32]
Indices: TypeAlias = NDArray[np.int64]
Points: TypeAlias = NDArray[Any]
"""Rows of finite floats or, where floats would round, of `Fraction` objects."""

AnyArray = TypeVar("AnyArray", bound=NDArray[Any])

_EXACT_INTEGERS = 2**53


def frozen(array: AnyArray) -> AnyArray:
    """The array, which is handed out more than once and so must not be written to."""
    array.flags.writeable = False
    return array


@contextmanager
def without_collection() -> Iterator[None]:
    """Pauses the garbage collector, which would search millions of new objects again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def first(faults: NDArray[np.bool_]) -> int | None:
    """The first row that has a fault."""
    return int(np.argwhere(faults)[0, 0]) if faults.any() else None


def is_exact(points: Points) -> bool:
    """Whether they are fractions."""
    return bool(points.dtype == object)


def unwrapped(given: Any) -> Any:
    """The geometries of a GeoDataFrame or a GeoSeries, and anything else as it is."""
    geopandas = sys.modules.get("geopandas")
    is_frame = geopandas is not None and isinstance(given, (geopandas.GeoDataFrame, geopandas.GeoSeries))
    return given.geometry.to_numpy() if is_frame else given


def _coordinates_of_geometries(array: NDArray[Any], width: int) -> Floats | None:
    shapely = sys.modules.get("shapely")
    if shapely is None or array.dtype != object or array.ndim > 1 or not shapely.is_geometry(array).any():
        return None
    if array.ndim == 0 and array.item().geom_type == "MultiPoint":
        array = shapely.get_parts(array.item())
    flat = np.where(shapely.is_geometry(array), array, np.array(None)).reshape(-1)
    if (row := first((shapely.get_type_id(flat) != 0) | shapely.is_empty(flat))) is not None:
        raise InputError(f"it is {str(array.flat[row])[:40]}, but must be a point", row)
    return np.asarray(shapely.get_coordinates(flat, include_z=width == 3)).reshape((*array.shape, width))


def numbers_of(given: Any, name: str) -> NDArray[Any]:
    """An array of any shape, which has lost no digits."""
    if np.ma.isMaskedArray(given) and np.ma.getmaskarray(given).any():
        raise InputError(f"it is masked, but {name} must be numbers", first(np.atleast_1d(np.ma.getmaskarray(given))))
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise InputError(f"the rows of {name} must all have the same length") from error
    if array.dtype.kind not in "biufO":
        raise InputError(f"{name} are of the type {array.dtype}, but must be real numbers")
    # NumPy rounds large integers that stand beside floats.
    if array.dtype.kind == "f" and not isinstance(given, np.ndarray) and (np.abs(array) >= _EXACT_INTEGERS).any():
        return np.asarray(given.astype(object) if hasattr(given, "astype") else given, dtype=object)
    return array


def _fraction(number: Any, row: int) -> Fraction:
    try:
        if isinstance(number, numbers.Rational):
            return Fraction(int(number.numerator), int(number.denominator))
        return Fraction(*number.as_integer_ratio())
    except (AttributeError, ValueError, OverflowError):
        raise InputError(f"{number!r:.40} is not a finite number", row) from None


def fractions(rows: NDArray[Any]) -> Points:
    """The same numbers as fractions."""
    exact: Points = np.frompyfunc(_fraction, 2, 1)(rows.astype(object), np.arange(len(rows))[:, None])
    return np.ascontiguousarray(exact)


def lossless(rows: NDArray[Any]) -> Points:
    """A copy of some rows: floats if those can hold them."""
    if rows.dtype.kind in "iu":
        fits = rows.size == 0 or (int(rows.min()) >= -_EXACT_INTEGERS and int(rows.max()) <= _EXACT_INTEGERS)
    else:
        fits = rows.dtype != object and rows.dtype.itemsize <= 8
    if fits:
        floats = np.array(rows, dtype=np.float64, order="C")
        if not np.isfinite(floats).all():
            row = first(~np.isfinite(floats))
            raise InputError(f"it is {tuple(floats[row].tolist())}, but must be finite", row)
        return floats
    exact = fractions(rows)
    try:
        floats = exact.astype(np.float64)
    except OverflowError:
        return exact
    return floats if (exact == floats).all() else exact


def queries_of(given: Any, name: str = "the queries", width: int = 2) -> tuple[Points, tuple[int, ...]]:
    """Points along the last axis of an array, and the shape of the other axes."""
    array = numbers_of(unwrapped(given), name)
    if (coordinates := _coordinates_of_geometries(array, width)) is not None:
        array = coordinates
    if array.shape == (0,):
        array = array.reshape(0, width)
    if array.shape[-1:] != (width,):
        raise InputError(f"{name} have the shape {array.shape}, but must be rows of {width} numbers, or shapely points")
    return lossless(array.reshape(-1, width)), array.shape[:-1]


def points_of(given: Any, name: str = "the sites", width: int = 2) -> Points:
    """A list of points."""
    points, shape = queries_of(given, name, width)
    if len(shape) != 1:
        raise InputError(f"{name} have the shape {(*shape, width)}, but must have the shape (n, {width})")
    return points


def rounded(points: Points) -> Floats:
    """The nearest floats, for work that is done in floats."""
    try:
        return np.ascontiguousarray(points, dtype=np.float64)
    except OverflowError:
        row = first(np.abs(points) > sys.float_info.max)
        raise InputError("it is beyond the range of floats, in which this is computed", row) from None


def column_of(given: Any, count: int, name: str) -> NDArray[Any]:
    """One number for each site."""
    array = numbers_of(given, name)
    if array.shape != (count,):
        raise InputError(f"{name} have the shape {array.shape}, but must be {count} numbers, one for each site")
    return array


def count_of(given: int, name: str, least: int) -> int:
    """A whole number that the native module can take."""
    if not least <= (count := operator.index(given)) < 2**31:
        raise InputError(f"{name} is {count}, but must be from {least} to {2**31 - 1}")
    return count


def compressed(pairs: Ids, count: int) -> tuple[Ids, Ids]:
    """The rows that each row is paired with, as `indptr` and `indices`. They are in increasing order."""
    a, b = pairs.astype(np.int64).T
    keys = np.sort(np.concatenate([a << 32 | b, b << 32 | a]))
    keys = keys[np.diff(keys, prepend=-1) != 0]
    starts = np.concatenate([[0], np.bincount(keys >> 32, minlength=count).cumsum()])
    return starts.astype(np.int32), keys.astype(np.int32)
