"""GeoDataFrames in and out."""

import geopandas
import numpy as np
import pandas
import pytest
import shapely

from equidist import InputError, Voronoi, cells


@pytest.fixture
def towns():
    index = pandas.Index(["Suva", "Apia", "Lima"], name="town")
    points = geopandas.GeoSeries.from_xy([178.4, -171.8, -77], [-18.1, -13.8, -12], index=index, crs=4326)
    return geopandas.GeoDataFrame({"people": [9, 4, 900], "place": points, "coast": True}, geometry="place")


def test_the_frame_is_kept(towns):
    before, got = towns.copy(), cells(towns)
    assert towns.equals(before) and got.crs == towns.crs and got.geometry.name == "place"
    assert list(got.columns) == list(towns.columns) and got.drop(columns="place").equals(towns.drop(columns="place"))
    assert cells(towns.geometry).equals(got.geometry) and len(cells(towns.iloc[:0])) == 0


def test_longitude_and_latitude_mean_the_sphere(towns):
    across_the_date_line = shapely.Point(-179.5, -18)
    assert cells(towns).place["Suva"].contains(across_the_date_line)
    assert cells(towns, space="euclidean").place["Apia"].contains(across_the_date_line)


def test_a_clip_is_brought_into_the_crs_of_the_frame(towns):
    clip = geopandas.GeoSeries([shapely.box(-80, -15, -70, -5)], crs=4326).to_crs(3857)
    assert shapely.area(cells(towns, clip).place.to_numpy()).tolist() == pytest.approx([0, 0, 100])


def test_a_clip_that_crosses_itself_by_a_hair_is_repaired_with_a_warning():
    clip = shapely.Polygon([(0, 0), (4, 0), (4, 4), (2, 4), (2.001, 4.001), (2.001, 3.999), (0, 4)])
    with pytest.warns(UserWarning, match="row 0: Self-intersection"):
        assert Voronoi([[1, 1]]).areas(clip)[0] == pytest.approx(16, abs=0.01)


def test_rows_that_get_no_cell_are_reported():
    frame = geopandas.GeoSeries([shapely.Point(0, 0), None, shapely.Point(0, 0)], index=[7, 7, 8])
    with pytest.warns(UserWarning, match="no geometry"), pytest.warns(UserWarning, match="as 8 does 7"):
        assert cells(frame, (0, 0, 2, 2)).area.tolist() == [4, 0, 0]


def test_lines_get_regions_too():
    roads = geopandas.GeoSeries.from_wkt(["LINESTRING (0 0, 4 0)", "LINESTRING (0 2, 4 2)"], crs=32633)
    assert cells(roads, (0, 0, 4, 3)).area.tolist() == pytest.approx([4, 8])


def test_a_bad_row_is_named(towns):
    towns.loc["Lima", "place"] = shapely.Point(0, 95)
    with pytest.raises(InputError, match=r"row 2: .*'Lima'"):
        cells(towns)


def test_a_table_of_large_integers_is_not_rounded():
    table = pandas.DataFrame({"x": np.array([0, 1, 0]) + 2**60, "y": [0.0, 0.0, 1.0]})
    assert len(Voronoi(table).triangles) == 1
