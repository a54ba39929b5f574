//! The jobs that read surfaces, outlines, graphs and centre lines off a diagram, on cases that can be worked out by hand.

use serde_json::json;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;

use crate::run::Folder;

/// The plane x + 10y over a square.
const POSTS: &str = "x,y,h\n0,0,0\n4,0,4\n4,4,44\n0,4,40\n";

#[test]
fn values_are_empty_outside_and_a_missing_one_is_named() {
    let folder =
        Folder::with(POSTS).and("q.csv", "1,2\n4,1\n5,5").and("gap.csv", POSTS.replace("44", ""));
    assert_eq!(folder.text("interpolate in.csv q.csv --value h"), "query,value\n0,21\n1,14\n2,\n");
    assert_eq!(
        folder.text("interpolate in.csv q.csv --value 3 --method nearest --exact"),
        "query,value\n0,0\n1,4\n2,\n"
    );
    folder.refuses("interpolate gap.csv q.csv --value h", 1, &["gap.csv", "line 4"]);
    folder.refuses("interpolate in.csv q.csv --value h --space l1", 2, &["sphere"]);
    folder.refuses(
        "interpolate in.csv --value h --grid=0,0,4,4 --cell 0 -o out.tif",
        2,
        &["pixel"],
    );
    folder.and("twice.csv", format!("{POSTS}0,0,2")).refuses(
        "interpolate twice.csv q.csv --value h",
        0,
        &["note", "site 4"],
    );
}

#[test]
fn a_raster_keeps_its_place_and_its_coordinate_system() {
    let post = |[x, y]: [i32; 2]| json!({"type": "Feature", "properties": {"h": x + 10 * y}, "geometry": {"type": "Point", "coordinates": [x, y]}});
    let crs = json!({"type": "name", "properties": {"name": "EPSG:32633"}});
    let folder = Folder::with(json!({"type": "FeatureCollection", "crs": crs, "features": ([[0, 0], [4, 0], [4, 4], [0, 4]].map(post))}).to_string());
    for name in ["out.tiff", "out.npy", "out.png"] {
        folder.text(&format!("interpolate in.csv --value h --grid=0,0,6,4 --cell 2 -o {name}"));
    }
    let expected = format!("{:?}", [31.0, 33.0, f64::NAN, 11.0, 13.0, f64::NAN]);
    let mut image = Decoder::new(std::io::Cursor::new(folder.read("out.tiff"))).unwrap();
    assert_eq!(image.get_tag_f64_vec(Tag::ModelTiepointTag).unwrap()[3..5], [0.0, 4.0]);
    assert!(
        image.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap().ends_with(&[3072, 0, 1, 32633])
    );
    assert!(
        matches!(image.read_image().unwrap(), DecodingResult::F64(pixels) if format!("{pixels:?}") == expected)
    );
    let bytes = folder.read("out.npy");
    let array = npyz::NpyFile::new(&bytes[..]).unwrap();
    assert_eq!(
        (array.shape().to_vec(), format!("{:?}", array.into_vec::<f64>().unwrap())),
        (vec![2, 3], expected)
    );
    assert!(folder.read("out.png").starts_with(b"\x89PNG"));
}

#[test]
fn outlines_and_graphs_of_a_square_with_a_far_site() {
    let folder = Folder::with("0,0\n3,0\n3,4\n0,4\n30,2");
    assert_eq!(folder.json("outline in.csv --radius 2.5 --format summary")["area"], 12);
    assert_eq!(folder.json("outline in.csv --format summary")["area"], 66);
    assert_eq!(folder.json("outline in.csv --radius 2")["features"][0]["geometry"], json!(null));
    assert_eq!(folder.json("graph in.csv --kind gabriel")["edges"].as_array().unwrap().len(), 6);
    folder.refuses("graph in.csv --kind gabriel --space l1", 2, &["relative"]);
    folder.refuses("outline in.csv --space sphere", 2, &["euclidean"]);
}

#[test]
fn each_feature_has_its_centre_lines_and_circles() {
    let folder = Folder::with(
        "MULTIPOLYGON (((0 0,9 0,9 2,0 2,0 0)),((0 5,9 5,9 9,0 9,0 5)))\nPOINT (1 1)\n",
    )
    .and("bad.wkt", "POINT (0 0)\nPOLYGON ((0 0,4 4,4 0,0 2,0 0))");
    let features = folder.json("centerline in.csv --spacing 0.25")["features"].take();
    let (properties, lines) =
        (&features[0]["properties"], features[0]["geometry"]["coordinates"].as_array().unwrap());
    assert_eq!(
        (lines.len(), &properties["radius"], &properties["circles"][0]["radius"]),
        (2, &json!(2), &json!(1))
    );
    assert!(
        lines[1].as_array().unwrap().iter().all(|point| point[1] == 7)
            && properties["distances"][1][0].as_f64() > Some(1.8)
    );
    assert_eq!(features[1]["geometry"], json!(null));
    assert_eq!(
        folder.json("centerline in.csv --spacing 0.25 --whiskers --format summary")["lines"],
        10
    );
    folder.refuses("centerline bad.wkt", 1, &["line 2", "crosses itself"]);
}
