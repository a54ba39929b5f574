//! The job `mesh`, and break lines, on cases that can be worked out by hand.

use serde_json::json;

use crate::run::Folder;

const TRIANGLE: &str = "POLYGON ((0 0, 4 0, 0 3, 0 0))";

/// A square of 9 with a hole of 1.
const PLATE: &str = "# a plate\n8 2 0 0\n1 0 0\n2 3 0\n3 3 3\n4 0 3\n5 1 1\n6 2 1\n7 2 2\n8 1 2 # the last\n\n\
    8 1\n1 1 2 5\n2 2 3 5\n3 3 4 5\n4 4 1 5\n5 5 6 0\n6 6 7 0\n7 7 8 0\n8 8 5 0\n1\n1 1.5 1.5\n";

#[test]
fn crossing_lines_get_a_point() {
    let mesh = Folder::with("LINESTRING (0 0, 2 2)\nLINESTRING (2 0, 0 2)").json("mesh in.csv");
    assert_eq!(mesh["points"], json!([[0, 0], [2, 2], [2, 0], [0, 2], [1, 1]]));
    assert!(["triangles", "segments"].iter().all(|list| mesh[list].as_array().unwrap().len() == 4));
}

#[test]
fn each_format_has_the_triangle() {
    let folder = Folder::with(TRIANGLE);
    let text = |name: &str| String::from_utf8(folder.read(name)).unwrap();
    let has_corners = |line: Option<&str>, before: &str, after: &str| {
        ["1 2 3", "2 3 1", "3 1 2"]
            .iter()
            .any(|corners| line == Some(&format!("{before}{corners}{after}")))
    };
    for name in ["out.ele", "out.msh", "out.obj", "out.svg"] {
        folder.text(&format!("mesh in.csv -o {name}"));
    }
    assert_eq!(text("out.node"), "3 2 0 1\n1 0 0 1\n2 4 0 1\n3 0 3 1\n");
    assert!(
        has_corners(text("out.ele").lines().nth(1), "1 ", " 0")
            && has_corners(text("out.obj").lines().last(), "f ", "")
    );
    assert!(has_corners(text("out.msh").lines().nth_back(1), "4 2 2 1 1 ", ""));
    assert_eq!(
        folder.json("mesh in.csv --format geojson")["features"][0]["properties"],
        json!({"triangle": 0, "coarse": false, "feature": 0})
    );
}

#[test]
fn a_poly_file_keeps_its_hole_and_names_its_faults() {
    assert_eq!(
        Folder::with(PLATE).json("mesh in.csv --format summary"),
        json!({"points": 8, "triangles": 8, "segments": 8, "coarse": 0})
    );
    for (from, to, words) in [
        ("4 4 1 5", "4 4 9 5", ["line 16", "from 1 to 8"]),
        ("3 3 3\n", "3 3 x\n", ["line 5", "y is \"x\""]),
        ("8 1\n1", "80 1\n1", ["line 12", "80 segments"]),
    ] {
        Folder::with(PLATE.replace(from, to)).refuses("mesh in.csv", 1, &words);
    }
}

#[test]
fn bounds_that_cannot_be_met_are_refused() {
    let folder =
        Folder::with(TRIANGLE).and("x.wkt", "LINESTRING (0 0, 2 2)\nLINESTRING (2 0, 0 2)");
    folder.refuses("mesh in.csv --min-angle 45", 2, &["33"]);
    folder.refuses("mesh in.csv --max-area 1e-9", 1, &["limit"]);
    folder.refuses("mesh in.csv --min-angle 20 --space sphere", 2, &["euclidean"]);
    folder.refuses("mesh x.wkt --space sphere", 1, &["segment 0", "segment 1"]);
}

#[test]
fn a_break_line_holds_a_ridge() {
    let folder = Folder::with("x,y,h\n0,0,5\n8,0,5\n4,1,0\n4,-1,0\n")
        .and("q.csv", "x,y\n4,0")
        .and("flat.wkt", "LINESTRING (0 0, 8 0)")
        .and("high.wkt", "LINESTRING Z (2 0 7, 6 0 9)");
    for (flags, value) in [("", 0), (" --breaks high.wkt", 8)] {
        assert_eq!(
            folder.text(&format!("interpolate in.csv q.csv --value h{flags}")),
            format!("query,value\n0,{value}\n")
        );
    }
    folder.refuses(
        "interpolate in.csv q.csv --value h --breaks flat.wkt -o out.csv",
        0,
        &["note", "from the sites"],
    );
    assert_eq!(folder.read("out.csv"), b"query,value\n0,5\n");
    folder.refuses(
        "interpolate in.csv q.csv --value h --breaks flat.wkt --method natural",
        2,
        &["linear"],
    );
}
