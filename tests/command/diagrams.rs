//! `voronoi` and `delaunay`.

use serde_json::json;

use crate::run::{Folder, npy};

#[test]
fn delaunay_lists_repeats_triangles_and_edges() {
    let graph = Folder::with("x,y\n0,0\n1,0\n0,1\n0,0\n").json("delaunay in.csv");
    assert_eq!((&graph["sites"], &graph["duplicates"]), (&json!(4), &json!([[3, 0]])));
    assert!(
        [json!([[0, 1, 2]]), json!([[1, 2, 0]]), json!([[2, 0, 1]])].contains(&graph["triangles"])
    );
    assert_eq!(graph["edges"].as_array().unwrap().len(), 3);
}

#[test]
fn voronoi_gives_one_feature_a_row() {
    let folder = Folder::with("name,x,y\nAsh,1,1\nElm,3,1\nOak,1,1\n");
    let features = &folder.json("voronoi in.csv --clip=0,0,4,2")["features"];
    assert_eq!(
        features[0]["geometry"]["coordinates"],
        json!([[[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]])
    );
    assert_eq!(features[2]["properties"], json!({"site": 2, "duplicate_of": 0, "name": "Oak"}));
    assert!(features[2]["geometry"].is_null());
    assert_eq!(folder.json("voronoi in.csv --clip=0,0,4,2 --format summary")["area"], 8);
}

#[test]
fn exact_reads_decimals_as_written() {
    // On one line as decimals, but not as floats.
    let folder = Folder::with("0.1,0.3\n0.2,0.6\n0.7,2.1\n");
    assert_eq!(folder.json("delaunay in.csv --format summary --exact")["triangles"], 0);
    assert_eq!(folder.json("delaunay in.csv --format summary")["triangles"], 1);
}

#[test]
fn an_array_reads_as_its_table_does() {
    let data = [0.0, 0.0, 2.0, 0.5, 1.0, 3.0_f64].map(f64::to_le_bytes).concat();
    let folder = Folder::with("0,0\n2,0.5\n1,3\n").and("in.npy", npy("<f8", false, [3, 2], data));
    assert_eq!(folder.text("voronoi in.npy"), folder.text("voronoi in.csv"));
}

#[test]
fn a_hyperbolic_picture_has_true_arcs() {
    let folder = Folder::with("0,0\n0.5,0.2\n");
    folder.text("voronoi in.csv --space disk -o out.svg");
    let svg = String::from_utf8(folder.read("out.svg")).unwrap();
    assert!(svg.lines().any(|line| line.starts_with("<path d=\"M") && line.contains('A')));
}

#[test]
fn bad_input_names_its_line_and_leaves_the_output_alone() {
    for (row, flags, words) in [
        ("NaN,1", "--space euclidean", ["NaN", "finite"]),
        ("2,five", "--exact", ["five", "number"]),
        ("2,-1", "--space half-plane", ["-1", "greater than 0"]),
        ("1,0", "--space disk", ["1.0", "less than 1"]),
    ] {
        let folder = Folder::with(format!("x,y\n0,0.5\n{row}\n")).and("out.json", "kept");
        folder.refuses(
            &format!("delaunay in.csv -o out.json {flags}"),
            1,
            &["in.csv", "line 3", words[0], words[1]],
        );
        assert_eq!(folder.read("out.json"), b"kept");
    }
}

#[test]
fn bad_usage_exits_with_2() {
    let folder = Folder::with("0,0\n1,1\n");
    folder.refuses("voronoi in.csv --space flat", 2, &["euclidean"]);
    folder.refuses("voronoi in.csv --clip=1,0,0,1", 2, &["lower left"]);
    folder.refuses("voronoi in.csv --tolerance 0", 2, &["at least"]);
    folder.refuses("voronoi in.csv -o out.dxf", 2, &["geojson"]);
}
