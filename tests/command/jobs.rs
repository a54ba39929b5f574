//! The other jobs, each on a case that can be worked out by hand.

use serde_json::json;

use crate::run::{Folder, npy};

#[test]
fn hull_reads_and_writes_meshes() {
    let folder = Folder::with("x,y,z\n0,0,0\n1,0,0\n0,1,0\n0,0,1\n0.1,0.1,0.1\n");
    let folder = folder.and("ends.csv", "0,0,0\n1,2,3\n");
    folder.text("hull ends.csv -o segment.obj");
    assert_eq!(folder.json("hull segment.obj")["dimension"], 1);
    let hull = folder.json("hull in.csv");
    assert_eq!(
        (&hull["dimension"], &hull["faces"]),
        (&json!(3), &json!([[0, 1, 3], [0, 2, 1], [0, 3, 2], [1, 2, 3]]))
    );
    assert_eq!(folder.json("hull in.csv --method divide --exact"), hull);
    for name in ["out.obj", "out.stl"] {
        folder.text(&format!("hull in.csv -o {name}"));
        assert_eq!(folder.json(&format!("hull {name}"))["volume"], 1.0 / 6.0);
    }
}

#[test]
fn voronoi_gives_the_lifted_diagrams() {
    let folder = Folder::with("x,y,w\n0,0,4\n2,0,0\n4,0,4\n");
    let features = |flags: &str| {
        folder.json(&format!("voronoi in.csv --clip=-1,0,5,1 {flags}"))["features"]
            .as_array()
            .unwrap()
            .clone()
    };
    assert_eq!(
        features("--order 2")
            .iter()
            .map(|feature| &feature["properties"]["sites"])
            .collect::<Vec<_>>(),
        [&json!([0, 1]), &json!([1, 2])]
    );
    for flags in ["--farthest", "--weights w"] {
        assert!(
            features(flags)
                .iter()
                .map(|feature| feature["geometry"].is_null())
                .eq([false, true, false])
        );
    }
    folder.refuses("voronoi in.csv --order 3", 2, &["less than the 3"]);
    folder.refuses("voronoi in.csv --farthest --space l1", 2, &["no lift"]);
    folder.refuses("voronoi in.csv --space lp:1", 2, &["greater than 1"]);
}

#[test]
fn figures_keep_their_properties() {
    let feature = |name: &str, y: i32| json!({"type": "Feature", "properties": {"name": name}, "geometry": {"type": "LineString", "coordinates": [[0, y], [9, y]]}});
    let folder = Folder::with(json!({"type": "FeatureCollection", "features": [feature("north", 4), feature("south", 0)]}).to_string());
    let north = &folder.json("figures in.csv --spacing 9 --clip=0,0,9,4")["features"][0];
    assert_eq!(north["properties"], json!({"site": 0, "name": "north"}));
    assert!(
        north["geometry"]["coordinates"][0]
            .as_array()
            .unwrap()
            .iter()
            .all(|corner| corner[1] == 2 || corner[1] == 4)
    );
    folder.refuses("figures in.csv --spacing 1e-9", 1, &["18000000002 samples", "50000000"]);
}

#[test]
fn queries_answer_and_draw() {
    let folder = Folder::with("x,y,team\n0,0,a\n3,0,a\n3,4,\n")
        .and("from.csv", "3,1\n")
        .and("lot.wkt", "POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))");
    assert_eq!(
        folder.text("nearest in.csv from.csv -k 2"),
        "query,rank,site,distance\n0,0,1,1\n0,1,2,3\n"
    );
    assert_eq!(folder.json("mst in.csv"), json!({"edges": [[0, 1], [1, 2]], "length": 7}));
    assert_eq!(folder.json("mst in.csv --group team")["length"], 4);
    assert!(
        (folder.json("empty-circle in.csv --clip lot.wkt")["radius"].as_f64().unwrap() - 3.125)
            .abs()
            < 1e-14
    );
    assert_eq!(folder.text("relax from.csv --steps 1 --clip lot.wkt"), "x,y\n1.5,2\n");
    for job in [
        "nearest in.csv from.csv",
        "mst in.csv",
        "empty-circle in.csv",
        "relax in.csv",
        "delaunay in.csv",
        "figures lot.wkt",
    ] {
        assert!(folder.text(&format!("{job} --format svg")).starts_with("<svg"));
    }
    folder.and("bow.wkt", "POLYGON ((0 0, 2 2, 2 0, 0 2))").refuses(
        "voronoi in.csv --clip bow.wkt",
        1,
        &["bow.wkt", "crosses itself at (1.0, 1.0)"],
    );
}

#[test]
fn arrays_come_in_either_order_and_any_type() {
    let folder = Folder::with("0,0\n2,1\n1,3\n")
        .and(
            "single.npy",
            npy(
                "<f4",
                true,
                [3, 2],
                [0.0, 2.0, 1.0, 0.0, 1.0, 3.0_f32].map(f32::to_le_bytes).concat(),
            ),
        )
        .and(
            "whole.npy",
            npy(">i8", false, [3, 2], [0, 0, 2, 1, 1, 3_i64].map(i64::to_be_bytes).concat()),
        )
        .and("short.npy", npy("<f8", false, [999_999_999, 2], [0; 16]));
    for name in ["single", "whole"] {
        assert_eq!(folder.text(&format!("voronoi {name}.npy")), folder.text("voronoi in.csv"));
    }
    let weighted = [0, 0, 4, 2, 0, 0, 4, 0, 4_u8];
    let folder = folder.and("weighted.npy", npy("|u1", false, [3, 3], weighted));
    assert!(folder.json("voronoi weighted.npy --weights 3")["features"][1]["geometry"].is_null());
    folder.refuses("voronoi short.npy", 1, &["cut short"]);
}
