//! The habits of other programs and trades: each file gives the right values, or is refused.

use equidist::io::{
    CellFormat, ReadOptions, Rows, read_clip, read_figures, read_points, write_cells,
};
use equidist::{BigRational, Clip, Euclidean, Space, Sphere, Voronoi};
use serde_json::{Value, json};

use crate::support::{Point, assert_close, snapshot};

fn read_with(text: &str, options: &ReadOptions) -> (Vec<Point>, Rows) {
    read_points(text.as_bytes(), options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn read(text: &str) -> (Vec<Point>, Rows) {
    read_with(text, &ReadOptions::default())
}

#[test]
fn longitude_and_latitude_are_read_however_they_are_written() {
    for text in [
        "lat,lon\n33.5 S,151.25 E\n40.75N,74.5W",
        "S33.5;E151,25\nN 40.75;W 74,5",
        "33°30′S,151°15′00″E\n40°45'00\"N,74º30'0.0''W",
        "33° 30' S 151° 15' E\n40° 45' N 74° 30' W",
        "lat,lon\n-33:30,151:15:00\n40 45 00,-74d30m",
        "id,lat,lon\n1,33-30-00.0S,151-15-00.0E\n2,40d45m00sN,74d30m0sW",
        "lat,NS,lon,EW\n33.5,S,151.25,E\n40.75,N,74.5,W",
        "33.5 S 151.25 E\n40.75 N 74.5 W",
        "GPSLongitudeRef,GPSLatitudeRef,GPSLatitude,GPSLongitude\nEast,South,33.5,151.25\nWest,North,40.75,74.5",
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n33,30,0,S,151,15,0,E\n40,45,0,N,74,30,0,W",
        "lat_deg,lat_min,lon_deg,lon_min\n-33,30,151,15\n40,45,-74,30",
        "Latitude (°S),Longitude °W,depth\n33.5,-151.25,1\n-40.75,74.5,2",
        "°N,°E\n-33.5,151.25\n40.75,-74.5",
        "lat_s,lon_s\n-33.5,151.25\n40.75,-74.5",
        "lat,lon,street_side\n-33.5,151.25,W\n40.75,-74.5,E",
        "# lat,lon\n-33.5 151.25\n40.75 -74.5",
        "# columns: lat [deg] lon [deg]\n-33.5;151.25\n40.75;-74.5",
        "% stop_lat, stop_lon\n-33.5\t151.25\n40.75\t-74.5",
        "NAME: two\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 -33.3 151.15\n2 40.45 -74.30\nEOF",
        "NAME: two\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 -33.5 151.25\n2 40.75 -74.5",
        "\"lat\" \"lon\"\n\"Sydney\" -33.5 151.25\n\"7\" 40.75 -74.5",
        "\"lat\",\"lon\"\n\"3\",-33.5,151.25\n\"1\",40.75,-74.5",
    ] {
        assert_eq!(read(text).0, [[151.25, -33.5], [-74.5, 40.75]], "{text}");
    }
    let (exact, _) =
        read_points::<BigRational, 2>("0°0′1″E,0°20′S".as_bytes(), &ReadOptions::default())
            .unwrap();
    assert_eq!(exact, [["1/3600", "-1/3"].map(|text| text.parse().unwrap())]);
    assert_eq!(read("N1,3,4\nE2,5,6").0, [[3.0, 4.0], [5.0, 6.0]]);
    assert_eq!(read("lat,lon (°W)\n40,-74").0, [[-74.0, 40.0]]);
}

#[test]
fn the_numbers_of_a_data_frames_columns_are_no_point() {
    let count = |text, options: ReadOptions| {
        let (points, rows) = read_with(text, &options);
        (points.len(), rows.notes().count())
    };
    let options = ReadOptions::default;
    assert_eq!(count("0,1\n0.5,2.0\n3.0,4.5", options()), (2, 1));
    assert_eq!(read(",0,1\n0,5,2\n1,3,4").0, [[5.0, 2.0], [3.0, 4.0]]);
    assert_eq!(count("0,1\n5,2\n3,4", options()), (3, 1));
    assert_eq!(count("0,1\n5,2\n3,4", options().numeric_header(true)), (2, 0));
    assert_eq!(count("0,1\n0.5,2.0", options().numeric_header(false)), (2, 0));
    assert_eq!(count("x,y\n0,1\n0.5,2.0", options()), (2, 0));
}

#[test]
fn points_may_group_thousands_and_columns_go_by_position() {
    let (points, rows) = read("x;y;w\n74.204;0;1.250\n1.075.204;0;7");
    assert_eq!(points, [[74_204.0, 0.0], [1_075_204.0, 0.0]]);
    assert_eq!(rows.numbers::<f64>("3").unwrap(), [1250.0, 7.0]);
    let (points, rows) = read_with("9,4,2\n8,5,3", &ReadOptions::default().attributes(["1"]));
    assert_eq!((points, rows.texts("1").unwrap()), (vec![[4.0, 2.0], [5.0, 3.0]], vec!["9", "8"]));
}

#[test]
fn what_is_no_coordinate_comes_out_as_it_went_in() {
    let properties = |text: &str| {
        let ((points, rows), mut out) = (read(text), Vec::new());
        let diagram = Voronoi::new(Euclidean, points).unwrap();
        write_cells(
            &mut out,
            &diagram.tiling(&Clip::default()).unwrap(),
            &rows,
            CellFormat::GeoJson,
        )
        .unwrap();
        serde_json::from_slice::<Value>(&out).unwrap()["features"][0]["properties"].take()
    };
    assert_eq!(
        properties("x,y,a,zip,n,a,a,phone\n0.5,0,\"b,\"\"c\"\"\",\"10115\",7,2,3,123 456 789"),
        json!({"site": 0, "a": "b,\"c\"", "zip": "10115", "n": 7, "a_2": 2, "a_3": 3, "phone": "123 456 789"})
    );
    assert_eq!(properties("\"x\",\"y\",\"n\"\n\"0\",\"0\",\"7\"")["n"], 7);
    assert_eq!(properties("WKT,code\n\"POINT (0 0)\",\"7\"")["code"], "7");
}

#[test]
fn meshes_give_their_vertices_and_nothing_else() {
    let ply = "ply\nformat binary_little_endian 1.0\nMade by a scanner\nelement vertex 1\nproperty int64 x\nproperty uint64 y\nproperty short z\nend_header\n";
    let ply =
        [ply.as_bytes(), &(-1_i64).to_le_bytes(), &2_u64.to_le_bytes(), &(-3_i16).to_le_bytes()]
            .concat();
    let obj = "vn 0 0 1\n".repeat(30) + "v -1 2 -3\np 1";
    for file in [&ply[..], obj.as_bytes(), b"OFF1 0 0\n-1 2 -3", b"POINT ZM (-1 2 -3 9)"] {
        assert_eq!(
            read_points::<f64, 3>(file, &ReadOptions::default()).unwrap().0,
            [[-1.0, 2.0, -3.0]]
        );
    }
}

#[test]
fn outlines_are_repaired_with_a_note_that_names_the_feature() {
    let text = "name,WKT
Spike,\"POLYGON ((0 0, 10 0, 10 10, 5 10, 5 14, 5.00000000000001 9.99999999999999, 0 10))\"
Sliver,\"POLYGON ((20 0, 21 0, 22 0))\"
Fiji,\"POLYGON ((170 -20, 180.00000000000014 -20, 180 -10, 170 -10))\"
Aleutians,\"POLYGON ((170 50, -170 50, -170 51, 170 51))\"
Antarctica,\"POLYGON ((-180 -90.00000000000003, 180 -90, 180 -89, -180 -89))\"";
    let options = ReadOptions::default().repair_for(Space::<f64>::domain(&Sphere));
    let (clip, rows) = read_clip(text.as_bytes(), &options).unwrap();
    let diagram = Voronoi::new(Sphere, [[0, 0]]).unwrap();
    assert_close(diagram.tiling(&clip).unwrap().area(), 100.0 + 100.0 + 340.0 + 360.0, 1e-13);
    snapshot("notes-on-outlines", &rows.notes().collect::<Vec<_>>().join("\n"));
    let (figures, rows) = read_figures(text.as_bytes(), &options).unwrap();
    assert!(
        equidist::FigureDiagram::new(Sphere, &figures, 5.0).is_ok() && rows.notes().count() == 5
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    let files: [&[u8]; 14] = [
        b"\0\0\x27\x0a\0",
        b"SQLite format 3\0",
        b"PAR1\x15\0",
        b"LASF\0\0",
        b"\x1f\x8b\x08",
        b"<?xml version=\"1.0\"?>\n<kml>",
        b"<gpx version=\"1.1\">",
        b"<ogr:FeatureCollection xmlns:gml=\"http://www.opengis.net/gml\">",
        b"{ \"type\": \"Topology\" }",
        b"GEOMETRYCOLLECTION M (POINT (1 2 3))",
        b"SRID=4326;POINT (1 2 3)\nSRID=3857;POINT (1 2 3)",
        b"lat,lon,z\n33 E,151 E,0",
        "lat,lon,z\n33°75′S,151,0".as_bytes(),
        b"x,y,z\n12:30,1,0",
    ];
    let messages = files
        .map(|file| read_points::<f64, 3>(file, &ReadOptions::default()).unwrap_err().to_string());
    snapshot("errors-of-formats", &messages.join("\n"));
    assert_eq!(read("PAR1,x,y\n1,2,3").0, [[2.0, 3.0]]);
}
