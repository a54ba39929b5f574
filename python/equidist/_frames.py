"""Cells for the rows of a GeoDataFrame."""

import math
from typing import Any

from ._errors import InputError, optional, warn
from ._regions import Regions
from ._space import SpaceLike
from ._voronoi import Voronoi


def _space_of(crs: Any) -> str:
    if crs is None or not crs.is_geographic:
        return "euclidean"
    if not math.isclose((axis := crs.axis_info[0]).unit_conversion_factor, math.radians(1)):
        raise InputError(f"the CRS counts in the unit {axis.unit_name}, but the sphere needs degrees; use to_crs(4326)")
    return "sphere"


def cells(
    frame: Any,
    clip: Any = None,
    *,
    space: SpaceLike | None = None,
    tolerance: float | None = None,
    spacing: float | None = None,
) -> Any:
    """A copy of a GeoDataFrame or a GeoSeries in which each geometry is replaced by the region that is nearest to it.

    The index, the columns and the CRS stay. A geographic CRS means the sphere, unless `space` says otherwise. `clip`
    and `tolerance` are as for `Voronoi.cells`, and a clip in another CRS is brought into the frame's. Lines and
    polygons are sampled `spacing` apart, as by `Regions.figures`. Rows without a geometry, and repeated points, get
    empty polygons and a warning.
    """
    geopandas, shapely = optional("geopandas"), optional("shapely")
    tables = geopandas.GeoDataFrame, geopandas.GeoSeries
    if not isinstance(frame, tables):
        raise TypeError(
            f"cells takes a GeoDataFrame or a GeoSeries, not a {type(frame).__name__}; see equidist.Voronoi"
        )
    if isinstance(clip, tables) and clip.crs is not None and frame.crs is not None:
        clip = clip.to_crs(frame.crs)
    space, geometries = _space_of(frame.crs) if space is None else space, frame.geometry.to_numpy()
    rows = (~shapely.is_missing(geometries) & ~shapely.is_empty(geometries)).nonzero()[0]
    if len(rows) < len(frame):
        warn(f"{len(frame) - len(rows)} rows have no geometry, and get empty cells")
    diagram: Voronoi | Regions
    try:
        if (shapely.get_type_id(geometries[rows]) == shapely.GeometryType.POINT).all():
            diagram = Voronoi(geometries[rows], space)
        else:
            diagram = Regions.figures(geometries[rows], space, spacing=spacing)
    except InputError as error:
        if error.row is None:
            raise
        row = int(rows[error.row])
        raise InputError(f"{error.args[0]} (its index is {frame.index.tolist()[row]!r})", row) from None
    if isinstance(diagram, Voronoi) and len(repeats := diagram.duplicates) > 0:
        repeat, earlier = frame.index[rows[repeats[0]]].tolist()
        warn(f"{len(repeats)} rows repeat an earlier point, as {repeat!r} does {earlier!r}, and get empty cells")
    polygons = geometries.copy()
    polygons[:], polygons[rows] = shapely.Polygon(), diagram.cells(clip, tolerance=tolerance)
    series = geopandas.GeoSeries(polygons, index=frame.index, crs=frame.crs, name=frame.geometry.name)
    if isinstance(frame, geopandas.GeoSeries):
        return series
    result = frame.copy()
    result[frame.geometry.name] = series.array
    return result
